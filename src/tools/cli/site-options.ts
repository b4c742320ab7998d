// The options that `host` and `serve` share.
import { tryReading } from '../../core/file-system.ts'
import type { Urls } from '../../core/manifest.ts'
import type { SiteOptions } from '../../hosting/site.ts'
import { UsageError, type Values } from './command.ts'

export const SITE_OPTIONS = {
  urls: {
    value: 'MODE',
    help: 'path, same, or domains as de=example.de,fr=example.fr (default: as built, else path)',
  },
  base: { value: 'PATH', help: "The path that the site is under (default: the build's base)" },
} as const

export function siteOptions({ urls, base }: Values<typeof SITE_OPTIONS>): SiteOptions {
  return { urls: urls === undefined ? undefined : parseUrls(urls), base }
}

function parseUrls(text: string): Urls {
  if (text === 'path' || text === 'same') return text
  const pairs = text.split(',').map((pair) => pair.split('=').map((part) => part.trim()))
  const arePairs = pairs.every((pair) => pair.length === 2 && !pair.includes(''))
  const domains = text.startsWith('{')
    ? tryReading(() => JSON.parse(text))
    : arePairs && Object.fromEntries(pairs)
  if (domains) return domains
  throw new UsageError(`--urls is ${JSON.stringify(text)}. Use path, same, or de=example.de,fr=example.fr.`)
}
