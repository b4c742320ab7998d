import { columns, kilobytes } from '../../core/columns.ts'
import { cached } from '../../core/objects.ts'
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
  const firstPageOf = cached((locale: string) => firstPageScripts(layouts[0]?.outputOf(locale) ?? []))
  const projects = [project, ...project.libraries.opened()]
  const rows = (project.settings.locale ? project.shippedLocales : project.locales).map((locale) => {
    const counts = projects.map(({ compiler }) => compiler.coverage.count(locale))
    const [translated, total] = [sumOf(counts, 'translated'), sumOf(counts, 'total')]
    const share = percentOf({ translated, total })
    const scripts = layouts.flatMap((layout) => layout.outputOf(locale)).filter(({ name }) => isScript(name))
    const inlined = project.locales.includes(locale) ? locale : project.locales[0]!
    const first = firstPageOf(inlined)
    const sizes = (inlined === locale ? first : [...first, ...scripts]).map(measure)
    const [size, text] = [sumOf(sizes, 'size'), sumOf(sizes, 'text')]
    const page = first.length ? `${sizes.every(({ isExact }) => isExact) ? '' : '~'}${kilobytes(size)}` : '-'
    const isLinked = first.some(({ filledTexts }) => filledTexts !== undefined)
    const textShare = isLinked ? `${Math.round((100 * text) / size) || '<1'}%` : '-'
    return [locale, `${share}%`, `${translated}/${total}`, kilobytes(sumOf(scripts, 'size')), page, textShare]
  })
  const heading = ['locale', 'translated', 'messages', 'JavaScript', 'first page (gzip)', 'text']
  return columns([heading, ...rows]).join('\n')
}

function sumOf<Key extends string>(items: Record<Key, number>[], key: Key): number {
  return items.reduce((sum, item) => sum + item[key], 0)
}
