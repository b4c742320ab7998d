// Makes one site of the folders that a tool has built, one for each locale.

import fs from 'node:fs'
import path from 'node:path'
import { compressedCopies } from '../../emit/output/derived.ts'
import { isPage } from '../../emit/output/files.ts'
import { SiteLayout } from '../../emit/output/site-layout.ts'
import type { Project } from '../../project/project.ts'
import { filesIn } from './folders.ts'
import { RootFiles } from './root-files.ts'

/** The folders in which Astro and SvelteKit put only files with a hash in their name. */
const HASHED_FOLDERS = ['_astro/', '_app/immutable/']

/** Any other `.html` file is a fragment, or a token that proves who owns the site. */
const DOCUMENT = /<(?:!doctype|html|head|body|title|script)[\s>]/i

const HAS_ALTERNATES = /<link\s[^>]*\bhreflang=/i

/** Returns the number of pages that every locale has. Hosts negotiate those, and serve any other as a plain file. */
export function joinSite(project: Project, out: string, base: string): number {
  const { locales, catalog, settings } = project
  const files = new Map(locales.map((locale) => [locale, new Set(filesIn(path.join(out, locale)))]))
  const main = locales.includes(catalog.defaultLocale) ? catalog.defaultLocale : locales[0]!
  const read = (locale: string, name: string): string => fs.readFileSync(path.join(out, locale, name), 'utf8')
  const write = (name: string, content: string | Uint8Array): void => {
    fs.mkdirSync(path.dirname(path.join(out, name)), { recursive: true })
    fs.writeFileSync(path.join(out, name), content)
  }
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
  const layout = new SiteLayout(project, { base, hashedFolders })
  const rootFiles = new RootFiles({ out, base, urls: settings.urls, files }, main)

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
      for (const each of [file, ...compressedCopies(file, own)]) write(each.name, each.content)
    }
  }

  for (const [name, from] of rootFiles.sources) {
    write(name, fs.readFileSync(path.join(out, from, name)))
    for (const locale of locales) layout.add(locale, [{ name, content: '' }])
  }
  // The user's own host rules come with the public files, or are in the output folder already.
  const ownRules = (name: string): string | undefined =>
    [main, '.']
      .map((folder) => fs.existsSync(path.join(out, folder, name)) && read(folder, name))
      .find(Boolean) || undefined
  for (const name of ['.htaccess', '_redirects', '_headers'])
    if (files.get(main)!.has(name)) write(name, read(main, name))
  for (const { name, content } of layout.rootFiles(ownRules)) write(name, content)
  return entries.size
}
