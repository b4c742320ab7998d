import type { SiteLayout } from '../../emit/output/site-layout.ts'
import { percentOf } from '../../messages/compiler/coverage.ts'
import type { Project } from '../../project/project.ts'

/**
 * The table that ends a build: how much of what the app uses each locale has, and its JavaScript before compression.
 * For a locale that only has a pack, that is the pack.
 */
export function summaryTable(project: Project, layouts: SiteLayout[]): string {
  const rows = (project.settings.locale ? project.shippedLocales : project.locales).map((locale) => {
    const counts = [project, ...project.libraries.opened()].map(({ compiler }) =>
      compiler.coverage.count(locale),
    )
    const translated = counts.reduce((sum, count) => sum + count.translated, 0)
    const total = counts.reduce((sum, count) => sum + count.total, 0)
    const share = percentOf({ translated, total })
    const bytes = layouts.reduce((sum, layout) => sum + layout.scriptBytes(locale), 0)
    return [locale, `${share}%`, `${translated}/${total}`, `${(bytes / 1000).toFixed(1)} kB`]
  })
  const table = [['locale', 'translated', 'messages', 'JavaScript'], ...rows]
  const width = (column: number): number => Math.max(...table.map((row) => row[column]!.length))
  return table
    .map((row) =>
      row
        .map((cell, column) => (column ? cell.padStart(width(column)) : cell.padEnd(width(column))))
        .join('  '),
    )
    .join('\n')
}
