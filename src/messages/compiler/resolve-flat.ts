// A fast path for nearly all patterns with placeables: text around variables, and around terms that are plain text
// or are resolved already, such as brand names. A property test checks that it agrees with the resolver.

import { LIMITS } from '../../core/limits.ts'
import type { Expression } from '../formats/translator.ts'
import type { Part, Text } from './ir.ts'
import type { ResolveOptions } from './resolve.ts'
import { termKey, type CachedTerm, type Scope, type TermKey } from './scope.ts'

/** Returns undefined for any other pattern, and for one that may be past a limit. */
export function resolveFlat(
  pattern: (string | Expression)[],
  scope: Scope,
  { isolate, bound }: ResolveOptions,
): Text | undefined {
  if (scope.referenceDepths) return undefined
  const terms = scope.terms[isolate ? 1 : 0]
  const open = isolate && pattern.length > 1 ? '\u2068' : ''
  const close = open && '\u2069'
  let parts: Part[] | undefined
  let run = ''
  let placeables = 0
  let length = 0
  for (const part of pattern) {
    if (typeof part === 'string') run += part
    else if (part.type === 'variable' && !bound?.has(part.name)) {
      const value = { kind: 'variable' as const, name: part.name, as: part.as }
      parts ??= []
      run += open
      if (run) parts.push(run)
      parts.push({ kind: 'format', value, locales: scope.locales })
      run = close
      placeables++
    } else {
      const key = part.type === 'reference' ? termKey(part) : undefined
      const term = key && (terms.get(key) ?? plainTerm(key, scope, terms))
      if (!term) return undefined
      length += term.text.length
      if (length > LIMITS.length) return undefined
      run += open + term.text + close
      placeables += 1 + term.placeables
    }
  }
  if (placeables > LIMITS.placeables) return undefined
  // Unlike `push`, this leaves no spare room in an array that a build keeps for each message and locale.
  return parts ? parts.concat(run || []) : run
}

/** Caches and returns a term that the scope's own locale has as plain text. */
function plainTerm(key: TermKey, scope: Scope, terms: Map<TermKey, CachedTerm>): CachedTerm | undefined {
  const text = scope.definitionIn(scope.chain[0]!, typeof key === 'string' ? key : key.id)?.value
  return typeof text === 'string' ? terms.set(key, { text, placeables: 0 }).get(key) : undefined
}
