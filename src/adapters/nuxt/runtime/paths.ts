// Finds the locale in a path. Both the module and Nitro run this.

import { FILE_NAME } from '../../../hosting/negotiation/route.ts'
import { decodePath, localeOfSegment } from '../../../hosting/urls.ts'

export interface NuxtSite {
  /** The locale for visitors whose language the site lacks. */
  sourceLocale: string
  /** Whether paths start with a locale. They do not in a build of one locale. */
  isPrefixed: boolean
  locales: Record<string, { lang: string; dir: 'ltr' | 'rtl'; pseudo?: boolean }>
}

/** The path under which Nuxt renders server components. */
export const ISLANDS = '/__nuxt_island/'

/** What a page without a locale is prerendered as. The file is removed afterwards. */
export const STAND_IN = '<!-- fluent-inline: this page is prerendered under each locale -->'

/** The pages of a static site that stand for any route or for an error. */
export const SHELL = /^\/(index|200|[45]\d\d)\.html$/

/** Splits `/de/more?x` into `de` and `/more?x`. The path is without the app's base, and the locale may be in any case. */
export function splitLocale(site: NuxtSite, path: string): { locale: string; route: string } | undefined {
  const [, segment = '', rest] = /^\/([^/?#]+)\/?(.*)/s.exec(path) ?? []
  const locale = site.isPrefixed ? localeOfSegment(segment, Object.keys(site.locales)) : undefined
  return locale ? { locale, route: `/${rest}` } : undefined
}

/** Writes the locale in a URL as the site does: `/DE/a` and `/%64e/a` become `/de/a`. The URL is as it was sent. */
export function respellLocale(site: NuxtSite, base: string, url: string): string {
  const localeSegment = new RegExp(`^((?:/[^/?]*){${base.split('/').length - 2}}/)([^/?#]+)`)
  return url.replace(localeSegment, (_, before: string, segment: string) => {
    return before + (localeOfSegment(decodePath(segment) ?? '', Object.keys(site.locales)) ?? segment)
  })
}

/** The locale in a URL or a path that has the app's base. */
export function localeOfUrl(site: NuxtSite, base: string, url = ''): string | undefined {
  const path = url.replace(/^https?:\/\/[^/]*/, '')
  return path.startsWith(base) ? splitLocale(site, path.slice(base.length - 1))?.locale : undefined
}

/** Whether a route can be a page, and is not a file, an API route or one of Nuxt's own. */
export function isPageRoute(route: string): boolean {
  const path = route.split('?')[0]!
  return !/^\/(api\/|__|_nuxt\/)/.test(path) && (path.endsWith('.html') || !FILE_NAME.test(path))
}

/** The locales that search engines are told of. */
export function publicLocales({ locales }: NuxtSite): string[] {
  return Object.keys(locales).filter((locale) => !locales[locale]!.pseudo)
}
