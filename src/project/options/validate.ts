// Validates options at run time, since a JavaScript config is not type-checked.

import { inspect } from 'node:util'
import { COMPAT_NAMES } from '../../compat/index.ts'
import { CODES } from '../../core/diagnostics/codes/index.ts'
import { fail, problem, toDiagnostic, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { throwErrors } from '../../core/diagnostics/reporter.ts'
import type { Source, SourceLocation } from '../../core/diagnostics/source.ts'
import { didYouMean, nearest } from '../../core/diagnostics/suggest.ts'
import { escapeRegExp } from '../../core/regexp.ts'
import { HOST_NAMES } from '../../hosting/hosts/index.ts'
import { localeName } from '../../messages/catalog/locale.ts'
import { PSEUDO_LOCALES } from '../../messages/catalog/pseudo.ts'
import { FORMAT_NAMES } from '../../messages/formats/index.ts'
import type { Options } from './types.ts'

type Predicate = (value: unknown) => boolean

const isString: Predicate = (value) => typeof value === 'string' && value !== ''
const isFunction: Predicate = (value) => typeof value === 'function'
const isBoolean: Predicate = (value) => typeof value === 'boolean'
const isLocale: Predicate = (value) => typeof value === 'string' && localeName(value) !== undefined
const isName: Predicate = (value) => typeof value === 'string' && /^[a-z_$][\w$]*$/i.test(value)
const isDottedName: Predicate = (value) => typeof value === 'string' && value.split('.').every(isName)
const isOrigin: Predicate = (value) =>
  typeof value === 'string' && /^https?:\/\/[^/\s]+\/?$/.test(value) && URL.canParse(value)
const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)
const isTranslator: Predicate = (value) =>
  isObject(value) && isString(value.name) && isFunction(value.parse) && listOf(isString)(value.extensions)

const oneOf =
  (...allowed: unknown[]): Predicate =>
  (value) =>
    allowed.includes(value)
const either =
  (...tests: Predicate[]): Predicate =>
  (value) =>
    tests.some((test) => test(value))
const listOf =
  (test: Predicate): Predicate =>
  (value) =>
    Array.isArray(value) && value.every(test)
const oneOrMore = (test: Predicate): Predicate => either(test, listOf(test))
const mapOf =
  (keys: Predicate, values: Predicate): Predicate =>
  (value) =>
    isObject(value) && Object.entries(value).every(([key, item]) => keys(key) && values(item))

const FILTER: [Predicate, string] = [
  oneOrMore(either(isString, (value) => value instanceof RegExp)),
  'a glob, a regular expression, or a list of them',
]

const RULES: Record<keyof Options, [test: Predicate, expected: string]> = {
  sourceLocale: [isLocale, `a locale, such as 'en'`],
  messages: [oneOrMore(isString), 'a folder, a pattern with {locale}, or a list of them'],
  load: [isFunction, 'a function from a locale to the text of a catalogue'],
  overrides: [
    mapOf(isString, oneOrMore(isString)),
    `folders or patterns by the names of libraries, such as { 'tea-ui': 'locales/tea-ui' }`,
  ],
  locales: [listOf(isLocale), `a list of locales, such as ['en', 'pt-BR']`],
  locale: [isLocale, `a locale, such as 'de'`],
  fallbacks: [
    mapOf(isLocale, oneOrMore(isLocale)),
    `lists of locales by locale, such as { 'es-AR': ['es-ES'] }`,
  ],
  useIsolating: [isBoolean, 'true or false'],
  functions: [
    mapOf((name) => /^[A-Z][A-Z\d_-]*$/.test(name as string), either(isFunction, isString)),
    'functions or paths of modules, by names in capitals',
  ],
  names: [mapOf(oneOf('t', 'ta'), listOf(isName)), `lists of names for t and ta, such as { t: ['$t'] }`],
  wrappers: [
    either(
      listOf(isDottedName),
      mapOf(isDottedName, (at) => Number.isInteger(at) && (at as number) >= 0),
    ),
    `a list of function names, or the position of the id by name, such as { 'l10n.getFragment': 0 }`,
  ],
  dynamicIds: [either(oneOf('auto'), listOf(isString)), `'auto', or a list of patterns, such as ['error-*']`],
  diagnostics: [mapOf(isString, oneOf('error', 'warn', 'off')), `'error', 'warn' or 'off' by code`],
  onDiagnostic: [isFunction, 'a function'],
  strategy: [oneOf('auto', 'link', 'separate'), `'auto', 'link' or 'separate'`],
  switching: [oneOf('page', 'in-place'), `'page' or 'in-place'`],
  packsUrl: [
    (value) => typeof value === 'string' && /^(\/|[a-z][\w+.-]*:\/\/)[^?#]*$/i.test(value),
    `a folder's URL that starts with / or with an origin, such as '/js/packs/'`,
  ],
  compat: [oneOf(...COMPAT_NAMES), quoted(COMPAT_NAMES, ' or ')],
  translator: [
    either(oneOf(...FORMAT_NAMES), isTranslator),
    `${quoted(FORMAT_NAMES, ', ')}, or an object with name, extensions and parse`,
  ],
  pseudo: [listOf(oneOf(...PSEUDO_LOCALES.keys())), `a list of 'en-XA' and 'ar-XB'`],
  hosts: [listOf(oneOf(...HOST_NAMES)), `a list of ${quoted(HOST_NAMES, ' and ')}`],
  urls: [
    either(
      oneOf('path', 'same'),
      mapOf(isLocale, (domain) => isOrigin(domain) || isOrigin(`https://${domain}`)),
    ),
    `'path', 'same', or domains by locale, such as { de: 'example.de' }`,
  ],
  routerBase: [isBoolean, 'true or false'],
  origin: [isOrigin, `an origin with no path, such as 'https://example.com'`],
  types: [either(isString, isBoolean), 'the path of a .d.ts file, true or false'],
  include: FILTER,
  exclude: FILTER,
}

export const OPTION_NAMES = Object.keys(RULES)

/** Throws one error that lists every invalid option. `source` is the config file, if the options come from one. */
export function validateOptions(options: unknown, source?: Source): asserts options is Options {
  const locate = (name: string): SourceLocation | undefined => source?.at(offsetOfKey(source.text, name))
  if (!isObject(options)) {
    const fix = `Give one, as in { sourceLocale: 'en' }; a config file exports it as its default.`
    fail('invalid-option', locate('export'), { message: 'The options are not an object.', fix })
  }

  const problems: Problem[] = []
  const invalid = (name: string, message: string, fix: string): number =>
    problems.push(problem('invalid-option', locate(name), { message, fix }))
  for (const [name, value] of Object.entries(options)) {
    const rule = Object.hasOwn(RULES, name) ? RULES[name as keyof Options] : undefined
    if (!rule)
      problems.push(problem('unknown-option', locate(name), { name, nearest: nearest(name, OPTION_NAMES) }))
    else if (value !== undefined && !rule[0](value))
      invalid(name, `The option "${name}" cannot be ${show(value)}.`, `Give ${rule[1]}.`)
  }
  for (const code of isObject(options.diagnostics) ? Object.keys(options.diagnostics) : []) {
    if (Object.hasOwn(CODES, code)) continue
    const fix = `${didYouMean(nearest(code, Object.keys(CODES)))}The codes are listed in node_modules/fluent-inline/docs/diagnostics.md.`
    invalid(code, `There is no diagnostic "${code}".`, fix)
  }
  throwErrors(problems.map((found) => toDiagnostic(found, 'error')))
}

/** Lists names in quotes. `last` stands between the last two, and commas between the others. */
function quoted(names: string[], last: string): string {
  return names
    .map((name) => `'${name}'`)
    .join(', ')
    .replace(/, (?=[^,]*$)/, last)
}

function show(value: unknown): string {
  return inspect(value, { depth: 2, compact: true, breakLength: Infinity, maxStringLength: 80 })
}

/** Finds `name` as a property key, or else as a whole word, so that `locale` does not match `locales`. */
function offsetOfKey(text: string, name: string): number {
  const word = `(?<![\\w$-])${escapeRegExp(name)}(?![\\w$-])`
  const asKey = text.search(`${word}['"]?\\s*:`)
  return asKey >= 0 ? asKey : Math.max(0, text.search(word))
}
