// Which files are the app. A bundler decides that module by module, but some answers are needed before it has seen them
// all, and `check` has no bundler. So there are three sets, each within the one before:
//
// - `allFiles`: what is below the root, and all that it imports.
// - `sourceFiles`: the same without the tests.
// - `appFiles`: those that the entries lead to, if every import can be followed. Otherwise it is all but the stories.

import path from 'node:path'
import { isWithin, toPosix } from '../../core/file-system.ts'
import { DATA_ID, fileTypeOf } from '../../core/file-types.ts'
import { PAGE_MACRO } from '../index/facts.ts'
import type { FileIndex, Import } from '../index/file-index.ts'
import { edgesOf, isSource, rootsOf, withImports } from './import-graph.ts'

const TEST_FILE = /\.(?:test|spec|cy)\.\w+$|[\\/]__(?:tests|mocks)__[\\/]/
/** A folder named `test` deeper in the app may well hold pages, so only one at the top counts. */
const TEST_FOLDER = /^(?:src\/)?(?:tests?|testing|e2e|cypress)\//
const TEST_SET_UP = /(?:^|\/)(?:(?:vitest|jest|tests?)[./-]setup|setup-?tests?)\.\w+$/i
const TEST_PACKAGE =
  /^(?:vitest$|node:test$|@jest\/|@(?:vue|nuxt)\/test-utils|@testing-library\/|@playwright\/)/

const STORY_FILE = /\.stor(?:y|ies)\.\w+$|[\\/]\.storybook[\\/]/

/** Modules that a plugin writes, and that import the files in a folder of routes. */
const GENERATED_ROUTES = /^(?:~(?:react-)?pages$|virtual:generated-pages|vue-router\/auto)/
const ROUTE_FOLDER = /(?:^|\/)(?:pages|routes)\//

/** Packages that add imports to the app's files. */
const AUTO_IMPORTER = /^(?:nuxt|unplugin-(?:auto-import|vue-components))$/

export function hasTestName(root: string, file: string): boolean {
  const name = toPosix(path.relative(root, file))
  return TEST_FILE.test(`/${name}`) || TEST_FOLDER.test(name) || TEST_SET_UP.test(name)
}

/** Whether a file is a test or sets tests up, and no other kind of file imports it. */
export function isTest(index: FileIndex, file: string): boolean {
  return looksLikeTest(index, file) && !sourceFiles(index).has(file)
}

function looksLikeTest(index: FileIndex, file: string): boolean {
  return (
    hasTestName(index.root, file) ||
    index.importsOf(file).some(({ specifier }) => TEST_PACKAGE.test(specifier))
  )
}

export function allFiles(index: FileIndex): Set<string> {
  return index.query('all files', () => withImports(index, [...index.listed(), ...namedEntries(index)]))
}

export function sourceFiles(index: FileIndex): Set<string> {
  return index.query('source files', () =>
    withImports(index, [
      ...index.listed().filter((file) => !looksLikeTest(index, file)),
      ...namedEntries(index),
    ]),
  )
}

export function appFiles(index: FileIndex): Set<string> {
  return index.query('app files', () =>
    withImports(index, [
      ...namedEntries(index),
      ...routeFiles(index),
      ...(isGraphComplete(index) ? [] : possibleEntries(index)),
    ]),
  )
}

/** Every file that a build may load. A plugin's module can import one that git ignores, or that is named like a test. */
export function loadableFiles(index: FileIndex): Set<string> {
  if (isGraphComplete(index) || showsAllImports(index, sourceFiles(index))) return sourceFiles(index)
  const others = index
    .listedIn(index.root, true)
    .filter((file) => isSource(index, file) && !TEST_FILE.test(file.slice(index.root.length)))
  return new Set([...sourceFiles(index), ...others])
}

/** Those of these files that speak for the app. One that other apps may share does not, nor does one that is excluded. */
export function ownFiles(index: FileIndex, files = appFiles(index)): string[] {
  return [...files].filter((file) => isWithin(index.root, file) && index.selection.isOwn(file))
}

/** Whether the bundler's entries are known, and every import that they lead to can be followed. */
export function isGraphComplete(index: FileIndex): boolean {
  return index.query('the graph is complete', () => {
    const reached = withImports(index, namedEntries(index))
    return (
      [...reached].some((file) => !isPage(file)) &&
      index.entries().every(canBeFollowed) &&
      showsAllImports(index, reached)
    )
  })
}

function showsAllImports(index: FileIndex, files: Set<string>): boolean {
  return [...files].every((file) => index.importsOf(file).every(canBeFollowed)) && !hasAutoImporter(index)
}

export function hasAutoImporter(index: FileIndex): boolean {
  return index.dependencies().some((name) => AUTO_IMPORTER.test(name))
}

/** A module that cannot be found may be one that a plugin writes, and that imports any of the app's files. */
export function canBeFollowed({ specifier, file, isPackage }: Import): boolean {
  if (GENERATED_ROUTES.test(specifier)) return false
  return Boolean(file ?? isPackage) || DATA_ID.test(specifier) || /^(?:https?:)?\/\//.test(specifier)
}

function isPage(file: string): boolean {
  return fileTypeOf(file)?.kind === 'html'
}

function namedEntries(index: FileIndex): string[] {
  return index.entries().flatMap(({ file }) => (isSource(index, file) ? file! : []))
}

/** The entries that the bundler has named, or else the HTML pages. */
export function entryFiles(index: FileIndex): string[] {
  const named = namedEntries(index)
  return named.length ? named : possibleEntries(index).filter(isPage)
}

/** The files other than tests and stories that no such file imports: the entries, and any file that is not in use. */
export function possibleEntries(index: FileIndex): string[] {
  return index.query('possible entries', () => {
    const isCandidate = (file: string): boolean => !looksLikeTest(index, file) && !STORY_FILE.test(file)
    return rootsOf(index, index.listed().filter(isCandidate))
  })
}

/** The files that a framework loads as routes, though no file of the app imports them. */
export function routeFiles(index: FileIndex): string[] {
  return index.query('route files', () => {
    const entries = entryFiles(index)
    const hasGeneratedRoutes = [...withImports(index, entries)].some((file) =>
      index.importsOf(file).some(({ specifier }) => GENERATED_ROUTES.test(specifier)),
    )
    // An app with an entry of its own has only the routes that it imports.
    if (entries.length && !hasGeneratedRoutes) return []
    const files = [...sourceFiles(index)].filter((file) => !STORY_FILE.test(file))
    const isInRouteFolder = (file: string): boolean =>
      ROUTE_FOLDER.test(toPosix(path.relative(index.root, file)))
    return [
      ...index.filesWhere(files, PAGE_MACRO, (facts) => facts.isPage),
      ...(hasGeneratedRoutes ? files.filter(isInRouteFolder) : []),
    ]
  })
}

/** The files of the linked packages that the app imports, where no import was seen to reach them. */
export function unreachedWorkspaceFiles(index: FileIndex): string[] {
  const files = new Set(allFiles(index))
  for (const file of files) {
    for (const { workspace } of index.importsOf(file))
      for (const each of workspace ? index.listedIn(workspace) : [])
        if (isSource(index, each)) files.add(each)
    for (const edge of edgesOf(index, file)) files.add(edge.file)
  }
  return [...files].slice(allFiles(index).size)
}
