// The state that the scanners of scripts, templates and JSX pass down as they walk a tree.

import type { Node } from 'oxc-parser'
import type { Code, Details } from '../../core/diagnostics/codes/index.ts'
import { problem } from '../../core/diagnostics/diagnostic.ts'
import type { Source } from '../../core/diagnostics/source.ts'
import type { Language } from '../../core/file-types.ts'
import type { Range } from '../../core/range.ts'
import type { Catalog } from '../../messages/catalog/catalog.ts'
import type { TableRequest } from '../../messages/compiler/request.ts'
import { nameOf } from '../syntax/ast.ts'
import type { Bindings } from '../values/bindings.ts'
import type { Environment, ModuleEnvironment } from '../values/environment.ts'
import type { ProvedIds } from '../values/strings.ts'
import type { Value } from '../values/value.ts'
import type { Compat } from './compat/library.ts'
import type { Edit, Scan } from './sites.ts'
import type { TemplateSyntax } from './vue/syntax.ts'

export interface ScanOptions extends AppQuestions {
  /** The bindings of names that the file does not declare. */
  globals: Bindings
  catalog(): Pick<Catalog, 'locales' | 'sourceLocale' | 'find' | 'chain' | 'layers'>
  /** The files, of whichever type, that a specifier or a glob in a file leads to. */
  filesOf(importer: string, specifier: string, isGlob: boolean): string[]
  /** Whether the source locale is known to have a message for this id, or else for one that starts with it and a dot. */
  hasMessage(id: string, depth?: 'or below'): boolean
  root: string
  /** Whether components are compiled in Vapor mode without asking for it. Undefined if that is not known. */
  forcesVapor?: boolean
  switchesInPlace?: boolean
  /** Set if the config says that the app has ids that are only known at run time. */
  hasDynamicIds?: boolean
  /** The app's own functions that take an id, with the position of that argument. */
  wrappers?: Map<string, number>
  compat?: Compat
  /** The text of another file, if there is one. */
  read(file: string): string | undefined
  /** Evaluates an export of the module that a file imports. */
  exportOf(importer: string, specifier: string, name: string): Value
  /** Proves the ids that the expression in a range can be. `language` is set for a compiled module. */
  proveIds(source: Source, range: Range, language?: Language): ProvedIds | undefined
}

/** What the rest of the app makes of a name. The answers come from the syntax of its files, and never from a scan. */
export interface AppQuestions {
  /** Whether the app has its own function of this name, as a global or as a property. */
  appDefines(name: string): boolean
  /** Whether the app has something of this name that a file may get without an import, also from an auto-importer. */
  appProvides(name: string): boolean
  /** Whether our <Localized> is a global component. */
  registersLocalized(): boolean
}

export interface ScanContext extends Environment {
  scan: Scan
  options: ScanOptions
  /** Maps an offset in the parsed code to an offset in the file. */
  offset(at: number): number
  /** Set inside a framework's template. */
  syntax?: TemplateSyntax
  /** Set inside a Vue template that is, or may be, compiled in Vapor mode. */
  mayBeVapor?: boolean
  /** The locale of the nearest `lang` attribute that names one of the project's locales. */
  locale?: string
  /** Set inside an element with `translate="no"`. */
  untranslated?: boolean
  /** The calls whose text is used as HTML. */
  html?: Node[]
  /** Nodes that are not to be visited, because another part of the scan has handled them. */
  skip?: Set<Node>
  /** Where the nearest expression statement starts in the parsed code. */
  statement?: number
  parents: Map<Node, Node>
  /** The prop that a template's expression is bound to, or `v-model`. */
  boundTo?: string

  /** Set in code that a framework's compiler has written. */
  isCompiled?: boolean
  /** The syntax of the module in the late pass. */
  compiledTo?: Language
  /** Set inside a Vue render function. */
  isInRender?: boolean
  /** The props that a compiler has moved to the top of the module. Set if the module imports a framework's helpers. */
  hoisted?: Map<string, Node>
  /** Set if the module may have compiled Vue templates. */
  componentNames?(): ComponentNames
  /** In the HTML that a template writes on the server: the attributes of each open element, from the outside in. */
  openElements?: Map<string, string>[]
}

/** The names that a compiled template reads from its component. */
export interface ComponentNames {
  /** Those on the instance, which the template reads from its first parameter. */
  instance: Bindings
  /** Those of `<script setup>`. */
  setup: Bindings
}

/** The nodes that the walk has passed on its way to this one, from the nearest outwards. */
export function visitedAbove(node: Node, { parents }: ScanContext): Node[] {
  const ancestors: Node[] = []
  for (let at = parents.get(node); at; at = parents.get(at)) ancestors.push(at)
  return ancestors
}

/** The context at the top of a file. */
export function createContext(scan: Scan, options: ScanOptions): ScanContext {
  const { source } = scan
  const module: ModuleEnvironment = {
    source,
    compat: options.compat,
    instance: options.globals.get('this'),
    locale: options.switchesInPlace ? 'changing' : undefined,
    exportOf: (specifier, name) => options.exportOf(source.file, specifier, name),
  }
  return { scan, options, module, bindings: options.globals, offset: (at) => at, parents: new Map() }
}

export function rangeOf(node: Range, { offset }: ScanContext): Range {
  return { start: offset(node.start), end: offset(node.end) }
}

export function textOf({ start, end }: Range, { scan, offset }: ScanContext): string {
  return scan.source.text.slice(offset(start), offset(end))
}

export function report<C extends Code>(
  context: ScanContext,
  code: C,
  node: { start: number },
  details: Details<C>,
): void {
  context.scan.problems.push(problem(code, context.scan.source.at(context.offset(node.start)), details))
}

export function unsupported(
  context: ScanContext,
  node: { start: number },
  message: string,
  fix: string,
): void {
  report(context, 'unsupported-call', node, { message, fix })
}

/** Replaces a range of the parsed code with text. */
export function addEdit(range: Range, text: string, context: ScanContext, more?: Partial<Edit>): void {
  context.scan.edits.push({ ...rangeOf(range, context), text, ...more })
}

export function insert(at: number, text: string, context: ScanContext, more?: Partial<Edit>): void {
  addEdit({ start: at, end: at }, text, context, more)
}

/** Replaces a range of the parsed code with a lookup table. */
export function addTable(
  range: Range,
  request: TableRequest,
  context: ScanContext,
  { at = range, ...more }: { at?: Range; before?: string; after?: string; isPassedOn?: boolean } = {},
): void {
  const { scan, syntax, offset } = context
  const site = { ...rangeOf(range, context), at: offset(at.start), syntax }
  scan.sites.push({ form: 'table', ...site, request, ...more })
}

/** Replaces a range of the parsed code with an export of the compat library's shim. */
export function importFromShim(name: string, range: Range, context: ScanContext, more?: Partial<Edit>): void {
  addEdit(range, '', context, { imported: `${name}:compat`, syntax: context.syntax, ...more })
}

/** Makes a range of the parsed code the arguments of a function of that shim. */
export function passThroughShim(name: string, { start, end }: Range, context: ScanContext): void {
  importFromShim(name, { start, end: start }, context, { after: '(' })
  insert(end, ')', context)
}

/** The text that keeps the key of a shorthand property when its value is replaced. It is empty for any other node. */
export function shorthandKey(node: Node, { parents }: ScanContext): string {
  const parent = parents.get(node)
  return parent?.type === 'Property' && parent.shorthand ? `${nameOf(parent)}:` : ''
}

/** Replaces a function that is used as a value with a lookup table. A property or an export keeps its name. */
export function replaceByTable(node: Node, request: TableRequest, context: ScanContext): void {
  const parent = context.parents.get(node)
  const after = parent?.type === 'ExportSpecifier' && parent.end === node.end ? ` as ${nameOf(node)}` : ''
  addTable(node, request, context, { isPassedOn: true, before: shorthandKey(node, context), after })
}

/**
 * Returns the context for an element's own expressions and for its descendants. An attribute without a value is `''`.
 * On a component other than ours, `lang` is a prop that may mean anything, such as the language of a code sample.
 */
export function enterElement(
  context: ScanContext,
  attribute: (name: string) => string | undefined,
  isAppComponent: boolean,
): ScanContext {
  const translate = attribute('translate')?.toLowerCase()
  const lang = isAppComponent ? undefined : attribute('lang')
  if (translate === undefined && lang === undefined) return context
  return {
    ...context,
    locale: (lang && context.options.catalog().find(lang)) || context.locale,
    untranslated: translate === 'no' || (translate !== 'yes' && translate !== '' && context.untranslated),
  }
}
