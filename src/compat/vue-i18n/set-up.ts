// Scans what an app does with the library beside translating, and refuses what a build cannot do.

import type { Node } from 'oxc-parser'
import { wrapWithTable } from '../../analysis/scan/compat/wrap.ts'
import { importFromShim, report, unsupported, type ScanContext } from '../../analysis/scan/context.ts'
import { isNullish, keyOf, literalOf, nameOf, propertiesOf, unwrap } from '../../analysis/syntax/ast.ts'
import { evaluate } from '../../analysis/values/evaluate.ts'
import { exactText } from '../../analysis/values/strings.ts'
import { force } from '../../analysis/values/value.ts'
import { ANY_ID } from '../../messages/compiler/request.ts'
import { checkGivenMessages } from './given-messages.ts'
import { checkGroupRead, checkKeyTest, scanMessageRead } from './message-reads.ts'
import { isComposer } from './switches.ts'

const BY_ID = `Call t() with each id, as in t('steps.0') or t(\`steps.\${index}\`).`
const AT_THE_CALL = 'Remove it, and change the text where it is shown.'
const ESCAPED =
  'Remove it. Arguments are escaped where a call stands in v-html, so move any other call for HTML there.'

/** The members and options that need the messages or their compiler at run time, each with the way out. */
const REFUSED = new Map(
  Object.entries({
    tm: BY_ID,
    rt: BY_ID,
    postTranslation: AT_THE_CALL,
    setPostTranslationHandler: AT_THE_CALL,
    escapeParameter: ESCAPED,
    escapeParameterHtml: ESCAPED,
    messageResolver: 'Remove it. Nested keys, flat keys and sentences are all found without it.',
    messageCompiler: 'Remove it, and give its message format as the option "translator".',
  }),
)

/** A template's expression is scanned if it mentions one of these. */
export const SET_UP_NAMES = ['$tm', '$rt', 'messages', 'getLocaleMessage']

/** Returns what is left to scan, unless that is all of the node. */
export function scanSetUp(node: Node, context: ScanContext): Node[] | undefined {
  const { exports, globals } = context.options.compat!
  if (node.type === 'Identifier') {
    if (/^\$(tm|rt)$/.test(node.name)) refuse(node.name, node, context)
    // An auto-importer would add an import of the real library.
    if (node.name === 'useI18n' && context.bindings.get(node.name) === globals!.get(node.name))
      importFromShim(node.name, node, context)
  } else if (node.type === 'VariableDeclarator' && node.id.type === 'ObjectPattern' && node.init) {
    for (const property of node.id.properties)
      if (property.type === 'Property') refuseMember(node.init, property.key, context)
  } else if (node.type === 'MemberExpression') {
    if (!node.computed) refuseMember(node.object, node.property, context)
    const left = scanMessageRead(node, context)
    if (left) return left
    checkGroupRead(node, context)
  } else if (node.type === 'BinaryExpression' && node.operator === 'in') {
    checkKeyTest(node.right, node, context)
  } else if (node.type === 'CallExpression') {
    const [first, second, third] = node.arguments
    const name = nameOf(node.callee) ?? ''
    if (second && /^(set|merge)LocaleMessage$/.test(name)) checkGivenMessages(name, second, node, context)
    if (first && name === 'hasOwn') checkKeyTest(first, node, context)
    if (name === 'has' && 'object' in node.callee) checkKeyTest(node.callee.object, node, context)
    const callee = first && evaluate(node.callee, context)
    if (third && callee && force(callee).kind === 'function') checkOptions(third, context)
    if (callee === exports.get('createI18n')) {
      checkOptions(first, context, node)
      // A package of components may call the app's `$t`, where the build does not see it.
      if (context.options.hasDynamicIds) wrapWithTable(node, [ANY_ID], context)
    }
    if (callee === exports.get('useI18n') || callee === globals!.get('useI18n')) checkOptions(first, context)
  }
  return undefined
}

function refuse(name: string, node: Node, context: ScanContext): void {
  const message = `vue-i18n's "${name}" cannot work here, since messages are compiled at build time.`
  unsupported(context, node, message, REFUSED.get(name.replace('$', ''))!)
}

function refuseMember(owner: Node, key: Node, context: ScanContext): void {
  const name = keyOf(key, false) ?? ''
  if (/^\$(tm|rt)$/.test(name) || (REFUSED.has(name) && isComposer(owner, context)))
    refuse(name, key, context)
}

/** Checks the options of `useI18n`, of `t`, of a component, or of `creation`, which is a call of `createI18n`. */
export function checkOptions(options: Node | undefined, context: ScanContext, creation?: Node): void {
  for (const { name, value, node } of propertiesOf(options)) {
    const isOff = isNullish(value) || literalOf(value) === false
    if (REFUSED.has(name) && !isOff) refuse(name, node, context)
    if (name === 'fallbackLocale' && creation) checkFallbacks(value, context)
    if (name === 'messages' && creation) checkGivenMessages(name, value, creation, context)
    else if (/^(sharedM|m)essages$/.test(name)) report(context, 'run-time-messages', node, { name })
    if (/^(inheritLocale|sync)$/.test(name) && isOff)
      unsupported(context, node, 'A component has no locale of its own.', `Pass { locale } to t().`)
  }
}

/** Fallbacks are applied at build time, so the config must name those that the app does. */
function checkFallbacks(option: Node, context: ScanContext): void {
  const catalog = context.options.catalog()
  const namedIn = (wrapped: Node): string[] => {
    const node = unwrap(wrapped)
    const items = node.type === 'ArrayExpression' ? node.elements : [node]
    return items.flatMap((item) => (item && catalog.find(exactText(item, context) ?? '')) ?? [])
  }
  const byLocale = new Map(propertiesOf(option).map(({ name, value }) => [catalog.find(name) ?? name, value]))
  const unmet = catalog.locales.flatMap((locale): [string, string[]][] => {
    const wanted = [byLocale.get(locale), byLocale.get('default') ?? option].flatMap((each) =>
      each ? namedIn(each) : [],
    )
    const isMet =
      locale === catalog.sourceLocale || wanted.every((each) => catalog.chain(locale).includes(each))
    return isMet ? [] : [[locale, [...new Set(wanted)].filter((each) => each !== locale)]]
  })
  if (!unmet.length) return
  const fix = `Make it the "sourceLocale", or add to the config: fallbacks: ${JSON.stringify(Object.fromEntries(unmet))}.`
  unsupported(context, option, 'Messages fall back at build time, and the config lacks this fallback.', fix)
}
