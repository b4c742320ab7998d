// A plugin may give a script a fixed name, because other sites load it by that name, as with the remoteEntry.js of
// Module Federation. Each locale gets a copy such as remoteEntry.de.js, and the source locale's keeps the plain name too.

import path from 'node:path'
import { fail } from '../../core/diagnostics/diagnostic.ts'
import { EditedText } from '../../core/edited-text.ts'
import { escapeRegExp } from '../../core/regexp.ts'
import { updateDigests } from './derived.ts'
import { fileAt } from './file-url.ts'
import { isPage, isScript, textOf, withSuffix, type LinkedFile, type OutputFile } from './files.ts'

export interface FixedReference {
  /** The name of the script that is referred to. */
  name: string
  /** Where the locale goes: before the extension. */
  at: number
}

export function hasFixedName({ name, naming }: OutputFile): boolean {
  return isScript(name) && !naming
}

const URL_CHARACTER = /[^\s"'`=<>(),]/

/**
 * Returns a function that finds the URLs of these scripts in a page, a JSON file or a script. In a script only a
 * relative import counts, since any other string may be part of another site's URL.
 */
export function fixedNameFinder(
  names: string[],
  base: string,
): (holder: string, text: string) => FixedReference[] {
  const known = new Set(names)
  const endings = new Set(names.map((name) => escapeRegExp(path.posix.basename(name))))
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
 * For a run of the `separate` strategy. Returns the locale's copies of the entries with fixed names, and a function
 * that points a page or a list of files at them. An entry that another script imports must keep its name, because
 * that script's hash is final.
 */
export function localizeFixedEntries(
  files: OutputFile[],
  locale: string,
  base: string,
): { copies: LinkedFile[]; repoint(file: LinkedFile): LinkedFile } {
  const fixed = files.filter((file) => hasFixedName(file) && file.entry === file.name)
  if (!fixed.length) return { copies: [], repoint: (file) => file }
  const find = fixedNameFinder(
    fixed.map(({ name }) => name),
    base,
  )
  const imported = new Set(
    files
      .flatMap((file) => (isScript(file.name) ? find(file.name, textOf(file)!) : []))
      .map(({ name }) => name),
  )
  const copies = fixed
    .filter(({ name }) => !imported.has(name))
    .flatMap((file): LinkedFile[] => {
      const name = withSuffix(file.name, `.${locale}`)
      const copy = { name, from: file.name, entry: file.entry, content: textOf(file)! }
      const map = files.find((other) => other.name === file.map)
      if (!map) return [copy]
      const url = `${path.posix.basename(name)}.map`
      const content = copy.content.replace(/(?<=\n\/\/# sourceMappingURL=)\S+(?=\s*$)/, () => url)
      return [
        { ...copy, content, map: `${name}.map` },
        { name: `${name}.map`, from: map.name, content: textOf(map)! },
      ]
    })
  const repoint = (file: LinkedFile): LinkedFile => {
    const text = new EditedText(file.content)
    for (const { name, at } of find(file.from, file.content))
      if (!imported.has(name)) text.insert(at, `.${locale}`)
    return { ...file, content: isPage(file.name) ? updateDigests(`${text}`, copies) : `${text}` }
  }
  return { copies, repoint }
}

/** By a site's layout, the entries with fixed names that its runs have kept, and their code. */
const keptEntries = new WeakMap<object, Map<string, string>>()

/** Fails if a run of the `separate` strategy would write other code over an earlier run's entry. */
export function refuseOverwriting(layout: object, kept: OutputFile[]): void {
  const earlier = keptEntries.get(layout) ?? new Map<string, string>()
  keptEntries.set(layout, earlier)
  for (const file of kept.filter((each) => hasFixedName(each) && each.entry === each.name)) {
    const code = textOf(file)!
    if (code !== (earlier.get(file.name) ?? code)) {
      fail('unsupported-setup', undefined, {
        message: `${file.name} differs by locale, but a plugin has fixed its name and other scripts import it by that name.`,
        fix: `Set strategy: 'link' in the options of fluent-inline, or let that plugin put a hash in the name.`,
      })
    }
    earlier.set(file.name, code)
  }
}
