// Turns a compilation's assets into the site's files.

import fs from 'node:fs'
import path from 'node:path'
import type { Compilation, Compiler, sources } from 'webpack'
import { fail } from '../../diagnostics/diagnostic.ts'
import { markPage } from '../../inline/page.ts'
import { assembleLinked, assembleSeparate, assembleSingle } from '../../output/assemble.ts'
import { isPage, textOf } from '../../output/files.ts'
import { SiteLayout } from '../../output/site-layout.ts'
import { summaryTable } from '../../output/summary.ts'
import type { Project } from '../../project/project.ts'
import { Assets } from './assets.ts'
import type { ScriptNames } from './names.ts'
import type { Session } from './session.ts'

/** One run of the compiler. With the `separate` strategy it has a compilation for each locale. */
export class Build {
  readonly #project: Project
  readonly #session: Session
  readonly #names: ScriptNames
  readonly #site: SiteLayout
  readonly #earlier = new Map<string, sources.Source>()
  #compilation: Compilation | undefined

  constructor(project: Project, session: Session, names: ScriptNames) {
    this.#project = project
    this.#session = session
    this.#names = names
    this.#site = new SiteLayout(project, {
      base: session.base,
      readPublic: (name) => this.#compilation?.getAsset(name)?.source.source().toString(),
    })
  }

  get isLastPass(): boolean {
    return this.#session.mode !== 'separate' || this.#session.locale === this.#project.locales.at(-1)
  }

  async generate(compilation: Compilation): Promise<void> {
    const [project, site] = [this.#project, this.#site]
    const { mode, locale } = this.#session
    const assets = new Assets(compilation)
    this.#compilation = compilation
    await project.catalog.prepare(project.locales)
    await markPages(project, this.#session, assets, compilation.compiler)
    if (mode === 'single') {
      assembleSingle(project, assets.files, assets)
      return site.add(locale!, assets.files)
    }
    assets.nameEntries(this.#names, locale)
    if (locale) assembleSeparate(project, site, locale, assets.files, assets)
    else await assembleLinked(project, site, assets.files, assets)
    if (!this.isLastPass) return
    const output = new Assets(compilation)
    for (const file of site.rootFiles()) output.put(file)
  }

  /** The last pass writes the files of all, since `output.clean` removes whatever a pass does not write. */
  gather(compilation: Compilation): void {
    if (this.#session.mode !== 'separate') return
    const { RawSource } = compilation.compiler.webpack.sources
    for (const { name, source } of compilation.getAssets()) {
      const content = source.buffer()
      if (this.#earlier.get(name)?.buffer().equals(content) === false && this.#isListed(name)) {
        fail('unsupported-setup', undefined, {
          message: `Two locales have different files with the one name ${name}.`,
          fix: 'Put [contenthash] in the pattern of that name.',
        })
      }
      this.#earlier.set(name, new RawSource(content))
    }
    for (const [name, source] of this.isLastPass ? this.#earlier : [])
      if (!compilation.getAsset(name)) compilation.emitAsset(name, source)
  }

  summary(): string {
    return summaryTable(this.#project, (locale) => this.#site.scriptBytes(locale))
  }

  #isListed(name: string): boolean {
    return this.#site.filesOf(this.#session.locale!).includes(name.replace(/\?.*/, ''))
  }
}

/** A loader on a page's template would switch off the one of html-webpack-plugin, so the finished page is marked. */
async function markPages(
  project: Project,
  session: Session,
  { files }: Assets,
  { options, context }: Compiler,
): Promise<void> {
  const pages = files.filter((file) => isPage(file.name) && textOf(file)!.includes('{{'))
  const templates = options.plugins.flatMap((plugin) => {
    const { template } = (plugin as { options?: { template?: unknown } } | undefined)?.options ?? {}
    const file = typeof template === 'string' && path.resolve(context, template.replace(/^.*!|\?.*$/g, ''))
    return file && isPage(file) && fs.existsSync(file) ? [file] : []
  })
  // Mistakes are shown where the user made them, if that can be found.
  for (const file of pages.length ? templates : [])
    await markPage(project, file, fs.readFileSync(file, 'utf8'), project.locales)
  session.check(project)
  for (const page of pages)
    page.content = await markPage(
      project,
      path.join(options.output.path!, page.name),
      textOf(page)!,
      project.locales,
    )
  session.check(project)
}
