// Scans fluent-vue's `<i18n>` and `v-t`. Each is passed its compiled message, and is registered in the component that
// uses it.

import type { SFCDescriptor } from '@vue/compiler-sfc'
import type { Program } from 'oxc-parser'
import { addEdit, insert, unsupported, type ScanContext } from '../../analysis/scan/context.ts'
import { addMessageProp, argumentNames } from '../../analysis/scan/localized.ts'
import { lookUpRequest, readArguments, renderingOf, runTimeIds } from '../../analysis/scan/script/call.ts'
import { elementOf } from '../../analysis/scan/vue/blocks.ts'
import { parseExpression } from '../../analysis/scan/vue/template-expression.ts'
import {
  componentUseOf,
  locationOf,
  slotsOf,
  staticArgument,
  type DirectiveNode,
  type ElementNode,
} from '../../analysis/scan/vue/template-nodes.ts'
import { isVapor } from '../../analysis/scan/vue/vapor.ts'
import { literalOf } from '../../analysis/syntax/ast.ts'
import { stringLiteral } from '../../messages/compiler/escape.ts'
import type { RenderOptions } from '../../messages/compiler/request.ts'

export const SHIM = 'runtime-fluent-vue'

export const TEMPLATE_PATTERN = /<i18n\b|\bv-t:/i

export function scanI18n(node: ElementNode, context: ScanContext): void {
  const use = componentUseOf(node, context)
  const html = use.prop('html')
  const isHtml = html?.value ? literalOf(html.value) : html !== undefined
  if (typeof isHtml !== 'boolean') {
    const fix = 'Write html or leave it out; use v-if to choose between two elements.'
    return unsupported(context, html!, 'Tags are read at build time, so "html" must be a constant.', fix)
  }
  const passed = argumentNames(use, 'args')
  const slots = slotsOf(node)
  const rendering: RenderOptions = {
    args: passed && slots && [...passed, ...slots],
    ...(isHtml && { as: 'markup', tags: [] }),
    // Only slots see the attributes.
    ...(slots?.length === 0 ? { attributes: [] } : { camel: true }),
  }
  context.scan.compatComponents.add('I18n')
  addMessageProp(use, { kind: 'entry', id: use.prop('path'), ...rendering }, context)
}

/** `v-t:id.title="args"` becomes `v-t.title="message(args)"`. */
export function scanDirectiveT(directive: DirectiveNode, context: ScanContext): void {
  const { scan } = context
  const whole = locationOf(directive)
  if (!directive.arg) return unsupported(context, whole, 'v-t has no id.', 'Write it as v-t:id.')
  const value = directive.exp
  const args = value && parseExpression(value, 'expression', context)?.node
  const inner = value ? locationOf(value) : { start: whole.end, end: whole.end }
  const quote = value && scan.source.text[whole.end - 1] === "'" ? "'" : '"'
  // A modifier is a string in Vue 3.4, and a node from 3.5 on.
  const modifiers = directive.modifiers.map((each) => (typeof each === 'string' ? each : each.content))
  const site = { start: whole.start, end: inner.start, at: whole.start, syntax: context.syntax }
  const before = `${['v-t', ...modifiers].join('.')}=${quote}`
  const rendering = renderingOf(undefined, context)
  const id = staticArgument(directive)

  if (id === undefined) {
    const key = directive.arg!
    const parsed = parseExpression(key, 'expression', context)
    const { ids, proof } = parsed ? runTimeIds(parsed.node, parsed.context) : { ids: [] }
    const request = lookUpRequest({ of: 'entry', proof }, ids, context)
    scan.sites.push({ form: 'table', ...site, request, before, after: `(${key.content}${value ? ',' : ''}` })
  } else {
    const request = { kind: 'entry' as const, id, args: readArguments(args, false).args, ...rendering }
    scan.sites.push({ form: 'function', ...site, request, operands: 'object', before, after: '(' })
  }
  scan.edits.push({ start: inner.end, end: whole.end, text: `)${quote}` })
  scan.compatComponents.add('vT')
}

const REGISTERED: Record<string, string> = {
  I18n: `'components',{I18n:__fluent_I18n}`,
  vT: `'directives',{t:__fluent_vT}`,
}

/** Registers `<i18n>` and `v-t` in the component that uses them, so that the app needs no Vue plugin. */
export function registerAssets(
  descriptor: SFCDescriptor,
  program: Program | undefined,
  context: ScanContext,
): void {
  const assets = (context.scan.template?.scan ?? context.scan).compatComponents
  if (!assets.size) return
  const { script, scriptSetup } = descriptor
  const { source } = context.scan
  if (isVapor(descriptor, context.options.forcesVapor)) {
    const start = Math.max(0, source.text.search(TEMPLATE_PATTERN))
    const message = '<i18n> and v-t need virtual nodes, which a component in Vapor mode does not have.'
    return unsupported(context, { start }, message, 'Use <Localized> and ta() here.')
  }

  if (scriptSetup || !script) {
    const at = scriptSetup?.loc.end.offset ?? source.text.length
    const [before, after] = scriptSetup ? ['\n;', ';'] : ['<script setup>', '</script>']
    return insert(at, `${before}import {${[...assets].join()}} from `, context, { module: SHIM, after })
  }
  const names = ['register', ...assets].map((name) => `${name} as __fluent_${name}`)
  const imports = `\n;import {${names.join()}} from `
  const open = [...assets].map((name) => `__fluent_register(${REGISTERED[name]},`).join('')
  const close = ')'.repeat(assets.size)
  if (script.src) {
    const src = stringLiteral(script.src)
    const text = `<script>import component from ${src};export * from ${src};export default ${open}component${close}`
    return addEdit(elementOf(script, context), text + imports, context, { module: SHIM, after: '</script>' })
  }
  const exported = program?.body.find((node) => node.type === 'ExportDefaultDeclaration')?.declaration
  if (!exported || exported.type.endsWith('Declaration')) {
    const start = script.loc.start.offset
    const message = '<i18n> and v-t need the component to be the default export, as an object of options.'
    return unsupported(context, { start }, message, 'Write export default { … }, or use <script setup>.')
  }
  insert(exported.start, open, context)
  insert(exported.end, close, context)
  insert(script.loc.end.offset, imports, context, { module: SHIM })
}
