// The file fluent-inline.lock, which records the source text that each translation is of.

import path from 'node:path'
import { fail } from '../../core/diagnostics/diagnostic.ts'
import { Source } from '../../core/diagnostics/source.ts'
import { readText } from '../../core/file-system.ts'
import { sha256 } from '../../core/hash.ts'
import { getOrCompute, groupBy, weaklyCached } from '../../core/objects.ts'
import { patternOf, type Definition } from '../../messages/catalog/entries.ts'
import { textsOf } from '../../messages/catalog/patterns.ts'
import type { Pattern } from '../../messages/formats/translator.ts'
import type { Project } from '../../project/project.ts'
import type { MessageSet } from './message-set.ts'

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
  /** By locale and a translation's hash, the hashes of its source. A merge, or equal texts in two components, give several. */
  readonly #sources = new Map<string, string[]>()

  constructor({ settings }: Project, text = readText(lockFileOf(settings.root))) {
    this.file = lockFileOf(settings.root)
    this.exists = text !== undefined
    let locale = ''
    for (const { 0: line, index } of (text ?? '').matchAll(/\S.*\S/g)) {
      const [, translation, source] = /^([\w-]{7}) ([\w-]{4})$/.exec(line) ?? []
      if (source) getOrCompute(this.#sources, `${locale} ${translation}`, () => []).push(source)
      else if (/^\[[\w-]+\]$/.test(line)) locale = line.slice(1, -1)
      // Both sides of a merge conflict count.
      else if (!/^(?:#|version 1$|[<=>|]{7})/.test(line))
        fail('broken-lock', new Source(this.file, text!).at(index), { isNewer: /^version \d+$/.test(line) })
    }
  }

  /** Whether the source has changed since the translation was recorded, and the translation has not. */
  isStale(text: TranslatedText): boolean {
    return this.#recorded(text)?.includes(sourceHash(text)) === false
  }

  /** Records that a translation is of today's source. */
  accept(text: TranslatedText): void {
    getOrCompute(this.#sources, keyOf(text), () => []).push(sourceHash(text))
  }

  /**
   * The file for these translations. Each locale has a section, in the order of the ids, so that branches which work on
   * other locales or other messages change other lines.
   */
  print(texts: TranslatedText[]): string {
    const sortKey = (text: TranslatedText): string => `${text.locale} ${text.id} ${text.source.source.file}`
    const sorted = texts.toSorted((a, b) => (sortKey(a) < sortKey(b) ? -1 : 1))
    const lineOf = (text: TranslatedText): string =>
      `${translationHash(text)} ${this.isStale(text) ? this.#recorded(text)![0] : sourceHash(text)}\n`
    const sections = [...groupBy(sorted, ({ locale }) => locale)]
    return HEADER + sections.map(([locale, own]) => `\n[${locale}]\n${own.map(lineOf).join('')}`).join('')
  }

  #recorded(text: TranslatedText): string[] | undefined {
    return this.#sources.get(keyOf(text))
  }
}

export function lockFileOf(root: string): string {
  return path.join(root, 'fluent-inline.lock')
}

function keyOf(text: TranslatedText): string {
  return `${text.locale} ${translationHash(text)}`
}

/** It leaves the file out, so that the record survives a move. */
function translationHash({ id, attribute, translation }: TranslatedText): string {
  return sha256(`${id} ${contentOf(patternOf(translation, attribute)!)}`, 'base64url').slice(0, 7)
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
  return JSON.stringify([pattern].flat(), (_, value: unknown) => {
    if (typeof value === 'string') return value.replace(/[ \t\n]+/g, ' ')
    return value instanceof Map ? [...value] : value
  })
}
