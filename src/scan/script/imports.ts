// A script's imports from fluent-inline. What is compiled away is removed; the rest comes from the site's module.

import type { ExportNamedDeclaration, ImportDeclaration, Node, Program } from 'oxc-parser'
import type { RequestKind } from '../../compiler/request.ts'
import { keyOf } from './ast.ts'
import { Bindings, type Binding } from './bindings.ts'
import { enterScope } from './scopes.ts'
import { rangeOf, unsupported, type Context } from '../context.ts'
import { ANY_ID } from '../sites.ts'

export const PACKAGE = 'fluent-inline'

const WANTS: [string, RequestKind | 'msg'][] = [
  ['t', 'text'],
  ['ta', 'attributes'],
  ['hasMessage', 'has'],
  ['msg', 'msg'],
]
const COMPILED = new Map<string, Binding>(
  WANTS.map(([name, want]) => [name, { kind: 'function', want, imported: true }]),
)
const COMPONENTS = new Map<string, Binding>([['Localized', { kind: 'localized' }]])
const EXPORTS = new Map([
  [PACKAGE, COMPILED],
  [`${PACKAGE}/vue`, COMPONENTS],
  [`${PACKAGE}/react`, COMPONENTS],
])

/** The bindings at the top of a script. */
export function scanImports(program: Program, context: Context): Bindings {
  const ours: [string, Binding][] = []
  for (const node of program.body) {
    if (node.type === 'ImportDeclaration' && node.importKind !== 'type')
      ours.push(...scanImport(node, context))
    if (!('source' in node) || !node.source) continue
    if ((node.type === 'ImportDeclaration' ? node.importKind : node.exportKind) === 'type') continue
    context.options.extension?.scanSpecifier(node.source, context)
    if (node.type === 'ImportDeclaration' || !EXPORTS.has(node.source.value)) continue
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

function scanImport(node: ImportDeclaration, context: Context): [string, Binding][] {
  const exported = EXPORTS.get(node.source.value)
  if (!exported) return []
  const bindings: [string, Binding][] = []
  const kept: Node[] = []
  const types: Node[] = []
  for (const specifier of node.specifiers) {
    if (specifier.type !== 'ImportSpecifier') {
      bindings.push([specifier.local.name, { kind: 'object', members: exported, isNamespace: true }])
      if (exported === COMPILED)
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
    else kept.push(specifier)
  }
  if (exported === COMPILED)
    rewrite(
      node,
      types.length ? `import {${listOf(types, context)}} from '${PACKAGE}';` : '',
      'import',
      kept,
      context,
    )
  return bindings
}

/** An app's own module that hands `t` on. Its callers are not known, so it hands on a table. */
function scanReexport(node: ExportNamedDeclaration, context: Context): void {
  const kept: Node[] = []
  for (const specifier of node.specifiers) {
    const binding = COMPILED.get(keyOf(specifier.local, false)!)
    if (specifier.exportKind === 'type') continue
    if (binding?.kind !== 'function') kept.push(specifier)
    else if (binding.want === 'msg') unsupported(context, specifier, ...MSG_AS_VALUE)
    else {
      const start = context.offset(node.start)
      context.scan.sites.push({
        form: 'table',
        start,
        end: start,
        at: context.offset(specifier.start),
        request: { kind: 'table', of: binding.want, ids: [ANY_ID] },
        before: 'export {',
        after: ` as ${listOf([specifier.exported], context)}};`,
      })
    }
  }
  rewrite(node, '', 'export', kept, context)
}

export const MSG_AS_VALUE: [message: string, fix: string] = [
  'msg() only works where the build can see it called.',
  `Import it from fluent-inline in each file, and call it there: msg('id').`,
]

function rewrite(
  node: ImportDeclaration | ExportNamedDeclaration,
  lead: string,
  keyword: string,
  kept: Node[],
  context: Context,
): void {
  const range = rangeOf({ start: node.start, end: node.source!.end }, context)
  // An empty statement stays, since the lines round it may count on its semicolon, and Vue drops an empty script.
  context.scan.edits.push(
    kept.length
      ? { ...range, text: `${lead}${keyword} {${listOf(kept, context)}} from `, module: 'site' }
      : { ...range, text: lead || ';' },
  )
}

function listOf(nodes: Node[], { scan, offset }: Context): string {
  return nodes.map(({ start, end }) => scan.source.text.slice(offset(start), offset(end))).join(', ')
}
