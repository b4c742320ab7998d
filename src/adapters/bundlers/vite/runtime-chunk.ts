// Runtime helpers that only lazy chunks use would get a chunk of their own, which costs one more request. To keep them
// in the entry chunk, the page gets a dummy use of the runtime that is removed once the chunks are split. Helpers
// that nothing calls are still tree-shaken.

import type { Plugin } from 'vite'
import type { Settings } from '../../../project/options/settings.ts'
import { VIRTUAL } from '../modules.ts'

const USE = /__fluent_anchor\([\w$., ]+\)/

export function runtimeInEntry(settingsOf: (context: object) => Settings): Plugin {
  return {
    name: 'fluent-inline:runtime-chunk',
    enforce: 'post',
    transform: {
      filter: { id: /\.html$/ },
      handler(code, id) {
        const { input } = this.environment.config.build.rollupOptions
        // Several pages would share the helpers in a chunk of their own, whether they need them or not.
        const isOnlyPage =
          id.endsWith('.html') && (typeof input !== 'object' || Object.keys(input).length === 1)
        if (!isOnlyPage || !/^import "[^"]+\.[cm]?[jt]sx?"/m.test(code)) return null
        const use =
          settingsOf(this).switching === 'page'
            ? '__fluent_anchor(anchor)'
            : `import { show } from '${VIRTUAL}site'\n__fluent_anchor(anchor, show)`
        return { code: `${code}\nimport { anchor } from '${VIRTUAL}runtime'\n${use}`, map: null }
      },
    },
    renderChunk: {
      order: 'pre',
      filter: { code: USE },
      handler: (code) =>
        USE.test(code) ? { code: code.replace(USE, (use) => ' '.repeat(use.length)), map: null } : null,
    },
  }
}
