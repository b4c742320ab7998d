// What the app makes available everywhere, which decides what some undeclared names mean.

import path from 'node:path'
import { wordPattern } from '../../core/regexp.ts'
import type { FileFacts } from '../index/facts.ts'
import type { FileIndex } from '../index/file-index.ts'
import { allFiles, entryFiles, isGraphComplete, isTest, ownFiles, sourceFiles } from './app-files.ts'
import { withImports } from './import-graph.ts'

/** Matches the name of a package that gives Vue's components a `$t`. */
const TRANSLATION_LIBRARY =
  /^(?:[\w-]*vue-i18n[\w-]*|@nuxtjs\/i18n|nuxt-i18n[\w-]*|i18next-vue|@tolgee\/vue|fluent-vue)$/

/** Whether a file makes our <Localized> a global Vue component. */
export function registersLocalized(index: FileIndex): boolean {
  const registering = (): string[] =>
    index.filesWhere(allFiles(index), /fluent-inline\/(?:vue|nuxt)/, (facts) => facts.registersLocalized)
  return index.ask('<Localized> is global', () => registering().length > 0)
}

/**
 * Whether the app has a function of this name that needs no import: a global, or for a name such as `$t`, a property of
 * its own objects or of a translation library other than `compat`.
 */
export function appDefines(index: FileIndex, name: string, compat: string | undefined): boolean {
  return index.ask(`the app defines ${name}`, () => {
    const isProperty = name.startsWith('$')
    if (isProperty && index.dependencies().some((each) => each !== compat && TRANSLATION_LIBRARY.test(each)))
      return true
    // A call with a literal id defines nothing.
    const mayDefine = wordPattern([name], String.raw`(?![\w$]|\(\s*['"])`)
    const defines = ({ properties, globals }: FileFacts): boolean =>
      (isProperty ? properties : globals).has(name)
    // A global only spares the app an error, so any file that may be loaded counts.
    const files = isProperty ? ownFiles(index) : sourceFiles(index)
    return index.filesWhere(files, mayDefine, defines).length > 0
  })
}

/** Whether the app has a global of this name, or something that an auto-importer or a mixin may supply. */
export function appProvides(index: FileIndex, name: string): boolean {
  return index.ask(`the app provides ${name}`, () => {
    const files = [...sourceFiles(index)]
    // An auto-importer names a component or a default export after its file.
    const isNamedSo = (file: string): boolean =>
      [name, name.toLowerCase()].includes(path.parse(file.replace(/[\\/]index\.\w+$/, '')).name)
    const mayProvide = new RegExp(wordPattern([name]), 'i')
    const provides = ({ globals, offered }: FileFacts): boolean => globals.has(name) || offered.has(name)
    return files.some(isNamedSo) || index.filesWhere(files, mayProvide, provides).length > 0
  })
}

/** Whether the entries lead to a module that only a server has. This is for a bundler that does not tell. */
export function runsOnServer(index: FileIndex): boolean {
  return [...withImports(index, entryFiles(index))]
    .flatMap((file) => index.importsOf(file))
    .some(({ specifier }) => /^(?:node:|@?vue\/server-renderer|react-dom\/server)/.test(specifier))
}

/** Whether any of the app's files is a Vue component or imports Vue, or a plugin's module may lead to such a one. */
export function usesVue(index: FileIndex, hasVuePlugin: boolean): boolean {
  return index.ask('the app uses Vue', () => {
    const isComponent = (file: string): boolean => file.endsWith('.vue')
    const importsVue = (file: string): boolean =>
      index.importsOf(file).some(({ specifier }) => specifier === 'vue')
    return (
      index.listed().some((file) => isComponent(file) && !isTest(index, file)) ||
      [...sourceFiles(index)].some((file) => isComponent(file) || importsVue(file)) ||
      (hasVuePlugin && !isGraphComplete(index))
    )
  })
}
