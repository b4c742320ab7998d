// Derives what servers and host rules need from a manifest, and validates every name that goes into a config file.
import { MANIFEST_FILE, type Manifest, type Urls } from '../core/manifest.ts'
import { failHosting, failOption, showValue } from './errors.ts'
import { createLocalePicker, type AvailableLocales, type LocalePicker } from './negotiation/negotiate.ts'
import { basePath, encodePath, isRelativeBase, localeDomains } from './urls.ts'

export interface SiteOptions {
  /** How visitors reach a locale. By default, what the build was given. */
  urls?: Urls
  /** The path that the site is under. By default the build's `base`, or `/` if that is relative or a CDN's URL. */
  base?: string
}

export interface HostedSite {
  sourceLocale: string
  locales: string[]
  available: AvailableLocales
  pickLocale: LocalePicker
  /** The path that the site is under: decoded, with a slash at both ends. */
  base: string
  encodedBase: string
  /** True if a URL without a locale shows the page; false if it redirects to a URL with a locale. */
  sameUrl: boolean
  /** Maps a host name to its locale. */
  domains: Map<string, string>
  /** The HTML entries. Each is at `<locale>/<page>`. */
  pages: string[]
  /** The HTML files of the locales, by their paths from the build folder. A page with a translated address is in one only. */
  localePages: string[]
  immutable: Manifest['immutable']
  /** Whether `/about` redirects to `/about/`, from where a generator's page expects its relative URLs to start. */
  addsSlash: boolean
  /** The page that answers what the site lacks, with 404. A single-page app has none. */
  notFoundPage: string | undefined
}

export const NOT_FOUND_PAGE = '404.html'

/** Rules that cannot look for a file name each page, but only in a site of so many. */
const MAX_NAMED_PAGES = 20

const isHtml = (name: string): boolean => name.endsWith('.html')

export function describeSite(manifest: Manifest, options: SiteOptions = {}): HostedSite {
  const { urls = manifest.urls, base = manifest.base } = options
  if (options.base !== undefined && !/^\/(?!\/)/.test(base))
    failOption(`"base" is ${showValue(base)}.`, 'Write the path that the site is under, such as "/app/".')
  const locales = Object.keys(manifest.locales)
  const domains = localeDomains(urls, locales)
  const site: HostedSite = {
    sourceLocale: manifest.sourceLocale,
    locales,
    available: manifest,
    pickLocale: createLocalePicker(manifest),
    base: basePath(base),
    encodedBase: encodePath(basePath(base)),
    sameUrl: urls === 'same',
    domains: new Map([...domains].map(([locale, url]) => [url.hostname, locale])),
    pages: pagesOf(manifest),
    localePages: Object.values(manifest.locales).flatMap(({ files = [] }) => files.filter(isHtml)),
    immutable: {
      folders: manifest.immutable.folders.filter(Boolean).map((folder) => folder.replace(/\/?$/, '/')),
      except: manifest.immutable.except,
    },
    addsSlash: manifest.joined === true,
    notFoundPage: manifest.notFoundPage && NOT_FOUND_PAGE,
  }
  checkNames(site)
  checkPages(site, manifest)
  if (urls !== 'path' && site.base !== '/' && isRelativeBase(manifest.base))
    failUnservable(
      `Under ${site.base}, the relative base ${showValue(manifest.base)} only works with "urls" set to "path".`,
      `Build with base "${site.base}".`,
    )
  return site
}

export function pagesOf(manifest: Manifest): string[] {
  const names = Object.values(manifest.locales).flatMap(({ entries }) => Object.keys(entries))
  return [...new Set(names)].filter(isHtml).sort()
}

/** The pages that Netlify's rules and MultiViews name. Those hosts find any other page as they find a file. */
export function namedPages({ pages }: HostedSite): string[] {
  return pages.filter((page) => pages.length <= MAX_NAMED_PAGES || page === 'index.html')
}

/** The folder that a page is the index of: `docs/` for `docs/index.html`, and `` for `index.html`. */
export function indexFolderOf(page: string): string | undefined {
  return /^(|.*\/)index\.html$/.exec(page)?.[1]
}

/** The folders whose `index.html` serves the deep links below them, deepest first. */
export function indexFolders(pages: string[]): string[] {
  return pages.flatMap((page) => indexFolderOf(page) ?? []).sort((a, b) => b.length - a.length)
}

/** A page's path without `.html`. */
export function stemOf(page: string): string {
  return page.slice(0, -'.html'.length)
}

function checkNames({ locales, base, pages, immutable }: HostedSite): void {
  const locale = locales.find((name) => !/^[a-z][\w-]*$/i.test(name))
  if (locale !== undefined)
    failUnservable(
      `${MANIFEST_FILE} has the locale ${showValue(locale)}.`,
      'Name it with a language tag, such as "pt-BR".',
    )
  const path = [base, ...pages, ...immutable.folders].find((name) =>
    /[\p{Cc}\\]|(^|\/)\.\.?\/|\/\//u.test(name),
  )
  if (path !== undefined)
    failUnservable(
      `No URL can reach ${JSON.stringify(path)}.`,
      'Rename it without control characters, "\\", "//" or "../".',
    )
}

function checkPages({ locales, pages }: HostedSite, manifest: Manifest): void {
  for (const locale of locales) {
    const page = pages.find((name) => manifest.locales[locale]!.entries[name] !== `${locale}/${name}`)
    if (page)
      failUnservable(
        `${MANIFEST_FILE} lists no page ${locale}/${page}.`,
        'Hosts need a folder for each locale: build without the "locale" option.',
      )
  }
}

/** Like `describeSite`, but fails if the build has no page. */
export function siteWithPages(manifest: Manifest, options: SiteOptions): HostedSite {
  const site = describeSite(manifest, options)
  if (!site.pages.length)
    failUnservable(
      'The build has no HTML entry, so a host has no page to choose.',
      'Add one, or use negotiate() in your own server.',
    )
  return site
}

function failUnservable(message: string, fix: string): never {
  return failHosting('unservable-build', { message, fix })
}
