// The runtime behind the index.js that `fluent-inline compile` writes. It is bundled on its own and copied to the
// output, so it must not import a package or a Node module.

import { argument, plain, type Arguments } from '../../browser/runtime/arguments.ts'
import { text } from '../../browser/runtime/format.ts'
import { formatDate, formatList, formatNumber, formatRelativeTime } from '../../browser/runtime/formats.ts'
import type { LookUp } from '../../browser/runtime/table.ts'
import { isMoment, isNumeric, isWrapped } from '../../browser/runtime/values.ts'
import {
  createLocalePicker,
  type AvailableLocales,
  type Requested,
} from '../../hosting/negotiation/negotiate.ts'
import type { ArgumentKind } from '../typegen/signature.ts'

type Message = (args?: Arguments) => string
type Need = [name: string, kind: ArgumentKind]

/** Text and the names of variables in turn, with text at both ends. */
type Template = string[]

interface CompiledLocale {
  /** Returns the messages in the order of `texts`, with a hole for each that is the same as in `base`. */
  table(): (string | Template | Message | undefined)[]
  base?: string
  /** The fallback chain for Intl, joined by commas. */
  chain: string
  dir: string
  pseudo?: boolean
}

export interface CompiledCatalog extends AvailableLocales {
  locales: Record<string, CompiledLocale>
  /** Each text, with the arguments that it needs. */
  texts: [id: string, needs?: Need[]][]
  attributes: [id: string, names: string[]][]
}

export interface TranslationError {
  code: 'unknown-id' | 'missing-argument' | 'bad-argument'
  message: string
  locale: string
  id: string
  argument?: string
}

export interface LocaleApi {
  locale: string
  dir: string
  t: LookUp<string>
  ta(id: string, args?: Arguments): Record<string, string>
  hasMessage(id: string): boolean
}

export interface IndexApi {
  translate(requested: Requested, ...call: Parameters<LookUp<string>>): string
  withLocale(requested: Requested): LocaleApi
  setErrorHandler(handler?: (mistake: TranslationError) => void): void
}

/** Accept-Language headers are untrusted input, so their cache is bounded. */
const MAX_CACHED_HEADERS = 1000
const MAX_CACHED_HEADER_LENGTH = 200

const log = ({ message }: TranslationError): void => console.warn(`fluent-inline: ${message}`)

export function createIndex(compiled: CompiledCatalog): IndexApi {
  const positions = new Map<string, number>()
  compiled.texts.forEach((row, at) => positions.set(row[0], at))
  const tables = new Map<string, ReturnType<CompiledLocale['table']>>()
  const attributes = new Map(compiled.attributes)
  const pick = createLocalePicker(compiled)
  const byLocale = new Map<string, LocaleApi>()
  const byHeader = new Map<Requested, LocaleApi>()
  let onError = log

  /** Returns a locale's message, and the chain that it is formatted for. */
  function find(locale: string, position: number): [string | Template | Message, string] {
    const { table, base, chain } = compiled.locales[locale]!
    if (!tables.has(locale)) tables.set(locale, table())
    const stored = tables.get(locale)![position]
    return stored === undefined ? find(base!, position) : [stored, chain]
  }

  function createLocaleApi(locale: string): LocaleApi {
    const { dir, chain: ownChain } = compiled.locales[locale]!
    // A constant message that needs no arguments is cached as its text.
    const cache = new Map<string, string | Message>()
    const unknown = (id: string): void =>
      onError({ code: 'unknown-id', message: `There is no message ${JSON.stringify(`${id}`)}.`, locale, id })

    function prepare(id: string): string | Message {
      const position = positions.get(id)
      if (position === undefined) return (unknown(id), `${id}`)
      const [stored, chain] = find(locale, position)
      const [, needs = []] = compiled.texts[position]!
      const checked: Message = (args) => {
        for (const need of needs) {
          const value = argument(args, need[0])
          if (!isOfKind(value, need[1])) onError(argumentError(locale, id, need, value))
        }
        if (typeof stored == 'string') return stored
        return typeof stored == 'function' ? stored(args) : formatTemplate(stored, args, chain)
      }
      let entry: string | Message = checked
      if (typeof stored == 'string' && !needs.length) entry = stored
      else if (Array.isArray(stored) && takesStrings(stored, needs))
        entry = (args) => joinStrings(stored, args) ?? checked(args)
      cache.set(id, entry)
      return entry
    }

    const t: LookUp<string> = (id, args, options) => {
      if (typeof options?.default == 'string' && !positions.has(id)) return options.default
      const entry = cache.get(id) ?? prepare(id)
      return typeof entry == 'string' ? entry : entry(args)
    }

    const hasMessage = (id: string): boolean => positions.has(id) || attributes.has(id)
    function ta(id: string, args?: Arguments): Record<string, string> {
      if (!hasMessage(id)) unknown(id)
      return Object.fromEntries(attributes.get(id)?.map((name) => [name, t(`${id}.${name}`, args)]) ?? [])
    }
    const formats = Object.entries({ formatNumber, formatDate, formatList, formatRelativeTime }).map(
      ([name, format]) => [name, (format as (locales: string) => string).bind(null, ownChain)],
    )
    return Object.freeze({ locale, dir, t, ta, hasMessage, ...Object.fromEntries(formats) })
  }

  /** The picker's first call is slow, and a locale's exact name does not need it. */
  function negotiate(requested: Requested): string {
    if (typeof requested == 'string' && Object.hasOwn(compiled.locales, requested)) return requested
    return pick({ acceptLanguage: [requested].flat().filter((tag) => typeof tag == 'string') })
  }

  function withLocale(requested: Requested): LocaleApi {
    const known = byHeader.get(requested)
    if (known) return known
    const locale = negotiate(requested)
    const translations = byLocale.get(locale) ?? createLocaleApi(locale)
    byLocale.set(locale, translations)
    if (typeof requested == 'string' && requested.length <= MAX_CACHED_HEADER_LENGTH) {
      if (byHeader.size >= MAX_CACHED_HEADERS) byHeader.clear()
      byHeader.set(requested, translations)
    }
    return translations
  }

  return {
    withLocale,
    translate: (requested, id, args, options) => withLocale(requested).t(id, args, options),
    setErrorHandler: (handler = log) => void (onError = handler),
  }
}

function formatTemplate(template: Template, args: Arguments, chain: string): string {
  let result = template[0]!
  for (let at = 1; at < template.length; at += 2)
    result += text(argument(args, template[at]!), template[at]!, chain) + template[at + 1]
  return result
}

/** Whether a string for each of a template's variables is all that the message needs. */
function takesStrings(template: Template, needs: Need[]): boolean {
  return needs.every(([name, kind]) => kind == 'value' && template.some((each, at) => at % 2 && each == name))
}

/** The usual case, in which each argument is read only once. Returns undefined if one is not a string. */
function joinStrings(template: Template, args: Arguments): string | undefined {
  let result = template[0]!
  for (let at = 1; at < template.length; at += 2) {
    const value = argument(args, template[at]!)
    if (typeof value != 'string') return undefined
    result = result + value + template[at + 1]
  }
  return result
}

function isOfKind(value: unknown, kind: ArgumentKind): boolean {
  if (kind == 'plain') return value !== undefined
  if (kind == 'list') return Array.isArray(value)
  if (kind == 'unit') return /^(year|quarter|month|week|day|hour|minute|second)s?$/.test(plain(value))
  if (isNumeric(value)) return value == value
  if (typeof value == 'string') return kind == 'value'
  try {
    return isMoment(value) ? kind != 'number' && value.toJSON() !== null : isWrapped(value)
  } catch {
    return false
  }
}

const EXPECTED = {
  value: 'text, a number or a date',
  plain: 'a value',
  number: 'a number',
  date: 'a date',
  list: 'an array',
  unit: 'a unit of time',
}

/** The value stays out of the message: it may be personal, and the message goes to a log. */
function argumentError(locale: string, id: string, [name, kind]: Need, value: unknown): TranslationError {
  const common = { locale, id, argument: name }
  return value === undefined
    ? { code: 'missing-argument', message: `"${id}" needs $${name}, which was not passed.`, ...common }
    : { code: 'bad-argument', message: `"${id}" needs ${EXPECTED[kind]} for $${name}.`, ...common }
}
