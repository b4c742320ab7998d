// Walks a Vue template. Vue's parser has already turned everything under v-pre into plain text and attributes.

import { resultsOf } from '../script/ast.ts'
import { force, UNKNOWN, type Binding } from '../script/bindings.ts'
import { readArguments, renderingOf } from '../script/call.ts'
import { enterElement, unsupported, type Context } from '../context.ts'
import { idPatterns } from '../script/ids.ts'
import { addMessageProp, NO_ID } from '../localized.ts'
import { enterScope } from '../script/scopes.ts'
import { walk } from '../script/walk.ts'
import { scanSimpleCall } from './simple-call.ts'
import { ANY_ID, type ExpressionSite, type Range } from '../sites.ts'
import { parseExpression, type TemplateExpression } from './template-expression.ts'
import { COMMENT, DIRECTIVE, ELEMENT, INTERPOLATION, TEXT } from './template-nodes.ts'
import { attributeOf, hasSpread, locationOf, propOf, slotsOf, staticArgument } from './template-nodes.ts'
import type { Child, Directive, Element } from './template-nodes.ts'

/** `context.offset` must be the identity: a template's nodes have their positions in the file. */
export function walkTemplate(children: Child[], context: Context): void {
  children.forEach((child, at) => {
    if (child.type === ELEMENT) element(child, context)
    if (child.type !== INTERPOLATION) return
    const site = expression(child.content as TemplateExpression, context)
    if (site) site.wholeText = textRange(children, at, context.scan.source.text)
  })
}

/**
 * What to replace so that an interpolation becomes text. Vue drops the white space between an interpolation and
 * its parent's tags, but would keep it beside text. Beside a comment it depends on the build's mode.
 */
function textRange(siblings: Child[], at: number, text: string): Range | undefined {
  for (const step of [-1, 1]) {
    const next = siblings[at + step]
    const neighbour = next?.type === TEXT && !next.content.trim() ? siblings[at + 2 * step] : next
    if (neighbour?.type === COMMENT) return undefined
  }
  let { start, end } = locationOf(siblings[at]!)
  const isSpace = (offset: number): boolean => /[ \t\n\f\r]/.test(text[offset] ?? '')
  if (at === 0) while (isSpace(start - 1)) start--
  if (at === siblings.length - 1) while (isSpace(end)) end++
  return { start, end }
}

function isPlainAttribute({ type, name }: Element['props'][number]): boolean {
  return type !== DIRECTIVE && name !== 'lang' && name !== 'translate'
}

function element(node: Element, parent: Context): void {
  const component = componentOf(node, parent)
  if (!component && node.props.every(isPlainAttribute)) return walkTemplate(node.children, parent)
  const outer = enterElement(parent, (name) => attributeOf(node, name))
  const directives = node.props.filter((prop) => prop.type === DIRECTIVE)
  const loop = directives.find(({ name }) => name === 'for')?.forParseResult
  const aliases = [loop?.value, loop?.key, loop?.index] as (TemplateExpression | undefined)[]
  const context = aliases.reduce((inner: Context, alias) => declare(alias, inner), outer)
  if (loop) expression(loop.source as TemplateExpression, outer)

  // A condition is outside its element's loop, and a slot's parameters are for the children alone.
  let inner = context
  for (const directive of directives) {
    const argument = directive.arg as (TemplateExpression & { isStatic: boolean }) | undefined
    if (argument && !argument.isStatic) refuseCalls(argument, context)
    if (directive.name === 'slot') inner = declare(directive.exp as TemplateExpression | undefined, context)
    else if (directive.name !== 'for')
      scanDirective(directive, node, /^(else-)?if$/.test(directive.name) ? outer : context)
    context.options.extension?.vue.scanDirective(directive, context)
  }
  if (component?.kind === 'vue-asset') context.options.extension!.vue.scanElement(node, context)
  else if (component) localized(node, context)
  walkTemplate(node.children, inner)
}

/** Attributes that hold text, and mean nothing to Vue's compiler. As plain attributes they spare it an expression to parse. */
const PLAIN_ATTRIBUTE = /^(title|alt|label|placeholder|aria-[a-z]+)$/

function scanDirective(directive: Directive, node: Element, context: Context): void {
  const { name, modifiers } = directive
  const value = directive.exp as TemplateExpression | undefined
  const target = name === 'bind' ? staticArgument(directive) : undefined
  if (!value) return target ? sameName(directive, target, context) : undefined

  const { sites, edits, source } = context.scan
  const count = sites.length
  const isHtml = name === 'html' || /^inner-?html$/i.test(target ?? '')
  const site = expression(
    value,
    target ? { ...context, boundTo: target } : context,
    name === 'on' && value.content.includes(';') ? 'statements' : 'expression',
    isHtml,
  )
  // Vue takes a constant class or style apart at build time, and would take a mark for its text.
  const isVerbatim =
    name === 'text' || (target !== undefined && !modifiers.length && !/^(class|style)$/.test(target))
  if (site && (isHtml || !isVerbatim)) site.isWhole = false
  // In a static block Vue would write a constant value as an attribute, which these elements do not have.
  if (site && target === 'value' && /^(textarea|select)$/.test(node.tag))
    Object.assign(site, { before: 'String(', after: ')' })

  const { start, end } = locationOf(value)
  if (sites.length > count && name !== 't' && source.text[start - 1] === '=') {
    edits.push({ start: start - 1, end: start, text: '="' }, { start: end, end, text: '"' })
  } else if (
    site?.isWhole &&
    target &&
    PLAIN_ATTRIBUTE.test(target) &&
    attributeOf(node, target) === undefined
  ) {
    site.wholeAttribute = { ...locationOf(directive), name: target }
  }
}

/** `:t`, short for `:t="t"`. */
function sameName(directive: Directive, name: string, context: Context): void {
  const binding = context.bindings.get(name)
  if (binding?.kind !== 'function' || binding.want === 'msg' || context.untranslated) return
  const { start, end } = locationOf(directive)
  const request = {
    kind: 'table' as const,
    of: binding.want,
    ids: [ANY_ID],
    ...renderingOf(undefined, context),
  }
  context.scan.sites.push({
    form: 'table',
    start: end,
    end,
    at: start,
    syntax: context.syntax,
    request,
    before: '="',
    after: '"',
  })
}

/** Gives the site if the expression is one call that leaves no operand behind. */
function expression(
  value: TemplateExpression,
  outer: Context,
  as: 'expression' | 'statements' = 'expression',
  isHtml = false,
): ExpressionSite | undefined {
  const simple = isHtml ? undefined : scanSimpleCall(value, outer)
  if (simple) return simple.ranges.length ? undefined : Object.assign(simple, { isWhole: true })
  const parsed = outer.bindings.isMentionedIn(value.content) ? parseExpression(value, as, outer) : undefined
  if (!parsed) return undefined
  const { node, context } = parsed
  const { sites } = context.scan
  const count = sites.length
  if (isHtml) context.html = resultsOf(node)
  walk(node, as === 'statements' ? enterScope(node, context) : context)

  const site = sites[count]
  const isWhole =
    site?.form === 'call' &&
    site.start === context.offset(node.start) &&
    site.end === context.offset(node.end)
  if (!isWhole || site.ranges.length || site.request.kind !== 'text') return undefined
  site.isWhole = true
  return site
}

/** The context inside a loop's alias or a slot's parameters. */
function declare(parameters: TemplateExpression | undefined, outer: Context): Context {
  const parsed =
    parameters && outer.bindings.isMentionedIn(parameters.content)
      ? parseExpression(parameters, 'parameters', outer)
      : undefined
  if (!parsed) return outer
  walk(parsed.node, parsed.context)
  return { ...outer, bindings: enterScope(parsed.node, outer).bindings }
}

function refuseCalls(argument: TemplateExpression, context: Context): void {
  const callee = [...argument.content.matchAll(/(?<![\w$.])([\w$]+)\(/g)].find(
    ([, name]) => context.bindings.get(name!)?.kind === 'function',
  )
  if (!callee || context.untranslated) return
  unsupported(
    context,
    locationOf(argument),
    `A call cannot stand in a directive's argument.`,
    'Move it to a computed value in the script.',
  )
}

/** The binding of a tag that shows a message. As in Vue, `<my-tag>` is `myTag` or `MyTag`. */
function componentOf({ tag, tagType }: Element, { bindings }: Context): Binding | undefined {
  if (!tagType) return undefined
  const [name, member] = tag.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase()).split('.') as [
    string,
    string?,
  ]
  const found = bindings.get(name[0]!.toUpperCase() + name.slice(1)) ?? bindings.get(name)
  const owned =
    member === undefined ? found : found?.kind === 'object' ? found.members.get(member) : undefined
  const binding = /^localized$/i.test(tag) ? force(owned ?? UNKNOWN) : owned
  return binding?.kind === 'localized' || binding?.kind === 'vue-asset' ? binding : undefined
}

function localized(node: Element, context: Context): void {
  const id = propOf(node, 'id', context)
  if (!id) return unsupported(context, locationOf(node), ...NO_ID)
  addMessageProp(
    {
      kind: 'text',
      range: { start: id.start, end: id.end },
      at: id.start,
      ids: id.value ? idPatterns(id.value) : [[attributeOf(node, 'id') ?? '']],
      args: hasSpread(node) ? undefined : readArguments(propOf(node, 'args', context)?.value, false).args,
      rendering: { as: 'markup', tags: slotsOf(node) },
    },
    context,
  )
}
