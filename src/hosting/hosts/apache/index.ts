import fs from 'node:fs'
import path from 'node:path'
import { readText } from '../../../core/file-system.ts'
import { failForeignFile, writeFile } from '../../../core/write-file.ts'
import { isRootPage } from '../../root-page/script.ts'
import { siteWithPages } from '../../site.ts'
import type { Host, HostInput } from '../host.ts'
import { filesWithBlocks } from '../managed-block.ts'
import { MULTIVIEWS_NOTE, multiviewsBlock, variantFiles } from './multiviews.ts'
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

function switchToMultiviews({ folder, out = folder, manifest, options }: HostInput): Map<string, string> {
  const site = siteWithPages(manifest, { ...options, urls: 'same' })
  const files = filesWithBlocks(out, [multiviewsBlock(site)])
  const variants = variantFiles(site)
  const refuseUnless = (name: string, isOurs: (html: string) => boolean): void => {
    const html = readText(path.join(folder, name))
    if (html && !isOurs(html))
      failForeignFile(path.join(folder, name), 'Move it away, or leave out --multiviews.')
  }
  const hasRunBefore = readText(path.join(out, '.htaccess'))?.includes(MULTIVIEWS_NOTE)
  for (const page of site.pages) refuseUnless(page, isRootPage)
  for (const [variant, page] of variants)
    refuseUnless(variant, (html) => hasRunBefore || html === readText(path.join(folder, page)))
  for (const [variant, page] of variants)
    writeFile(path.join(folder, variant), fs.readFileSync(path.join(folder, page)))
  // MultiViews looks for variants only of a file that is not there.
  for (const page of site.pages) fs.rmSync(path.join(folder, page), { force: true })
  console.log(`Replaced the root pages in ${folder} with ${variants.size} variants`)
  return files
}
