// The message format of vue-i18n: JSON, YAML or a module, with {name}, plurals and links in the strings.

import path from 'node:path'
import type { FileContext, Format } from '../format.ts'
import { offsetWithin, readJson, spansAt } from '../json.ts'
import { parseStrings, type CatalogString } from '../strings.ts'
import type { ParsedFile } from '../translator.ts'
import { parseMessage } from './message.ts'
import { readModule } from './module.ts'
import { printJson } from './print.ts'
import { readYaml } from './yaml.ts'

const MODULES = ['js', 'mjs', 'cjs', 'ts', 'mts', 'json5']
const YAML = ['yaml', 'yml']

export const vueI18n: Format = {
  name: 'vue-i18n',
  extensions: ['json', ...YAML, ...MODULES].map((lang) => `.${lang}`),
  hasNoTerms: true,
  isLenient: true,
  parse,
  print: printJson,
  spanReader(text, context) {
    const known = new Map(readStrings(text, context).map(({ offset, spans }) => [offset, spans]))
    return ({ offset }) => known.get(offset) ?? spansAt(text, offset)
  },
}

/** The locales of a block that has several. Throws a CatalogSyntaxError if the text is broken. */
export function topLevelKeys(text: string, lang: string): string[] {
  return [...new Set(readStrings(text, { lang }).map(({ path: [key] }) => `${key}`))]
}

function parse(text: string, context: FileContext = {}): ParsedFile {
  const { source, root = path.dirname(source?.file ?? '.') } = context
  return parseStrings({
    read: () => shownFirst(messagesAmong(readStrings(text, context), context)),
    parse: (value) => parseMessage(value, root),
    locate: (string, index) => (string.spans ? string.start : offsetWithin(text, string, index)),
    fix: "Write an argument as {name}. To show one of @ { } |, write it as in {'@'}.",
  })
}

function readStrings(text: string, context: FileContext = {}): CatalogString[] {
  const extension = path.extname(context.source?.file ?? '').toLowerCase()
  const lang = context.lang ?? extension.slice(1)
  if (MODULES.includes(lang)) return readModule(text, lang, context)
  return YAML.includes(lang) ? readYaml(text) : readJson(text)
}

/** The library takes a number or a boolean for a missing message. */
function messagesAmong(strings: CatalogString[], { namespace = [], under }: FileContext): CatalogString[] {
  return strings
    .filter(({ value }) => typeof value !== 'number' && typeof value !== 'boolean')
    .filter(({ path }) => under === undefined || path[0] === under)
    .map((string) => ({ ...string, path: [...namespace, ...string.path.slice(under === undefined ? 0 : 1)] }))
}

/** A catalogue keeps the first entry of an id. The library shows a nested key before a flat one, and else the last. */
function shownFirst(strings: CatalogString[]): CatalogString[] {
  const shown = new Map<string, CatalogString>()
  for (const string of strings) {
    const id = string.path.join('.')
    if (string.path.length >= (shown.get(id)?.path.length ?? 0)) shown.set(id, string)
  }
  return shown.size === strings.length ? strings : [...new Set([...shown.values(), ...strings])]
}
