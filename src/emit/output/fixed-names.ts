// A plugin may give a script a fixed name, because other sites load it by that name, as with the remoteEntry.js of
// Module Federation. Each locale gets a copy such as remoteEntry.de.js, and the source locale's keeps the plain name too.

import path from 'node:path'
import { failSetup } from '../../core/diagnostics/diagnostic.ts'
import { escapeRegExp } from '../../core/regexp.ts'
import { fileAt } from './file-url.ts'
import { isPage, isScript, textOf, type OutputFile } from './files.ts'
import type { SiteLayout } from './site-layout.ts'

/** Finds the names of scripts in a file's text. `at` is where the locale goes: before the extension. */
type FindReferences = (holder: string, text: string) => { name: string; at: number }[]

export function hasFixedName({ name, naming }: OutputFile): boolean {
  return isScript(name) && !naming
}

const isFixedEntry = (file: OutputFile): boolean => hasFixedName(file) && file.entry === file.name

const URL_CHARACTER = /[^\s"'`=<>(),]/

/**
 * Returns a function that finds the URLs of these scripts in a page, a JSON file or a script. In a script only a
 * relative import counts, since any other string may be part of another site's URL.
 */
export function fixedNameFinder(scripts: OutputFile[], base: string): FindReferences {
  const known = new Set(scripts.map(({ name }) => name))
  const endings = new Set(scripts.map(({ name }) => escapeRegExp(path.posix.basename(name))))
  const ending = new RegExp(`(?:${[...endings].join('|')})(?=[\\s"'\`?#>])`, 'g')
  return (holder, text) => {
    const isList = holder.endsWith('.json')
    if (!known.size || !(isList || isPage(holder) || isScript(holder))) return []
    return [...text.matchAll(ending)].flatMap(({ 0: found, index }) => {
      let start = index
      while (start && URL_CHARACTER.test(text[start - 1]!)) start--
      const end = index + found.length
      const url = text.slice(start, end)
      if (isScript(holder) && !/^\.\.?\//.test(url)) return []
      const name = isList && known.has(url) ? url : fileAt(url, holder, base)
      return name && known.has(name) ? [{ name, at: end - path.posix.extname(name).length }] : []
    })
  }
}

/**
 * The entries with fixed names that a run of the `separate` strategy can copy for its locale. An entry that another script
 * imports must keep its name, because that script's hash is final.
 */
export function copyableEntries(files: OutputFile[], base: string): OutputFile[] {
  const fixed = files.filter(isFixedEntry)
  if (!fixed.length) return []
  const find = fixedNameFinder(fixed, base)
  const imports = files.flatMap((file) => (isScript(file.name) ? find(file.name, textOf(file)!) : []))
  return fixed.filter((file) => !imports.some(({ name }) => name === file.name))
}

/** Fails if a run of the `separate` strategy would write other code over an earlier run's entry. */
export function refuseOverwriting(layout: SiteLayout, kept: OutputFile[]): void {
  const earlier = layout.project.locales.flatMap((locale) => layout.outputOf(locale)).filter(isFixedEntry)
  for (const file of kept.filter(isFixedEntry)) {
    if (earlier.every((other) => other.name !== file.name || textOf(other) === textOf(file))) continue
    failSetup(
      `${file.name} differs by locale, but a plugin has fixed its name and other scripts import it by that name.`,
      `Set strategy: 'link' in the options of fluent-inline, or let that plugin put a hash in the name.`,
    )
  }
}
