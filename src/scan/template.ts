// Walks a Vue template. Vue's parser has already turned everything under v-pre into plain text and attributes.

import type { SFCTemplateBlock } from '@vue/compiler-sfc'
import { resultsOf } from './ast.ts'
import { declaredIn } from './bindings.ts'
import { renderingOf } from './call.ts'
import { enterElement, unsupported, type Context } from './context.ts'
import { idPatterns } from './ids.ts'
import { NO_ID, scanLocalized } from './localized.ts'
import { walk } from './script.ts'
import { ANY_ID, type CallSite, type Range } from './sites.ts'
import { parseExpression, type TemplateExpression } from './template-expression.ts'

type Root = NonNullable<SFCTemplateBlock['ast']>
type Child = Root['children'][number]
export type Element = Extract<Child, { tag: string; props: unknown }>
export type Directive = Extract<Element['props'][number], { modifiers: unknown }>

/** Vue's `NodeTypes`, which @vue/compiler-sfc does not export. */
const [ELEMENT, TEXT, COMMENT, INTERPOLATION, ATTRIBUTE, DIRECTIVE] = [1, 2, 3, 5, 6, 7] as const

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

function element(node: Element, parent: Context): void {
  if (!node.props.length && !isLocalized(node, parent)) return walkTemplate(node.children, parent)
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
      scanDirective(directive, /^(else-)?if$/.test(directive.name) ? outer : context)
  }
  if (isLocalized(node, context)) localized(node, directives, context)
  walkTemplate(node.children, inner)
}

function scanDirective(directive: Directive, context: Context): void {
  const { name, modifiers } = directive
  const value = directive.exp as TemplateExpression | undefined
  const target = name === 'bind' ? staticArgument(directive) : undefined
  if (!value) return target ? sameName(directive, target, context) : undefined

  const { sites, edits, source } = context.scan
  const count = sites.length
  const isHtml = name === 'html' || /^inner-?html$/i.test(target ?? '')
  const site = expression(
    value,
    context,
    name === 'on' && value.content.includes(';') ? 'statements' : 'expression',
    isHtml,
  )
  // Vue takes a constant class or style apart at build time, and would take a mark for its text.
  const isVerbatim =
    name === 'text' || (target !== undefined && !modifiers.length && !/^(class|style)$/.test(target))
  if (site && (isHtml || !isVerbatim)) site.isWhole = false

  const { start, end } = locationOf(value)
  if (sites.length > count && source.text[start - 1] === '=')
    edits.push({ start: start - 1, end: start, text: '="' }, { start: end, end, text: '"' })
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
    inTemplate: true,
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
): CallSite | undefined {
  const parsed = outer.bindings.isMentionedIn(value.content) ? parseExpression(value, as, outer) : undefined
  if (!parsed) return undefined
  const { node, context } = parsed
  const { sites } = context.scan
  const count = sites.length
  if (as === 'statements') context.bindings = context.bindings.shadow(declaredIn(node))
  if (isHtml) context.html = resultsOf(node)
  walk(node, context)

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
  return { ...outer, bindings: outer.bindings.shadow(declaredIn(parsed.node)) }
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

function isLocalized({ tag }: Element, { bindings }: Context): boolean {
  const name =
    /^[a-z]/.test(tag) && (tag === 'localized' || tag.includes('-'))
      ? tag.replace(/(?:^|-)(\w)/g, (_, letter: string) => letter.toUpperCase())
      : tag
  return bindings.get(name)?.kind === 'localized'
}

function localized(node: Element, directives: Directive[], context: Context): void {
  const bound = (name: string): Directive | undefined =>
    directives.find((directive) => directive.name === 'bind' && staticArgument(directive) === name)
  const parsed = (name: string): ReturnType<typeof parseExpression> => {
    const directive = bound(name)
    return (
      directive &&
      parseExpression((directive.exp ?? directive.arg) as TemplateExpression, 'expression', context)
    )
  }
  const attribute = bound('id') ?? node.props.find((prop) => prop.type === ATTRIBUTE && prop.name === 'id')
  const id = parsed('id')?.node
  if (!attribute) return unsupported(context, locationOf(node), ...NO_ID)

  const hasSpread = directives.some(({ name, arg }) => name === 'bind' && !arg)
  const ids = id ? idPatterns(id) : [[attributeOf(node, 'id') ?? '']]
  scanLocalized(
    { attribute: locationOf(attribute), ids, args: parsed('args')?.node, hasSpread, supplied: slotsOf(node) },
    context,
  )
}

/** The names of the slots that an element fills, where the source tells them all. */
export function slotsOf(node: Element): string[] | undefined {
  const templates = node.children.filter(
    (child): child is Element => child.type === ELEMENT && child.tag === 'template',
  )
  const slots = [node, ...templates].flatMap(({ props }) =>
    props.filter((prop): prop is Directive => prop.type === DIRECTIVE && prop.name === 'slot'),
  )
  const names = slots.map((slot) => (slot.arg ? staticArgument(slot) : 'default'))
  return names.every((name) => name !== undefined) ? names : undefined
}

export function attributeOf(node: Element, name: string): string | undefined {
  const attribute = node.props.find((prop) => prop.type === ATTRIBUTE && prop.name === name)
  return attribute?.type === ATTRIBUTE ? (attribute.value?.content ?? '') : undefined
}

export function staticArgument({ arg }: Directive): string | undefined {
  return arg && 'isStatic' in arg && arg.isStatic ? arg.content : undefined
}

export function locationOf({ loc }: Pick<TemplateExpression, 'loc'>): Range {
  return { start: loc.start.offset, end: loc.end.offset }
}

/** The static URLs that Vue turns into imports. */
export function assetUrlsOf(children: Child[]): (Range & { url: string })[] {
  return children.flatMap((child) => {
    if (child.type !== ELEMENT) return []
    const own = child.props.flatMap((prop) => {
      const isAsset =
        prop.type === ATTRIBUTE &&
        /^(img|video|source|image|use)$/.test(child.tag) &&
        /^(src|srcset|poster|href|xlink:href)$/.test(prop.name)
      return isAsset && prop.value ? [{ ...locationOf(prop.value), url: prop.value.content }] : []
    })
    return [...own, ...assetUrlsOf(child.children)]
  })
}
