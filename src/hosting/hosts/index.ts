// The config files of each host, with the user's own rules kept.
import type { Manifest } from '../../manifest.ts'
import { apacheBlock } from './apache/rewrite.ts'
import { withBlock, type ManagedBlock } from './managed-block.ts'
import { netlifyBlocks } from './netlify/rules.ts'
import { NGINX_FOLDER, nginxBlocks } from './nginx/rules.ts'
import { describeSite, type HostedSite, type SiteOptions } from '../site.ts'

export const HOSTS = ['apache', 'nginx', 'netlify'] as const

export type HostName = (typeof HOSTS)[number]

/**
 * The files for a host, by their paths from the build folder: `.htaccess`; `.nginx/http.conf` and
 * `.nginx/server.conf`; `_redirects` and `_headers`. `existing` gives what such a file holds now.
 */
export function hostFiles(
  host: HostName,
  manifest: Manifest,
  existing: (name: string) => string | undefined,
  options: SiteOptions = {},
): Map<string, string> {
  return new Map(
    hostBlocks(host, manifest, options).map((block) => {
      const name = host === 'nginx' ? `${NGINX_FOLDER}/${block.name}` : block.name
      return [name, withBlock(existing(name), { ...block, name })]
    }),
  )
}

export function hostBlocks(host: HostName, manifest: Manifest, options: SiteOptions): ManagedBlock[] {
  const site = siteWithPages(manifest, options)
  switch (host) {
    case 'apache':
      return [apacheBlock(site)]
    case 'nginx':
      return nginxBlocks(site)
    case 'netlify':
      return netlifyBlocks(site, manifest)
    default:
      throw new Error(`There are no rules for the host ${JSON.stringify(host)}. Use ${HOSTS.join(', ')}.`)
  }
}

export function siteWithPages(manifest: Manifest, options: SiteOptions): HostedSite {
  const site = describeSite(manifest, options)
  if (!site.pages.length) {
    throw new Error(
      'The build has no HTML entry, so a host has no page to choose. Add one, or use negotiate().',
    )
  }
  return site
}
