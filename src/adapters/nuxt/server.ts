// What the module adds to Nitro: the plugin that routes by locale, and a server entry that picks the locale's app.

import fs from 'node:fs'
import path from 'node:path'
import * as kit from 'nuxt/kit'
import type { Nuxt } from 'nuxt/schema'
import type { Plugin } from 'rollup'
import { toPosix } from '../../core/file-system.ts'
import { distFile } from '../../core/lazy.ts'
import { NAME } from '../bundlers/modules.ts'
import type { NuxtBuild } from './build.ts'
import { errorPagesOf } from './prerender.ts'
import type { NuxtSite } from './runtime/paths.ts'

export const SERVER_RUNTIME = JSON.stringify(toPosix(distFile('runtime-nuxt-server')))

const NUXT_ENTRY = '#fluent-inline/nuxt-entry'

/** Matches the server files that Vite writes into Nuxt's default build folder. */
const VITE_OUTPUT = /\/\.nuxt\/dist\/server\//

export function addServerCode(nuxt: Nuxt, site: NuxtSite, build: NuxtBuild): void {
  // Nitro makes the path of a plugin absolute, even that of a virtual one.
  const plugin = toPosix(path.join(nuxt.options.buildDir, 'fluent-inline/nitro-plugin.mjs'))
  let nuxtEntry = ''
  nuxt.hook('nitro:config', (config) => {
    config.plugins.push(plugin)
    config.virtual[NUXT_ENTRY] = () => nuxtEntry
    config.virtual[plugin] = () => `import { useRuntimeConfig } from 'nitropack/runtime'
import { routeByLocale } from ${SERVER_RUNTIME}
export default (nitro) => routeByLocale(nitro, {
  site: ${JSON.stringify(site)},
  scripts: ${JSON.stringify(build.scripts)},
  base: useRuntimeConfig().app.baseURL,
  isDev: ${nuxt.options.dev},
  isPrerendering: Boolean(import.meta.prerender),
  errorPages: ${JSON.stringify(errorPagesOf(nuxt))},
  stripsSlashes: ${nuxt.options.experimental.defaults?.nuxtLink?.trailingSlash === 'remove'},
})
`
    config.rollupConfig.plugins.push(linkedScripts(build))
    // Vite's output is plain ES modules, and these two plugins would parse every locale's copy of it.
    for (const filter of [config.esbuild.options, (config.commonJS ??= {})])
      filter.exclude = [filter.exclude ?? [], VITE_OUTPUT].flat()
  })

  // By this time Nuxt's builder has named its entry. The dev server and a build of one locale have only that one.
  nuxt.hook('nitro:build:before', async () => {
    nuxtEntry = await nuxt.buildOutputs!.serverEntry()
    const loaders = Object.keys(site.locales).map((locale) => {
      const file = build.serverEntries.get(locale) ?? NUXT_ENTRY
      return `  ${JSON.stringify(locale)}: () => import(${JSON.stringify(file)}),\n`
    })
    const code = `import { createServerEntry } from ${SERVER_RUNTIME}
export default createServerEntry(${JSON.stringify(site)}, {\n${loaders.join('')}})
`
    kit.setBuildOutput('serverEntry', () => code, nuxt)
  })
}

/**
 * Loads the linked server scripts with their source maps, which Nuxt does only for the chunks that Vite rendered. Vite
 * has tree-shaken them already, and doing that again for each locale is slow.
 */
function linkedScripts(build: NuxtBuild): Plugin {
  return {
    name: `${NAME}:linked-scripts`,
    load(id) {
      if (!build.serverScripts.has(id)) return null
      const map = fs.existsSync(`${id}.map`) ? fs.readFileSync(`${id}.map`, 'utf8') : null
      return { code: fs.readFileSync(id, 'utf8'), map, moduleSideEffects: 'no-treeshake' }
    },
  }
}
