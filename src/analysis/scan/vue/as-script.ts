// Writes a component as one script, in which the template is code that does the same to the script's values. A proof
// then needs no rules for templates.

import type { Source } from '../../../core/diagnostics/source.ts'
import { parserLanguageOf, type Language } from '../../../core/file-types.ts'
import { declaredIn } from '../../syntax/declarations.ts'
import { SETUP_TEMPLATE, TEMPLATE } from '../../syntax/references.ts'
import { RENDER_LIST } from '../../values/built-ins.ts'
import { programsOf } from '../scripts.ts'
import { pascalCase } from './instance.ts'
import { nodesOf, parseComponent } from './parse.ts'
import type { TemplateExpression } from './template-expression.ts'
import {
  attributeOf,
  directivesNamed,
  DIRECTIVE,
  ELEMENT,
  INTERPOLATION,
  staticArgument,
  type DirectiveNode,
  type TemplateChildNode,
} from './template-nodes.ts'

/** Code of our own, or a part of the component. */
type Piece = string | TemplateExpression

export interface ComponentScript {
  code: string
  language: Language
  /** Maps an offset in the component to the script. */
  offsetOf(at: number): number | undefined
}

/** Nothing declares this function, so it stands for code that cannot be followed. */
const UNSEEN = '__unseen'

const VARIABLE = /^[a-z_$][\w$]*$/i

export function componentAsScript(source: Source, root: string): ComponentScript {
  const descriptor = parseComponent(source, root)
  const { script, scriptSetup, template } = descriptor
  const blocks = [script, scriptSetup].filter((block) => block !== null)
  const isUnread = template?.src !== undefined || (template?.lang ?? 'html') !== 'html'
  // A template that is not read may do anything with a variable that it names, and one in another file may name any.
  const mayBeNamed = (name: string): boolean => !template!.content || template!.content.includes(name)
  const pieces: Piece[] = [
    ...blocks.flatMap((block) => [block, '\n;']),
    `${scriptSetup ? SETUP_TEMPLATE : TEMPLATE}: {`,
    ...(isUnread
      ? [unseenUseOf(programsOf(source, root).flatMap(declaredIn).filter(mayBeNamed))]
      : nodesOf(descriptor).flatMap(nodeCode)),
    '}',
  ]
  let code = ''
  const copied: { start: number; end: number; shift: number }[] = []
  for (const piece of pieces) {
    // A character reference has shifted the offsets in its expression.
    if (typeof piece !== 'string' && source.text.startsWith(piece.content, piece.loc.start.offset)) {
      const start = piece.loc.start.offset
      copied.push({ start, end: start + piece.content.length, shift: code.length - start })
    }
    code += typeof piece === 'string' ? piece : piece.content
  }
  const offsetOf = (at: number): number | undefined => {
    const part = copied.find(({ start, end }) => start <= at && at < end)
    return part && at + part.shift
  }
  return { code, language: parserLanguageOf(`.${blocks.at(-1)?.lang ?? 'js'}`), offsetOf }
}

/** Code that may do anything with these variables. */
function unseenUseOf(names: string[]): string {
  return names.map((name) => `${name} = ${UNSEEN}(${name});`).join('')
}

function nodeCode(node: TemplateChildNode): Piece[] {
  if (node.type !== ELEMENT) return node.type === INTERPOLATION ? ['(', node.content, '\n);'] : []
  const [slot] = directivesNamed(node, 'slot')
  const loop = directivesNamed(node, 'for')[0]?.forParseResult
  const conditions = directivesNamed(node, 'if', 'else-if')
  const others = node.props
    .filter((prop) => prop.type === DIRECTIVE)
    .filter((prop) => !conditions.includes(prop))
  const children = node.children.flatMap(nodeCode)
  const body = [
    unseenUseOf(VARIABLE.exec(attributeOf(node, 'ref') ?? '') ?? []),
    ...others.flatMap(directiveCode),
    ...(slot?.exp ? [`${UNSEEN}((`, slot.exp, '\n)=>{', ...children, '});'] : children),
  ]
  const aliases = [loop?.value, loop?.key, loop?.index].flatMap((alias, at) => [alias ?? `__${at}`, ','])
  return [
    ...conditions.flatMap(directiveCode),
    ...(loop ? [`${RENDER_LIST}((`, loop.source, '\n),(', ...aliases, ')=>{', ...body, '});'] : body),
  ]
}

function directiveCode(directive: DirectiveNode): Piece[] {
  const { name, arg } = directive
  const target = name === 'bind' ? staticArgument(directive) : undefined
  const argument: Piece[] = arg && !arg.isStatic ? [`${UNSEEN}(`, arg, ');'] : []
  // A binding without a value takes the variable of its name.
  const exp = directive.exp ?? (target && { ...arg!, content: target.replace(/-\w/g, pascalCase) })
  if (!exp || name === 'for' || name === 'slot') return argument
  const around = (before: string, after: string): Piece[] => [...argument, before, exp, `\n${after};`]
  if (/^(if|else-if|show|text|html|memo)$/.test(name) || target === 'key' || target === 'class')
    return around('(', ')')
  if (name === 'model') return around('(', `) = ${UNSEEN}(${exp.content})`)
  // A `ref` that is bound to a variable sets it.
  if (target === 'ref') return around(`${unseenUseOf(VARIABLE.exec(exp.content) ?? [])}${UNSEEN}(`, ')')
  if (name === 'bind' && !arg) return around(`${UNSEEN}({...(`, ')})')
  if (name !== 'on' || !arg) return around(`${UNSEEN}(`, ')')
  // A handler is statements, or else an expression that may be a function for Vue to call.
  const isFunction = /^\s*(async\s+)?function\b/.test(exp.content)
  return exp.content.includes(';') && !isFunction
    ? around('($event)=>{', '}')
    : around(`($event)=>${UNSEEN}((`, ')($event))')
}
