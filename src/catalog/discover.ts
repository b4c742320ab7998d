// Finds the files of each locale, without opening any.

import fs from 'node:fs'
import path from 'node:path'
import { displayPath, problem, type Problem } from '../diagnostics/diagnostic.ts'
import { Source, type Place } from '../diagnostics/source.ts'
import { picomatch, tinyglobby } from '../lazy.ts'
import { localeName } from './locale.ts'

export interface Layer {
  /** The folder below which a new file may join this layer. */
  folder: string
  /** Each locale's files, in the order of their paths. */
  files: Map<string, string[]>
}

const PLACEHOLDER = '{locale}'

/** `where` is a folder or a pattern with `{locale}`, relative to the root. */
export function discoverLayer(root: string, where: string, extensions: string[], problems: Problem[]): Layer {
  const isCatalogue = (file: string): boolean => extensions.includes(path.extname(file).toLowerCase())
  const { folder, found } = where.includes(PLACEHOLDER)
    ? matchPattern(root, where)
    : listFolder(path.resolve(root, where))
  const files = new Map<string, string[]>()
  const spellings = new Map<string, { spelling: string; file: string }>()
  const refused = new Set<string>()

  for (const [file, spelling] of found
    .filter(([file]) => isCatalogue(file))
    .sort(([a], [b]) => (a < b ? -1 : 1))) {
    const place: Place = new Source(file, '').at(0)
    const locale = localeName(spelling)
    if (!locale) {
      if (!refused.has(spelling)) problems.push(problem('not-a-locale', place, { name: spelling }))
      refused.add(spelling)
      continue
    }
    const first = spellings.get(locale) ?? { spelling, file }
    if (first.spelling !== spelling) {
      const details = { locale, first: first.spelling, second: spelling, other: displayPath(first.file) }
      problems.push(problem('locale-spelling', place, details))
    }
    spellings.set(locale, { spelling, file })
    files.set(locale, [...(files.get(locale) ?? []), file])
  }
  return { folder, files }
}

interface Listing {
  folder: string
  found: [file: string, spelling: string][]
}

/** `de.ftl`, `app.de.ftl` and `de/**` all belong to `de`. */
function listFolder(folder: string): Listing {
  const found = walk(folder, []).map((file): [string, string] => {
    const [first, ...below] = path.relative(folder, file).split(path.sep)
    return [file, below.length ? first! : path.parse(first!).name.split('.').at(-1)!]
  })
  return { folder, found }
}

/** Follows links, but never into a folder that it is already inside. */
function walk(folder: string, above: string[]): string[] {
  if (!fs.statSync(folder, { throwIfNoEntry: false })?.isDirectory()) return []
  const real = fs.realpathSync.native(folder)
  if (above.includes(real)) return []
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules' || entry.name === '__MACOSX') return []
    const file = path.join(folder, entry.name)
    const isFolder = entry.isSymbolicLink()
      ? fs.statSync(file, { throwIfNoEntry: false })?.isDirectory()
      : entry.isDirectory()
    return isFolder ? walk(file, [...above, real]) : [file]
  })
}

function matchPattern(root: string, pattern: string): Listing {
  const token = 'LOCALEPLACEHOLDER'
  const steps = pattern.replaceAll(path.sep, '/').split('/')
  const fixed = steps.findIndex((step) => /[*?{]/.test(step))
  const folder = path.resolve(root, steps.slice(0, fixed).join('/'))
  const glob = steps.slice(fixed).join('/')
  const { source } = picomatch().makeRe(glob.replaceAll(PLACEHOLDER, token))
  const matcher = new RegExp(source.replace(token, '(?<locale>[^/.]+)').replaceAll(token, '\\k<locale>'), 'i')
  const options = { cwd: folder, caseSensitiveMatch: false, ignore: ['**/node_modules/**'] }
  const found = tinyglobby()
    .globSync(glob.replaceAll(PLACEHOLDER, '*'), options)
    .flatMap((file): Listing['found'] => {
      const spelling = matcher.exec(file)?.groups?.locale
      return spelling ? [[path.join(folder, file), spelling]] : []
    })
  return { folder, found }
}
