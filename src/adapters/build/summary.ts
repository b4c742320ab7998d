import { columns, kilobytes } from '../../core/columns.ts'
import { isScript } from '../../emit/output/files.ts'
import { createGauge, firstPageScripts } from '../../emit/output/first-page.ts'
import type { SiteLayout } from '../../emit/output/site-layout.ts'
import { percentOf } from '../../messages/compiler/coverage.ts'
import type { Project } from '../../project/project.ts'

/**
 * The table that ends a build: how much of what the app uses each locale has, its JavaScript before compression, and
 * its first page. A locale that only has a pack has that as its JavaScript, and loads it on top of the inlined locale's.
 */
export function summaryTable(project: Project, layouts: SiteLayout[]): string {
  const measure = createGauge()
  const rows = (project.settings.locale ? project.shippedLocales : project.locales).map((locale) => {
    const counts = [project, ...project.libraries.opened()].map(({ compiler }) =>
      compiler.coverage.count(locale),
    )
    const translated = counts.reduce((sum, count) => sum + count.translated, 0)
    const total = counts.reduce((sum, count) => sum + count.total, 0)
    const share = percentOf({ translated, total })
    const scripts = layouts.flatMap((layout) => layout.outputOf(locale)).filter(({ name }) => isScript(name))
    const bytes = scripts.reduce((sum, { size }) => sum + size, 0)
    const inlined = project.locales.includes(locale) ? locale : project.locales[0]!
    const first = firstPageScripts(layouts[0]?.outputOf(inlined) ?? [])
    const { size, text, isExact } = measure(inlined === locale ? first : [...first, ...scripts])
    const page = first.length ? `${isExact ? '' : '~'}${kilobytes(size)}` : '-'
    const isLinked = first.some(({ filledTexts }) => filledTexts !== undefined)
    const textShare = isLinked ? `${Math.round((100 * text) / size) || '<1'}%` : '-'
    return [locale, `${share}%`, `${translated}/${total}`, kilobytes(bytes), page, textShare]
  })
  const heading = ['locale', 'translated', 'messages', 'JavaScript', 'first page (gzip)', 'text']
  return columns([heading, ...rows]).join('\n')
}
