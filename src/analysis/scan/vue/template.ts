// Walks a Vue template. Vue's parser has already turned everything under v-pre into plain text and attributes.

import type { Range } from '../../../core/range.ts'
import { ANY_ID } from '../../../messages/compiler/request.ts'
import { resultsOf } from '../../syntax/ast.ts'
import { LOCALIZED } from '../../values/imports.ts'
import { enterScope } from '../../values/scopes.ts'
import { force, FOREIGN, memberIn, UNKNOWN, type ComponentValue } from '../../values/value.ts'
import type { CompatComponent } from '../compat/library.ts'
import { addTable, enterElement, unsupported, type ScanContext } from '../context.ts'
import { scanOurLocalized } from '../localized.ts'
import { lookUpRequest } from '../script/call.ts'
import { scanExpression, walk } from '../script/walk.ts'
import type { ExpressionSite } from '../sites.ts'
import { needsLocalized } from '../undeclared.ts'
import { addUnparsed } from '../unparsed.ts'
import { pascalCase } from './instance.ts'
import { scanSimpleCall } from './simple-call.ts'
import { vueAttributeSyntax, vueContentSyntax } from './syntax.ts'
import { parseExpression, type TemplateExpression } from './template-expression.ts'
import {
  attributeOf,
  COMMENT,
  componentUseOf,
  DIRECTIVE,
  ELEMENT,
  INTERPOLATION,
  isComponent,
  locationOf,
  slotsOf,
  staticArgument,
  TEXT,
  type DirectiveNode,
  type ElementNode,
  type TemplateChildNode,
} from './template-nodes.ts'
import { adaptToVapor, importTag } from './vapor.ts'

const HTML_SPACE = /[ \t\n\f\r]/

/** `context.offset` must be the identity: a template's nodes have their positions in the file. */
export function scanTemplate(children: TemplateChildNode[], context: ScanContext): void {
  walkTemplate(children, context)
  findCallsInText(children, context)
}

/** Under Vue's option `delimiters`, which the scanner does not know, an interpolation looks like text. */
function findCallsInText(children: TemplateChildNode[], context: ScanContext): void {
  for (const child of children) {
    if (child.type === TEXT && child.content.includes('(')) addUnparsed(locationOf(child), context)
    else if (child.type === ELEMENT && !/^<[^>]*\sv-pre\b/.test(child.loc.source))
      findCallsInText(child.children, context)
  }
}

function walkTemplate(children: TemplateChildNode[], context: ScanContext, parent?: ElementNode): void {
  children.forEach((child, at) => {
    if (child.type === ELEMENT) scanElement(child, context)
    if (child.type !== INTERPOLATION) return
    const site = expression(child.content, context)
    if (!site) return
    site.wholeText = textRange(children, at, context.scan.source.text)
    if (children.length === 1 && parent && holdsText(parent)) site.syntax = vueContentSyntax
  })
}

/** Whether a tag is an element whose content an HTML parser reads as text with character references. */
function holdsText(node: ElementNode): boolean {
  return (
    !isComponent(node) && !/^(template|script|style|iframe|noscript|noembed|noframes|xmp)$/.test(node.tag)
  )
}

/**
 * The range to replace so that an interpolation becomes static text. It includes the white space next to the parent's
 * tags, which Vue drops beside an interpolation but would keep beside text. Beside a comment that depends on the
 * build's mode, so there is no such range.
 */
function textRange(children: TemplateChildNode[], at: number, text: string): Range | undefined {
  const isBesideComment = [-1, 1].some((step) => {
    const next = children[at + step]
    return (next?.type === TEXT && !next.content.trim() ? children[at + 2 * step] : next)?.type === COMMENT
  })
  if (isBesideComment) return undefined
  let { start, end } = locationOf(children[at]!)
  while (at === 0 && HTML_SPACE.test(text.charAt(start - 1))) start--
  while (at === children.length - 1 && HTML_SPACE.test(text.charAt(end))) end++
  return { start, end }
}

function scanElement(node: ElementNode, parent: ScanContext): void {
  const component = isUndeclaredLocalized(node, parent) ? LOCALIZED : componentOf(node, parent)
  const outer = enterElement(parent, (name) => attributeOf(node, name), isComponent(node) && !component)
  const directives = node.props.filter((prop) => prop.type === DIRECTIVE)
  const loop = directives.find(({ name }) => name === 'for')?.forParseResult
  const aliases = [loop?.value, loop?.key, loop?.index]
  const context = aliases.reduce((inner: ScanContext, alias) => declare(alias, inner), outer)
  if (loop) expression(loop.source, outer)

  // `v-if` is evaluated outside its element's `v-for`, and a slot's parameters are visible only to the children.
  let inner = context
  for (const directive of directives) {
    const argument = directive.arg
    if (argument && !argument.isStatic) reportCalls(argument, context)
    if (directive.name === 'slot') inner = declare(directive.exp, context)
    else if (directive.name !== 'for')
      scanDirective(directive, node, /^(else-)?if$/.test(directive.name) ? outer : context)
    compatDirective(directive, context)?.(directive, context)
  }
  if (component?.compat) context.options.compat!.components[component.compat]!.scanElement?.(node, context)
  else if (component) localized(node, context)
  walkTemplate(node.children, inner, node)
}

/**
 * Attributes that hold text and have no special meaning to Vue. Making them static saves its compiler an expression to
 * parse.
 */
const PLAIN_ATTRIBUTE = /^(title|alt|label|placeholder|aria-[a-z]+)$/

/**
 * The attributes of an element that may be bound to a constant. Vue writes a constant as an attribute in HTML, which
 * loses one that is only a property, such as `textContent` or the `value` of a `<textarea>`.
 */
const TEXT_ATTRIBUTE = /^(title|alt|label|placeholder|content|href|(aria|data)-[a-z-]+)$/

function scanDirective(directive: DirectiveNode, node: ElementNode, context: ScanContext): void {
  const { name, modifiers } = directive
  const value = directive.exp
  const target = name === 'bind' ? staticArgument(directive) : undefined
  if (!value) return target ? sameName(directive, target, context) : undefined

  const { sites, edits, source } = context.scan
  const count = sites.length
  const isHtml = name === 'html' || /^inner-?html$/i.test(target ?? '')
  const as = name === 'on' && value.content.includes(';') ? 'statements' : 'expression'
  const site = expression(value, { ...context, boundTo: name === 'model' ? 'v-model' : target }, as, isHtml)
  // Vue parses a constant class or style at build time, and would parse a mark in place of the message.
  const takesText = isComponent(node)
    ? !/^(class|style)$/.test(target ?? '')
    : TEXT_ATTRIBUTE.test(target ?? '')
  const isVerbatim = name === 'text' || (target !== undefined && !modifiers.length && takesText)
  if (site && (isHtml || !isVerbatim)) site.isWholeExpression = false

  const { start, end } = locationOf(value)
  const isPlain = target && PLAIN_ATTRIBUTE.test(target) && attributeOf(node, target) === undefined
  if (sites.length > count && !compatDirective(directive, context) && source.text[start - 1] === '=') {
    edits.push({ start: start - 1, end: start, text: '="' }, { start: end, end, text: '"' })
  } else if (site?.isWholeExpression && isPlain) {
    site.wholeAttribute = { ...locationOf(directive), name: target }
    site.syntax = vueAttributeSyntax
  }
}

/** The compat library's scanner for a directive, unless the component has its own of that name. */
function compatDirective({ name }: DirectiveNode, context: ScanContext): CompatComponent['scanDirective'] {
  const value = context.options.compat && context.bindings.get(`v${pascalCase(name)}`)
  if (value?.kind !== 'component' || !value.compat) return undefined
  return context.options.compat!.components[value.compat]!.scanDirective
}

/** Scans the same-name shorthand: `:t` for `:t="t"`. */
function sameName(directive: DirectiveNode, name: string, context: ScanContext): void {
  const fn = context.bindings.get(name)
  if (fn?.kind !== 'function' || fn.requestKind === 'msg' || context.untranslated) return
  const at = locationOf(directive)
  const request = lookUpRequest({ of: fn.requestKind }, [ANY_ID], context)
  addTable({ start: at.end, end: at.end }, request, context, { at, before: '="', after: '"' })
}

/** Returns the site if the whole expression is one call without run-time operands. */
function expression(
  value: TemplateExpression,
  outer: ScanContext,
  as: 'expression' | 'statements' = 'expression',
  isHtml = false,
): ExpressionSite | undefined {
  const simple = isHtml ? undefined : scanSimpleCall(value, outer)
  if (simple) return simple.isWholeExpression ? simple : undefined
  const parsed = mayConcernUs(value, outer) ? parseExpression(value, as, outer) : undefined
  if (!parsed) return undefined
  const { node, context } = parsed
  if (isHtml) context.html = resultsOf(node)
  const site = scanExpression(node, as === 'statements' ? enterScope(node, context) : context)
  if (site) site.isWholeExpression = true
  return site
}

/** False if an expression has none of our names, and no variable whose value is tracked. It then needs no parsing. */
function mayConcernUs({ content }: TemplateExpression, { bindings, options }: ScanContext): boolean {
  const isTracked = (name: string): boolean =>
    ![UNKNOWN, FOREIGN].includes(force(bindings.get(name) ?? UNKNOWN))
  return options.globals.isMentionedIn(content) || (content.match(/[$\p{IDC}]+/gu) ?? []).some(isTracked)
}

/** The context inside a loop's alias or a slot's parameters. */
function declare(parameters: TemplateExpression | undefined, outer: ScanContext): ScanContext {
  if (!parameters || !mayConcernUs(parameters, outer)) return outer
  const parsed = parseExpression(parameters, 'parameters', outer)
  if (!parsed) return outer
  walk(parsed.node, parsed.context)
  return { ...outer, bindings: enterScope(parsed.node, outer).bindings }
}

function reportCalls(argument: TemplateExpression, context: ScanContext): void {
  const callee = [...argument.content.matchAll(/(?<![\w$.])([\w$]+)\(/g)].find(
    ([, name]) => context.bindings.get(name!)?.kind === 'function',
  )
  if (!callee || context.untranslated) return
  const message = `A call cannot stand in a directive's argument.`
  unsupported(context, locationOf(argument), message, 'Move it to a computed value in the script.')
}

/** The component that a tag is, if that renders a message. As in Vue, `<my-tag>` resolves to `myTag` or `MyTag`. */
function componentOf({ tag, tagType }: ElementNode, { bindings }: ScanContext): ComponentValue | undefined {
  if (!tagType) return undefined
  const [name = '', member] = tag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()).split('.')
  const found = bindings.get(pascalCase(name)) ?? bindings.get(name)
  const owned = member === undefined ? found : memberIn(found, member)
  const value = /^localized$/i.test(tag) ? force(owned ?? UNKNOWN) : owned
  return value?.kind === 'component' ? value : undefined
}

function isUndeclaredLocalized(node: ElementNode, context: ScanContext): boolean {
  if (!node.tagType || !/^[Ll]ocalized$/.test(node.tag) || context.bindings.get('localized')) return false
  const ids = node.props
    .filter((prop) => (prop.type === DIRECTIVE ? staticArgument(prop) : prop.name) === 'id')
    .map((prop) => (prop.type === DIRECTIVE ? undefined : prop.value?.content))
  return needsLocalized(context.bindings.get('Localized'), ids, context)
}

function localized(node: ElementNode, context: ScanContext): void {
  if (context.mayBeVapor) adaptToVapor(node, context)
  else if (isUndeclaredLocalized(node, context)) importTag(node, 'Localized', context)
  scanOurLocalized(componentUseOf(node, context), slotsOf(node), context)
}
