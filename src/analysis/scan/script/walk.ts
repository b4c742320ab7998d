// Walks a script, or one expression of a template, and finds the uses of the translation functions.

import type { CallExpression, MemberExpression, Node } from 'oxc-parser'
import { ANY_ID } from '../../../messages/compiler/request.ts'
import { forEachValueChild, isNamed, nameOf, resultsOf, stringOf, unwrap } from '../../syntax/ast.ts'
import { Bindings } from '../../values/bindings.ts'
import { evaluate } from '../../values/evaluate.ts'
import { PACKAGE } from '../../values/imports.ts'
import { enterScope } from '../../values/scopes.ts'
import { literalIds } from '../../values/strings.ts'
import type { FunctionValue, LocaleValue, Value } from '../../values/value.ts'
import { redirectToShim, scanCompatCall, scanCompatValue } from '../compat/script.ts'
import { enterCompiledCall, pushedExpressions } from '../compiled/elements.ts'
import { enterCompiledScope, isOnlyListed } from '../compiled/render.ts'
import {
  addEdit,
  rangeOf,
  replaceByTable,
  report,
  shorthandKey,
  textOf,
  unsupported,
  visitedAbove,
  type ScanContext,
} from '../context.ts'
import { enterJsx, scanLocalizedCall } from '../jsx/element.ts'
import type { ExpressionSite } from '../sites.ts'
import { findCallsInTemplateString } from '../vue/template-string.ts'
import { lookUpRequest, scanCall, scanWrapperCall, type AttributeAccess } from './call.ts'
import { MSG_AS_VALUE } from './imports.ts'

export function walk(node: Node, context: ScanContext, parent?: Node): void {
  if (context.skip?.has(node) || node.type === 'ImportDeclaration') return
  if (parent) context.parents.set(node, parent)
  const left = context.module.compat && scanCompatValue(node, context, context.options.compat!)
  if (left) return left.forEach((child) => walk(child, context, node))
  switch (node.type) {
    case 'Identifier':
      return reference(node, context.bindings.get(node.name), context)
    case 'MemberExpression':
      return member(node, context)
    case 'CallExpression':
      if (call(node, context) || frameworkCall(node, context)) return
      if (context.hoisted) context = enterCompiledCall(node, context)
      scanWrapperCall(node, context)
      break
    case 'ImportExpression':
      dynamicImport(node.source, context)
      break
    case 'ExportNamedDeclaration':
    case 'ExportAllDeclaration':
      if (node.source) return
      break
    case 'ExpressionStatement':
      context = { ...context, statement: node.start }
      break
    case 'Property': {
      if (removeAlias(node, context)) return
      const key = nameOf(node)
      if (key === '__html' || (key === 'innerHTML' && context.isCompiled))
        context = { ...context, html: resultsOf(node.value) }
      if (key === 'template' && parent) findCallsInTemplateString(node.value, parent, context)
      break
    }
    case 'JSXElement':
      context = enterJsx(node, context)
      break
    case 'ClassBody':
      context = withThis(context, context.options.globals.get('this'))
      break
  }
  if (node.type !== 'Program') context = enterScope(node, context)
  walkChildren(node, context.componentNames ? enterCompiledScope(node, context) : context)
}

/** Walks an expression of a template or a page. Returns its site if all of it is one call for a constant text. */
export function scanExpression(node: Node, context: ScanContext): ExpressionSite | undefined {
  const { sites } = context.scan
  const count = sites.length
  walk(node, context)
  const site = sites[count]
  const { start, end } = rangeOf(node, context)
  const isWhole = site?.form === 'call' && site.start === start && site.end === end
  return isWhole && !site.ranges.length && site.request.kind === 'text' ? site : undefined
}

/** Returns whether this was a call that renders <Localized> or writes HTML on the server. */
function frameworkCall(node: CallExpression, context: ScanContext): boolean {
  const expressions = scanLocalizedCall(node, context)
    ? node.arguments.slice(1).map((argument): [Node, ScanContext] => [argument, context])
    : pushedExpressions(node, context)
  for (const [expression, inner] of expressions ?? []) walk(expression, inner, node)
  return expressions !== undefined
}

/**
 * Removes `$t` from a pattern that takes it from an instance, and returns whether this property was that. The compiled
 * calls do not use it, and Vue warns when a missing property is read.
 */
function removeAlias(property: Node & { value: Node }, context: ScanContext): boolean {
  const isInPattern = context.parents.get(property)?.type === 'ObjectPattern'
  const value = isInPattern ? evaluate(property.value, context) : undefined
  if (value?.kind !== 'function' || value.destructuredBy !== property) return false
  const { start, end } = rangeOf(property, context)
  const comma = /^\s*,/.exec(context.scan.source.text.slice(end, end + 80))?.[0] ?? ''
  context.scan.edits.push({ start, end: end + comma.length, text: '' })
  return true
}

export function withThis(context: ScanContext, value: Value | undefined): ScanContext {
  return value ? { ...context, bindings: new Bindings([['this', value]], context.bindings) } : context
}

function walkChildren(node: Node, context: ScanContext): void {
  forEachValueChild(node, (child) => walk(child, context, node))
}

/** Returns whether this was a call of a translation function. */
function call(node: CallExpression, context: ScanContext, access?: AttributeAccess): boolean {
  const value = calleeOf(node, context)
  if (value.kind !== 'function') {
    if (isNamed(node.callee, 'require')) dynamicImport(node.arguments[0], context)
    return false
  }
  // Our `msg` only returns its id, so an undeclared one that is called for its effect is someone else's.
  const isForEffect = context.parents.get(node)?.type === 'ExpressionStatement'
  const isForeign = value.requestKind === 'msg' && !value.imported && isForEffect
  let kept: Node[] = node.arguments
  if (!isForeign && !reportIfUntranslated(node.callee, value, context)) {
    kept = value.compat
      ? scanCompatCall(node, value, context, access)
      : scanCall(node, value.requestKind, context, { access })
  }
  // A kept node inside the callee is the object of a member expression, so its parent is the callee.
  for (const child of kept) walk(child, context, child.end <= node.callee.end ? unwrap(node.callee) : node)
  return true
}

/**
 * An instance can come from anywhere, such as a ref or a router's callback. So a call of `$t` on any object is ours,
 * unless the app has a `$t` of its own that it might be. A compat library has its own rules for names.
 */
function calleeOf({ callee }: CallExpression, context: ScanContext): Value {
  const value = evaluate(callee, context)
  const { globals, appDefines, compat } = context.options
  const node = unwrap(callee)
  if (value.kind === 'function' || node.type !== 'MemberExpression' || compat) return value
  const name = nameOf(node)
  const global = name?.startsWith('$') ? globals.get(name) : undefined
  if (global?.kind !== 'function') return value
  const owner = evaluate(node.object, context)
  return (owner.kind === 'object' && owner.isInstance) || appDefines(name!) ? value : global
}

function member(node: MemberExpression, context: ScanContext): void {
  const object = unwrap(node.object)
  const key = nameOf(node)
  if (node.object.type === 'CallExpression' && key !== undefined && !context.untranslated) {
    const callee = calleeOf(node.object, context)
    const parent = context.parents.get(node)
    const isMethod = parent?.type === 'CallExpression' && parent.callee === node
    const isLiteral = node.object.arguments[0] && literalIds(node.object.arguments[0])
    if (callee.kind === 'function' && callee.requestKind === 'attributes' && isLiteral && !isMethod)
      return void call(node.object, context, { attribute: key, node })
  }
  const owner = evaluate(object, context)
  const isOurs = owner.kind === 'object' && (owner.isNamespace || owner.isInstance) && key !== undefined
  const value = isOurs ? owner.members.get(key) : undefined
  if (value && value.kind !== 'foreign') reference(node, value, context)
  else if (!isOurs || object.type !== 'Identifier') walkChildren(node, context)
}

/** Scans a tracked name that is used as a value, and not called. */
function reference(node: Node, value: Value | undefined, context: ScanContext): void {
  if (!value || value.kind === 'foreign') return
  const parent = context.parents.get(node)
  // A name in a pattern is being declared, as in `const { $t } = this`.
  if (parent?.type === 'Property' && context.parents.get(parent)?.type === 'ObjectPattern') return
  if ((context.isCompiled || context.hoisted) && isOnlyListed(node, context)) {
    if (value.kind === 'function') addEdit(node, 'void 0', context)
    return
  }
  if (value.kind === 'locale') return trackRead(node, value, context)
  if (value.kind === 'object' && value.isNamespace) {
    const message = 'The namespace of fluent-inline is used as a value, which hides its calls.'
    const fix = `Import the functions by name: import { t } from '${PACKAGE}'.`
    return unsupported(context, node, message, fix)
  }
  if (value.kind === 'component' && !value.compat && !isRegistered(node, context)) {
    const message = '<Localized> is compiled only as a tag, or in a call that writes its id out.'
    const fix = `Write <Localized id="…"> or h(Localized, { id }), or register it with app.component('Localized', Localized).`
    return unsupported(context, node, message, fix)
  }
  if (value.kind !== 'function' || (!value.imported && !isPassedOn(node, parent))) return
  if (reportIfUntranslated(node, value, context)) return
  if (value.requestKind === 'msg') return unsupported(context, node, ...MSG_AS_VALUE)
  if (parent?.type === 'TaggedTemplateExpression') {
    const message = 'A tagged template is not a call that can be compiled.'
    return unsupported(context, node, message, `Write t('id').`)
  }

  replaceByTable(node, lookUpRequest({ of: value.requestKind }, [ANY_ID], context), context)
}

/**
 * In an app that switches in place, `locale` and `dir` change. Vue cannot see that a variable is read, so each read
 * becomes a call of a function that it can track. The variables stay, for reads that the scanner never sees.
 */
function trackRead(node: Node, { getter, source }: LocaleValue, context: ScanContext): void {
  if (source === context.scan.source && context.parents.get(node)?.type !== 'ExportSpecifier')
    addEdit(node, `${shorthandKey(node, context)}${getter}()`, context)
}

/** Whether `Localized` is being registered: in a component's `components`, or with `app.component()` under its own name. */
function isRegistered(node: Node, context: ScanContext): boolean {
  const [parent, , option] = visitedAbove(node, context)
  if (parent?.type !== 'CallExpression')
    return parent?.type === 'Property' && option?.type === 'Property' && nameOf(option) === 'components'
  return (
    parent.callee.type === 'MemberExpression' && /^localized$/i.test(stringOf(parent.arguments[0]!) ?? '')
  )
}

const TAKES_VALUE =
  /^(Call|New|Array|ArrowFunction|Logical|Parenthesized|TaggedTemplate|TSAs)Expression$|^(Property|PropertyDefinition|VariableDeclarator|ReturnStatement|JSXExpressionContainer)$/

/**
 * Whether the node is passed on as a value. An undeclared `t` that is only assigned to, tested or read from is some
 * other global.
 */
function isPassedOn(node: Node, parent: Node | undefined): boolean {
  switch (parent?.type) {
    case 'MemberExpression':
      return /^(call|apply|bind)$/.test(nameOf(parent) ?? '')
    case 'AssignmentExpression':
    case 'AssignmentPattern':
      return parent.right === node
    case 'ConditionalExpression':
      return parent.test !== node
    default:
      return !parent || TAKES_VALUE.test(parent.type)
  }
}

/** Under `translate="no"` a function is not compiled. Reports that, and returns whether it is the case. */
function reportIfUntranslated(node: Node, value: FunctionValue, context: ScanContext): boolean {
  if (!context.untranslated) return false
  const code = value.imported ? 'translate-no-import' : 'translate-no-unbound'
  report(context, code, node, { name: textOf(node, context) })
  return true
}

function dynamicImport(source: Node | undefined, context: ScanContext): void {
  if (source) redirectToShim(source, context)
  if (!source || stringOf(source) !== PACKAGE) return
  const message = 'Calls are only found through a static import of fluent-inline.'
  unsupported(context, source, message, `Write import { t } from '${PACKAGE}'.`)
}
