// The text that a page mark stands for.

import type { Request } from '../compiler/request.ts'
import type { Project } from '../project/project.ts'
import { decode, type PageMarkKind } from './marks.ts'

/** It is not yet escaped for HTML or JSON. A message that only the app can work out shows as its id. */
export function pageText(project: Project, kind: PageMarkKind, payload: string, locale: string): string {
  const request = decode<Request & { id: string }>(payload, 'base64url')
  const result = project.message(request).in(locale)
  const text = typeof result === 'string' ? result : request.id
  return kind === 'q' ? encodeURIComponent(text.replace(/\p{Cs}/gu, '\uFFFD')) : text
}
