// Changes the language of a running app.

import { remember, type SwitchOptions } from '../runtime/choice.ts'
import { current, inlinedLocale, listeners, type ActiveLocale, type LocaleMessages } from './state.ts'

/** What the `site` module supplies. */
export interface SiteHooks {
  load(locale: string): LocaleMessages | Promise<LocaleMessages>
  /** Updates the exports `locale` and `dir`, and returns the attributes of `<html>`. */
  update(): { lang: string; dir: string }
  /** Resolves once the framework has rendered. */
  rendered?(): unknown
}

let latest: Promise<void>

/** The `lang` that the page came with. It is undefined until the first switch. */
export let servedLang: string | undefined

const preloaded = /* @__PURE__ */ new Map<string, Partial<LocaleMessages>>()

/** Loads a locale, so that a switch to it changes the text at once. Returns a promise only if that takes time. */
export function preload(locale: string, app: SiteHooks): Promise<void> | undefined {
  const keep = (messages: Partial<LocaleMessages>): undefined => void preloaded.set(locale, messages)
  const loading = preloaded.get(locale) ?? (locale == inlinedLocale ? {} : app.load(locale))
  return 'then' in loading ? loading.then(keep) : keep(loading)
}

export async function switchInPlace(
  locale: string,
  locales: string[],
  app: SiteHooks,
  options?: SwitchOptions,
): Promise<void> {
  if (!locales.includes(locale)) throw Error(`fluent-inline: unknown locale "${locale}"`)
  if (preloaded.has(locale)) return (latest = apply(app, { ...preloaded.get(locale), locale }, options))
  const loading = Promise.resolve<Partial<LocaleMessages>>(locale == inlinedLocale ? {} : app.load(locale))
  // A switch that a later one has overtaken changes nothing, and waits for that one.
  const settle = (): Promise<void> =>
    own == latest
      ? loading.then((messages) => apply(app, { ...messages, locale }, options))
      : latest.catch(() => {})
  const own: Promise<void> = (latest = loading.then(settle, settle))
  return own
}

async function apply(app: SiteHooks, next: ActiveLocale, options?: SwitchOptions): Promise<void> {
  const previous = current.value
  remember(next.locale, options)
  if (next.locale == previous.locale) return
  current.value = next
  const attributes = app.update()
  if (globalThis.document) {
    servedLang ??= document.documentElement.lang
    Object.assign(document.documentElement, attributes)
    ;(next.updatePage ?? previous.updatePage)?.(previous, next)
  }
  for (const listener of [...listeners]) {
    try {
      listener(next.locale)
    } catch (error) {
      console.error(error)
    }
  }
  await app.rendered?.()
}
