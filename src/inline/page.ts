// Marks and fills the calls in an HTML page.

import MagicString from 'magic-string'
import { escapeHtml, escapeJsonInHtml } from '../compiler/escape.ts'
import type { Request } from '../compiler/request.ts'
import { problem } from '../diagnostics/diagnostic.ts'
import type { Project } from '../project/project.ts'
import { decode, PAGE_MARK, pageMark } from './marks.ts'

export async function markPage(
  project: Project,
  file: string,
  html: string,
  locales: string[],
): Promise<string> {
  const scan = project.scan(file.endsWith('.html') ? file : `${file}.html`, html)
  await project.catalog.prepare(project.localesOf(scan, locales))
  project.checkCalls(scan)
  const marked = new MagicString(html)
  for (const site of scan.sites) {
    if (site.form !== 'call' || !site.wholeText) continue
    const message = project.message(site.request)
    const isComplete = project.compiler
      .variablesOf(site.request)
      .every((name) => site.request.args?.includes(name))
    if (locales.some((locale) => typeof message.in(locale) !== 'string') && isComplete) {
      const details = {
        message: `"${site.request.id}" has a date or a function that only the app can work out.`,
        fix: 'Move the call to a component.',
      }
      project.reporter.report(problem('unsupported-call', scan.source.at(site.at), details))
    }
    marked.update(site.wholeText.start, site.wholeText.end, pageMark(site.request, site.inJson))
  }
  return marked.toString()
}

export function fillPage(project: Project, html: string, locale: string): string {
  return html.replace(PAGE_MARK, (_, kind: string, payload: string) => {
    const request = decode<Request & { id: string }>(payload, 'base64url')
    const result = project.message(request).in(locale)
    const text = typeof result === 'string' ? result : request.id
    return kind === 'j' ? escapeJsonInHtml(text) : escapeHtml(text)
  })
}
