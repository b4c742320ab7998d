// Finds the files of each locale, without opening any.

import fs from 'node:fs'
import path from 'node:path'
import { displayPath, problem, type Problem } from '../../core/diagnostics/diagnostic.ts'
import { Source, type SourceLocation } from '../../core/diagnostics/source.ts'
import { isFolder, isWithin } from '../../core/file-system.ts'
import { SCRIPT_FILE } from '../../core/file-types.ts'
import { picomatch, tinyglobby } from '../../core/lazy.ts'
import { getOrCompute } from '../../core/objects.ts'
import { mistakeIn } from './locale-mistakes.ts'
import { languageOf, localeName } from './locale.ts'

/** The files of one entry in the `messages` option. A later layer overrides an earlier one. */
export interface Layer {
  /** The folder that contains all of the layer's files, including any that are added later. */
  folder: string
  /** Each locale's files, in the order of their paths. */
  files: Map<string, string[]>
  /** For each file that was found in a locale's folder, the names that lead to it from there. `index` is none. */
  namespaces: Map<string, string[]>
  /** Whether a path, existing or not, has the folder and extension of the layer's catalogues. */
  mayHold(file: string): boolean
}

export interface DiscoverOptions {
  root: string
  extensions: string[]
  /** The locales that the options name. */
  named: string[]
  /** Files that belong to another set of catalogues. */
  skipped?: Set<string>
}

const PLACEHOLDER = '{locale}'

/** Common file and folder names that look like language codes. They count as locales only if an option names them. */
const COMMON_FILE_NAMES = new Set(
  'all api app bak css dev doc ftl img js lib old out pot res src tmp ui web'.split(' '),
)

/** `where` is a folder or a pattern with `{locale}`, relative to the root. */
export function discoverLayer(
  where: string,
  { root, extensions, named, skipped }: DiscoverOptions,
  problems: Problem[],
): Layer {
  const isCatalogue = (file: string): boolean => extensions.includes(path.extname(file).toLowerCase())
  const { folder, found } = list(root, where)
  const files = new Map<string, string[]>()
  const spellings = new Map<string, { spelling: string; file: string }>()
  const namespaces = new Map<string, string[]>()
  const refused = new Set<string>()

  for (const [file, spelling, below] of found.sort(([a], [b]) => (a < b ? -1 : 1))) {
    if (skipped?.has(file)) continue
    const location: SourceLocation = new Source(file, '').at(0)
    if (!isCatalogue(file)) {
      if (/\.txt$/i.test(file) && isCatalogue(file.slice(0, -4)))
        problems.push(problem('wrong-extension', location, undefined))
      continue
    }
    const locale = localeName(spelling)
    if (!locale || (COMMON_FILE_NAMES.has(languageOf(locale)) && !named.includes(locale))) {
      // A script among the catalogues is most likely the one that loads them.
      if (!refused.has(spelling) && !SCRIPT_FILE.test(file))
        problems.push(
          problem('not-a-locale', location, {
            name: spelling,
            suggestion: locale ? undefined : tagFor(spelling),
          }),
        )
      refused.add(spelling)
      continue
    }
    const mistake = spellings.has(locale) ? undefined : mistakeIn(locale, named.includes(locale))
    if (mistake) problems.push(problem('unusual-locale', location, { name: spelling, ...mistake }))
    const first = spellings.get(locale) ?? { spelling, file }
    if (first.spelling !== spelling) {
      const details = { locale, first: first.spelling, second: spelling, other: displayPath(first.file) }
      problems.push(problem('locale-spelling', location, details))
    }
    spellings.set(locale, { spelling, file })
    getOrCompute(files, locale, () => []).push(file)
    if (below?.length) namespaces.set(file, namespaceOf(below))
  }
  return { folder, files, namespaces, mayHold: (file) => isCatalogue(file) && isWithin(folder, file) }
}

function namespaceOf(segments: string[]): string[] {
  const { name } = path.parse(segments.at(-1)!)
  return [...segments.slice(0, -1), ...(name === 'index' ? [] : [name])]
}

export function filesOfLayer(root: string, where: string): string[] {
  return list(root, where).found.map(([file]) => file)
}

function list(root: string, where: string): Listing {
  return where.includes(PLACEHOLDER) ? matchPattern(root, where) : listFolder(path.resolve(root, where))
}

/** Suggests a tag for a name with a modifier that has no standard meaning, or for an Android resource folder. */
function tagFor(spelling: string): string | undefined {
  const [name = '', modifier] = spelling
    .replace(/^values-(\w+)(?:-r(\w+))?$/, '$1-$2')
    .replace(/-$/, '')
    .split('@')
  // A variant has five to eight characters. A shorter subtag is only valid for private use.
  const subtag = modifier && `${modifier.length < 5 ? '-x' : ''}-${modifier.slice(0, 8)}`
  return localeName(name + (subtag ?? ''))
}

interface Listing {
  folder: string
  /** `below` is the path from the locale's folder, unless a pattern spells that out. */
  found: [file: string, spelling: string, below?: string[]][]
}

/** Lists a folder's files with their locale names: `de.ftl`, `app.de.ftl` and `de/**` all belong to `de`. */
function listFolder(folder: string): Listing {
  const found = walk(folder, []).map((file): Listing['found'][number] => {
    const [first, ...below] = path.relative(folder, file).split(path.sep)
    const stem = path.parse(first!).name.replace(/\.utf-?8\b/i, '')
    return [file, below.length ? first! : stem.split('.').at(-1)!, below]
  })
  return { folder, found }
}

/** Lists files recursively. It follows symbolic links, except those to a folder in `ancestors`. */
function walk(folder: string, ancestors: string[]): string[] {
  if (!isFolder(folder)) return []
  const real = fs.realpathSync.native(folder)
  if (ancestors.includes(real)) return []
  return fs.readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules' || entry.name === '__MACOSX') return []
    const file = path.join(folder, entry.name)
    return entry.isDirectory() || (entry.isSymbolicLink() && isFolder(file))
      ? walk(file, [...ancestors, real])
      : [file]
  })
}

function matchPattern(root: string, pattern: string): Listing {
  const token = 'LOCALEPLACEHOLDER'
  const segments = pattern.replaceAll(path.sep, '/').split('/')
  const fixed = segments.findIndex((segment) => /[*?{]/.test(segment))
  const folder = path.resolve(root, segments.slice(0, fixed).join('/'))
  // A pattern that ends in the locale names its folder.
  const glob = segments
    .slice(fixed)
    .join('/')
    .replace(/(?<=(?:^|\/)\{locale\})\/?$|\/$/, '/**')
  const { source } = picomatch().makeRe(glob.replaceAll(PLACEHOLDER, token))
  const matcher = new RegExp(source.replace(token, '(?<locale>[^/.]+)').replaceAll(token, '\\k<locale>'), 'i')
  const options = { cwd: folder, caseSensitiveMatch: false, ignore: ['**/node_modules/**'] }
  const isOpen = /(?:^|\/)\{locale\}\/(?!.*\{locale\}).*[*?{]/.test(glob)
  const found = tinyglobby()
    .globSync(glob.replaceAll(PLACEHOLDER, '*'), options)
    .flatMap((file): Listing['found'] => {
      const spelling = matcher.exec(file)?.groups?.locale
      const names = file.split('/')
      const below = isOpen ? names.slice(names.indexOf(spelling!) + 1) : undefined
      return spelling ? [[path.join(folder, file), spelling, below]] : []
    })
  return { folder, found }
}
