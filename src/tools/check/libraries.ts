// Checks what an app can mend in the libraries that it uses: its overrides, and the locales that a library lacks.

import { problem, type Diagnostic } from '../../core/diagnostics/diagnostic.ts'
import { nearest } from '../../core/diagnostics/suggest.ts'
import { locationOf, type Definition } from '../../messages/catalog/entries.ts'
import { addReferences } from '../../messages/catalog/patterns.ts'
import { ownCatalog } from '../../project/libraries/libraries.ts'
import { readPackageJson } from '../../project/options/package-json.ts'
import type { Project } from '../../project/project.ts'

/** The files of the option `overrides`, in a library's project. */
function overrideFiles({ catalog: { layers }, settings }: Project): Set<string> {
  const ofApp = layers.slice(layers.length - settings.library!.overrideLayers)
  return new Set(ofApp.flatMap(({ files }) => [...files.values()].flat()))
}

/** Only the library defines ids. Reports and returns the others in an override of its source locale. */
export function reportUnknownOverrides(library: Project): Set<Definition> {
  const { catalog, reporter, settings } = library
  const files = overrideFiles(library)
  const { definitions } = catalog.entries(catalog.sourceLocale)
  const overriding = [...definitions.values()].filter(({ source }) => files.has(source.file))
  if (!overriding.length) return new Set()

  const own = ownCatalog(readPackageJson(settings.root)!).entries(catalog.sourceLocale).definitions
  const referred = new Set<string>()
  for (const definition of overriding) addReferences(definition, referred)
  const unknown = overriding.filter(({ id }) => !own.has(id))
  for (const definition of unknown.filter(({ id }) => !referred.has(id))) {
    const { id, locale } = definition
    const details = { id, source: settings.library!.name, nearest: nearest(id, own.keys()) }
    reporter.report(problem('obsolete-id', locationOf(definition), details, locale))
  }
  return new Set(unknown)
}

/** The rest is for the library's author, whose own `check` finds it. */
export function concerningApp(diagnostics: Diagnostic[], library: Project): Diagnostic[] {
  const files = overrideFiles(library)
  // An override of the source locale can ask for a variable that the library's calls do not pass.
  const isReworded = library.catalog.files([library.catalog.sourceLocale]).some((file) => files.has(file))
  return diagnostics.filter(
    ({ code, file }) =>
      code === 'missing-translation' ||
      (code === 'missing-argument' && isReworded) ||
      (code !== 'unused-message' && file !== undefined && files.has(file)),
  )
}
