// Searches the app for what it makes available everywhere, which decides what some undeclared names mean.

import fs from 'node:fs'
import path from 'node:path'
import { escapeRegExp } from '../../core/regexp.ts'
import type { SourceFiles } from '../files.ts'
import type { Settings } from '../options/settings.ts'

/** Whether any of the app's files registers our <Localized> as a global Vue component, or lists the Nuxt module, which does. */
export function registersLocalized(files: SourceFiles): boolean {
  return files.listWithExcluded().some((file) => {
    const code = fs.readFileSync(file, 'utf8')
    if (code.includes('fluent-inline/nuxt')) return true
    return code.includes('fluent-inline/vue') && /\.component\(\s*['"`]localized['"`]/i.test(code)
  })
}

/**
 * Whether the app seems to have a function of this name that needs no import: a global, or for a name such as `$t`, a
 * property of its own objects or of another translation library.
 */
export function definesFunction(name: string, files: SourceFiles, { root, compat }: Settings): boolean {
  const word = escapeRegExp(name)
  const isProperty = name.startsWith('$')
  const manifest = path.join(root, 'package.json')
  if (isProperty && fs.existsSync(manifest)) {
    const libraries = fs.readFileSync(manifest, 'utf8').match(TRANSLATION_LIBRARY) ?? []
    if (libraries.some((library) => library !== compat)) return true
  }
  const definition = new RegExp(
    isProperty
      ? String.raw`\.${word}\s*=[^=]|[{,]\s*${word}\s*(?::|\([\w\s,.:?]*\)\s*\{)`
      : String.raw`\b(?:globalProperties|globalThis|window|self)(?: as \w+\))?\.${word}\s*=[^=]`,
  )
  return files.listWithExcluded().some((file) => definition.test(fs.readFileSync(file, 'utf8')))
}

/** Matches the name of a dependency that gives Vue's components a `$t`. */
const TRANSLATION_LIBRARY =
  /(?<=")(?:[\w-]*vue-i18n[\w-]*|@nuxtjs\/i18n|nuxt-i18n[\w-]*|i18next-vue|@tolgee\/vue|fluent-vue)(?="\s*:)/g
