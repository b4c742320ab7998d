// The scripts in a file of any kind, for the questions that need no scan.

import type { SFCBlock } from '@vue/compiler-sfc'
import type { Program } from 'oxc-parser'
import type { DefaultTreeAdapterTypes } from 'parse5'
import type { Source } from '../../core/diagnostics/source.ts'
import { fileTypeOf, parserLanguageOf, type Language } from '../../core/file-types.ts'
import { parse5 } from '../../core/lazy.ts'
import type { Range } from '../../core/range.ts'
import { parseIn } from '../syntax/parse.ts'
import { parseComponent } from './vue/parse.ts'

export interface Script {
  code: string
  /** Where the code starts in the file. */
  offset: number
  language: Language
  /** Set if the script or the block is in another file. */
  src?: string
}

const MARKDOWN_FILE = /\.(?:mdx?|svx)$/
const MARKDOWN_CODE = /^[ \t>]*(`{3,}|~{3,})[^]*?(?:^[ \t>]*\1|(?![^]))/gm
const FRONT_MATTER = /(?<=^\s*---\r?\n)[^]*?(?=\n---)/g
const IMPORT_STATEMENT = /^import\s[^'";]*['"][^'"\n]+['"]/gm

export function scriptsOf(source: Source, root: string): Script[] {
  const { file, text } = source
  const type = fileTypeOf(file)
  if (type?.kind === 'script') return [{ code: text, offset: 0, language: type.language }]
  if (type?.kind === 'vue') return text.includes('<script') ? componentScripts(source, root) : []

  const blank = (example: string): string => ' '.repeat(example.length)
  const markup = MARKDOWN_FILE.test(file) ? text.replace(MARKDOWN_CODE, blank) : text
  const elements = /<script/i.test(markup)
    ? scriptElements(parse5().parse(markup, { sourceCodeLocationInfo: true }))
    : []
  if (type?.kind === 'html' || file.endsWith('.svelte')) return elements
  // Languages such as MDX have imports among their text.
  const bare = file.endsWith('.astro') ? FRONT_MATTER : IMPORT_STATEMENT
  const inText = [...markup.matchAll(bare)].map(({ 0: code, index }): Script => ({
    code,
    offset: index,
    language: 'ts',
  }))
  return [...elements, ...inText]
}

/** The syntax trees of a file's scripts. Their offsets refer to the whole file. */
export function programsOf(source: Source, root: string): Program[] {
  return scriptsOf(source, root).map(
    ({ code, offset, language }) => parseIn(source, language, code, offset).program,
  )
}

/** The examples in a Markdown page, which are not its code. */
export function examplesIn(file: string, text: string): Range[] {
  const examples = MARKDOWN_FILE.test(file) ? [...text.matchAll(MARKDOWN_CODE)] : []
  return examples.map(({ 0: example, index }) => ({ start: index, end: index + example.length }))
}

function componentScripts(source: Source, root: string): Script[] {
  const { script, scriptSetup } = parseComponent(source, root)
  return [script, scriptSetup].filter((block) => block !== null).map(scriptOf)
}

export function scriptOf({ content, loc, lang, src }: SFCBlock): Script {
  return { code: content, offset: loc.start.offset, language: parserLanguageOf(`.${lang}`), src }
}

function scriptElements(node: DefaultTreeAdapterTypes.Node): Script[] {
  if (!('childNodes' in node)) return []
  if (!('attrs' in node) || node.tagName !== 'script') return node.childNodes.flatMap(scriptElements)
  const attribute = (name: string): string | undefined => node.attrs.find((each) => each.name === name)?.value
  if (!/^(?:module|text\/javascript)?$/.test(attribute('type') ?? '')) return []
  const [content] = node.childNodes as DefaultTreeAdapterTypes.TextNode[]
  const offset = (content ?? node).sourceCodeLocation?.startOffset ?? 0
  return [{ code: content?.value ?? '', offset, language: 'ts', src: attribute('src') }]
}
