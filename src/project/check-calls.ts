// Holds a file's calls against the source locale. A build and `check` both come through here.

import type { Compiler } from '../compiler/compiler.ts'
import { findEntry, findTarget, messagesOf, textIdsOf } from '../compiler/ids.ts'
import type { MessageRequest, RequestKind } from '../compiler/request.ts'
import type { Scope } from '../compiler/scope.ts'
import { problem, type Problem } from '../diagnostics/diagnostic.ts'
import type { SourceLocation } from '../diagnostics/source.ts'
import { nearest } from '../diagnostics/suggest.ts'

export function checkMessageCall(
  request: MessageRequest,
  place: SourceLocation,
  compiler: Compiler,
): Problem[] {
  const { id, kind, args } = request
  if (kind === 'text' && compiler.needsNothing(request)) return []
  const scope = compiler.sourceScope(request)
  const unknown = checkId(id, kind, place, scope)
  if (unknown || !args || kind === 'has') return unknown ? [unknown] : []

  const attributes = kind === 'text' ? [] : compiler.attributesOf(request).map((name) => `${id}.${name}`)
  const ids = kind === 'attributes' ? attributes : [id, ...attributes]
  const needed = ids.flatMap((each) =>
    compiler.variablesOf(kind === 'text' ? request : { ...request, kind: 'text', id: each }),
  )
  return needed
    .filter((name) => !args.includes(name))
    .map((name) =>
      problem('missing-argument', place, {
        id,
        name,
        nearest: nearest(
          name,
          args.filter((arg) => !needed.includes(arg)),
        ),
      }),
    )
}

/** `msg` takes any id that one of the other functions would. */
export function checkId(
  id: string,
  want: RequestKind | 'msg',
  place: SourceLocation,
  scope: Scope,
): Problem | undefined {
  if (want === 'has') return undefined
  const isText = want === 'text' || want === 'msg'
  if ((isText && findTarget(id, scope)) || (want !== 'text' && findEntry(id, scope))) return undefined

  for (const { broken } of scope.sourceEntries()) {
    const lost = broken.get(id) ?? broken.get(id.replace(/\.[^.]*$/, ''))
    if (lost) return problem('broken-message', lost.place, { id, cause: lost.message, fix: lost.fix })
  }
  const entry = findEntry(id, scope)
  const known = messagesOf(scope).flatMap((definition) => (isText ? textIdsOf(definition) : [definition.id]))
  return problem('unknown-id', place, {
    id,
    locale: scope.chain[0]!,
    nearest: entry ? textIdsOf(entry)[0] : nearest(id, known),
  })
}
