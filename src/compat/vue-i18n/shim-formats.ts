// The library's `n` and `d`, with the app's named formats.

import { ref, type Ref } from 'vue'
import { intl, type FormatOptions, type IntlConstructor } from '../../browser/runtime/index.ts'
import { chainOf, locale } from './shim-locale.ts'

type Formats = Ref<Record<string, Record<string, object>>>

export type Formatter = (value: unknown, ...rest: unknown[]) => string | { type: string; value: string }[]

export const numberFormats: Formats = /* @__PURE__ */ ref({})
export const datetimeFormats: Formats = /* @__PURE__ */ ref({})

/** After the value come a format's name and a locale, or objects with those and with Intl's options. */
function formatterOf(
  Kind: IntlConstructor<Intl.NumberFormat | Intl.DateTimeFormat>,
  formats: Formats,
  convert: (value: unknown) => unknown,
): Formatter {
  return (given, ...rest) => {
    const parts = rest.map((each, at) => (typeof each == 'string' ? { [at ? 'locale' : 'key']: each } : each))
    const { key, locale: wanted = locale.value, part, ...overrides } = Object.assign({}, ...parts)
    // A named format is applied in the locale that defines it.
    const found = key ? chainOf(wanted).find((each) => formats.value[each]?.[key]) : wanted
    const value = convert(given) as number
    if (!found || !isFinite(value)) return ''
    const format: FormatOptions = { ...formats.value[found]?.[key], ...overrides }
    return intl(Kind, found.replace(/_/g, '-'), format)[part ? 'formatToParts' : 'format'](value)
  }
}

export const n = /* @__PURE__ */ formatterOf(Intl.NumberFormat, numberFormats, (value) =>
  typeof value == 'number' ? value : NaN,
)

export const d = /* @__PURE__ */ formatterOf(Intl.DateTimeFormat, datetimeFormats, (value) =>
  typeof value == 'string' ? new Date(value.replace(/(\d) +(?=\d)/, '$1T')) : (value ?? NaN),
)
