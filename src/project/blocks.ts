// The messages in a component's <fluent> blocks.

import path from 'node:path'
import type { FluentBlock, Scan } from '../analysis/scan/sites.ts'
import { problem } from '../core/diagnostics/diagnostic.ts'
import type { Report } from '../core/diagnostics/reporter.ts'
import { Source } from '../core/diagnostics/source.ts'
import type { Catalog } from '../messages/catalog/catalog.ts'
import { normalize, readSource } from '../messages/catalog/decode.ts'
import { readEntries, wholeFile, type SourceSlice } from '../messages/catalog/entries.ts'
import { pseudoEntries } from '../messages/catalog/pseudo.ts'
import type { LocalEntries } from '../messages/compiler/scope.ts'

/** Returns the files that `<fluent src="…">` blocks refer to. */
export function blockFiles({ blocks, source }: Scan): string[] {
  return blocks.flatMap(({ src }) => (src ? [path.resolve(path.dirname(source.file), src)] : []))
}

export function readBlocks(scan: Scan, catalog: Catalog, report: Report = () => {}): LocalEntries {
  const slices = new Map<string, SourceSlice[]>()
  for (const block of scan.blocks) {
    const locale = catalog.find(block.locale)
    if (locale)
      slices.set(locale, [...(slices.get(locale) ?? []), ...slicesOf(block, scan.source, locale, report)])
    else if (!catalog.hasExplicitLocales) {
      const details = { locale: block.locale, known: catalog.locales }
      report(problem('unknown-locale', scan.source.at(block.at), details))
    }
  }
  const entries: LocalEntries = new Map(
    [...slices].map(([locale, layer]) => [locale, readEntries([layer], locale, catalog.translator, report)]),
  )
  const source = entries.get(catalog.sourceLocale)
  for (const locale of catalog.locales)
    if (source && catalog.isPseudo(locale)) entries.set(locale, pseudoEntries(source, locale))
  return entries
}

function slicesOf(
  { src, content, lang, under }: FluentBlock,
  component: Source,
  locale: string,
  report: Report,
): SourceSlice[] {
  if (src) {
    const source = readSource(path.resolve(path.dirname(component.file), src), locale, report)
    return source ? [{ ...wholeFile(source), lang, under }] : []
  }
  // Remove the block's indentation, since Fluent entries must start in the first column. Line numbers are kept, for
  // diagnostics.
  const raw = normalize(component.text.slice(content.start, content.end))
  const indent = /^[ \t]*(?=\S)/m.exec(raw)?.[0] ?? ''
  const text = raw
    .replaceAll(`\n${indent}`, '\n')
    .replace(/^[ \t]+/, '')
    // The indentation of the closing tag is not a line of the block.
    .replace(/\n[ \t]+$/, '\n')
  const before = normalize(component.text.slice(0, content.start))
  return [{ source: new Source(component.file, before + text), text, offset: before.length, lang, under }]
}
