// React Compiler keeps a value until a variable that it reads has changed, and a message reads none. So a component or
// hook gets a variable for the language, and a call becomes `(isNaN(language), call)`. A minifier removes both.
// Any pure function would do, but a component may be named `Object` or `Boolean`.
//
// With `dynamicIds: 'auto'`, the variable also comes from a hook that renders again when a missed message has loaded.

import type { CallExpression, Node } from 'oxc-parser'
import {
  calleeName,
  isFunction,
  isHookCall,
  reactFunctionsIn,
  renderMethodsIn,
  type ReactFunction,
} from '../../../analysis/scan/jsx/components.ts'
import type { Scan } from '../../../analysis/scan/sites.ts'
import { forEachChild, isNamed, unwrap } from '../../../analysis/syntax/ast.ts'
import { parseIn } from '../../../analysis/syntax/parse.ts'
import { variablesIn } from '../../../analysis/syntax/declarations.ts'
import { FORMAT_FUNCTIONS, localNamesOf } from '../../../analysis/values/imports.ts'
import type { EditedText } from '../../../core/edited-text.ts'
import { fileTypeOf } from '../../../core/file-types.ts'
import type { Range } from '../../../core/range.ts'
import type { EmitContext } from '../writers.ts'

const LANGUAGE = '__fluent_language'

const MAY_HAVE_REACT = /\buse[A-Z\d]|<\/|\/>|Component\b/

interface Dependencies extends Pick<EmitContext, 'helper'> {
  switches: boolean
  /** Where the functions start that get the hook for missed messages. The classes in their file follow those too. */
  followers: Set<number> | undefined
}

export function dependOnMessages(code: EditedText, scan: Scan, dependencies: Dependencies): void {
  const { helper, switches, followers } = dependencies
  // This is a plain function, which only React Compiler takes for a hook.
  const language = (): string => `/* @__PURE__ */ ${helper('useLanguage')}()`
  const follow = (name: 'useRest' | 'followRest', more = ''): string =>
    `${helper(`${name}:runtime-rest-react`)}(${helper('restLoads')}${more})`
  const { file, text } = scan.source
  const type = fileTypeOf(file)
  if (scan.isCompiled || type?.kind !== 'script' || !MAY_HAVE_REACT.test(text)) return

  const { program } = parseIn(scan.source, type.language)
  for (const { start } of followers ? renderMethodsIn(program) : [])
    code.insert(start + 1, `${follow('followRest', ',this')};`)
  const formats = localNamesOf([...FORMAT_FUNCTIONS, 'number', 'datetime'], program)
  for (const fn of reactFunctionsIn(program)) {
    const follows = followers?.has(fn.node.start) ?? false
    const { reads, lists } = dependentsIn(fn, scan, formats, follows)
    if (!follows && !(switches && reads.size)) continue
    const { body } = fn.node
    const values = [...(switches ? [language()] : []), ...(follows ? [follow('useRest')] : [])]
    const declaration = `const ${LANGUAGE} = ${values.length > 1 ? `[${values}]` : values[0]};`
    const isBlock = body.type === 'BlockStatement'
    const first = isBlock ? body.body.find((each) => !('directive' in each && each.directive)) : body
    if (first) code.insert(first.start, isBlock ? declaration : `{${declaration}return `)
    for (const list of lists) code.insert(list.start + 1, `${LANGUAGE},`)
    for (const [{ start, end }, opening] of reads) {
      // A parameter's default cannot see the variable. A hook there makes React Compiler skip the function.
      code.insert(
        start,
        start < body.start ? opening.replace(LANGUAGE, switches ? language() : '0') : opening,
      )
      code.insert(end, ')')
    }
    if (!isBlock) code.insert(body.end, '}')
  }
}

interface Dependents {
  /** The outermost expressions that may give a message, with the code to put before each. */
  reads: Map<Node, string>
  /** The lists of dependencies of the `useMemo` and `useCallback` that have any of those. */
  lists: Node[]
}

function dependentsIn(
  { node: { body, params }, hooks }: ReactFunction,
  { sites, edits }: Scan,
  formats: string[],
  follows: boolean,
): Dependents {
  const found: Dependents = { reads: new Map(), lists: [] }
  const changes: Range[] = [...sites, ...edits]
  const statements = new Set<number>()
  const hasSite = ({ start, end }: Node): boolean => sites.some(({ at }) => start <= at && at < end)
  const localeNames = variablesIn(body.type === 'BlockStatement' ? body.body : [])
    .filter(({ init }) => calleeName(init) === 'useLocale')
    .map(({ id }) => id.name)

  /** With `anyCall`, a function that is called here may return a message, so every call counts. */
  const isRead = (node: Node, anyCall: boolean): boolean => {
    const isCall = unwrap(node).type === 'CallExpression' && /^(Call|Chain)Expression$/.test(node.type)
    if (isCall)
      return (
        !isHookCall(unwrap(node)) &&
        (anyCall || hasSite(node) || formats.includes(calleeName(unwrap(node)) ?? ''))
      )
    if (node.type === 'ChainExpression') return hasSite(node)
    // These are `ta('id').label`, `locale` and `dir`, which are replaced as a whole.
    const isReplaced = ({ start, end }: Range): boolean =>
      node.start <= start && start < end && end === node.end
    return /^(MemberExpression|Identifier)$/.test(node.type) && changes.some(isReplaced)
  }

  // React Compiler skips a function whose lists differ from what their callbacks read. A value is only made anew if its
  // list has the locale, since it may hold state, and an effect that depends on it would run again.
  const visitMemo = (node: CallExpression): void => {
    const [callback, list] = node.arguments
    if (!callback || !isFunction(callback) || list?.type !== 'ArrayExpression') return
    const listed = localeNames.filter((name) => list.elements.some((each) => each && isNamed(each, name)))
    const { size } = found.reads
    if (listed.length) visit(callback.body, true, listed)
    if (found.reads.size > size) found.lists.push(list)
  }

  const visit = (node: Node, anyCall: boolean, listed: string[] = []): void => {
    // `delete` needs a reference, which a comma expression is not.
    if (node.type === 'UnaryExpression' && node.operator === 'delete') return
    if (node.type === 'ExpressionStatement') statements.add(node.start)
    if (node.type === 'CallExpression' && /^use(Memo|Callback)$/.test(calleeName(node) ?? '')) visitMemo(node)
    else if (isRead(node, anyCall)) {
      // Brackets could cross those that the scanner puts round a compat library's object, which changes by itself.
      const isWrapped = changes.some(({ start, end }) => start === end && start === node.start)
      // A bracket would continue a line above that has no semicolon.
      const lead = statements.has(node.start) ? '0,' : ''
      if (!isWrapped) found.reads.set(node, `${lead}(/* @__PURE__ */ isNaN(${[LANGUAGE, ...listed]}),`)
    } else if (node.type === 'Property' && node.shorthand && node.value.type === 'Identifier') return
    // Brackets inside an optional chain would end it early.
    else if (node.type !== 'ChainExpression')
      forEachChild(node, (child) => visit(child, anyCall && !isFunction(node), listed))
  }
  for (const parameter of params) visit(parameter, false)
  visit(body, follows || hooks.includes('useLocale'))
  return found
}
