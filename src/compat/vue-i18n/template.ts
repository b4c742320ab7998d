// Scans the parts of a component that are vue-i18n's own: `<i18n-t>`, `v-t` and `<i18n>` blocks.

import type { SFCBlock, SFCDescriptor } from '@vue/compiler-sfc'
import path from 'node:path'
import type { Program } from 'oxc-parser'
import { addEdit, addTable, insert, unsupported, type ScanContext } from '../../analysis/scan/context.ts'
import { addMessageProp } from '../../analysis/scan/localized.ts'
import { lookUpRequest } from '../../analysis/scan/script/call.ts'
import { elementOf, readSrcFile } from '../../analysis/scan/vue/blocks.ts'
import { optionsOf } from '../../analysis/scan/vue/instance.ts'
import { parseExpression } from '../../analysis/scan/vue/template-expression.ts'
import {
  componentUseOf,
  locationOf,
  slotsOf,
  type DirectiveNode,
  type ElementNode,
} from '../../analysis/scan/vue/template-nodes.ts'
import { propertyOf, stringOf } from '../../analysis/syntax/ast.ts'
import { idPatterns } from '../../analysis/values/strings.ts'
import type { Range } from '../../core/range.ts'
import { topLevelKeys } from '../../messages/formats/vue-i18n/index.ts'
import { PLURAL_ARGUMENT } from '../../messages/formats/vue-i18n/message.ts'
import { TRANSLATE } from './calls.ts'
import { checkOptions } from './set-up.ts'

export function scanTranslation(node: ElementNode, context: ScanContext): void {
  const use = componentUseOf(node, context)
  const slots = slotsOf(node)
  // Children without a name are a list, whose length only the render shows.
  const isNamed = slots?.some((name) => name !== 'default') || !node.children.length
  const args = isNamed ? slots?.concat(use.prop('plural') ? PLURAL_ARGUMENT : []) : undefined
  const locale = use.prop('locale')
  const inner = locale ? inLocale(locale.value ? stringOf(locale.value) : locale.text, use, context) : context
  addMessageProp(use, { kind: 'text', id: use.prop('keypath'), args }, inner)
}

/** `v-t="value"` becomes `v-t="translate(value)"`. */
export function scanDirectiveT(directive: DirectiveNode, context: ScanContext): void {
  const parsed = directive.exp && parseExpression(directive.exp, 'expression', context)
  if (!parsed) return
  const { start, end } = locationOf(directive.exp!)
  const id = propertyOf(parsed.node, 'path')?.value ?? parsed.node
  const locale = propertyOf(parsed.node, 'locale')
  const inner = locale ? inLocale(stringOf(locale.value), { start }, context) : context
  const request = lookUpRequest({ ...TRANSLATE, adapter: 'directiveOf' }, idPatterns(id, context), inner)
  addTable({ start, end: start }, request, context, { after: '(' })
  insert(end, ')', context)
}

function inLocale(spelling: string | undefined, at: Pick<Range, 'start'>, context: ScanContext): ScanContext {
  const locale = context.options.catalog().find(spelling ?? '')
  const fix = `Write one of the app's locales out, or call t(id, args, { locale }).`
  if (!locale) unsupported(context, at, 'This "locale" must be known at build time.', fix)
  return { ...context, locale }
}

export function finishComponent(
  descriptor: SFCDescriptor,
  program: Program | undefined,
  context: ScanContext,
): void {
  if (program && !descriptor.script!.src) checkOptions(propertyOf(optionsOf(program), 'i18n')?.value, context)
  for (const block of descriptor.customBlocks) if (block.type === 'i18n') scanBlock(block, context)
}

/** A block has the messages of the locale that it names, or else a key for each locale. */
function scanBlock(block: SFCBlock, context: ScanContext): void {
  const element = elementOf(block, context)
  const { src, attrs } = block
  if (attrs.global) {
    const message = 'The messages of a block belong to its component, and cannot be global.'
    return unsupported(context, element, message, 'Move them to the catalogues.')
  }
  const lang = block.lang ?? (src ? path.extname(src).slice(1) : 'json')
  const common = { content: locationOf(block), src, lang, at: element.start }
  const add = (locale: string, under?: string): unknown =>
    context.scan.blocks.push({ ...common, locale, under })
  try {
    if (typeof attrs.locale === 'string') add(attrs.locale)
    else
      for (const key of topLevelKeys(src ? readSrcFile(src, context)!.text : block.content, lang))
        add(key, key)
  } catch {
    // Reading it as the source locale's reports the mistake, with its place.
    add(context.options.catalog().sourceLocale)
  }
  addEdit(element, '', context)
}
