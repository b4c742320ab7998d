// The `urls`, `base` and `origin` settings, checked and put into the form that hosts need.
import type { Urls } from '../manifest.ts'

/** Leaves only characters that mean nothing to a host's config or to HTML, and `%`. */
export function encodePath(path: string): string {
  return encodeURIComponent(path)
    .replace(/%(2F|40|2B|2C|3D)/g, decodeURIComponent)
    .replace(/[!'()*]/g, (character) => `%${character.charCodeAt(0).toString(16).toUpperCase()}`)
}

export function decodePath(path: string): string | undefined {
  try {
    return decodeURIComponent(path)
  } catch {
    return undefined
  }
}

export function isRelativeBase(base: string): boolean {
  return !/^(\/|[a-z]+:)/i.test(base)
}

/** Where the pages are, decoded. A relative base or a CDN's says nothing about that, so those give the root. */
export function basePath(base: string): string {
  if (!/^\/(?!\/)/.test(base)) return '/'
  return (decodePath(base) ?? base).replace(/\/?$/, '/')
}

/** From `example.de` or `http://localhost:8080` to a URL. `setting` names the value in an error. */
export function parseOrigin(value: string, setting: string): URL {
  const text = String(value).includes('://') ? value : `https://${value}`
  const url = typeof value === 'string' && URL.canParse(text) ? new URL(text) : undefined
  if (!url || !/^https?:\/\/[\w.-]+(:\d+)?\/[^?#]*$/.test(url.href)) {
    throw new Error(`${setting} is ${JSON.stringify(value)}. Write a domain, such as "https://example.com".`)
  }
  return url
}

/** Each locale's own origin; empty unless `urls` is a map. */
export function localeDomains(urls: Urls, locales: string[]): Map<string, URL> {
  const domains = new Map<string, URL>()
  if (urls === 'path' || urls === 'same') return domains
  if (typeof urls !== 'object' || !urls || Array.isArray(urls)) {
    throw new Error(`"urls" is ${JSON.stringify(urls)}. Use "path", "same", or a map of locales to domains.`)
  }
  for (const [locale, domain] of Object.entries(urls)) {
    if (!locales.includes(locale)) {
      throw new Error(`"urls" has a domain for "${locale}", which was not built. Use ${locales.join(', ')}.`)
    }
    const url = parseOrigin(domain, `The domain of "${locale}" in "urls"`)
    if (url.pathname !== '/') {
      throw new Error(
        `The domain of "${locale}" in "urls" has a path. Write "${url.origin}", and set "base".`,
      )
    }
    const rival = [...domains].find(([, other]) => other.hostname === url.hostname)
    if (rival) {
      throw new Error(
        `"urls" gives ${url.hostname} to both "${rival[0]}" and "${locale}". Leave one out: it stays at its path.`,
      )
    }
    domains.set(locale, url)
  }
  return domains
}
