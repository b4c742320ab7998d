// The runtime behind the index.js that `fluent-inline compile` writes. It is bundled on its own and copied to the
// output, so it must not import a package or a Node module.

import {
  createLocalePicker,
  type AvailableLocales,
  type Requested,
} from '../hosting/negotiation/negotiate.ts'
import { argument, type Arguments } from '../browser/runtime/arguments.ts'
import { isMoment, isNumeric, isWrapped } from '../browser/runtime/values.ts'
import type { ArgumentKind } from '../typegen/signature.ts'

type Message = (args?: Arguments) => string
type RequiredArguments = [name: string, kind: ArgumentKind][]

export interface CompiledCatalog extends AvailableLocales {
  locales: Record<string, { messages: Record<string, Message>; dir: string; pseudo?: boolean }>
  /** Each text, with the name of its export and the arguments that it needs. */
  texts: [id: string, name: string, needs?: RequiredArguments][]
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
  t(id: string, args?: Arguments): string
  ta(id: string, args?: Arguments): Record<string, string>
  hasMessage(id: string): boolean
}

export interface IndexApi {
  translate(requested: Requested, id: string, args?: Arguments): string
  withLocale(requested: Requested): LocaleApi
  setErrorHandler(handler?: (mistake: TranslationError) => void): void
}

/** Accept-Language headers are untrusted input, so their cache is bounded. */
const MAX_CACHED_HEADERS = 1000
const MAX_CACHED_HEADER_LENGTH = 200

const log = ({ message }: TranslationError): void => console.warn(`fluent-inline: ${message}`)

export function createIndex(compiled: CompiledCatalog): IndexApi {
  const texts = new Map(compiled.texts.map(([id, name, needs]) => [id, { name, needs }]))
  const attributes = new Map(compiled.attributes)
  const pick = createLocalePicker(compiled)
  const byLocale = new Map<string, LocaleApi>()
  const byHeader = new Map<Requested, LocaleApi>()
  let onError = log

  function createLocaleApi(locale: string): LocaleApi {
    const { messages, dir } = compiled.locales[locale]!
    // Caches messages by id, since lookups in a module namespace are slow. A constant message is stored as its text.
    const cache = new Map<string, string | Message>()
    const unknown = (id: string): void =>
      onError({ code: 'unknown-id', message: `There is no message ${JSON.stringify(`${id}`)}.`, locale, id })

    function prepare(id: string): string | Message {
      const { name, needs } = texts.get(id) ?? {}
      if (name === undefined) return (unknown(id), `${id}`)
      const message = messages[name]!
      const checked: Message = (args) => {
        for (const [name, kind] of needs!) {
          const value = argument(args, name)
          if (!isOfKind(value, kind)) onError(argumentError(locale, id, name, kind, value))
        }
        return message(args)
      }
      const entry = needs ? checked : message.length ? message : message()
      cache.set(id, entry)
      return entry
    }

    function t(id: string, args?: Arguments): string {
      const entry = cache.get(id) ?? prepare(id)
      return typeof entry == 'string' ? entry : entry(args)
    }

    const hasMessage = (id: string): boolean => texts.has(id) || attributes.has(id)
    function ta(id: string, args?: Arguments): Record<string, string> {
      if (!hasMessage(id)) unknown(id)
      return Object.fromEntries(attributes.get(id)?.map((name) => [name, t(`${id}.${name}`, args)]) ?? [])
    }
    return Object.freeze({ locale, dir, t, ta, hasMessage })
  }

  function withLocale(requested: Requested): LocaleApi {
    const known = byHeader.get(requested)
    if (known) return known
    const tags = [requested].flat().filter((tag) => typeof tag == 'string')
    const locale = pick({ acceptLanguage: tags })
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
    translate: (requested, id, args) => withLocale(requested).t(id, args),
    setErrorHandler: (handler = log) => void (onError = handler),
  }
}

function isOfKind(value: unknown, kind: ArgumentKind): boolean {
  if (kind == 'plain') return value !== undefined
  if (isNumeric(value)) return value == value
  if (typeof value == 'string') return kind == 'value'
  try {
    return isMoment(value) ? kind != 'number' && value.toJSON() !== null : isWrapped(value)
  } catch {
    return false
  }
}

const EXPECTED = { value: 'text, a number or a date', plain: 'a value', number: 'a number', date: 'a date' }

/** The value stays out of the message: it may be personal, and the message goes to a log. */
function argumentError(
  locale: string,
  id: string,
  name: string,
  kind: ArgumentKind,
  value: unknown,
): TranslationError {
  const common = { locale, id, argument: name }
  return value === undefined
    ? { code: 'missing-argument', message: `"${id}" needs $${name}, which was not passed.`, ...common }
    : { code: 'bad-argument', message: `"${id}" needs ${EXPECTED[kind]} for $${name}.`, ...common }
}
