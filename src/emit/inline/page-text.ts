// The text that page marks stand for.

import { withoutNeedlessIsolation } from '../../core/isolation.ts'
import { foldNumbers } from '../../messages/compiler/constants.ts'
import type { Request } from '../../messages/compiler/request.ts'
import type { Project } from '../../project/project.ts'
import { decode, PAGE_MARK, type PageMarkKind } from './marks.ts'

/** No code runs in a page, so the build works out all of its numbers. */
export function constantText(project: Project, request: Request, locale: string): string | undefined {
  const result = project.message(request).in(locale)
  const text = Array.isArray(result) ? foldNumbers(result) : result
  return typeof text === 'string' ? text : undefined
}

/** Returns a mark's text, not yet escaped for HTML or JSON. A message that is not a constant shows as its id. */
export function pageText(project: Project, kind: PageMarkKind, payload: string, locale: string): string {
  const request = decode<Request & { id: string }>(payload, 'base64url')
  const text = constantText(project, request, locale) ?? request.id
  if (kind === 'h') return withoutNeedlessIsolation(text)
  return kind === 'q' ? encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD')) : text
}

/** A node's text in a locale. White space around it is left out, since a minifier may remove that from the page. */
export function nodeText(project: Project, marked: string, locale: string): string {
  return marked
    .replace(PAGE_MARK, (_, kind: PageMarkKind, payload: string) => pageText(project, kind, payload, locale))
    .trim()
}
