// Changes the locale by loading the current route's page in that locale.

import { attempt, remember, type SwitchOptions } from './choice.ts'
import { namesLocale, urlOf, type SiteConfig } from './navigation.ts'

/** The latest switch in this tab, and how many came in a row without a pause. */
type LastSwitch = [from: string, time: number, count: number]

const LAST_SWITCH_KEY = 'fluent-inline:switch'
const PAUSE_MS = 10_000

let calls = 0

/**
 * `locales` is absent for a build of one locale, which need not know the builds beside it. A framework's adapter gives
 * a `route` where the page has another in that locale.
 */
export function switchTo(
  site: SiteConfig,
  locale: string,
  options?: SwitchOptions & { route?: string },
  locales?: string[],
): Promise<void> {
  if (locales && !locales.includes(locale))
    return Promise.reject(Error(`fluent-inline: unknown locale "${locale}"`))
  calls++
  if (locale == site.locale) remember(locale, options)
  else if (attempt(() => recordSwitch(site.locale, locale))) {
    console.warn(
      `fluent-inline: switchLocale("${locale}") was ignored, because the page keeps loading again. Does a store call it ` +
        'with its default before the saved choice has loaded, or does the server ignore the choice?',
    )
  } else {
    remember(locale, options)
    // Without a stored choice, only the address can tell the server which locale to send.
    if (namesLocale(site) || options?.remember === false) location.assign(urlOf(site, locale, options?.route))
    else location.reload()
  }
  return Promise.resolve()
}

/**
 * Returns whether this switch is part of a loop: it undoes or repeats the last of several quick ones, and no click or
 * key caused it. A page's first call is stopped sooner than a later one, so that the loop ends on the saved choice,
 * which a store sets after its default.
 */
function recordSwitch(from: string, to: string): boolean {
  const [previous, time, made] = JSON.parse(sessionStorage[LAST_SWITCH_KEY] ?? '["",0,0]') as LastSwitch
  const count = Date.now() - time < PAUSE_MS ? made : 0
  const isCircular = to == previous || from == previous
  if (isCircular && count > (calls > 1 ? 4 : 1) && !navigator.userActivation?.isActive) return true
  sessionStorage[LAST_SWITCH_KEY] = JSON.stringify([from, Date.now(), count + 1] satisfies LastSwitch)
  return false
}
