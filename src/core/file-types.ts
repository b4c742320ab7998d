// The types of file that can hold calls. Every list of extensions, in a filter or a glob, is made from this table.

import { keysOf } from './objects.ts'

/** The syntax that a script is parsed as. */
export type Language = 'js' | 'jsx' | 'ts' | 'tsx'

/** In the order in which an import without an extension is resolved. */
const EXTENSIONS = {
  script: ['.ts', '.tsx', '.js', '.jsx', '.mjs', '.cjs', '.mts', '.cts', '.mjsx', '.cjsx', '.mtsx', '.ctsx'],
  vue: ['.vue'],
  html: ['.html'],
  /** Only another tool can parse these. The late pass compiles their calls. */
  unparsed: ['.svelte', '.astro', '.md', '.mdx', '.svx', '.pug', '.marko', '.riot', '.coffee', '.civet'],
}

type FileType = { kind: keyof typeof EXTENSIONS; language: Language }

const FILE_TYPES = new Map<string, FileType>()
for (const kind of keysOf(EXTENSIONS))
  for (const extension of EXTENSIONS[kind])
    FILE_TYPES.set(extension, { kind, language: parserLanguageOf(extension) })

export function fileTypeOf(file: string): FileType | undefined {
  return FILE_TYPES.get(file.slice(file.lastIndexOf('.')))
}

/** All but TypeScript is parsed as JSX: many projects keep that in `.js` files, and it cannot be mistaken for anything else. */
export function parserLanguageOf(file: string): Language {
  return (/\.[cm]?(tsx?)$/.exec(file)?.[1] ?? 'jsx') as Language
}

/** The extensions of these kinds of file, each with its dot. */
export function extensionsOf(...kinds: FileType['kind'][]): string[] {
  return kinds.flatMap((kind) => EXTENSIONS[kind])
}

/** The syntax is kept to what esbuild (Go) and Rolldown (Rust) also accept in a filter. */
function patternOf(extensions: string[], end = '$'): RegExp {
  return new RegExp(`\\.(?:${extensions.map((extension) => extension.slice(1)).join('|')})${end}`)
}

/** Matches the path of a script. */
export const SCRIPT_FILE = patternOf(extensionsOf('script'))

/** Matches the path of a module that a bundler's transform must pass to us: a script or a component. */
export const SOURCE_FILE = patternOf(extensionsOf('script', 'vue'))

/** Like `SOURCE_FILE`, for a bundler's module id, which may end in a query. */
export const SOURCE_ID = patternOf(extensionsOf('script', 'vue'), '(?:\\?|$)')

/** Matches the path of a module that a framework's compiler turns into JavaScript. */
export const COMPILED_FILE = patternOf(extensionsOf('vue', 'unparsed'))

/** Matches the id of a module that holds no calls, whatever a plugin makes of it: styles, data and images. */
export const DATA_ID = /\.(?:css|less|s[ac]ss|styl|json5?|png|jpe?g|gif|svg|webp|avif|woff2?|wasm)(?:\?|$)/
