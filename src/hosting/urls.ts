// Validates and normalises the `urls`, `base` and `origin` settings.
import type { Urls } from '../core/manifest.ts'
import { failOption, showValue } from './errors.ts'

/** Percent-encodes a path, including every character that is special in a host's config or in HTML. */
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

/** Returns the locale that a segment of a path names, in any letter case. Some hosts put paths in lower case. */
export function localeOfSegment(segment: string, locales: readonly string[]): string | undefined {
  return locales.find((locale) => locale.toLowerCase() === segment.toLowerCase())
}

export function isRelativeBase(base: string): boolean {
  return !/^(\/|[a-z]+:)/i.test(base)
}

/** Whether a base has a placeholder such as webpack's `[fullhash]`, which is filled in only at the end of a build. */
export function hasPlaceholder(base: string): boolean {
  return /\[(?:full)?hash(?::\w+)*\]/.test(base)
}

/** Returns the decoded path that the pages are under. A relative base or a CDN's URL does not tell, and gives `/`. */
export function basePath(base: string): string {
  if (!/^\/(?!\/)/.test(base)) return '/'
  return (decodePath(base) ?? base).replace(/\/?$/, '/')
}

/** The relative URL of the site's root, from a file of the site. */
export function urlOfRoot(file: string): string {
  return '../'.repeat(file.split('/').length - 1) || './'
}

/** Parses `example.de` or `http://localhost:8080`. `setting` names the value in an error. */
export function parseOrigin(value: string, setting: string): URL {
  const text = String(value).includes('://') ? value : `https://${value}`
  const url = typeof value === 'string' && URL.canParse(text) ? new URL(text) : undefined
  if (!url || !/^https?:\/\/[\w.-]+(:\d+)?\/[^?#]*$/.test(url.href))
    failOption(`${setting} is ${showValue(value)}.`, 'Write a domain, such as "https://example.com".')
  return url
}

/** Maps each locale that has its own domain to that origin. The result is empty unless `urls` is a map. */
export function localeDomains(urls: Urls, locales: string[]): Map<string, URL> {
  const domains = new Map<string, URL>()
  if (urls === 'path' || urls === 'same') return domains
  if (typeof urls !== 'object' || !urls || Array.isArray(urls))
    failOption(`"urls" is ${showValue(urls)}.`, 'Use "path", "same", or a map of locales to domains.')
  for (const [locale, domain] of Object.entries(urls)) {
    if (!locales.includes(locale))
      failOption(`"urls" has a domain for "${locale}", which was not built.`, `Use ${locales.join(', ')}.`)
    const url = parseOrigin(domain, `The domain of "${locale}" in "urls"`)
    if (url.pathname !== '/')
      failOption(
        `The domain of "${locale}" in "urls" has a path: ${showValue(domain)}.`,
        `Write "${url.origin}", and set "base".`,
      )
    const duplicate = [...domains].find(([, other]) => other.hostname === url.hostname)
    if (duplicate)
      failOption(
        `"urls" gives ${url.hostname} to both "${duplicate[0]}" and "${locale}".`,
        'Leave one out: that locale is then served under its path.',
      )
    domains.set(locale, url)
  }
  return domains
}
