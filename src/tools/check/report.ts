// Renders the result of a check as a self-contained HTML page.

import path from 'node:path'
import type { Diagnostic } from '../../core/diagnostics/diagnostic.ts'
import type { SourceLocation } from '../../core/diagnostics/source.ts'
import { toPosix } from '../../core/file-system.ts'
import { groupBy } from '../../core/objects.ts'
import { patternOf, type Definition } from '../../messages/catalog/entries.ts'
import { directionOf, tagOf } from '../../messages/catalog/locale.ts'
import { textsOf } from '../../messages/catalog/patterns.ts'
import { percentOf } from '../../messages/compiler/coverage.ts'
import { escapeHtml } from '../../messages/compiler/escape.ts'
import type { Project } from '../../project/project.ts'
import { showPattern } from '../typegen/describe.ts'
import type { DetailedCheckResult, LocaleCoverage } from './index.ts'
import { translatedTexts } from './lock.ts'
import { counted, countsOf } from './print.ts'
import { SCRIPT, STYLE } from './report-assets.ts'

/** Trusted HTML. The `markup` template tag escapes every other value, so a message cannot inject HTML. */
class SafeHtml extends String {}

type Interpolation = SafeHtml | string | number | false | undefined | Interpolation[]

function markup(strings: TemplateStringsArray, ...pieces: Interpolation[]): SafeHtml {
  const write = (piece: Interpolation): string => {
    if (Array.isArray(piece)) return piece.map(write).join('')
    if (piece instanceof SafeHtml) return piece.toString()
    return piece === false || piece === undefined ? '' : escapeHtml(`${piece}`)
  }
  return new SafeHtml(strings.map((string, at) => string + write(pieces[at])).join(''))
}

/** Lists of up to this many items are expanded when the page opens. */
const MAX_EXPANDED = 10

export function reportPage(findings: DetailedCheckResult, project: Project): string {
  const { catalog, settings } = project
  const { coverage, messages, messageSets, stale, statuses, usages } = findings
  const translations = coverage.slice(1).map(({ locale }) => locale)
  const translated = groupBy(translatedTexts(project, messageSets, translations), ({ source }) => source)
  const anchors = new Map(messages.map((message, at) => [message, `m${at}`]))
  // The chart and the lists of ids show the missing translations.
  const listed = findings.diagnostics.filter(({ code }) => code !== 'missing-translation')
  const byLocale = groupBy(listed, ({ locale }) => (locale && statuses.has(locale) ? locale : undefined))
  const names = new Intl.DisplayNames('en', { type: 'language', fallback: 'none' })

  function bar(row: LocaleCoverage): SafeHtml {
    const { locale, translated, missing, broken } = row
    const parts = Object.entries({ translated, broken: broken.length, missing: missing.length })
    const found = byLocale.get(locale)?.length ?? 0
    const name = translated < row.total || found ? markup`<a href="#l-${locale}">${locale}</a>` : locale
    return markup`<tr><th scope="row">${name} <span class="dim">${names.of(tagOf(locale))}</span>
<td><div class="bar" role="img" aria-label="${percentOf(row)}% translated">${parts.map(
      ([kind, count]) => count > 0 && markup`<span class="${kind}" style="flex:${count}"></span>`,
    )}</div><td>${percentOf(row)}%<td>${translated}<td>${missing.length}<td>${broken.length}<td>${found}\n`
  }

  function localeSection({ locale }: LocaleCoverage): Interpolation {
    const { missing, broken } = statuses.get(locale)!
    const found = byLocale.get(locale) ?? []
    if (!missing.length && !broken.length && !found.length) return undefined
    const list = (title: string, messages: Definition[]): Interpolation =>
      messages.length > 0 &&
      markup`<details${messages.length <= MAX_EXPANDED && markup` open`}><summary>${title} (${messages.length})</summary><ul class="ids">${messages.map(
        (message) => markup`<li><a href="#${anchors.get(message)}"><code>${message.id}</code></a>`,
      )}</ul></details>`
    return markup`<details id="l-${locale}"><summary><b>${locale}</b>
<span class="dim">${missing.length} missing, ${broken.length} broken, ${counted(found.length, 'finding')}</span></summary>
${list('Broken', broken)}${list('Missing', missing)}${list(
      'Stale',
      stale.get(locale)!.filter((each) => anchors.has(each)),
    )}${problemList(found)}</details>\n`
  }

  function problemList(diagnostics: Diagnostic[]): Interpolation {
    const item = ({ severity, message, fix, file, line, frame }: Diagnostic): SafeHtml =>
      markup`<li>${severity === 'error' && markup`<b class="error">Error</b> `}${message}
${file && markup`<code class="dim">${shownPath(file)}:${line}</code>`}${frame && markup`<pre>${frame}</pre>`}<div class="dim">${fix}</div>`
    return [...groupBy(diagnostics, ({ code }) => code)].map(
      ([code, group]) =>
        markup`<details${group.length <= MAX_EXPANDED && markup` open`}><summary><code>${code}</code> (${group.length})</summary><ul>${group.map(item)}</ul></details>`,
    )
  }

  function messageRow(message: Definition): SafeHtml {
    const comment = catalog.translator.comment?.(message.source.text, message)
    const texts = textsOf(message).map(({ attribute }) => markup`<p>${textOf(message, attribute)}</p>`)
    const translatedTo = (translated.get(message) ?? []).map(
      (text) =>
        markup`<p data-locale="${text.locale}"><span class="dim">${text.locale}</span> ${findings.lock.isStale(text) && markup`<b class="error">Stale</b> `}${textOf(text.translation, text.attribute)}</p>`,
    )
    const uses = (usages.get(message) ?? []).map(
      ({ location, isDynamic }) =>
        markup`<p><code>${where(location)}</code>${isDynamic && markup` <span class="dim">(run-time id)</span>`}</p>`,
    )
    return markup`<tr id="${anchors.get(message)}"><td><code>${message.id}</code><p class="dim"><code>${where(message)}</code></p>
<td>${texts}${comment && markup`<p class="dim comment">${comment}</p>`}
<td>${translatedTo}
<td>${uses.length ? uses : markup`<span class="dim">No call</span>`}\n`
  }

  function textOf(entry: Definition, attribute: string | undefined): SafeHtml {
    return markup`${attribute && markup`<code class="dim">.${attribute}</code> `}<bdi lang="${tagOf(entry.locale)}" dir="${directionOf(entry.locale)}">${showPattern(patternOf(entry, attribute)!)}</bdi>`
  }

  function where({ source, offset }: SourceLocation): string {
    return `${shownPath(source.file)}:${source.position(offset).line}`
  }

  function shownPath(file: string): string {
    return path.isAbsolute(file) ? toPosix(path.relative(settings.root, file)) : file
  }

  const { errors, warnings } = countsOf(listed)
  const elsewhere = byLocale.get(undefined)
  const sections = coverage.map(localeSection).filter(Boolean)
  return markup`<!doctype html>
<!-- Written by "fluent-inline report". -->
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>Translations</title>
<link rel="icon" href="data:,">
<style>${new SafeHtml(STYLE)}</style>
<h1>Translations</h1>
<p class="dim">${counted(messages.length, 'message')} in ${counted(coverage.length, 'locale')}, from ${coverage[0]!.locale}.
${counted(errors, 'error')}, ${counted(warnings, 'warning')}.</p>
<h2>Coverage</h2>
<div class="scroll"><table class="chart">
<thead><tr><th>Locale<th colspan="2">Coverage<th><span class="key translated"></span>Translated<th><span class="key missing"></span>Missing<th><span class="key broken"></span>Broken<th>Findings
<tbody>${coverage.map(bar)}</table></div>
<h2>What is missing or broken</h2>
${elsewhere && markup`<details open><summary><b>Code and set-up</b></summary>${problemList(elsewhere)}</details>`}
${sections.length || elsewhere ? sections : markup`<p>Nothing.</p>`}
<h2>Messages</h2>
<input type="search" hidden placeholder="Filter by id, text or file" aria-label="Filter the messages">
<select hidden aria-label="Translations">${translations.map((locale) => markup`<option>${locale}`)}<option value="">All locales</select>
<table id="messages"><thead><tr><th>Id<th>Source text<th>Translation<th>Used in
<tbody>${messages.map(messageRow)}</table>
<script>${new SafeHtml(SCRIPT)}</script>
</html>
`.toString()
}
