// Checks the ids and arguments of one call against the source locale.

import { problem, type Problem } from '../core/diagnostics/diagnostic.ts'
import type { SourceLocation } from '../core/diagnostics/source.ts'
import { nearest } from '../core/diagnostics/suggest.ts'
import type { Compiler } from '../messages/compiler/compiler.ts'
import { findEntry, findTarget, messagesOf, textIdsOf } from '../messages/compiler/ids.ts'
import type { MessageRequest, RequestKind } from '../messages/compiler/request.ts'
import type { Scope } from '../messages/compiler/scope.ts'
import { PLURAL_CATEGORIES } from '../messages/formats/plural-categories.ts'

/** A string of HTML cannot hold a link, and only the call can mend that. */
export function checkHtml(request: MessageRequest, location: SourceLocation, compiler: Compiler): Problem[] {
  const names = request.as === 'html' ? compiler.tagsDroppedFromHtml(request) : []
  const name = names.join('>, <')
  return name ? [problem('unknown-tag', location, { id: request.id, name, isHtml: true })] : []
}

export function checkMessageCall(
  request: MessageRequest,
  location: SourceLocation,
  compiler: Compiler,
): Problem[] {
  const { id, kind, args } = request
  const inHtml = checkHtml(request, location, compiler)
  if (kind === 'text' && compiler.sourceOf(request)?.variables.size === 0) return inHtml
  const scope = compiler.sourceScope(request)
  const unknown = checkId(id, kind, location, scope)
  if (unknown) return unknown.code === 'unknown-id' && request.hasDefault ? [] : [unknown]
  if (!args || kind === 'has') return inHtml

  const attributes = kind === 'text' ? [] : compiler.attributesOf(request).map((name) => `${id}.${name}`)
  const ids = kind === 'attributes' ? attributes : [id, ...attributes]
  const texts = ids.map((each): MessageRequest =>
    kind === 'text' ? request : { ...request, kind: 'text', id: each },
  )
  const needed = texts.flatMap((text) => compiler.variablesOf(text))
  const strings = (request.literals ?? [])
    // The name of a category picks that variant on purpose.
    .filter(([, value]) => typeof value === 'string' && !PLURAL_CATEGORIES.includes(value))
    .filter(([name]) => texts.some((text) => compiler.sourceOf(text)?.plurals?.has(name)))
    .map(([name]) => problem('string-for-plural', location, { id, name }))
  return needed
    .filter((name) => !args.includes(name))
    .map((name) =>
      problem('missing-argument', location, {
        id,
        name,
        isLenient: findTarget(id, scope)?.definition.file.translator.isLenient,
        nearest: nearest(
          name,
          args.filter((arg) => !needed.includes(arg)),
        ),
      }),
    )
    .concat(strings, inHtml)
}

/** Reports an id that the source locale lacks. `msg()` accepts any id that `t` or `ta` would. */
export function checkId(
  id: string,
  kind: RequestKind | 'msg',
  location: SourceLocation,
  scope: Scope,
  code: 'unknown-id' | 'unknown-proved-id' = 'unknown-id',
): Problem | undefined {
  if (kind === 'has') return undefined
  const isText = kind === 'text' || kind === 'msg'
  if ((isText && findTarget(id, scope)) || (kind !== 'text' && findEntry(id, scope))) return undefined

  const broken = scope.brokenSourceEntry(id) ?? scope.brokenSourceEntry(id.replace(/\.[^.]*$/, ''))
  if (broken && code === 'unknown-id')
    return problem('broken-message', broken.location, { id, cause: broken.message, fix: broken.fix })
  const entry = findEntry(id, scope)
  const known = (): string[] =>
    messagesOf(scope).flatMap((definition) => (isText ? textIdsOf(definition) : [definition.id]))
  const foundIn = entry || id[0] === '-' ? [] : scope.localesWith(id.replace(/\.[^.]*$/, ''))
  return problem(code, location, {
    id,
    locale: scope.chain[0]!,
    nearest: entry ? textIdsOf(entry)[0] : scope.suggestId(id, isText ? 'text' : 'message', known),
    foundIn,
    renamed: foundIn.length ? scope.renamedSince(foundIn[0]!, id) : undefined,
  })
}
