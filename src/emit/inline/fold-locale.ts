// Where a run builds one locale, `locale` and `dir` become literals in the places where they choose what to import.

import { parseScript } from '../../analysis/syntax/parse.ts'
import { findLocaleUses } from '../../analysis/scan/script/locale-uses.ts'
import { programsOf } from '../../analysis/scan/scripts.ts'
import type { Scan } from '../../analysis/scan/sites.ts'
import type { EditedText } from '../../core/edited-text.ts'
import { canResolve } from '../../core/file-system.ts'
import { directionOf } from '../../messages/catalog/locale.ts'
import { stringLiteral } from '../../messages/compiler/escape.ts'

const MAY_IMPORT_LOCALE =
  /\bimport\s*(?:\*\s*as\s+[\w$]+|\{[^}]*\b(?:locale|dir)\b[^}]*\})\s*from\s*['"]fluent-inline['"]/

/** `code` is the scanned file with its calls rewritten. */
export function foldLocale(code: EditedText, scan: Scan, locale: string, root: string): void {
  const { source, sites, edits } = scan
  if (!MAY_IMPORT_LOCALE.test(source.text)) return

  const values = { locale, dir: directionOf(locale) }
  const programs = scan.isCompiled ? [parseScript(source.text, 'js').program] : programsOf(source, root)
  for (const { start, end, text, call } of findLocaleUses(programs, source, values)) {
    if ([...sites, ...edits].some((range) => range.start < end && start < range.end)) continue
    // An import stays dynamic if it has a magic comment, or if the file is missing, which must not fail the build.
    if (call && (source.text.slice(call.start, call.end).includes('/*') || !canResolve(text, source.file)))
      continue
    code.replace({ start, end }, stringLiteral(text) + source.text.slice(start, end).replace(/[^\n]+/g, ''))
  }
}
