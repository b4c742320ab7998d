// Turns a bundler's finished files into a site's, for each strategy. The bundler's adapter applies the changes.

import { fail, failSetup } from '../../core/diagnostics/diagnostic.ts'
import type { Project } from '../../project/project.ts'
import { findMarks, hasMarks } from '../inline/fill.ts'
import { MARK_PREFIX, PAGE_MARK } from '../inline/marks.ts'
import { COMPRESSED, compressedCopies, refuseStaleDigests, updatePolicy } from './derived.ts'
import {
  chunkNamingOf,
  isPage,
  isScript,
  textOf,
  withSuffix,
  type LinkedFile,
  type OutputFile,
} from './files.ts'
import { copyableEntries, refuseOverwriting } from './fixed-names.ts'
import { link, type LinkResult } from './link/link.ts'
import type { PackLinker } from './link/packs.ts'
import { addToHead } from './pages/page.ts'
import { withProgress } from './progress.ts'
import type { SiteLayout } from './site-layout.ts'

/** By the name that the bundler gave a file, its name in one locale. */
export type Renames = Map<string, string>

export interface Output {
  /** The bundler's public path. */
  base: string
  files: OutputFile[]
  /** Set if filled code must be ES5, since marks are filled after the bundler has lowered the scripts. */
  es5?: boolean
  remove(name: string): void
  /** Adds a file, or replaces the one of that name. `from` names the bundler's file that it was made from. */
  put(file: OutputFile & { from?: string }): void
  /** Called for each locale that is linked. */
  onLinked?(locale: string, renames: Renames): void
}

/** Links a marked bundle into all the locales that are being built. A build of one locale is linked only for its packs. */
export async function assembleLinked(layout: SiteLayout, output: Output, packs?: PackLinker): Promise<void> {
  const { project } = layout
  const { replaced, filesOf } = await link(project, output.files, output.base, (file, text) => {
    const isMarked = hasMarks(isPage(file.name) ? text.replace(PAGE_MARK, '') : text)
    const canBeFilled = isScript(file.name) && (chunkNamingOf(file) || file.entry)
    const found = isMarked && canBeFilled ? findMarks(text, project, output.es5) : undefined
    if (isMarked && !found) fail('mark-left', undefined, { file: file.name })

    const { slots: ofCalls = [], locales = [], program } = found ?? {}
    const slots = packs?.addSlots(file, text, ofCalls, program) ?? ofCalls
    return slots.length || isPage(file.name) ? { slots, locales } : undefined
  })
  refuseStaleDigests(output.files, replaced)

  // webpack's chunks keep the script that is put first, and other plugins make their manifests from those.
  replaceFiles(layout, output, replaced, sourceFirst(project), (locale) => {
    const own = filesOf(locale)
    output.onLinked?.(locale, new Map(own.map(({ from, name }) => [from, name])))
    return own
  })
  const bundle = new Set(output.files.map(({ name }) => name))
  for (const pack of packs?.files() ?? []) {
    for (const file of [pack, ...compressedCopies({ ...pack, from: pack.loader }, bundle)]) output.put(file)
    if (project.settings.locale) layout.add(pack.locale, [pack])
    // Any locale's page may fetch a pack, but it is no part of that locale's own script.
    else for (const locale of project.locales) layout.add(locale, [{ ...pack, content: '' }])
  }
}

/** The locales that are being built, starting with the one that tools should get if they know of no locales. */
export function sourceFirst({ locales, catalog }: Project): string[] {
  const isSource = (locale: string): number => Number(locale === catalog.defaultLocale)
  return locales.toSorted((a, b) => isSource(b) - isSource(a))
}

/** Lays out a bundle that was built for one of several locales. Only the files whose names all runs share are linked. */
export async function assembleSeparate(layout: SiteLayout, output: Output, locale: string): Promise<void> {
  const { files, base } = output
  const scripts = files.filter(({ name }) => isScript(name))
  // A list of the bundle's files, such as Vite's manifest.
  const isList = (file: OutputFile): boolean => {
    const text = file.name.endsWith('.json') && !file.naming ? textOf(file)! : ''
    return scripts.some(({ name }) => text.includes(name))
  }
  const copied = [
    ...copyableEntries(files, base),
    ...files.filter((file) => isPage(file.name) || isList(file)),
  ]
  const withMaps = files.filter(({ name }) => copied.some((file) => file.name === name || file.map === name))
  refuseOverwriting(
    layout,
    scripts.filter((file) => !copied.includes(file)),
  )

  const { replaced, filesOf } = await link(layout.project, withMaps, base, () => ({ slots: [], locales: [] }))
  // The text was inlined by the bundler, so it is not known how much of a script it is.
  const own = filesOf(locale).map((file) => ({ ...file, filledTexts: undefined }))
  replaceFiles(layout, output, replaced, [locale], () => own)
  const filledPages = layout.outputOf(locale).filter(({ name }) => isPage(name))
  refuseMarks([...files.filter(({ name }) => !isPage(name)), ...filledPages])
}

/** Gives each locale its pages, in a build whose scripts are finished: they hold the text of one locale, or of all. */
export function assemblePages(layout: SiteLayout, output: Output): void {
  const { locales, settings } = layout.project
  const pages = output.files.filter(({ name }) => isPage(name))
  replaceFiles(layout, output, new Set(pages.map(({ name }) => name)), locales, (locale) => {
    // `forPage` reads this tag.
    const meta = settings.locale ? '' : `<meta name="fluent-inline-locale" content="${locale}">`
    return pages.map((page) => ({ ...page, from: page.name, content: addToHead(textOf(page)!, meta) }))
  })
}

/** Puts each locale's files in the place of the replaced ones and their compressed copies. */
function replaceFiles(
  layout: SiteLayout,
  output: Output,
  replaced: Set<string>,
  locales: string[],
  filesOf: LinkResult['filesOf'],
): void {
  const stale = new Set(
    [...replaced].flatMap((name) => ['', ...COMPRESSED].map((extension) => name + extension)),
  )
  const kept = output.files.filter(({ name }) => !stale.has(name))
  const written = new Set<string>()
  withProgress('Linking', locales, (locale) => {
    for (const file of layOut(layout, output, locale, filesOf(locale), kept)) {
      if (!written.has(file.name)) output.put(file)
      written.add(file.name)
    }
  })
  for (const { name } of output.files) if (stale.has(name) && !written.has(name)) output.remove(name)
}

/**
 * Fills a locale's pages, adds compressed copies, and records its files. Returns those to write. The pages move into
 * the locale's folder, unless the build has only this locale.
 */
function layOut(
  layout: SiteLayout,
  output: Output,
  locale: string,
  own: LinkedFile[],
  kept: OutputFile[],
): OutputFile[] {
  const { catalog, settings } = layout.project
  const neighbours = new Set([...kept, ...own].map(({ name }) => name))
  const placed = own.flatMap((file): LinkedFile | LinkedFile[] => {
    const { name, from, content } = file
    if (isPage(name)) {
      const localized = layout.localizePage(content, name, locale, neighbours)
      if (settings.locale) return { ...file, content: localized }
      return { from, name: `${locale}/${name}`, entry: name, content: updatePolicy(content, localized) }
    }
    // Tools that know of no locales ask for a list of files or a script by its fixed name, and get the source locale's.
    const isFixed = (name.endsWith('.json') || isScript(name)) && name === withSuffix(from, `.${locale}`)
    const keepsName = isFixed && locale === catalog.defaultLocale
    return keepsName ? [file, { ...file, name: from, entry: undefined }] : file
  })
  if (settings.locale) refuseMarks([...kept, ...placed])
  const bundle = new Set(output.files.map(({ name }) => name))
  const files = placed.flatMap((file) => [file, ...compressedCopies(file, bundle)])
  layout.add(locale, [...kept, ...files])
  return files
}

function refuseMarks(files: OutputFile[]): void {
  const marked = files.find(
    (file) => !file.name.endsWith('.map') && /__fluent_inline_[ctpj]/.test(textOf(file) ?? ''),
  )
  if (!marked) return
  failSetup(
    `${marked.name} holds a placeholder (${MARK_PREFIX}…) that another plugin copied from a page before its text was filled in.`,
    'Move that call out of the HTML file, or make that plugin run later.',
  )
}
