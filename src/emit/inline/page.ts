// Marks and fills the calls in an HTML page.

import { isCodeUrl, OUTSIDE_TEXT, pagePositions } from '../../analysis/scan/html/positions.ts'
import type { ExpressionSite } from '../../analysis/scan/sites.ts'
import { problem } from '../../core/diagnostics/diagnostic.ts'
import { EditedText } from '../../core/edited-text.ts'
import { characterReference, escapeHtml, escapeJsonInHtml } from '../../messages/compiler/escape.ts'
import { checkCalls } from '../../project/check-calls.ts'
import type { Project } from '../../project/project.ts'
import { embedPageNodes, markPageNodes } from './in-place/page-nodes.ts'
import { MARK_PREFIX, PAGE_MARK, pageMark, type PageMarkKind } from './marks.ts'
import { constantText, pageText } from './page-text.ts'

const MARK_KINDS = { html: 'p', head: 'h', url: 'p', json: 'j', query: 'q' } as const

export async function markPage(
  project: Project,
  file: string,
  html: string,
  locales: string[],
): Promise<string> {
  const scan = project.scan(file.endsWith('.html') ? file : `${file}.html`, html)
  await project.catalog.prepare(project.localesOf(scan, locales))
  checkCalls(project.ownerOf(file), scan)
  const isInPlace = project.settings.switching === 'in-place'
  const marked = new EditedText(html)
  for (const site of scan.sites) {
    if (site.form !== 'call' || !site.wholeText || !site.inPage) continue
    const refusal = refusalOf(project, site, isInPlace ? project.shippedLocales : locales)
    if (refusal) project.reporter.report(problem('unsupported-call', scan.source.at(site.at), refusal))
    const mark = pageMark(site.request, MARK_KINDS[site.inPage.kind])
    marked.replace(site.wholeText, mark)
  }
  return isInPlace && marked.hasChanged ? markPageNodes(marked.toString()) : marked.toString()
}

/** Why a message cannot stand where it is called, if it cannot. */
function refusalOf(
  project: Project,
  { request, inPage }: ExpressionSite,
  locales: string[],
): { message: string; fix: string } | undefined {
  const isComplete = project.compiler.variablesOf(request).every((name) => request.args?.includes(name))
  for (const locale of locales) {
    const text = constantText(project, request, locale)
    if (typeof text !== 'string' && isComplete)
      return {
        message: `"${request.id}" has a date or a function that only the app can work out.`,
        fix: 'Move the call to a component.',
      }
    if (typeof text === 'string' && inPage?.kind === 'url' && isCodeUrl(inPage.before + text))
      return {
        message: `In ${locale}, "${request.id}" makes this URL one that holds code.`,
        fix: 'Correct the message, or write the start of the URL in the page.',
      }
  }
  return undefined
}

export function fillPage(project: Project, html: string, locale: string): string {
  const page = embedPageNodes(project, quoteAttributes(html), locale)
  return page.replace(PAGE_MARK, (_, kind: PageMarkKind, payload: string, at: number) => {
    const text = pageText(project, kind, payload, locale)
    if (kind === 'q') return escapeHtml(text)
    if (kind === 'j') return escapeJsonInHtml(text).replace(VARIABLE_START, '\\u0025')
    return escapeInPage(text, page.slice(Math.max(0, page.lastIndexOf('<', at)), at))
  })
}

/** Vite's dev server replaces `%NAME%` in a page after it is filled. */
const VARIABLE_START = /%(?=\w+%)/g

/** `before` is the page from the last `<` up to the text. */
function escapeInPage(text: string, before: string): string {
  // An HTML parser reads a CR as a line break.
  const escaped = escapeHtml(text)
    .replaceAll('\r', characterReference)
    .replace(VARIABLE_START, characterReference)
  // It also drops one line break at the start of these elements.
  if (/^<(pre|textarea|listing)(\s([^>"']|"[^"]*"|'[^']*')*)?>$/i.test(before))
    return escaped.replace(/^\n/, '\n\n')
  // The text must not complete a character reference or a tag.
  return /[&<][\w#/]*$/.test(before) ? escaped.replace(/^[^&\u0080-\uFFFF]/, characterReference) : escaped
}

/** What may be an unquoted value with a mark in it. A value that has any of the excluded characters keeps its quotes. */
const UNQUOTED_VALUE = new RegExp(String.raw`(=\s*)([^\s"'<=>]*?)(${MARK_PREFIX}[phq][^\s"<>]*)`, 'g')

/** A minifier drops the quotes around a mark, which has no spaces. The message may have some, or be empty. */
function quoteAttributes(html: string): string {
  const values = [...html.matchAll(UNQUOTED_VALUE)]
  if (!values.length) return html
  const positions = pagePositions(
    html,
    values.map(({ 0: whole, 3: marks, index }) => {
      const start = index + whole.length - marks!.length
      return { start, end: start + MARK_PREFIX.length }
    }),
  )
  let at = 0
  return html.replace(UNQUOTED_VALUE, (whole, equals: string, start: string, marks: string) =>
    positions[at++] === OUTSIDE_TEXT ? `${equals}"${start}${marks}"` : whole,
  )
}
