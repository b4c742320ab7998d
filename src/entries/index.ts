// What apps import. The plugin replaces each use at build time, so this code only runs where the plugin did not.

import type {
  Argument,
  Formatted,
  MarkId,
  MessageId,
  Translate,
  TranslateAttributes,
} from '../browser/call-types.ts'
import { datetime as wrapDate, number as wrapNumber } from '../browser/runtime/builtins.ts'
import type { Moment } from '../browser/runtime/values.ts'

export type {
  Argument,
  CallOptions,
  DateArgument,
  Formatted,
  MessageId,
  NumberArgument,
  PlainArgument,
} from '../browser/call-types.ts'
export type { Options } from '../project/options/types.ts'

function notCompiled(name: string): never {
  throw new Error(
    `fluent-inline: "${name}" was not compiled. Add the plugin to your bundler, as in ` +
      `import fluent from 'fluent-inline/vite' and plugins: [fluent()], and check that this file is not excluded.`,
  )
}

/** A value that throws as soon as it is used for anything. */
function notFilled<T>(name: string): T {
  return new Proxy({}, { get: () => notCompiled(name) }) as T
}

/** A message's text: `t('id')`, `t('id.attribute')`, `t('id', { name })`. */
export const t: Translate = () => notCompiled('t')

/** A message's attributes, as an object. */
export const ta: TranslateAttributes = () => notCompiled('ta')

/** Whether the source locale has this message. */
export const hasMessage: (id: string) => id is MessageId = (id): id is MessageId =>
  notCompiled(`hasMessage('${id}')`)

/** Marks an id for a later `t(someVariable)`, and gives it back. */
export const msg: MarkId = (id) => id

/** A number with options of its own, such as its currency. */
export const number = wrapNumber as (
  value: number | bigint,
  options?: Intl.NumberFormatOptions,
) => Formatted & Iterable<string>

/** A date with options of its own, such as its time zone. */
export const datetime = wrapDate as (
  value: Date | Moment | number,
  options?: Intl.DateTimeFormatOptions,
) => Formatted & Iterable<string>

/** A number in the current locale. */
export const formatNumber: (value: number | bigint, options?: Intl.NumberFormatOptions) => string = () =>
  notCompiled('formatNumber')

/** A date or a time in the current locale. A number is milliseconds since 1970. */
export const formatDate: (
  value: Date | Moment | number,
  options?: Intl.DateTimeFormatOptions,
) => string = () => notCompiled('formatDate')

/** A list in the current locale: "Ada, Bo, and Cy". */
export const formatList: (
  items: Iterable<Argument>,
  options?: { type?: 'conjunction' | 'disjunction' | 'unit'; style?: 'long' | 'short' | 'narrow' },
) => string = () => notCompiled('formatList')

/** A distance from now in the current locale: `formatRelativeTime(-3, 'day')` is "3 days ago". */
export const formatRelativeTime: (
  value: number | bigint,
  unit: Intl.RelativeTimeFormatUnit,
  options?: Intl.RelativeTimeFormatOptions,
) => string = () => notCompiled('formatRelativeTime')

/** The current locale. */
export const locale: string = /* @__PURE__ */ notFilled('locale')

/** All of the site's locales. */
export const locales: readonly string[] = /* @__PURE__ */ notFilled('locales')

/** The direction of the current locale's script. */
export const dir: 'ltr' | 'rtl' = /* @__PURE__ */ notFilled('dir')

/** The base for a router: `/de/` where the address has the locale, else the site's root. */
export const base: string = /* @__PURE__ */ notFilled('base')

/** The address of a route, by default the current one, in a locale. */
export const localeUrl: (locale: string, route?: string) => string = () => notCompiled('localeUrl')

/**
 * Remembers the visitor's choice, and loads the current route in that locale. With `switching: 'in-place'` it changes
 * the text instead, and the promise settles once that is done. With `remember: false` it stores no choice.
 */
export const switchLocale: (locale: string, options?: { remember?: boolean }) => Promise<void> = () =>
  notCompiled('switchLocale')

/** The remembered choice, else the best locale for the browser's languages, else the source locale. */
export const preferredLocale: () => string = () => notCompiled('preferredLocale')

/** Calls the listener after each switch in place. Returns a function that stops that. */
export const onLocaleChange: (listener: (locale: string) => void) => () => void = () =>
  notCompiled('onLocaleChange')
