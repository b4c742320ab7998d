// The types of file that can hold calls. Every list of extensions, in a filter or a glob, is made from this table.

/** The syntax that a script is parsed as. */
export type Language = 'js' | 'jsx' | 'ts' | 'tsx'

/** An `unparsed` file is one that only another tool can parse. The late pass compiles its calls. */
export type FileType = { kind: 'script'; language: Language } | { kind: 'vue' | 'html' | 'unparsed' }

/**
 * In the order in which an import without an extension is resolved. JavaScript is parsed as JSX, because many
 * projects keep JSX in `.js` files and it cannot be mistaken for anything else.
 */
const FILE_TYPES = new Map<string, FileType>([
  ['.ts', { kind: 'script', language: 'ts' }],
  ['.tsx', { kind: 'script', language: 'tsx' }],
  ['.js', { kind: 'script', language: 'jsx' }],
  ['.jsx', { kind: 'script', language: 'jsx' }],
  ['.mjs', { kind: 'script', language: 'jsx' }],
  ['.cjs', { kind: 'script', language: 'jsx' }],
  ['.mts', { kind: 'script', language: 'ts' }],
  ['.cts', { kind: 'script', language: 'ts' }],
  ['.mjsx', { kind: 'script', language: 'jsx' }],
  ['.cjsx', { kind: 'script', language: 'jsx' }],
  ['.mtsx', { kind: 'script', language: 'tsx' }],
  ['.ctsx', { kind: 'script', language: 'tsx' }],
  ['.vue', { kind: 'vue' }],
  ['.html', { kind: 'html' }],
  ...['.svelte', '.astro', '.md', '.mdx', '.svx', '.pug', '.marko', '.riot', '.coffee', '.civet'].map(
    (extension): [string, FileType] => [extension, { kind: 'unparsed' }],
  ),
])

export function fileTypeOf(file: string): FileType | undefined {
  return FILE_TYPES.get(file.slice(file.lastIndexOf('.')))
}

/** A file with an unknown extension is parsed as JSX. */
export function parserLanguageOf(file: string): Language {
  const type = fileTypeOf(file)
  return type?.kind === 'script' ? type.language : 'jsx'
}

/** The extensions of these kinds of file, each with its dot. */
export function extensionsOf(...kinds: FileType['kind'][]): string[] {
  return [...FILE_TYPES].filter(([, { kind }]) => kinds.includes(kind)).map(([extension]) => extension)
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
