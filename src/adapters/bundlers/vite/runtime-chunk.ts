// A bundler groups modules by the chunks that use them, so ours could each get a chunk, and cost one more request. To keep
// them together, the page gets a dummy use of the runtime, and `site` one of the shim that switches through it. These
// are removed once the chunks are split. The runtime's helpers that nothing calls are still tree-shaken.

import type { Plugin } from 'vite'
import type { Project } from '../../../project/project.ts'
import { pathsOf, VIRTUAL } from '../modules.ts'

const USE = /__fluent_anchor\([\w$., ]+\)/
const SITE = /^\0virtual:fluent-inline\/site$/

function useOf(name: string, module: string): string {
  return `\nimport { ${name} as __${name} } from '${VIRTUAL}${module}'\n__fluent_anchor(__${name})`
}

export function runtimeInEntry(projectOf: (context: object) => Project): Plugin {
  return {
    name: 'fluent-inline:runtime-chunk',
    enforce: 'post',
    transform: {
      filter: { id: [/\.html$/, SITE] },
      handler(code, id) {
        const { rollupOptions, lib, ssr } = this.environment.config.build
        const [page = 'index.html', another] = pathsOf(rollupOptions.input)
        // Several pages would share the helpers in a chunk of their own, whether they need them or not.
        if (lib || ssr || another || !page.endsWith('.html')) return null
        const { settings, index } = projectOf(this)
        const isInPlace = settings.switching === 'in-place'
        const { shim, siteExports: [bound] = [] } = index.options.compat ?? {}
        if (SITE.test(id) && isInPlace && bound) return { code: code + useOf(bound, shim!), map: null }
        if (!id.endsWith('.html') || !/^import "[^"]+\.[cm]?[jt]sx?"/m.test(code)) return null
        const uses = useOf('anchor', 'runtime') + (isInPlace ? useOf('show', 'site') : '')
        return { code: code + uses, map: null }
      },
    },
    renderChunk: {
      order: 'pre',
      filter: { code: USE },
      handler: (code) =>
        USE.test(code)
          ? { code: code.replace(RegExp(USE, 'g'), (use) => ' '.repeat(use.length)), map: null }
          : null,
    },
  }
}
