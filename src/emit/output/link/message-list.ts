// Makes a chunk of an app that switches in place smaller. Text compresses better in one list than spread among calls, so
// `show("k3F97", "Text")` becomes `show(list, 7)`, and a function at the end of the chunk returns `["k3F9", …texts]`.

import type { CallExpression, Node, Program } from 'oxc-parser'
import { forEachChild, stringOf, unwrap } from '../../../analysis/syntax/ast.ts'
import { parseScript } from '../../../analysis/syntax/parse.ts'
import { declaredIn } from '../../../analysis/syntax/declarations.ts'
import { freeNames } from '../../../analysis/syntax/free-names.ts'
import { cached } from '../../../core/objects.ts'
import { startingIn, type Range } from '../../../core/range.ts'
import { fillRange, type LocaleRange } from '../../inline/fill.ts'
import type { Key } from '../../inline/in-place/packs.ts'
import { readCallMark } from '../../inline/marks.ts'

/** With fewer messages, the function costs more than the list saves. */
const MIN_MESSAGES = 16

/**
 * Returns the chunk's slots, with the messages moved. `keys` is by the mark of a call, which is one of the sorted `slots`.
 * Only an ES module is changed, since in a classic script the function would be a global.
 */
export function withMessageList(
  code: string,
  slots: LocaleRange[],
  keys: Map<string, Key>,
  isModule: boolean,
  parsed?: Program,
): LocaleRange[] {
  if (keys.size < MIN_MESSAGES || !(isModule || /\b(import|export)\s*[{*]/.test(code))) return slots
  const program = parsed ?? parseScript(code, 'js').program
  if (!isModule && program.sourceType !== 'module') return slots

  let name = '$m'
  while (code.includes(name)) name += '$'
  const messages: LocaleRange['text'][] = []
  const moved: LocaleRange[] = []
  const remaining = new Set(slots)

  for (const [{ arguments: given }, [, index]] of movableCalls(program, keys, slots)) {
    const [{ start }, { end }] = given as [Node, Node]
    const message = unwrap(given[1]!)
    const within = startingIn({ start, end: message.end }, slots)
    for (const slot of within) remaining.delete(slot)
    const inner = within.filter((slot) => slot.start > given[0]!.end)
    // A slot may start before its node, at a comment.
    const from = Math.min(message.start, inner[0]?.start ?? Infinity)
    messages[index] = (locale) => fillRange(code, { start: from, end: message.end }, inner, locale)
    moved.push({ start, end, text: () => `${name},${index}` })
  }

  const [[group]] = keys.values() as unknown as [Key]
  const { end } = program.body.at(-1)!
  // A function declaration can be called before the chunk has run, as in a cycle of imports.
  const list = (locale: string): string => {
    const items = Array.from(messages, (message) => message?.(locale) ?? '')
    return `;function ${name}(){return["${group}",${items.join()}]}`
  }
  return [...remaining, ...moved, { start: end, end, text: list }].sort((a, b) => a.start - b.start)
}

/** The calls of `show` whose message is a constant or a function that means the same at the top level. */
function movableCalls(program: Node, keys: Map<string, Key>, slots: Range[]): [CallExpression, Key][] {
  const found: [CallExpression, Key][] = []
  const scopes: Node[] = []
  const namesOf = cached(declaredIn)
  const isLocal = (name: string): boolean => scopes.some((scope) => namesOf(scope).includes(name))

  const visit = (node: Node): void => {
    if (!startingIn(node, slots).length) return
    const [first, message] = node.type === 'CallExpression' ? node.arguments : []
    const key = first && keys.get(stringOf(first) ?? '')
    if (key && message && isMovable(message, isLocal)) found.push([node as CallExpression, key])
    scopes.push(node)
    forEachChild(node, visit)
    scopes.pop()
  }
  forEachChild(program, visit)
  return found
}

function isMovable(message: Node, isLocal: (name: string) => boolean): boolean {
  if (stringOf(message) !== undefined) return true
  const node = unwrap(message)
  // A template's mark is a member of a local variable, which goes when the mark is filled.
  const kept = node.type === 'CallExpression' ? node.arguments : [node]
  return isReusable(node) && !kept.some((each) => [...freeNames(each)].some(isLocal))
}

/** The list is made once, so it cannot hold an object or a computed text, which each call must get afresh. */
function isReusable(node: Node): boolean {
  if (node.type !== 'CallExpression') return node.type.endsWith('FunctionExpression')
  const name = node.callee.type === 'MemberExpression' ? node.callee.property : node.callee
  const mark = name.type === 'Identifier' ? readCallMark(name.name) : undefined
  return (
    mark !== undefined && (mark.isFunction === true || (mark.request.kind === 'text' && !mark.helpers.length))
  )
}
