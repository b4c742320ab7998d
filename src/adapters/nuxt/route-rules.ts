// Nitro and the hosts match route rules against the whole path. A rule for `/blog/**` gets a copy for `/de/blog/**`.

import type { RouteRule } from 'nuxt/schema'
import { isPageRoute, splitLocale, type NuxtSite } from './runtime/paths.ts'

type RouteRules = Record<string, RouteRule>

export function withLocalizedRules(rules: RouteRules, site: NuxtSite, base: string): RouteRules {
  const isUnprefixedPage = (route: string): boolean => isPageRoute(route) && !splitLocale(site, route)
  const localized = { ...rules }
  for (const [pattern, rule] of Object.entries(rules)) {
    const route = pattern.replace(/^\/?/, '/')
    // A page can have an address like a file's or an API's, and must not get past its redirect under a locale.
    if (splitLocale(site, route) || rule.proxy || !(isPageRoute(route) || rule.redirect)) continue
    for (const locale of Object.keys(site.locales)) {
      const inLocale = (to: string): string =>
        to.startsWith(base) && !to.startsWith('//') && isUnprefixedPage(to.slice(base.length - 1))
          ? `${base}${locale}/${to.slice(base.length)}`
          : to
      const { redirect } = rule
      const copy = { ...rule }
      if (redirect)
        copy.redirect =
          typeof redirect === 'string' ? inLocale(redirect) : { ...redirect, to: inLocale(redirect.to) }
      // A rule that the app has written for one locale wins.
      localized[`/${locale}${route}`] = { ...copy, ...rules[`/${locale}${route}`] }
    }
    // The path without a locale redirects each visitor to their own, and a host's ISR would keep the first answer.
    if (rule.isr) localized[pattern] = { ...rule, isr: false }
  }
  return localized
}
