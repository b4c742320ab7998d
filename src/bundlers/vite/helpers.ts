// Helpers that only lazy chunks use would get a chunk of their own: one more request, and an import in every chunk.
// So the page's entry seems to use them until the chunks are settled. Those that nothing needs are still shaken out.

import type { Plugin } from 'vite'
import { VIRTUAL } from '../rollup/modules.ts'

const USE = /__fluent_anchor\([\w$.]+\)/

export function helpersInEntry(): Plugin {
  return {
    name: 'fluent-inline:helpers',
    apply: 'build',
    enforce: 'post',
    transform: {
      filter: { id: /\.html$/ },
      handler(code, id) {
        const { input } = this.environment.config.build.rollupOptions
        // Several pages would share the helpers in a chunk of their own, whether they need them or not.
        const isOnlyPage =
          id.endsWith('.html') && (typeof input !== 'object' || Object.keys(input).length === 1)
        if (!isOnlyPage || !/^import "[^"]+\.[cm]?[jt]sx?"/m.test(code)) return null
        return {
          code: `${code}\nimport { anchor } from '${VIRTUAL}runtime'\n__fluent_anchor(anchor)`,
          map: null,
        }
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
