// Rewrites a script's imports from fluent-inline. Functions that are compiled away are removed, and the rest is
// imported from the generated `site` module.

import type { ExportNamedDeclaration, ImportDeclaration, Node, Program } from 'oxc-parser'
import type { RequestKind } from '../../../messages/compiler/request.ts'
import { rangeOf, unsupported, type ScanContext } from '../context.ts'
import { ANY_ID } from '../sites.ts'
import { keyOf } from './ast.ts'
import { Bindings, type Binding } from './bindings.ts'
import { trackImport, trackNamespace } from './locale-reads.ts'
import { enterScope } from './scopes.ts'

export const PACKAGE = 'fluent-inline'

/** A quick test for an import of this package or of one of its entry points. */
export function mayImportPackage(code: string): boolean {
  return code.includes(PACKAGE) && /["'`]fluent-inline["'`/]/.test(code)
}

const REACT = `${PACKAGE}/react`

const COMPILED_FUNCTIONS: [string, RequestKind | 'msg'][] = [
  ['t', 'text'],
  ['ta', 'attributes'],
  ['hasMessage', 'has'],
  ['msg', 'msg'],
]
const FUNCTIONS = new Map<string, Binding>(
  COMPILED_FUNCTIONS.map(([name, requestKind]) => [name, { kind: 'function', requestKind, imported: true }]),
)
const COMPONENTS = new Map<string, Binding>([['Localized', { kind: 'localized' }]])
const EXPORTS = new Map([
  [PACKAGE, FUNCTIONS],
  [`${PACKAGE}/vue`, COMPONENTS],
  [REACT, COMPONENTS],
])

/** Returns the bindings of a script's top-level scope. */
export function scanImports(program: Program, context: ScanContext): Bindings {
  const ours: [string, Binding][] = []
  for (const node of program.body) {
    if (node.type === 'ImportDeclaration' && node.importKind !== 'type')
      ours.push(...scanImport(node, context))
    if (!('source' in node) || !node.source) continue
    if ((node.type === 'ImportDeclaration' ? node.importKind : node.exportKind) === 'type') continue
    context.options.extension?.scanSpecifier(node.source, context)
    if (node.source.value === REACT && needsLocale(context))
      context.scan.edits.push({ ...rangeOf(node.source, context), text: '', module: 'react' })
    if (node.type === 'ImportDeclaration' || !EXPORTS.has(node.source.value) || isOnlyHook(node)) continue
    if (node.source.value !== PACKAGE)
      unsupported(
        context,
        node,
        '<Localized> is compiled only where it is imported from fluent-inline.',
        `Import it from '${node.source.value}' in each file that has the tag.`,
      )
    else if (node.type === 'ExportNamedDeclaration') scanReexport(node, context)
    else
      unsupported(
        context,
        node,
        `"export *" hides which of fluent-inline's functions are used.`,
        'Name each export, or import from fluent-inline where you call it.',
      )
  }
  const { bindings } = enterScope(program, context)
  return ours.length ? new Bindings(ours, bindings) : bindings
}

/** Whether an import of fluent-inline/react must come from the generated module, which knows the app's locale. */
function needsLocale({ options, scan }: ScanContext): boolean {
  return options.switchesInPlace || scan.source.text.includes('useLocale')
}

function isOnlyHook(node: Node): boolean {
  return (
    node.type === 'ExportNamedDeclaration' &&
    node.specifiers.every(({ local }) => keyOf(local, false) === 'useLocale')
  )
}

function scanImport(node: ImportDeclaration, context: ScanContext): [string, Binding][] {
  const exported = EXPORTS.get(node.source.value)
  if (!exported) return []
  const bindings: [string, Binding][] = []
  const kept: Node[] = []
  const types: Node[] = []
  const getters: string[] = []
  for (const specifier of node.specifiers) {
    if (specifier.type !== 'ImportSpecifier') {
      const { name } = specifier.local
      const members = new Map([...exported, ...(exported === FUNCTIONS ? trackNamespace(name, context) : [])])
      bindings.push([name, { kind: 'object', members, isNamespace: true }])
      if (exported === FUNCTIONS)
        context.scan.edits.push({ ...rangeOf(node.source, context), text: '', module: 'site' })
      return bindings
    }
    const binding = exported.get(keyOf(specifier.imported, false)!)
    if (specifier.importKind === 'type') types.push(specifier)
    else if (binding) bindings.push([specifier.local.name, binding])
    else if (COMPONENTS.has(keyOf(specifier.imported, false)!))
      unsupported(
        context,
        specifier,
        `'${PACKAGE}' has no components.`,
        `Import it from '${PACKAGE}/vue' or '${PACKAGE}/react'.`,
      )
    else {
      kept.push(specifier)
      const tracked = trackImport(specifier, context)
      if (!tracked) continue
      bindings.push([specifier.local.name, tracked.binding])
      getters.push(tracked.specifier)
    }
  }
  if (exported === FUNCTIONS)
    rewrite(
      node,
      types.length ? `import {${listOf(types, context)}} from '${PACKAGE}';` : '',
      'import',
      [...kept.map((each) => listOf([each], context)), ...getters],
      context,
    )
  return bindings
}

/**
 * Scans a re-export such as `export { t } from 'fluent-inline'`. Its callers are not known, so it exports a lookup
 * table.
 */
function scanReexport(node: ExportNamedDeclaration, context: ScanContext): void {
  const kept: Node[] = []
  for (const specifier of node.specifiers) {
    const binding = FUNCTIONS.get(keyOf(specifier.local, false)!)
    if (specifier.exportKind === 'type') continue
    if (binding?.kind !== 'function') kept.push(specifier)
    else if (binding.requestKind === 'msg') unsupported(context, specifier, ...MSG_AS_VALUE)
    else {
      const start = context.offset(node.start)
      context.scan.sites.push({
        form: 'table',
        start,
        end: start,
        at: context.offset(specifier.start),
        request: { kind: 'table', of: binding.requestKind, ids: [ANY_ID] },
        before: 'export {',
        after: ` as ${listOf([specifier.exported], context)}};`,
      })
    }
  }
  rewrite(
    node,
    '',
    'export',
    kept.map((each) => listOf([each], context)),
    context,
  )
}

export const MSG_AS_VALUE: [message: string, fix: string] = [
  'msg() only works where the build can see it called.',
  `Import it from fluent-inline in each file, and call it there: msg('id').`,
]

function rewrite(
  node: ImportDeclaration | ExportNamedDeclaration,
  lead: string,
  keyword: string,
  kept: string[],
  context: ScanContext,
): void {
  const range = rangeOf({ start: node.start, end: node.source!.end }, context)
  // An empty statement is left, because the lines around it may rely on its semicolon, and Vue drops an empty script.
  context.scan.edits.push(
    kept.length
      ? { ...range, text: `${lead}${keyword} {${kept.join(', ')}} from `, module: 'site' }
      : { ...range, text: lead || ';' },
  )
}

function listOf(nodes: Node[], { scan, offset }: ScanContext): string {
  return nodes.map(({ start, end }) => scan.source.text.slice(offset(start), offset(end))).join(', ')
}
