// The interface that each host implements. To add a host, write a folder like these and list it in index.ts.
import type { Manifest } from '../../core/manifest.ts'
import type { HostedSite } from '../site.ts'
import type { ManagedBlock } from './managed-block.ts'

export interface Host {
  /** Where the config files go, relative to the build folder. Empty for the build folder itself. */
  configFolder: string
  /** Generates the rules: one block for each config file. `searchFrom` lists where to look for the host's own config. */
  rules(site: HostedSite, manifest: Manifest, searchFrom: string[]): ManagedBlock[]
}
