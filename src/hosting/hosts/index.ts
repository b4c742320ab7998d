// The supported hosts, and the config files that a build writes for one.
import path from 'node:path'
import type { Manifest } from '../../core/manifest.ts'
import { failHosting } from '../errors.ts'
import { describeSite, type HostedSite, type SiteOptions } from '../site.ts'
import { apache } from './apache/rules.ts'
import { withBlock } from './managed-block.ts'
import { netlify } from './netlify/rules.ts'
import { nginx } from './nginx/rules.ts'

export const HOSTS = { apache, nginx, netlify }

export type HostName = keyof typeof HOSTS

/**
 * Returns a host's config files, by their paths relative to the build folder.
 * `readExisting` returns the user's own version of such a file, whose rules are kept.
 * `root` is the project's folder, in or above which a host may have a config of its own.
 */
export function hostFiles(
  hostName: HostName,
  manifest: Manifest,
  readExisting: (name: string) => string | undefined,
  { root, ...options }: SiteOptions & { root?: string } = {},
): Map<string, string> {
  const host = HOSTS[hostName]
  return new Map(
    host.rules(siteWithPages(manifest, options), manifest, root ? [root] : []).map((block) => {
      const name = path.posix.join(host.configFolder, block.name)
      return [name, withBlock(readExisting(name), { ...block, name })]
    }),
  )
}

/** Like `describeSite`, but fails if the build has no page. */
export function siteWithPages(manifest: Manifest, options: SiteOptions): HostedSite {
  const site = describeSite(manifest, options)
  if (!site.pages.length) {
    failHosting('unservable-build', {
      message: 'The build has no HTML entry, so a host has no page to choose.',
      fix: 'Add one, or use negotiate() in your own server.',
    })
  }
  return site
}
