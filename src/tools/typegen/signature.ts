// Infers the arguments of a source message. It reads the parsed pattern without resolving it, so it reports no
// diagnostics.

import { patternOf } from '../../messages/catalog/entries.ts'
import { countedVariable, expressionsThrough, isPlural } from '../../messages/catalog/patterns.ts'
import type { Scope } from '../../messages/compiler/scope.ts'
import type { Pattern } from '../../messages/formats/translator.ts'

/** `value` is anything that Fluent can format. `plain` is a primitive that is converted without Intl. */
export type ArgumentKind = 'value' | 'plain' | 'number' | 'date'

export type Signature = Map<string, ArgumentKind>

/** One signature for all of the patterns, as `ta` passes one object to all attributes. */
export function signatureOf(patterns: Pattern[], source: Scope): Signature {
  const signature: Signature = new Map()
  const lookUp = (id: string, attribute: string | undefined): Pattern | undefined => {
    const [definition] = source.definitions(id)
    return definition && patternOf(definition, attribute)
  }
  for (const expression of patterns.flatMap((pattern) => expressionsThrough(pattern, lookUp))) {
    if (expression.type === 'variable' && !signature.has(expression.name))
      signature.set(expression.name, expression.as ? 'plain' : 'value')
    else if (expression.type === 'select' && isPlural(expression))
      signature.set(countedVariable(expression)!, 'number')
    else if (expression.type === 'call' && expression.positional[0]?.type === 'variable') {
      const { name } = expression.positional[0]
      if (expression.name === 'DATETIME') signature.set(name, 'date')
      else if (expression.name === 'NUMBER' && signature.get(name) !== 'date') signature.set(name, 'number')
    }
  }
  return signature
}
