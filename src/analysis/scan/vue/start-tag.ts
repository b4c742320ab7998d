// Makes Vue's node of an element from its start tag alone, for `scanFlatTemplate`.

import { entities } from '../../../core/lazy.ts'
import { matchAt } from '../../../core/regexp.ts'
import { endOf, SPACE, type Token } from './outline.ts'
import { tagTypeOf } from './parse.ts'
import type { TemplateExpression } from './template-expression.ts'
import {
  ATTRIBUTE,
  DIRECTIVE,
  ELEMENT,
  locationIn,
  type AttributeNode,
  type DirectiveNode,
  type ElementNode,
  type Location,
} from './template-nodes.ts'

const TAG_NAME = /[\w.:-]+/
const PROP = new RegExp(String.raw`${SPACE}+([^\s"'<>/=]+)(="[^"]*"|='[^']*')?`, 'y')

const DIRECTIVE_START = /^(?:v-|[:@#.])/

/** `v-name:argument.modifier`, or a shorthand. */
const DIRECTIVE_PARTS = /^(?:v-([\w-]+)(?::(?=\w)|(?![\w:-]))|([:@#])(?=\w))([\w:-]*)((?:\.[\w-]+)*)$/
const SHORTHANDS: Record<string, string> = { ':': 'bind', '@': 'on', '#': 'slot' }

export function tagOf(token: Token): string {
  return TAG_NAME.exec(token[0])![0]
}

/**
 * The node has no children, and only the directives whose source is `wanted`. A loop is not taken apart. Returns
 * undefined if one of them needs Vue's parser.
 */
export function readStartTag(token: Token, wanted: RegExp, root: string): ElementNode | undefined {
  const source = token.input
  const tag = tagOf(token)
  const props: ElementNode['props'] = []
  for (let match = matchAt(PROP, source, token.index + 1 + tag.length); match; match = PROP.exec(source)) {
    const name = match[1]!
    const isDirective = DIRECTIVE_START.test(name)
    if (isDirective && match[0].search(wanted) < 0) continue
    const value = match[2] ?? ''
    const loc = locationIn(source, PROP.lastIndex - value.length - name.length, PROP.lastIndex)
    const prop = (isDirective ? readDirective : readAttribute)(source, name, loc)
    if (!prop) return undefined
    props.push(prop)
  }
  const loc = locationIn(source, token.index, endOf(token))
  const children: ElementNode['children'] = []
  return { type: ELEMENT, tag, tagType: tagTypeOf(tag, root), props, children, loc }
}

function readAttribute(source: string, name: string, loc: Location): AttributeNode {
  return { type: ATTRIBUTE, name, value: valueOf(source, name, loc), loc }
}

function readDirective(source: string, written: string, loc: Location): DirectiveNode | undefined {
  const parts = DIRECTIVE_PARTS.exec(written)
  if (!parts) return undefined
  const argument = parts[3]!
  const modifiers = parts[4]!
  const end = loc.start.offset + written.length - modifiers.length
  const exp = valueOf(source, written, loc)
  if (exp?.content === '') return undefined
  return {
    type: DIRECTIVE,
    name: parts[1] ?? SHORTHANDS[parts[2]!]!,
    arg: argument
      ? { content: argument, isStatic: true, loc: locationIn(source, end - argument.length, end) }
      : undefined,
    exp,
    modifiers: modifiers.split('.').slice(1),
    loc,
  }
}

/** What stands between the quotes. */
function valueOf(source: string, name: string, prop: Location): TemplateExpression | undefined {
  if (prop.source === name) return undefined
  const loc = locationIn(source, prop.start.offset + name.length + '="'.length, prop.end.offset - '"'.length)
  return { content: loc.source.includes('&') ? entities().decodeHTMLAttribute(loc.source) : loc.source, loc }
}
