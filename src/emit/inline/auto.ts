// The code for `dynamicIds: 'auto'`. project/tables/auto.ts decides which message goes where.

import path from 'node:path'
import { canTakeHook, followsRest } from '../../analysis/rest-followers.ts'
import { reactFunctionsIn } from '../../analysis/scan/jsx/components.ts'
import { isCommonJsProgram } from '../../analysis/scan/script/module.ts'
import { programsOf, scriptsOf } from '../../analysis/scan/scripts.ts'
import type { Edit, Scan } from '../../analysis/scan/sites.ts'
import { fileTypeOf, SCRIPT_FILE } from '../../core/file-types.ts'
import { stringLiteral } from '../../messages/compiler/escape.ts'
import { ANY_ID, type TableRequest } from '../../messages/compiler/request.ts'
import type { Project } from '../../project/project.ts'
import { heldIds, splitsTable } from '../../project/tables/auto.ts'
import { messagesImport } from './imports.ts'
import { copiedName, helperDefinitions, isFromApp } from './in-place/pack-helpers.ts'
import { needsVue } from './in-place/site-exports.ts'
import { moduleName } from './module-names.ts'
import { byLocale, fillWriter, type ModuleWriting } from './writers.ts'

/**
 * The edits that make a module import the messages whose ids it holds. A file with no script that we can edit gets them
 * once it is compiled.
 */
export function importOfHeld(project: Project, { source, isCompiled }: Scan): Edit[] {
  const { index, settings } = project
  const { file, text } = source
  if (!splitsTable(project) || !heldIds(project, file).length) return []
  const kind = fileTypeOf(file)?.kind
  const written = isCompiled ? index.sourceOf(file) : source
  const script = kind === 'unparsed' ? undefined : scriptsOf(written, index.root).find(({ src }) => !src)
  if (isCompiled === Boolean(script)) return []

  const request = { ...partOf(settings.library?.key), ids: [], heldBy: index.componentName(file) }
  const module = moduleName(request, 'held')
  const start = script ? script.offset + script.code.length : text.length
  const isCommonJs = kind === 'script' && programsOf(source, index.root).some(isCommonJsProgram)
  // Vue moves an import up as it is, so the statement must end itself.
  const [before, after] = isCommonJs ? ['\n;require(', ');'] : ['\n;import ', ';']
  return [{ start, end: start, text: before, module, after }]
}

/** Returns undefined unless the file may have React components that can miss a message. */
export function followersIn(project: Project, { source, isCompiled }: Scan): Set<number> | undefined {
  const { index } = project
  const { file } = source
  const mayFollow =
    splitsTable(project) && !isCompiled && SCRIPT_FILE.test(file) && index.selection.isOwn(file)
  if (!mayFollow || !followsRest(index, file)) return undefined
  const functions = programsOf(source, index.root).flatMap(reactFunctionsIn)
  return new Set(functions.filter((each) => canTakeHook(index, each)).map(({ node }) => node.start))
}

/** The request for a part of the catalogue of the app or of a library. */
export function partOf(library: string | undefined, part?: TableRequest['part']): TableRequest {
  return { kind: 'table', of: 'entry', ids: [ANY_ID], library, part }
}

/** Adds the messages whose ids a file holds to the registry. */
export function heldModule(app: Project, request: TableRequest, writing: ModuleWriting): string {
  const { writer, imports } = writing
  const project = app.projectFor(request)
  const ids = heldIds(project, path.resolve(project.index.root, request.heldBy!))
  const { shared, own } = project.tables.tablesHolding({ ...request, ids })
  const tables = [
    ...shared.map((table) => imports.local(messagesImport(table))),
    ...(own.ids.length ? [writer.function(own, 'object', writing)] : []),
  ]
  return `${imports.local('hold')}(${ownerCode(request, writing)},${tables});`
}

/** Exports the table that reads the registry, and the one that fetches the rest. */
export function autoModule(app: Project, request: TableRequest, writing: ModuleWriting): string {
  const { imports } = writing
  const load = (module: string): string => `import(${imports.specifier(module)})`
  const rest = partOf(request.library, 'rest')
  const fetchRest =
    app.settings.switching === 'in-place'
      ? `${load(moduleName(rest, 'locales'))}.then(function (module) { return module.default[locale](); })`
      : load(moduleName(rest, 'messages'))
  const hasVue = needsVue(app)
  return `import { heldTable, restTable } from ${imports.specifier('runtime')};
import { currentLocale } from ${imports.specifier('site')};
${hasVue ? `import { shallowRef } from ${imports.specifier('runtime-in-place-vue')};` : ''}
export var held = heldTable(${ownerCode(request, writing)});
export var rest = restTable(currentLocale, function (locale) { return ${fetchRest}; }${hasVue ? ', shallowRef' : ''});`
}

/** An app that switches in place has the rest as a chunk for each locale, since it would double the size of a pack. */
export function localesModule(app: Project, request: TableRequest, { imports }: ModuleWriting): string {
  const loader = (locale: string): string =>
    `function () { return import(${imports.specifier(moduleName({ ...request, locale }, 'messages'))}); }`
  return `export default ${byLocale(app.catalog.locales, loader)};`
}

/** The rest of one locale's catalogue. It copies its helpers, so that the builds of all locales share one such file. */
export function restModule(app: Project, request: TableRequest, { es5, helper }: ModuleWriting): string {
  const copied: string[] = []
  const copy: typeof helper = (name) =>
    es5 || isFromApp(name) ? helper(name) : (copied.push(name), copiedName(name))
  const table = fillWriter(app, request.locale!).function(request, 'object', { es5, helper: copy })
  return `${helperDefinitions(copied)}export default ${table};`
}

function ownerCode({ library }: TableRequest, writing: ModuleWriting): string {
  const [locale] = writing.writer.call({ kind: 'locale' }, [], writing)
  return library ? `${locale}+${stringLiteral(` ${library}`)}` : locale!
}
