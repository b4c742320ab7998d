// Makes the files of packages with calls pass through the plugin. Vite would pre-bundle them, or leave them to Node.

import { createRequire } from 'node:module'
import path from 'node:path'
import type { Plugin } from 'vite'
import { readPackageJson } from '../../options/package-json.ts'
import { dependenciesWithCalls, type Dependency } from '../../project/dependencies.ts'
import { findPackage } from '../../project/packages.ts'
import { NAME } from '../modules.ts'
import { frameworkAmong } from './framework.ts'

export function dependenciesPlugin(): Plugin {
  let settings: { root: string }
  const names = (): string[] => dependenciesWithCalls(settings).map((dependency) => dependency.names.at(-1)!)
  return {
    name: `${NAME}:dependencies`,
    enforce: 'pre',
    config(config, { command }) {
      settings = frameworkAmong(config.plugins)?.settings ?? { root: path.resolve(config.root ?? '') }
      if (command === 'build') return undefined
      const include = dependenciesWithCalls(settings).flatMap((each) => commonJsNeededBy(each, names()))
      return { optimizeDeps: { exclude: names(), include } }
    },
    configEnvironment(name, { consumer = name === 'client' ? 'client' : 'server' }) {
      return consumer === 'server' && names().length ? { resolve: { noExternal: names() } } : undefined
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
}

/** Vite does not look at the imports of a package that it does not pre-bundle, and a browser cannot load CommonJS. */
function commonJsNeededBy({ fields, folder, names }: Dependency, excluded: string[]): string[] {
  const isCommonJs = (name: string): boolean => {
    const found = excluded.includes(name) ? undefined : findPackage(name, folder)
    const { type, module, main, exports } = (found && readPackageJson(found)?.fields) || { type: 'module' }
    const entries = JSON.stringify([main, exports])
    if (type === 'module' || module || /"(?:import|module)":|\.mjs"/.test(entries)) return false
    return !name.startsWith('@types/') && !/\.(?:s?css|json)$/.test(main ?? '') && canResolve(name, folder)
  }
  return [
    ...Object.keys(fields.dependencies ?? {})
      .filter(isCommonJs)
      .map((name) => [...names, name].join(' > ')),
    // A peer is the app's own dependency, and must be the same module for both.
    ...Object.keys(fields.peerDependencies ?? {}).filter(isCommonJs),
  ]
}

function canResolve(name: string, from: string): boolean {
  try {
    return /\.c?js$/.test(createRequire(path.join(from, 'package.json')).resolve(name))
  } catch {
    return false
  }
}
