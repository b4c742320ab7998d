// Checks the ids and arguments of one call against the source locale.

import { problem, type Problem } from '../core/diagnostics/diagnostic.ts'
import type { SourceLocation } from '../core/diagnostics/source.ts'
import { nearest } from '../core/diagnostics/suggest.ts'
import type { Compiler } from '../messages/compiler/compiler.ts'
import { findEntry, findTarget, messagesOf, textIdsOf } from '../messages/compiler/ids.ts'
import type { MessageRequest, RequestKind } from '../messages/compiler/request.ts'
import type { Scope } from '../messages/compiler/scope.ts'
import { PLURAL_CATEGORIES } from '../messages/formats/plural-categories.ts'
import type { Project } from './project.ts'

/** A string of HTML cannot hold a link, and only the call can mend that. */
export function checkHtml(request: MessageRequest, location: SourceLocation, compiler: Compiler): Problem[] {
  const names = request.as === 'html' ? compiler.tagsDroppedFromHtml(request) : []
  const name = names.join('>, <')
  return name ? [problem('unknown-tag', location, { id: request.id, name, isHtml: true })] : []
}

export function checkMessageCall(
  request: MessageRequest,
  location: SourceLocation,
  project: Project,
): Problem[] {
  const { compiler } = project
  const { id, kind, args } = request
  const inHtml = checkHtml(request, location, compiler)
  if (kind === 'text' && compiler.sourceOf(request)?.variables.size === 0) return inHtml
  const scope = compiler.sourceScope(request)
  const unknown = checkId(project, id, kind, location, scope)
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
  project: Project,
  id: string,
  kind: RequestKind | 'msg',
  location: SourceLocation,
  scope: Scope,
  code: 'unknown-id' | 'unknown-proved-id' = 'unknown-id',
): Problem | undefined {
  if (kind === 'has') return undefined
  const isText = kind === 'text' || kind === 'msg'
  if ((isText && findTarget(id, scope)) || (kind !== 'text' && findEntry(id, scope))) return undefined

  const messageId = id.replace(/\.[^.]*$/, '')
  const broken = scope.brokenSourceEntry(id) ?? scope.brokenSourceEntry(messageId)
  if (broken && code === 'unknown-id')
    return problem('broken-message', broken.location, { id, cause: broken.message, fix: broken.fix })
  const entry = findEntry(id, scope)
  const known = (): string[] =>
    messagesOf(scope).flatMap((definition) => (isText ? textIdsOf(definition) : [definition.id]))
  const foundIn = entry || id[0] === '-' ? [] : scope.localesWith(messageId)
  return problem(code, location, {
    id,
    locale: scope.chain[0]!,
    nearest: entry ? textIdsOf(entry)[0] : scope.suggestId(id, isText ? 'text' : 'message', known),
    foundIn,
    renamedTo: foundIn[0] && renamedTo(project, messageId, foundIn[0]),
  })
}

/** The id that the source may have given a message which `locale` still has: one that is new, and that no file names. */
function renamedTo(project: Project, id: string, locale: string): string | undefined {
  const { catalog, compiler, index } = project
  const wordsIn = (file: string): string[] =>
    (index.read(file)?.match(/[\w.-]+/g) ?? []).flatMap((word) => [word, word.split('.')[0]!])
  const words = project.shared('words', () => new Set(index.listed().flatMap(wordsIn)))
  const theirs = [...catalog.idsIn(locale)]
  const ours = messagesOf(compiler.sourceScope()).map((message) => message.id)
  const candidates = ours.filter((each) => !catalog.idsIn(locale).has(each) && !words.has(each))
  if (candidates.length === 1) return candidates[0]
  // Of several, it is the one that follows the same message.
  const previous = theirs[theirs.indexOf(id) - 1]
  const inItsPlace = ours.find((_, at) => ours[at - 1] === previous)
  return candidates.find((each) => each === inItsPlace)
}
