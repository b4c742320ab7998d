import fs from 'node:fs'
import path from 'node:path'
import { siteWithPages } from '../../site.ts'
import type { Host, HostInput } from '../host.ts'
import { filesWithBlocks } from '../managed-block.ts'
import { multiviewsBlock, variantFiles } from './multiviews.ts'
import { rewriteBlock } from './rules.ts'

export const apache: Host = {
  configFolder: '',
  writes: '<folder>/.htaccess',
  rules: (site) => [rewriteBlock(site)],
  modes: {
    multiviews: {
      help: 'Apache: negotiate with MultiViews, at one URL for all, without mod_rewrite',
      conflictWith: ({ urls = 'same' }) =>
        urls === 'same' ? undefined : '--multiviews serves all languages at one URL. Leave out --urls.',
      run: switchToMultiviews,
    },
  },
}

function switchToMultiviews({
  folder,
  out = folder,
  manifest,
  options,
  log,
}: HostInput): Map<string, string> {
  const site = siteWithPages(manifest, { ...options, urls: 'same' })
  const files = filesWithBlocks(out, [multiviewsBlock(site)])
  const variants = variantFiles(site)
  for (const [variant, page] of variants) fs.cpSync(path.join(folder, page), path.join(folder, variant))
  // MultiViews looks for variants only of a file that is not there.
  for (const page of site.pages) fs.rmSync(path.join(folder, page), { force: true })
  log(`Replaced the root pages in ${folder} with ${variants.size} variants`)
  return files
}
