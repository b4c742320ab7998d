// The library's `t` and its relatives. The exports that end in `Of` are called by generated code.

import { uncompiled, type EntryLookUp } from '../../browser/components/uncompiled.ts'
import type { Arguments } from '../../browser/runtime/arguments.ts'
import { counted, display, escape, pluralForm, type Customization } from '../../browser/runtime/index.ts'
import {
  chainOf,
  locale,
  messages,
  named,
  shownFor,
  site,
  type ByLocale,
  type fallbackLocale,
  type Site,
} from './shim-locale.ts'

/** The options of `createI18n`. */
export interface Options extends Partial<Record<'messages' | 'numberFormats' | 'datetimeFormats', ByLocale>> {
  [other: string]: unknown
  locale?: string
  fallbackLocale?: typeof fallbackLocale.value
  missing?: (locale: string, id: string) => string | void
  modifiers?: Customization['modifiers']
  pluralRules?: Customization['pluralRules']
  pluralizationRules?: Customization['pluralRules']
}

/** The options of one call. */
interface CallOptions {
  named?: object
  list?: unknown[]
  plural?: number
  default?: string | boolean
  locale?: string
  escapeParameter?: boolean
}

type Translate = (id: string, second?: unknown, third?: unknown) => string
type Message = (args: Arguments) => string

export const options: Options = {}

/** The build refuses these where it sees them. */
export function refused(name: string): () => never {
  return () => {
    throw Error(`fluent-inline: vue-i18n's "${name}" is not supported. See docs/vue-i18n.md.`)
  }
}

/** After the id, a number is the plural, and a string is the default message. */
function optionsOf(second: unknown, third: unknown): CallOptions {
  const read = (value: unknown, otherwise: unknown): CallOptions =>
    typeof value == 'number'
      ? { plural: value }
      : typeof value == 'string'
        ? { default: value }
        : (otherwise as object)
  return { ...read(second, { named: second }), ...read(third, third) }
}

export function argumentsOf(second?: unknown, third?: unknown): NonNullable<Arguments> {
  const { named: byName, list, plural, locale: other, escapeParameter } = optionsOf(second, third)
  if (escapeParameter) refused('escapeParameter')()
  if (other && shownFor(other) != site.currentLocale())
    console.error(`fluent-inline: a call's "locale" has no effect unless its options are written out.`)
  return { ...byName, ...list, '#': plural }
}

/** `tc` takes the plural first, and the arguments after it. */
export function choiceOf(second?: unknown, third?: unknown): NonNullable<Arguments> {
  const locale = [second, third].find((each) => typeof each == 'string')
  const byName = [second, third].find((each) => typeof each == 'object')
  return argumentsOf(byName, { plural: typeof second == 'number' ? second : 1, locale })
}

/** Formats a message that the build has not seen. It may have plurals, arguments and literals. */
function formatText(text: string, args: NonNullable<Arguments>): string {
  const forms = text.split(/\s*\|\s*(?![^{]*\})/)
  const form =
    forms[forms[1] ? pluralForm(site.defaultLocale, forms.length, args['#'], args.count, args.n) : 0]
  return (form ?? '').replace(/\{\s*(?:'(.*?)'|([\w$-]+))\s*\}/g, (_, literal?: string, name = '') =>
    display(literal ?? (name == 'count' || name == 'n' ? counted(args[name], args['#']) : args[name])),
  )
}

function valueAt(catalogue: unknown, id: string): unknown {
  return id.split('.').reduce((object, key) => (object as Arguments)?.[key], catalogue)
}

/** A message that the app has set at run time, such as one of a package's. */
function givenText(id: string): string | undefined {
  return chainOf(locale.value)
    .map((each) => valueAt(messages.value[each], id))
    .find((each) => typeof each == 'string')
}

export function translateOf(table: EntryLookUp, render = (text: string) => text): Translate {
  return (written, second, third) => {
    const id = `${written}`
    const args = argumentsOf(second, third)
    const found =
      table(id, args).value ??
      (id.includes('[') ? table(id.replace(/\[(\d+)\]/g, '.$1'), args).value : undefined)
    if (found !== undefined) return found
    const { default: fallback = options.fallbackFormat } = optionsOf(second, third)
    const text =
      givenText(id) ??
      options.missing?.(locale.value, id) ??
      (typeof fallback == 'string' ? fallback : fallback ? id : undefined)
    return render(text === undefined ? id : formatText(text, args))
  }
}

export function chooseOf(table: EntryLookUp, render?: (text: string) => string): Translate {
  return (id, second, third) => {
    const args = choiceOf(second, third)
    return translateOf(table, render)(id, args, args['#'])
  }
}

export const translateHtmlOf = (table: EntryLookUp): Translate => translateOf(table, escape)
export const chooseHtmlOf = (table: EntryLookUp): Translate => chooseOf(table, escape)

/** `variants` has one message in each of the site's locales. */
export function translateIn(variants: Message[]): Translate {
  return (_, second, third) => {
    const { locale: other, ...rest } = third as CallOptions
    return variants[site.locales.indexOf(shownFor(other ?? locale.value))]!(argumentsOf(second, rest))
  }
}

export function readMessage(
  site: Site,
  from: ByLocale | ((spelling: string) => object),
  spelling: string,
  variants: Message[],
  id: string,
): unknown {
  const catalogue = typeof from == 'function' ? from(spelling) : from?.[spelling]
  return valueAt(catalogue, id) ?? variants[site.locales.indexOf(named(spelling, site))]?.({})
}

/** The look-ups that back the library's object, where the build has lost track of that. */
const tables = /* @__PURE__ */ new Set<EntryLookUp>()

export function contextOf(table: EntryLookUp): <T>(value: T) => T {
  return (value) => (tables.add(table), value)
}

const anyTable: EntryLookUp = (id, args) => {
  if (!tables.size && !givenText(id)) uncompiled(id)
  return [...tables].map((table) => table(id, args)).find(({ value }) => value !== undefined) ?? {}
}

export const t = /* @__PURE__ */ translateOf(anyTable)
export const tc = /* @__PURE__ */ chooseOf(anyTable)
export const te = (id: string): boolean => anyTable(id).value !== undefined
