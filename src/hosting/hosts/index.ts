// The registry of hosts, and the config files that a build writes for one. The option `hosts`, its type, its validation
// and the arguments of `fluent-inline host` derive from the registry.
import path from 'node:path'
import type { Manifest } from '../../core/manifest.ts'
import { keysOf } from '../../core/objects.ts'
import { siteWithPages } from '../site.ts'
import { apache } from './apache/index.ts'
import { withBlock } from './managed-block.ts'
import { netlify } from './netlify/index.ts'
import { nginx } from './nginx/index.ts'

export const HOSTS = { apache, nginx, netlify }

export const HOST_NAMES = keysOf(HOSTS)

export type HostName = (typeof HOST_NAMES)[number]

/**
 * Returns a host's config files, by their paths relative to the build folder.
 * `readExisting` returns the user's own version of such a file, whose rules are kept.
 * `root` is the project's folder, in or above which a host may have a config of its own.
 */
export function hostFiles(
  hostName: HostName,
  manifest: Manifest,
  readExisting: (name: string) => string | undefined,
  root?: string,
): Map<string, string> {
  const host = HOSTS[hostName]
  return new Map(
    host.rules(siteWithPages(manifest, {}), manifest, root ? [root] : []).map((block) => {
      const name = path.posix.join(host.configFolder, block.name)
      return [name, withBlock(readExisting(name) ?? '', { ...block, name })]
    }),
  )
}
