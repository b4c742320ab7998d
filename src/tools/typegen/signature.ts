// Infers the arguments of a source message. It reads the parsed pattern without resolving it, so it reports no
// diagnostics.

import { patternOf } from '../../messages/catalog/entries.ts'
import { countedVariable, expressionsThrough, isPlural } from '../../messages/catalog/patterns.ts'
import { isBuiltin } from '../../messages/compiler/builtins.ts'
import type { Builtin } from '../../messages/compiler/ir.ts'
import type { Scope } from '../../messages/compiler/scope.ts'
import type { Pattern } from '../../messages/formats/translator.ts'

/** `value` is anything that Fluent can format. `plain` is a primitive that is converted without Intl. */
export type ArgumentKind = 'value' | 'plain' | 'number' | 'date' | 'list' | 'unit'

export type Signature = Map<string, ArgumentKind>

/** What the built-in functions take. */
const PARAMETERS: Record<Builtin, ArgumentKind[]> = {
  NUMBER: ['number'],
  DATETIME: ['date'],
  LIST: ['list'],
  RELATIVETIME: ['number', 'unit'],
}

/** One signature for all of the patterns, as `ta` passes one object to all attributes. `functions` are the app's own. */
export function signatureOf(
  patterns: Pattern[],
  source: Scope,
  functions: ReadonlyMap<string, unknown>,
): Signature {
  const signature: Signature = new Map()
  const lookUp = (id: string, attribute: string | undefined): Pattern | undefined => {
    const [definition] = source.definitions(id)
    return definition && patternOf(definition, attribute)
  }
  for (const expression of patterns.flatMap((pattern) => expressionsThrough(pattern, lookUp))) {
    if ('isOptional' in expression) continue
    if (expression.type === 'variable' && !signature.has(expression.name))
      signature.set(expression.name, expression.as ? 'plain' : 'value')
    else if (expression.type === 'select' && isPlural(expression))
      signature.set(countedVariable(expression)!, 'number')
    else if (expression.type === 'call' && isBuiltin(expression.name) && !functions.has(expression.name))
      PARAMETERS[expression.name].forEach((kind, at) => {
        const argument = expression.positional[at]
        if (argument?.type === 'variable' && signature.get(argument.name) !== 'date')
          signature.set(argument.name, kind)
      })
  }
  return signature
}
