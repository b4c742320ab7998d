// Libraries that take longer to load than a small build spends using them. Each is loaded on first use, with
// `require`, because `import` makes Node scan CommonJS files for their exports.

import { createRequire } from 'node:module'
import path from 'node:path'

const require = createRequire(import.meta.url)

function lazy<T>(name: string): () => T {
  let loaded: T | undefined
  return () => (loaded ??= require(name) as T)
}

export const entities = lazy<typeof import('entities/decode')>('entities/decode')
export const fdir = lazy<typeof import('fdir')>('fdir')
export const fluentBundle = lazy<typeof import('@fluent/bundle')>('@fluent/bundle')
export const fluentSyntax = lazy<typeof import('@fluent/syntax')>('@fluent/syntax')
export const getTsconfig = lazy<typeof import('get-tsconfig')>('get-tsconfig')
export const ignore = lazy<typeof import('ignore')>('ignore')
export const jiti = lazy<typeof import('jiti')>('jiti')
export const json = lazy<typeof import('jsonc-parser')>('jsonc-parser')
export const levenshtein = lazy<typeof import('fastest-levenshtein')>('fastest-levenshtein')
export const mappings = lazy<typeof import('@jridgewell/sourcemap-codec')>('@jridgewell/sourcemap-codec')
export const oxcParser = lazy<typeof import('oxc-parser')>('oxc-parser')
export const oxcResolver = lazy<typeof import('oxc-resolver')>('oxc-resolver')
export const parse5 = lazy<typeof import('parse5')>('parse5')
export const picomatch = lazy<typeof import('picomatch')>('picomatch')
export const remapping = lazy<typeof import('@jridgewell/remapping').default>('@jridgewell/remapping')
export const tinyglobby = lazy<typeof import('tinyglobby')>('tinyglobby')
export const toml = lazy<typeof import('smol-toml')>('smol-toml')
export const vueCompiler = lazy<typeof import('@vue/compiler-sfc')>('@vue/compiler-sfc')
export const yaml = lazy<typeof import('yaml')>('yaml')

const distFolder = path.join(path.dirname(require.resolve('fluent-inline/package.json')), 'dist')

/** Returns the path of one of this package's built files, such as `runtime`. */
export function distFile(name: string): string {
  return path.join(distFolder, `${name}.js`)
}
