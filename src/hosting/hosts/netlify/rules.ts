// Netlify's _redirects and _headers. These rules see only the first language and no cookie's value; the edge function sees both.
import type { Manifest } from '../../../core/manifest.ts'
import { tagGroups } from '../../negotiation/language-table.ts'
import { COOKIE, offerOf } from '../../negotiation/negotiate.ts'
import { CACHING, VARY } from '../../negotiation/route.ts'
import { indexFolderOf, indexFolders, namedPages, stemOf, type HostedSite } from '../../site.ts'
import { encodePath } from '../../urls.ts'
import { lines, type ManagedBlock } from '../managed-block.ts'
import { nginx } from '../nginx/index.ts'
import { catchAllPattern, configRedirects } from './own-rules.ts'

export function netlifyBlocks(site: HostedSite, manifest: Manifest, searchFrom: string[]): ManagedBlock[] {
  return [
    {
      name: '_redirects',
      rules: lines(configRedirects(site, searchFrom), redirects(site)),
      // The first rule that matches wins, so ours go before a catch-all of the user's.
      before: catchAllPattern(site),
    },
    { name: '_headers', rules: headers(site, manifest) },
  ]
}

/** A path below the base, as Netlify matches it. */
interface RedirectRoute {
  from: string
  page: string
  /** Whether the rule applies although a file, the root page, exists at that path. */
  force: boolean
  status?: 404
}

function routes(site: HostedSite): RedirectRoute[] {
  const pages = namedPages(site)
  const exact = pages.flatMap((page) =>
    [page, indexFolderOf(page) ?? stemOf(page)]
      .map(encodePath)
      .map((from) => ({ from, page: encodePath(page), force: true })),
  )
  if (site.notFoundPage) return [...exact, { from: '*', page: site.notFoundPage, force: false, status: 404 }]
  const folders = indexFolders(pages).map(encodePath)
  const deep = folders.map((folder) => ({ from: `${folder}*`, page: `${folder}index.html`, force: false }))
  return [...exact, ...deep]
}

function redirects(site: HostedSite): string {
  const base = site.encodedBase
  const all = routes(site)
  // Netlify redirects a page's path to lower case, and its rules are case-sensitive.
  const folders = site.locales.flatMap((locale) =>
    [...new Set([locale, locale.toLowerCase()])].map((folder) => [folder, locale] as const),
  )
  // Netlify takes `zh` to match `zh-HK` too, so longer tags go first.
  const languages = tagGroups(offerOf(site.available).table)
  const notFound = (path: string, force = ''): string => `${base}${path} /404.html 404${force}`
  const status = (route: RedirectRoute, code: number = route.status ?? 200): string =>
    `${code}${route.force ? '!' : ''}`
  const show = (locale: string, route: RedirectRoute): string =>
    `${base}${locale}/${route.page} ${status(route)}`
  const send = (locale: string, route: RedirectRoute): string =>
    site.sameUrl
      ? show(locale, route)
      : `${base}${locale}/${route.from.replace('*', ':splat')} ${status(route, 302)}`

  return lines(
    notFound('.htaccess', '!'),
    notFound(`${nginx.configFolder}/*`, '!'),
    site.immutable.folders.map((folder) => notFound(`${encodePath(folder)}*`)),
    '',
    '# A locale in the path. Files that exist are served before any rule without "!".',
    folders.flatMap(([folder, locale]) =>
      all
        .filter(({ from, page }) => folder !== locale || (from !== page && `${from}index.html` !== page))
        .map((route) => `${base}${folder}/${route.from} ${show(locale, { ...route, force: false })}`),
    ),
    // Without this, such a path would get a second locale put before it, again and again.
    !site.pages.includes('index.html') && folders.map(([folder]) => notFound(`${folder}/*`)),
    [...site.domains].flatMap(([host, locale]) => [
      '',
      ...all.map((route) => `https://${host}${base}${route.from} ${show(locale, route)}`),
    ]),
    '',
    "# Rules cannot read a cookie's value, so a visitor who has chosen gets the root page, whose script can.",
    (site.sameUrl ? all : all.flatMap(withoutLeadingSplat)).flatMap((route) => [
      `${base}${route.from} ${base}${route.page} ${status(route)} Cookie=${COOKIE}`,
      ...languages.map(
        ({ tags, locale }) => `${base}${route.from} ${send(locale, route)} Language=${tags.join(',')}`,
      ),
      `${base}${route.from} ${send(site.sourceLocale, route)}`,
      '',
    ]),
  )
}

/**
 * Netlify treats a rule from `/*` to `/de/:splat` as a loop for any path that starts with "/de", such as /design,
 * and skips it. A placeholder for the first segment avoids that.
 */
function withoutLeadingSplat(route: RedirectRoute): RedirectRoute[] {
  return route.from === '*' ? [':first', ':first/*'].map((from) => ({ ...route, from })) : [route]
}

/** Netlify joins the values of all the rules that match, and has no way to say "all but". So ours never overlap. */
function headers(site: HostedSite, manifest: Manifest): string {
  const rule = (path: string, ...fields: string[]): string[] => [
    site.encodedBase + path,
    ...fields.map((field) => `  ${field}`),
  ]
  const { folders, except } = site.immutable
  const files = new Set(Object.values(manifest.locales).flatMap((locale) => locale.files ?? []))
  const folderOf = (file: string): string => file.replace(/[^/]*$/, '')
  // A placeholder matches one segment, so it spares the exceptions in deeper folders.
  const patternFor = (file: string): string =>
    except.map(folderOf).includes(folderOf(file)) ? encodePath(file) : `${encodePath(folderOf(file))}:file`
  const hashed = folders.flatMap((folder) =>
    except.some((file) => file.startsWith(folder))
      ? [...files].filter((file) => file.startsWith(folder) && !except.includes(file)).map(patternFor)
      : `${encodePath(folder)}*`,
  )
  const negotiated = routes(site).filter(({ force }) => force)

  return lines(
    [...new Set(hashed)].flatMap((path) => rule(path, `Cache-Control: ${CACHING.immutable}`)),
    site.locales.flatMap((locale) =>
      rule(`${locale}/*`, `Content-Language: ${locale}`, `Cache-Control: ${CACHING.revalidate}`),
    ),
    negotiated.flatMap(({ from }) => rule(from, `Vary: ${VARY}`, `Cache-Control: ${CACHING.revalidate}`)),
  )
}
