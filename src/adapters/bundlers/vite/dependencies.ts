// Makes the files of packages with calls pass through the plugin. Vite would pre-bundle them, or leave them to Node.

import fs from 'node:fs'
import { isBuiltin } from 'node:module'
import path from 'node:path'
import type { Plugin } from 'vite'
import { listSources } from '../../../analysis/index/list-sources.ts'
import { hasTestName } from '../../../analysis/queries/app-files.ts'
import { isInNodeModules } from '../../../core/file-system.ts'
import { oxcResolver } from '../../../core/lazy.ts'
import { packageNameOf } from '../../../core/packages.ts'
import { dependenciesWithCalls, type Dependency } from '../../../project/libraries/dependencies.ts'
import { NAME } from '../modules.ts'
import { frameworkAmong } from './framework.ts'

export function dependencyPlugins(): Plugin[] {
  let settings: { root: string }
  let mayBuildSsr = true
  const names = (): string[] => dependenciesWithCalls(settings).map((dependency) => dependency.names.at(-1)!)
  // Vue's plugin gives every app the environment `ssr`. Few build it, and the search for packages takes time.
  const last: Plugin = {
    name: `${NAME}:environments`,
    apply: 'build',
    enforce: 'post',
    config: {
      order: 'post',
      handler({ build, builder, environments }) {
        mayBuildSsr = Boolean(build?.ssr || builder || environments?.ssr)
      },
    },
  }
  const main: Plugin = {
    name: `${NAME}:dependencies`,
    enforce: 'pre',
    config(config, { command }) {
      settings = frameworkAmong(config.plugins)?.settings ?? { root: path.resolve(config.root ?? '') }
      if (command === 'build') return undefined
      const excluded = [...names(), ...(config.optimizeDeps?.exclude ?? [])]
      const include = dependenciesWithCalls(settings).flatMap((each) => importsOf(each, excluded))
      return { optimizeDeps: { exclude: names(), include } }
    },
    // Not the option `ssr`, whose mere presence gives an app without a server an environment for one.
    configEnvironment(name, { consumer = name === 'client' ? 'client' : 'server' }, { command }) {
      if (consumer !== 'server' || (command === 'build' && name === 'ssr' && !mayBuildSsr)) return undefined
      // A built server then runs without this package installed.
      const noExternal = command === 'build' ? [NAME, ...names()] : names()
      return noExternal.length ? { resolve: { noExternal } } : undefined
    },
    // Vite lets browsers keep an installed file for good, but a library's code changes with the locales and overrides.
    configureServer({ middlewares }) {
      if (!names().length) return
      middlewares.use(({ url = '' }, response, next) => {
        if (/[?&]v=/.test(url) && names().some((name) => url.includes(`/node_modules/${name}/`))) {
          const setHeader = response.setHeader.bind(response)
          response.setHeader = (name, value) =>
            setHeader(name, /^cache-control$/i.test(name) ? 'no-cache' : value)
        }
        next()
      })
    },
  }
  return [main, last]
}

const SPECIFIER = /\b(?:from|import)\s*\(?\s*['"]([@\w][^'"\n?]*)['"]/g

/**
 * Vite does not pre-bundle what an installed package imports unless it pre-bundles that package, and a browser cannot
 * load CommonJS. Returns those imports as `optimizeDeps.include` names them.
 */
function importsOf({ fields, folder, names }: Dependency, excluded: string[]): string[] {
  if (!isInNodeModules(folder)) return []
  const specifiers = listSources(folder, { isPublished: true }).flatMap((file) => {
    const found = [...fs.readFileSync(file, 'utf8').matchAll(SPECIFIER)].map(([, specifier]) => specifier!)
    // A file that imports Node's modules is not for the browser.
    return hasTestName(folder, file) || found.some(isBuiltin) ? [] : found
  })
  const resolver = new (oxcResolver().ResolverFactory)({
    conditionNames: ['browser', 'import', 'module'],
    mainFields: ['module', 'main'],
  })
  return [...new Set(specifiers)].flatMap((specifier) => {
    const name = packageNameOf(specifier) ?? ''
    const isPeer = name in (fields.peerDependencies ?? {})
    if (name === NAME || excluded.includes(name) || !(isPeer || name in (fields.dependencies ?? {})))
      return []
    const { path: file = '' } = resolver.sync(folder, specifier)
    if (!/\.[cm]?js$/.test(file)) return []
    if (!isPeer) return [...names, specifier].join(' > ')
    // A peer is the app's own dependency. One that a browser can load is left as the app and its framework have it.
    return /^\s*(?:import|export)\b/m.test(fs.readFileSync(file, 'utf8')) ? [] : specifier
  })
}
