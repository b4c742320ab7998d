// The script of the root pages. It is text, not a function's source, so that no compiler changes its bytes.
import type { Manifest } from '../../core/manifest.ts'
import { tagGroups } from '../negotiation/language-table.ts'
import { COOKIE, offerOf } from '../negotiation/negotiate.ts'
import { NOT_FOUND_PAGE, pagesOf } from '../site.ts'
import { encodePath, isRelativeBase, localeDomains } from '../urls.ts'

/** The attribute of the script's tag that names its page, and tells a root page from a locale's page. */
export const PAGE_ATTRIBUTE = 'data-choose-locale'

export function isRootPage(html = ''): boolean {
  return html.includes(`${PAGE_ATTRIBUTE}=`)
}

/**
 * The script redirects only from a URL without a locale to one with a locale, so it cannot loop. Where the URL must stay
 * (a host's fallback or a service worker gave the root page for `/de/route`, or locales share a URL), it fetches
 * the locale's page and replaces the document with it. If that fails, it shows the list of languages.
 */
export function rootPageScript(manifest: Manifest): string {
  const locales = Object.keys(manifest.locales)
  const site = {
    source: manifest.sourceLocale,
    locales,
    languages: tagGroups(offerOf(manifest).table),
    domains: [...localeDomains(manifest.urls, locales)].map(([locale, url]) => [url.hostname, locale]),
    pages: pagesOf(manifest).map(encodePath),
    notFound: manifest.notFoundPage && NOT_FOUND_PAGE,
    same: manifest.urls === 'same',
    // With a relative base, a page finds its assets only from its own folder.
    relative: isRelativeBase(manifest.base),
  }
  return `;((site) => {
  const script = document.currentScript
  const root = new URL(script.getAttribute('data-root'), document.baseURI).pathname
  const path = location.pathname.split('/').slice(root.split('/').length - 1)
  const inPath = site.locales.find((name) => name.toLowerCase() === (path[0] || '').toLowerCase())
  if (inPath) path.shift()
  const route = path.join('/')
  const byDomain = new Map(site.domains).get(location.hostname)
  const locale = inPath || byDomain || byCookie() || byStorage() || byLanguage() || site.source
  const folder = location.origin + root + locale + '/'

  document.documentElement.hidden = true
  if (inPath || ((site.same || byDomain) && !site.relative)) showPage()
  else location.replace(folder + route + location.search + location.hash)

  function byCookie() {
    try {
      const pairs = document.cookie.replace(/"/g, '').split('; ')
      return pairs.map((pair) => site.locales.find((name) => pair === '${COOKIE}=' + name)).find(Boolean)
    } catch (denied) {}
  }

  function byStorage() {
    try {
      return site.locales.find((name) => name === localStorage.getItem('fluent-inline:locale'))
    } catch (denied) {}
  }

  function byLanguage() {
    for (const language of [].concat(navigator.languages || [], navigator.language || [])) {
      const tag = language.toLowerCase().replace(/_/g, '-')
      const matches = (range) => new RegExp('^' + range.replace(/-/g, '(-[^-]{2,})*-') + '(-|$)').test(tag)
      const group = site.languages.find(({ tags }) => tags.some(matches))
      if (group) return group.locale
    }
  }

  function showPage() {
    const names = [route, route + '.html', route + 'index.html', route + '/index.html', site.notFound]
    for (let depth = path.length; depth >= 0; depth--) names.push(path.slice(0, depth).concat('index.html').join('/'))
    const page = names.find((name) => site.pages.includes(name)) || script.getAttribute('${PAGE_ATTRIBUTE}')
    fetch(folder + page)
      .then((response) => (response.ok ? response.text().then((html) => withOwnNonce(html, response)) : ''))
      .then((html) => {
        if (!html || html.includes('${PAGE_ATTRIBUTE}=')) throw new Error('There is no page at ' + folder + page)
        document.open()
        document.write(html)
        document.close()
      })
      .catch((error) => {
        document.documentElement.hidden = false
        console.error(error)
      })
  }

  // This document keeps its own policy, and a server makes a new nonce for each response.
  function withOwnNonce(html, response) {
    const nonce = /'nonce-([^']+)'/.exec(response.headers.get('Content-Security-Policy'))
    return nonce && script.nonce ? html.split(nonce[1]).join(script.nonce) : html
  }
})(${JSON.stringify(site)})
`
}
