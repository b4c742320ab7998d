// The helpers of messages in vue-i18n's format.

type PluralRule = (choice: number, forms: number, defaultRule?: PluralRule) => number

/** What an app gives to `createI18n`. The rules are keyed by our names of the locales. */
export interface Customization {
  pluralRules?: Record<string, PluralRule | undefined>
  modifiers?: Record<string, ((text: string, type: 'text') => string) | undefined>
}

/** The app and each pack have a copy of this module, so they meet in a global. */
type Shared = { fluentInlineVueI18n?: Customization }

export function customize(customization: Customization): void {
  ;(globalThis as Shared).fluentInlineVueI18n = customization
}

/** Converts an argument to a string, as `{{ value }}` does in a template. */
export function display(value: unknown): string {
  try {
    if (value == null) return ''
    const isData = Array.isArray(value) || (value.toString == {}.toString && `${value}` == `${{}}`)
    return isData ? JSON.stringify(value, null, 2) : String(value)
  } catch {
    return ''
  }
}

/** The text of `{count}` and of `{n}`. */
export function counted(value: unknown, plural?: unknown): string {
  return display(value || (Number.isFinite(plural) ? plural : value))
}

/** The index of the form to show. Like the library's, the default rule is the same for every language. */
export function pluralForm(
  locale: string,
  forms: number,
  plural?: unknown,
  count?: unknown,
  n?: unknown,
): number {
  const defaultRule: PluralRule = (choice, length) =>
    length == 2 ? +(Math.abs(choice) != 1) : Math.min(Math.abs(choice), 2)
  const rule = (globalThis as Shared).fluentInlineVueI18n?.pluralRules?.[locale] ?? defaultRule
  return rule([count, n, plural, -1].find(Number.isFinite) as number, forms, defaultRule)
}

/** Applies the modifier of a link. An unknown one changes nothing. */
export function modify(text: string, name: string): string {
  const custom = (globalThis as Shared).fluentInlineVueI18n?.modifiers
  if (custom && {}.hasOwnProperty.call(custom, name)) return custom[name]!(text, 'text')
  if (name == 'capitalize') return text.charAt(0).toLocaleUpperCase() + text.slice(1)
  return name == 'upper' ? text.toUpperCase() : name == 'lower' ? text.toLowerCase() : text
}
