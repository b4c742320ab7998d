// What the index of the modules for a server runs on. It is built alone and copied beside them, so it imports no
// package and nothing of Node's.

import { createLocalePicker, type Offer, type Requested } from '../hosting/negotiation/negotiate.ts'
import { argument, type Arguments } from '../browser/runtime/arguments.ts'
import { isMoment, isNumeric, isWrapped } from '../browser/runtime/values.ts'
import type { ArgumentKind } from '../typegen/signature.ts'

type Message = (args?: Arguments) => string
type Needs = [name: string, kind: ArgumentKind][]

export interface Compiled extends Offer {
  locales: Record<string, { messages: Record<string, Message>; dir: string; pseudo?: boolean }>
  /** Each text, with the name of its export and the arguments that it needs. */
  texts: [id: string, name: string, needs?: Needs][]
  attributes: [id: string, names: string[]][]
}

export interface Mistake {
  code: 'unknown-id' | 'missing-argument' | 'bad-argument'
  message: string
  locale: string
  id: string
  argument?: string
}

export interface Translations {
  locale: string
  dir: string
  t(id: string, args?: Arguments): string
  ta(id: string, args?: Arguments): Record<string, string>
  hasMessage(id: string): boolean
}

export interface Index {
  translate(requested: Requested, id: string, args?: Arguments): string
  withLocale(requested: Requested): Translations
  setErrorHandler(handler?: (mistake: Mistake) => void): void
}

/** Headers come from visitors, so what is remembered about them is bounded. */
const MOST_HEADERS = 1000
const LONGEST_HEADER = 200

const log = ({ message }: Mistake): void => console.warn(`fluent-inline: ${message}`)

export function createIndex(compiled: Compiled): Index {
  const texts = new Map(compiled.texts.map(([id, name, needs]) => [id, { name, needs }]))
  const attributes = new Map(compiled.attributes)
  const pick = createLocalePicker(compiled)
  const byLocale = new Map<string, Translations>()
  const byHeader = new Map<Requested, Translations>()
  let onError = log

  function open(locale: string): Translations {
    const { messages, dir } = compiled.locales[locale]!
    // A module's namespace is slow to search, and most messages are constant.
    const ready = new Map<string, string | Message>()
    const unknown = (id: string): void =>
      onError({ code: 'unknown-id', message: `There is no message ${JSON.stringify(`${id}`)}.`, locale, id })

    function prepare(id: string): string | Message {
      const { name, needs } = texts.get(id) ?? {}
      if (name === undefined) return (unknown(id), `${id}`)
      const message = messages[name]!
      const checked: Message = (args) => {
        for (const [name, kind] of needs!) {
          const value = argument(args, name)
          if (!fits(value, kind)) onError(misfit(locale, id, name, kind, value))
        }
        return message(args)
      }
      const entry = needs ? checked : message.length ? message : message()
      ready.set(id, entry)
      return entry
    }

    function t(id: string, args?: Arguments): string {
      const entry = ready.get(id) ?? prepare(id)
      return typeof entry == 'string' ? entry : entry(args)
    }

    const hasMessage = (id: string): boolean => texts.has(id) || attributes.has(id)
    function ta(id: string, args?: Arguments): Record<string, string> {
      if (!hasMessage(id)) unknown(id)
      return Object.fromEntries(attributes.get(id)?.map((name) => [name, t(`${id}.${name}`, args)]) ?? [])
    }
    return Object.freeze({ locale, dir, t, ta, hasMessage })
  }

  function withLocale(requested: Requested): Translations {
    const known = byHeader.get(requested)
    if (known) return known
    const tags = [requested].flat().filter((tag) => typeof tag == 'string')
    const locale = pick({ acceptLanguage: tags })
    const translations = byLocale.get(locale) ?? open(locale)
    byLocale.set(locale, translations)
    if (typeof requested == 'string' && requested.length <= LONGEST_HEADER) {
      if (byHeader.size >= MOST_HEADERS) byHeader.clear()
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

function fits(value: unknown, kind: ArgumentKind): boolean {
  if (kind == 'plain') return value !== undefined
  if (isNumeric(value)) return value == value
  if (typeof value == 'string') return kind == 'value'
  try {
    return isMoment(value) ? kind != 'number' && value.toJSON() !== null : isWrapped(value)
  } catch {
    return false
  }
}

const WANTED = { value: 'text, a number or a date', plain: 'a value', number: 'a number', date: 'a date' }

/** The value stays out of the message: it may be personal, and the message goes to a log. */
function misfit(locale: string, id: string, name: string, kind: ArgumentKind, value: unknown): Mistake {
  const common = { locale, id, argument: name }
  return value === undefined
    ? { code: 'missing-argument', message: `"${id}" needs $${name}, which was not passed.`, ...common }
    : { code: 'bad-argument', message: `"${id}" needs ${WANTED[kind]} for $${name}.`, ...common }
}
