// Runs in Nitro: finds each request's locale, and adapts what Nuxt renders to it.

import { createLocalePicker } from '../../../hosting/negotiation/negotiate.ts'
import { VARY } from '../../../hosting/negotiation/route.ts'
import type { NitroApp, RenderResponse, RequestEvent } from './nitro.ts'
import {
  ISLANDS,
  isPageRoute,
  localeOfUrl,
  respellLocale,
  SHELL,
  splitLocale,
  STAND_IN,
  type NuxtSite,
} from './paths.ts'
import { localizeSitemap } from './sitemap.ts'

export { createServerEntry } from './server-entry.ts'

/** By locale, and then by the name that the bundler gave a script, its linked name. */
export type ScriptsByLocale = Record<string, Record<string, string>>

interface Routing {
  site: NuxtSite
  scripts: ScriptsByLocale
  base: string
  isDev: boolean
  isPrerendering: boolean
  /** The routes of `experimental.prerenderErrorPages`, such as `/404.html`. */
  errorPages: string[]
  /** Whether the site's addresses are known to have no last slash. Adding one would then make a loop. */
  stripsSlashes: boolean
}

/** Carries a page's locale into the requests that Nuxt makes to itself: for data, islands and the error page. */
const LOCALE_HEADER = 'x-fluent-inline-locale'

export function routeByLocale({ hooks, h3App }: NitroApp, routing: Routing): void {
  const { site, base } = routing
  const pick = createLocalePicker(site)
  const known = (name: unknown): string | undefined =>
    typeof name === 'string' && Object.hasOwn(site.locales, name) ? name : undefined

  // Route rules and middleware must see one spelling of a locale, or another would get past them. The request is changed
  // before h3 reads its path, which no hook can do. A redirect would loop on a host that puts paths in lower case.
  const { handler } = h3App
  if (site.isPrefixed) {
    h3App.handler = async (event) => {
      event.node.req.url = respellLocale(site, base, event.node.req.url)
      event._path &&= respellLocale(site, base, event._path)
      const [, path = '', query = ''] = /([^?]*)(.*)/s.exec(event.node.req.url)!
      const isHome = path.startsWith(base) && known(path.slice(base.length).replace(/\/$/, ''))
      if (!isHome || routing.isPrerendering || routing.stripsSlashes) return handler(event)
      // A locale's home page has one address: with the slash, unless the app's own middleware takes that off.
      if (!path.endsWith('/'))
        return void event.node.res.writeHead(307, { location: `${path}/${query}` }).end()
      await handler(event)
      const [target = ''] = String(event.node.res.getHeader('location')).split('?')
      routing.stripsSlashes ||= target.replace(/^https?:\/\/[^/]+/, '') === path.slice(0, -1)
    }
    localizeSitemap(hooks, site, base)
  }

  hooks.hook('request', (event) => {
    const { headers } = event.node.req
    const query = new URLSearchParams(/\?(.*)/s.exec(event.path)?.[1])
    const inUrl = site.isPrefixed
      ? (localeOfUrl(site, base, event.path) ?? known(query.get('locale')))
      : site.sourceLocale
    const preferred = (): string =>
      pick({ cookie: headers.cookie, acceptLanguage: headers['accept-language'] })
    const locale =
      inUrl ?? known(headers[LOCALE_HEADER]) ?? localeOfUrl(site, base, headers.referer) ?? preferred()
    event.context.locale = headers[LOCALE_HEADER] = locale
    event.context.fluentInline = { isInUrl: inUrl !== undefined, preferred }
  })

  hooks.hook('render:before', async (context) => {
    // Under a cache rule this is a copy of the event, without the request's headers.
    context.event.node.req.headers[LOCALE_HEADER] = context.event.context.locale
    if (site.isPrefixed) context.response ??= await answerBeforeRendering(context.event, routing)
  })

  hooks.hook('render:html', (html, { event }) => {
    const { locale, fluentInline } = event.context
    const link = event.node.res.getHeader('link')
    const swap = scriptSwapper(routing.scripts[locale])
    // A streamed page names its scripts in this header too.
    if (link) event.node.res.setHeader('link', [link].flat().map(String).map(swap))
    html.head = html.head.map(swap)
    html.bodyAppend = html.bodyAppend.map(swap)
    if (routing.isDev) html.head.push(`<meta name="fluent-inline-locale" content="${locale}">`)
    if (fluentInline.isAppRendered) return
    const { lang, dir } = site.locales[locale]!
    const others = html.htmlAttrs.map((attributes) => attributes.replace(/(^|\s)(lang|dir)="[^"]*"/g, ''))
    html.htmlAttrs = [`lang="${lang}" dir="${dir}"`, ...others]
  })

  hooks.hook('render:island', ({ components = {} }, { event }) => {
    const swap = scriptSwapper(routing.scripts[event.context.locale])
    for (const component of Object.values(components)) component.chunk = swap(component.chunk)
  })
}

/** Returns nothing for a request that Nuxt should render. `event.path` is without the base here. */
async function answerBeforeRendering(
  event: RequestEvent,
  { site, base, isPrerendering, errorPages }: Routing,
): Promise<RenderResponse | undefined> {
  const { path, context } = event
  const { route } = splitLocale(site, path) ?? {}
  if (route?.startsWith(ISLANDS) && isPrerendering) refuseIsland()
  // Nuxt knows a server component and an error page only by an address without the locale.
  if (route?.startsWith(ISLANDS)) return forward(event, base + route.slice(1))
  if (isPrerendering && errorPages.includes(route!))
    return forward(event, `${base}${route!.slice(1)}?locale=${context.locale}`)
  if (isPrerendering && errorPages.some((page) => path.startsWith(`${page}?`))) return undefined
  if (route !== undefined) {
    if (isPrerendering && SHELL.test(route)) context.nuxt = { ...context.nuxt, noSSR: true }
    return undefined
  }
  if (!isPageRoute(path)) return void varyByVisitor(event)

  if (isPrerendering) {
    const routes = Object.keys(site.locales).map((locale) =>
      encodeURIComponent(`/${locale}${encodePath(path)}`),
    )
    return {
      body: STAND_IN,
      headers: { 'content-type': 'text/html', 'x-nitro-prerender': routes.join(', ') },
    }
  }
  const locale = context.fluentInline.isInUrl ? context.locale : context.fluentInline.preferred()
  return {
    body: '',
    statusCode: ['GET', 'HEAD'].includes(event.method) ? 302 : 307,
    headers: { location: base + locale + encodePath(path), vary: VARY, 'cache-control': 'no-cache' },
  }
}

/** h3 decodes a path, apart from `%25`, the reserved characters and the query. */
function encodePath(path: string): string {
  return path.replace(/[^!-~]+/g, encodeURI)
}

function refuseIsland(): never {
  throw new Error(
    'fluent-inline: Nuxt keeps one prerendered copy of a server component for all locales. ' +
      'Make it an ordinary component, or do not prerender the pages that have it. [unsupported-setup]',
  )
}

async function forward(event: RequestEvent, url: string): Promise<RenderResponse> {
  const response = await event.fetch(url)
  const headers = Object.fromEntries(response.headers)
  return { body: await response.text(), statusCode: response.status, headers }
}

function scriptSwapper(names: Record<string, string> = {}): (text: string) => string {
  return (text) => text.replace(/(?<=\/)[^/"'<>\s]+\.m?js\b/g, (name) => names[name] ?? name)
}

/** Keeps caches, Nitro's own too, from giving one visitor's language to the next. */
function varyByVisitor({ context, node: { res } }: RequestEvent): void {
  if (context.fluentInline.isInUrl) return
  const before = String(res.getHeader('vary') ?? '').split(/,\s*/)
  const names = new Set([...before, ...VARY.split(', '), 'Referer', LOCALE_HEADER])
  res.setHeader('vary', [...names].filter(Boolean).join(', '))
}

/** The argument of `useTranslation` as a language tag. */
export function requestedLocale(requested: RequestEvent | string): string {
  if (typeof requested !== 'object') return requested
  varyByVisitor(requested)
  return requested.context.locale
}
