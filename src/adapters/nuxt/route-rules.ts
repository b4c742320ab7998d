// Nitro and the hosts match route rules against the whole path. A rule for `/blog/**` gets a copy for `/de/blog/**`.

import fs from 'node:fs'
import type { Nitro, Nuxt, RouteRule } from 'nuxt/schema'
import { isFolder } from '../../core/file-system.ts'
import { escapeRegExp } from '../../core/regexp.ts'
import { isPageRoute, splitLocale, type NuxtSite } from './runtime/paths.ts'

type RouteRules = Record<string, RouteRule>

const FIRST_PARAMETER = /^\/(:[^/]+|\*)(?=\/|$)/

export function localizeRouteRules(nuxt: Nuxt, site: NuxtSite): void {
  let originals: string[] = []
  nuxt.hook('nitro:config', ({ routeRules: rules }) => {
    originals = Object.keys(rules).filter((pattern) => isForPages(pattern, rules[pattern]!, site))
    for (const pattern of originals) {
      const route = pattern.replace(/^\/?/, '/')
      for (const locale of Object.keys(site.locales)) {
        const copy = copyFor(locale, route, rules[pattern]!, site, nuxt.options.app.baseURL)
        // A rule that the app has written for one locale wins.
        rules[`/${locale}${route}`] = { ...copy, ...rules[`/${locale}${route}`] }
      }
    }
  })
  // By this time the app has its own copy of the rules, which it matches against routes without a locale.
  nuxt.hook('nitro:build:before', (nitro) => {
    for (const pattern of originals) narrowOriginal(pattern, nitro, site)
  })
}

/** A page can have an address like a file's or an API's, and must not get past its redirect under a locale. */
function isForPages(pattern: string, { proxy, redirect }: RouteRule, site: NuxtSite): boolean {
  const route = pattern.replace(/^\/?/, '/')
  return !splitLocale(site, route) && !proxy && (isPageRoute(route) || Boolean(redirect))
}

function copyFor(locale: string, route: string, rule: RouteRule, site: NuxtSite, base: string): RouteRule {
  const inLocale = (to: string): string => {
    const target = to.slice(base.length - 1)
    const isPage = to.startsWith(base) && !to.startsWith('//') && isPageRoute(target)
    return isPage && !splitLocale(site, target) ? base + locale + target : to
  }
  const { redirect, headers, cors, ...rest } = rule
  // This rule matches under a locale as it is, and a host sends the headers of every rule that matches.
  const copy: RouteRule = route.startsWith('/**')
    ? rest
    : { ...rest, ...(headers && { headers }), ...(cors && { cors }) }
  if (redirect)
    copy.redirect =
      typeof redirect === 'string' ? inLocale(redirect) : { ...redirect, to: inLocale(redirect.to) }
  return copy
}

/** Leaves a rule that has copies to what has no locale: the redirect to one, server routes and public files. */
function narrowOriginal(pattern: string, nitro: Nitro, site: NuxtSite): void {
  const { routeRules: rules, _config: forPrerendering, publicAssets, handlers } = nitro.options
  const rule = rules[pattern]
  if (!rule) return
  const routes = [...handlers, ...nitro.scannedHandlers].filter(({ middleware }) => !middleware)
  if (routes.some(({ route, method = 'get' }) => route && method === 'get' && matches(route, pattern)))
    for (const locale of Object.keys(site.locales)) delete rules[`/${locale}${pattern}`]?.prerender
  // Hosts turn each of these into ISR, which would keep the first visitor's redirect for all.
  else if (rule.isr || rule.cache || 'static' in rule) rule.isr = false

  if (!FIRST_PARAMETER.test(pattern)) return
  // `/:section/edit` would take the locale of `/de/edit` for its parameter.
  const paths = [
    // No address under /api gets a locale, even in an app with no route there.
    '/api',
    ...routes.map(({ route }) => route ?? '/'),
    ...publicAssets.flatMap(({ baseURL = '/', dir }) =>
      baseURL === '/' && isFolder(dir) ? fs.readdirSync(dir).map((name) => `/${name}`) : baseURL,
    ),
  ]
  const names = paths
    .map((path) => path.split('/')[1])
    .filter((name) => name && !splitLocale(site, `/${name}`))
  for (const each of [rules, forPrerendering.routeRules]) spellOut(each, pattern, names as string[])
}

function spellOut(rules: RouteRules, pattern: string, names: string[]): void {
  const rule = rules[pattern]
  delete rules[pattern]
  for (const name of names) {
    const route = pattern.replace(FIRST_PARAMETER, () => `/${name}`)
    rules[route] = { ...rule, ...rules[route] }
  }
}

/** Whether a server route, such as `/feeds/:name`, answers a path. */
function matches(route: string, path: string): boolean {
  const segments = route.split('/').map((segment) => {
    if (segment.startsWith('**')) return '.*'
    return /^[:*]/.test(segment) ? '[^/]+' : escapeRegExp(segment)
  })
  return new RegExp(`^${segments.join('/')}$`).test(path)
}
