// The file fluent-inline.lock, which records the source text that each translation is of.

import path from 'node:path'
import { fail } from '../../core/diagnostics/diagnostic.ts'
import { Source } from '../../core/diagnostics/source.ts'
import { readText } from '../../core/file-system.ts'
import { sha256 } from '../../core/hash.ts'
import { getOrCompute, groupBy, weaklyCached } from '../../core/objects.ts'
import { patternOf, type Definition } from '../../messages/catalog/entries.ts'
import { textsOf } from '../../messages/catalog/patterns.ts'
import type { Expression, Pattern } from '../../messages/formats/translator.ts'
import type { Project } from '../../project/project.ts'
import type { MessageSet } from './message-set.ts'

export const LOCK_FILE = 'fluent-inline.lock'

const HEADER = `# Written by "fluent-inline lock". A line has the hashes of a translation and of the source text that it is of.
version 1
`

/** A translated value or attribute, with the source's. */
export interface TranslatedText {
  /** `id` or `id.attribute`. */
  id: string
  attribute?: string
  locale: string
  translation: Definition
  source: Definition
}

export function translatedTexts(
  { compiler }: Project,
  sets: MessageSet[],
  locales: string[],
): TranslatedText[] {
  return locales.flatMap((locale) =>
    sets.flatMap((set) => {
      const scope = compiler.sourceScope(set)
      return set
        .entries(locale)
        .definitions.values()
        .flatMap((translation) => {
          const source = scope.sourceDefinition(translation.id)
          if (!source || source.locale === locale) return []
          const shared = textsOf(translation).filter(({ attribute }) => patternOf(source, attribute))
          return shared.map(({ id, attribute }) => ({ id, attribute, locale, translation, source }))
        })
    }),
  )
}

export class Lock {
  readonly file: string
  readonly exists: boolean
  /** By a translation's hash, the hashes of its source. A merge, or equal texts in two components, give several. */
  readonly #sources = new Map<string, string[]>()
  /** The lines of each locale. A merge conflict can put a line under the wrong one, so its hash covers the locale too. */
  readonly #sections = new Map<string, string[]>()
  readonly #project: Project

  constructor(project: Project) {
    this.#project = project
    this.file = path.join(project.settings.root, LOCK_FILE)
    // A library's lock file is its author's concern.
    const text = project.settings.library ? undefined : readText(this.file)
    this.exists = text !== undefined
    let locale = project.catalog.sourceLocale
    for (const { 0: line, index } of (text ?? '').matchAll(/\S.*\S/g)) {
      const [, translation, source] = /^([\w-]{7}) ([\w-]{4})$/.exec(line) ?? []
      if (translation && source) {
        getOrCompute(this.#sources, translation, () => []).push(source)
        getOrCompute(this.#sections, locale, () => []).push(line)
      } else if (/^\[[\w-]+\]$/.test(line)) locale = line.slice(1, -1)
      // Both sides of a merge conflict count.
      else if (!/^(?:#|version 1$|[<=>|]{7})/.test(line))
        fail('broken-lock', new Source(this.file, text!).at(index), { isNewer: /^version \d+$/.test(line) })
    }
  }

  has(text: TranslatedText): boolean {
    return this.#sources.has(translationHash(text))
  }

  /** Whether the source has changed since the translation was recorded, and the translation has not. */
  isStale(text: TranslatedText): boolean {
    return this.#sources.get(translationHash(text))?.includes(sourceHash(text)) === false
  }

  /** Records that a translation is of today's source. */
  accept(text: TranslatedText): void {
    getOrCompute(this.#sources, translationHash(text), () => []).push(sourceHash(text))
  }

  /**
   * The file for these translations. Each locale has a section, in the order of the ids, so that branches which work on
   * other locales or other messages change other lines.
   */
  print(texts: TranslatedText[], sets: MessageSet[]): string {
    const sortKey = (text: TranslatedText): string => `${text.id} ${text.source.source.file}`
    const byLocale = groupBy(texts, ({ locale }) => locale)
    const sections = [...new Set([...byLocale.keys(), ...this.#sections.keys()])].sort().map((locale) => {
      const own = byLocale.get(locale)?.sort((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1)) ?? []
      const lines = own.map((text) => this.#lineOf(text))
      if (this.#mayHideTexts(locale, sets)) {
        const hashOf = (line: string): string => line.split(' ')[0]!
        const seen = new Set(lines.map(hashOf))
        lines.push(...(this.#sections.get(locale) ?? []).filter((line) => !seen.has(hashOf(line))))
      }
      return lines.length ? `\n[${locale}]\n${lines.join('\n')}\n` : ''
    })
    return HEADER + sections.join('')
  }

  #lineOf(text: TranslatedText): string {
    const hash = translationHash(text)
    return `${hash} ${this.isStale(text) ? this.#sources.get(hash)![0] : sourceHash(text)}`
  }

  /** A broken entry, or a layer that is not checked out, may come back as it was. Its record is kept until then. */
  #mayHideTexts(locale: string, sets: MessageSet[]): boolean {
    const { layers, sourceLocale } = this.#project.catalog
    const hasBroken = (each: string): boolean => sets.some((set) => set.entries(each).broken.size > 0)
    return layers.some(({ files }) => !files.size) || hasBroken(locale) || hasBroken(sourceLocale)
  }
}

/** It leaves the file out, so that the record survives a move. */
function translationHash({ locale, id, attribute, translation }: TranslatedText): string {
  return sha256(`${locale} ${id} ${contentOf(patternOf(translation, attribute)!)}`, 'base64url').slice(0, 7)
}

const sourceHashes = weaklyCached((source: Definition) => {
  const hashOf = (pattern: Pattern): string => sha256(contentOf(pattern), 'base64url').slice(0, 4)
  return new Map(textsOf(source).map(({ attribute, pattern }) => [attribute, hashOf(pattern)]))
})

function sourceHash({ source, attribute }: TranslatedText): string {
  return sourceHashes(source).get(attribute)!
}

/** A text without its layout. Lock files hold hashes of this, so it must stay the same in later releases. */
export function contentOf(pattern: Pattern): string {
  const parts = [pattern]
    .flat()
    .map((part) => (typeof part === 'string' ? part : `{${contentOfExpression(part)}}`))
  return parts.join('').replace(/[ \t\n]+/g, ' ')
}

function contentOfExpression(expression: Expression): string {
  if (expression.type === 'string' || expression.type === 'number') return JSON.stringify(expression.value)
  if (expression.type === 'variable') return `$${expression.name}`
  if (expression.type === 'select') {
    const variants = expression.variants.map(({ key, value }) => `[${key}]${contentOf(value)}`)
    return [contentOfExpression(expression.selector), expression.default, ...variants].join()
  }
  const named = [...(expression.named ?? [])].map(([name, { value }]) => `${name}:${value}`)
  if (expression.type === 'reference') return [expression.id, expression.attribute, ...named].join()
  // What a format adds for its helpers is no part of the text.
  const written = expression.positional.filter((argument) => !('isOptional' in argument))
  return [
    'isHelper' in expression ? '' : expression.name,
    ...written.map(contentOfExpression),
    ...named,
  ].join()
}
