// Scans the places where an app looks into its catalogues at run time. Those are only stand-ins.

import type { MemberExpression, Node } from 'oxc-parser'
import {
  addEdit,
  importFromShim,
  unsupported,
  visitedAbove,
  type ScanContext,
} from '../../analysis/scan/context.ts'
import { keyOf, nameOf, nodesIn, pathOf, propertyOf, someNode, unwrap } from '../../analysis/syntax/ast.ts'
import { weaklyCached } from '../../core/objects.ts'
import { gapsOf } from '../../core/range.ts'
import { addEveryLocale } from './calls.ts'
import { cataloguesTakenBy } from './catalogues.ts'
import { originsOf } from './given-messages.ts'
import { isTakenFromUseI18n } from './switches.ts'

const COMPILED = 'This looks into a catalogue, which has no ids at run time, since its messages are compiled.'

/**
 * A language picker reads one message of each locale, as `messages[locale].name` or `getLocaleMessage(locale).name`. That
 * becomes `readMessage(messages, locale, variants, id)`, which gives the same value unless the object lacks it.
 */
export function scanMessageRead(node: MemberExpression, context: ScanContext): Node[] | undefined {
  const keys: string[] = []
  let read: Node = node
  for (; read.type === 'MemberExpression' && !read.computed; read = unwrap(read.object))
    keys.unshift(keyOf(read.property, false)!)
  if (read.type !== 'CallExpression' && read.type !== 'MemberExpression') return undefined
  const [owner, locale] = 'callee' in read ? [read.callee, read.arguments[0]] : [read.object, read.property]
  if (!locale || !/(^|\.)(messages(\.value)?|getLocaleMessage)$/.test(pathOf(owner).join('.')))
    return undefined
  const id = keys.join('.')
  const parent = context.parents.get(node)
  const isReference = parent ? needsReference(parent, node) : context.boundTo === 'v-model'
  if (isReference || !context.options.hasMessage(id)) return undefined
  const [open, middle, close] = gapsOf(node, [owner, locale])
  importFromShim('readMessage', open!, context, { after: '(' })
  addEveryLocale(node, id, locale.end, context, { before: ',', after: '' })
  addEdit(middle!, ',', context)
  addEdit(close!, `,\`${id}\`)`, context)
  return [owner, locale]
}

/** Whether a member is assigned, deleted or called, so that its value cannot stand for it. */
function needsReference(parent: Node, member: Node): boolean {
  if (parent.type === 'CallExpression') return parent.callee === member
  if (parent.type === 'UnaryExpression') return parent.operator === 'delete'
  return /^(Assign|Update)/.test(parent.type) && !('right' in parent && parent.right === member)
}

/** Refuses any other read of a message or of a group of them, as in `i18n.messages.en.menu`. */
export function checkGroupRead(node: MemberExpression, context: ScanContext): void {
  const catalogue = unwrap(node.object)
  const owner = 'callee' in catalogue ? catalogue.callee : 'object' in catalogue ? catalogue.object : node
  if (owner === node || nameOf(catalogue) === 'value') return
  const path = pathOf(owner).join('.')
  const isOurs =
    /(i18n|global)\.messages(\.value)?$|getLocaleMessage$/.test(path) ||
    (/^messages(\.value)?$/.test(path) && isTakenFromUseI18n('messages', context))
  if (isOurs && context.options.hasMessage(nameOf(node) ?? '', 'or below'))
    unsupported(context, node, COMPILED, 'List the ids in your code, and call t() with each.')
}

/** `object` is asked whether it has a key. A bare variable and `messages` have files or locales as keys, which are real. */
export function checkKeyTest(object: Node, test: Node, context: ScanContext): void {
  let root = object
  while ('object' in root || 'callee' in root) root = 'callee' in root ? root.callee : root.object
  if (root === object || /messages(,value)?$/.test(`${pathOf(object)}`)) return
  const globs = eagerGlobsIn(visitedAbove(test, context).at(-1) ?? test)
  const ofCatalogues = globs.filter((glob) => cataloguesTakenBy(glob, context).length)
  const hasGlob = (origin: Node): boolean => someNode(origin, (node) => ofCatalogues.includes(node))
  const fix = 'Ask with te(id), here and wherever else the app looks for an id in these files.'
  if (ofCatalogues.length && originsOf(root, test, context).some(hasGlob))
    unsupported(context, test, COMPILED, fix)
}

const eagerGlobsIn = weaklyCached((script: Node): Node[] =>
  nodesIn(script).filter(
    (node) => 'callee' in node && nameOf(node.callee) === 'glob' && propertyOf(node.arguments[1], 'eager'),
  ),
)
