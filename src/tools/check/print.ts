// Formats the result of a check as text, as JSON, or as GitHub Actions annotations.

import path from 'node:path'
import { columns } from '../../core/columns.ts'
import { displayPath, formatDiagnostic, type Diagnostic } from '../../core/diagnostics/diagnostic.ts'
import { toPosix } from '../../core/file-system.ts'
import { groupBy } from '../../core/objects.ts'
import { percentOf } from '../../messages/compiler/coverage.ts'
import type { CheckResult, LocaleCoverage } from './index.ts'

/** Up to this many diagnostics are all shown. With more, only the first few of each code are. */
const MAX_SHOWN_IN_FULL = 30
const SHOWN = { error: 10, warn: 3 }

export const PRINTERS = { text: printText, json: printJson, github: printGithub }

function printText(result: CheckResult, all: boolean): string {
  // Warnings about missing translations are left out, because the coverage table shows them.
  const listed = result.diagnostics.filter(
    ({ code, severity }) => all || code !== 'missing-translation' || severity === 'error',
  )
  const blocks = groupsOf(listed).flatMap((group) => {
    const { code, severity } = group[0]!
    const shown = all || listed.length <= MAX_SHOWN_IN_FULL ? group : group.slice(0, SHOWN[severity])
    const more = group.length - shown.length
    const rest = `… and ${more} more [${code}]. "--all" lists them, and "--code ${code}" only them.`
    return [...shown.map(formatDiagnostic), ...(more ? [rest] : [])]
  })
  return [...blocks, summaryOf(result)].join('\n\n')
}

function printJson({ diagnostics, coverage, libraries }: CheckResult): string {
  const relative = diagnostics.map((found) => ({
    ...found,
    file: found.file && toPosix(displayPath(found.file)),
  }))
  return JSON.stringify({ ...countsOf(diagnostics), diagnostics: relative, coverage, libraries }, null, 2)
}

/** GitHub shows only the first few annotations of a step, so errors come first. */
function printGithub(result: CheckResult): string {
  const escape = (text: string, special: RegExp): string => text.replace(special, encodeURIComponent)
  const annotations = groupsOf(result.diagnostics)
    .flat()
    .map(({ severity, code, message, fix, file, line, column }) => {
      const where = file && { file: toPosix(inWorkspace(file)), line, col: column }
      const properties = Object.entries({ ...where, title: `fluent-inline ${code}` })
        .map(([name, value]) => `${name}=${escape(`${value}`, /[%\r\n:,]/g)}`)
        .join(',')
      return `::${severity === 'warn' ? 'warning' : 'error'} ${properties}::${escape(`${message}\nFix: ${fix}`, /[%\r\n]/g)}`
    })
  return [...annotations, summaryOf(result)].join('\n')
}

/** Annotations name files from the repository's root, whichever folder the step runs in. */
function inWorkspace(file: string): string {
  const workspace = process.env.GITHUB_WORKSPACE
  return workspace && path.isAbsolute(file) ? path.relative(workspace, file) : displayPath(file)
}

/** Groups diagnostics by code. Errors come first, and the summary at the end counts them. */
function groupsOf(diagnostics: Diagnostic[]): Diagnostic[][] {
  const groups = [...groupBy(diagnostics, ({ code, severity }) => `${severity} ${code}`).values()]
  const rank = (group: Diagnostic[]): number => Number(group[0]!.severity === 'error')
  return groups.sort((a, b) => rank(b) - rank(a) || b.length - a.length)
}

export function countsOf(diagnostics: Diagnostic[]): { errors: number; warnings: number } {
  const errors = diagnostics.filter(({ severity }) => severity === 'error').length
  return { errors, warnings: diagnostics.length - errors }
}

export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`
}

function summaryOf({ diagnostics, coverage, libraries = [] }: CheckResult): string {
  const { errors, warnings } = countsOf(diagnostics)
  const byCode = groupsOf(diagnostics).map((group) => {
    const { code, severity } = group[0]!
    const note =
      code === 'missing-translation' ? ' ("fluent-inline missing <locale>" prints the messages)' : ''
    return `${`${group.length}`.padStart(7)}  ${severity === 'warn' ? 'warning' : 'error  '}  ${code}${note}`
  })
  const byLocale = groupBy(diagnostics, ({ locale }) => locale)
  const rows = coverage.map((row) => [...cellsOf(row), `${byLocale.get(row.locale)?.length ?? 0}`])
  const total = diagnostics.length
    ? `${counted(errors, 'error')}, ${counted(warnings, 'warning')}`
    : 'No mistakes found.'
  const table = columns([['Locale', 'Coverage', 'Translated', 'Missing', 'Broken', 'Findings'], ...rows])
  const libraryTables = libraries.flatMap(({ name, coverage }) => [
    '',
    ...columns([[name, 'Coverage', 'Translated', 'Missing', 'Broken'], ...coverage.map(cellsOf)]),
  ])
  return [total, ...byCode, '', ...table, ...libraryTables].join('\n')
}

function cellsOf(row: LocaleCoverage): string[] {
  const { locale, translated, total, missing, broken } = row
  return [locale, `${percentOf(row)}%`, `${translated}/${total}`, `${missing.length}`, `${broken.length}`]
}
