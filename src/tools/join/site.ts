// Makes one site of the folders that a tool has built, one for each locale.

import fs from 'node:fs'
import path from 'node:path'
import { readText } from '../../core/file-system.ts'
import { writeFile } from '../../core/write-file.ts'
import { compressedCopies } from '../../emit/output/derived.ts'
import { isPage } from '../../emit/output/files.ts'
import { SiteLayout } from '../../emit/output/site-layout.ts'
import { ownRulesIn } from '../../hosting/hosts/managed-block.ts'
import { NOT_FOUND_PAGE } from '../../hosting/site.ts'
import type { Project } from '../../project/project.ts'
import { filesIn } from './folders.ts'
import { RULE_FILES, type OutputFolder } from './output-folder.ts'
import { RootFiles } from './root-files.ts'

/** The folders in which Astro and SvelteKit put only files with a hash in their name. */
const HASHED_FOLDERS = ['_astro/', '_app/immutable/']

/** Any other `.html` file is a fragment, or a token that proves who owns the site. */
const DOCUMENT = /<(?:!doctype|html|head|body|title|script)[\s>]/i

const HAS_ALTERNATES = /<link\s[^>]*\bhreflang=/i

/** Returns the number of pages that every locale has. Hosts negotiate those, and serve any other as a plain file. */
export function joinSite(project: Project, output: OutputFolder, base: string): number {
  const out = output.path
  const { locales, catalog, settings } = project
  const files = new Map(locales.map((locale) => [locale, new Set(filesIn(path.join(out, locale)))]))
  const main = locales.includes(catalog.defaultLocale) ? catalog.defaultLocale : locales[0]!
  const read = (locale: string, name: string): string => fs.readFileSync(path.join(out, locale, name), 'utf8')
  const entries = new Set(
    [...files.get(main)!].filter(
      (name) =>
        isPage(name) && [...files.values()].every((own) => own.has(name)) && DOCUMENT.test(read(main, name)),
    ),
  )
  const hashedFolders = [...files].flatMap(([locale, own]) =>
    HASHED_FOLDERS.filter((folder) => [...own].some((name) => name.startsWith(folder))).map(
      (folder) => `${locale}/${folder}`,
    ),
  )
  const layout = new SiteLayout(project, { base, hashedFolders, isJoined: true })
  // A generator writes `200.html` for a site that has routes without a page.
  layout.hasNotFoundPage = entries.has(NOT_FOUND_PAGE) && !entries.has('200.html')
  const isUsersFile = (name: string): boolean => output.hasSetAside(name)
  const rootFiles = new RootFiles({ out, base, urls: settings.urls, files, isUsersFile }, main)

  for (const [locale, own] of files) {
    for (const name of own) {
      const entry = entries.has(name) ? name : undefined
      layout.add(locale, [{ name: `${locale}/${name}`, content: '', entry }])
      const html = isPage(name) ? read(locale, name) : ''
      if (!DOCUMENT.test(html)) continue
      rootFiles.checkPage(html, name, locale)
      if (entry && locale === main) layout.addSourcePage(entry, html)
      const page = layout.finishRenderedPage(html, locale, HAS_ALTERNATES.test(html) ? undefined : entry)
      const file = { name: `${locale}/${name}`, from: name, content: page }
      for (const each of [file, ...compressedCopies(file, own)])
        writeFile(path.join(out, each.name), each.content)
    }
  }

  for (const url of rootFiles.missing) console.warn(`A page names ${url}, which the run did not write.`)

  const atRoot = new Map<string, string | Uint8Array>()
  for (const [name, from] of rootFiles.sources) {
    atRoot.set(name, fs.readFileSync(path.join(out, from, name)))
    for (const locale of locales) layout.add(locale, [{ name, content: '' }])
  }
  // The user's own host rules come with the public files, or are in the output folder already.
  const merged = new Set<string>()
  const ownRules = (name: string): string | undefined => {
    const present = path.join(out, name)
    const file = files.get(main)!.has(name) ? path.join(out, main, name) : present
    if (['', ownRulesIn(file)].includes(ownRulesIn(present))) merged.add(name)
    return readText(file)
  }
  for (const name of RULE_FILES) if (files.get(main)!.has(name)) atRoot.set(name, ownRules(name)!)
  for (const [name, content] of layout.rootFiles(ownRules)) atRoot.set(name, content)
  output.writeRootFiles(atRoot, merged)
  return entries.size
}
