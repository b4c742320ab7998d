// The interface that each host implements. To add a host, write a folder like these and list it in index.ts.
import type { Manifest } from '../../core/manifest.ts'
import type { HostedSite, SiteOptions } from '../site.ts'
import type { ManagedBlock } from './managed-block.ts'

export interface Host {
  /** Where the config files go, relative to the build folder. Empty for the build folder itself. */
  configFolder: string
  /** The files that `rules` is for, in the words of the help of `fluent-inline host`. */
  writes: string
  /** Generates the rules: one block for each config file. `searchFrom` lists where to look for the host's own config. */
  rules(site: HostedSite, manifest: Manifest, searchFrom: string[]): ManagedBlock[]
  /** Other ways to serve the site, by the flag of `fluent-inline host` that chooses each. */
  modes?: Record<string, HostMode>
}

export interface HostMode {
  help: string
  /** The files that it writes, if they are not the host's. */
  writes?: string
  /** Returns why the mode cannot go with the command's other flags. */
  conflictWith?(flags: { urls?: string }): string | undefined
  /** Returns the text of each file to write, by its path. */
  run(input: HostInput): Map<string, string>
}

export interface HostInput {
  /** The output of a build. */
  folder: string
  /** Where to write, in place of the usual folder. */
  out: string | undefined
  manifest: Manifest
  options: SiteOptions
}
