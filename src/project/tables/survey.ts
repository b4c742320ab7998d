// What the app as a whole asks of tables. A bundler transforms one module at a time, but a table must be complete when
// its module is compiled, so the app's files are searched ahead of the bundler. Each search runs on first use.

import fs from 'node:fs'
import { createModuleResolver } from '../../analysis/scan/module-resolver.ts'
import { wordPattern } from '../../analysis/scan/script/bindings.ts'
import { mayImportPackage } from '../../analysis/scan/script/imports.ts'
import type { Scan } from '../../analysis/scan/sites.ts'
import type { SourceLocation } from '../../core/diagnostics/source.ts'
import { isAnyId, type TableRequest } from '../../messages/compiler/request.ts'
import type { SourceFiles } from '../files.ts'
import type { Settings } from '../options/settings.ts'
import { isTestFile } from '../test-files.ts'
import { ImportGraph } from './import-graph.ts'

/** A place that needs a table. */
export interface TableUse {
  /** The file whose module imports the table. The location may be in its external template. */
  file: string
  location: SourceLocation
  request: TableRequest
  isPassedOn?: boolean
}

export interface FileFindings {
  code: string
  markedIds: Scan['msgIds']
  uses: TableUse[]
}

function mayCallMsg(code: string): boolean {
  return /\bmsg\b/.test(code) && mayImportPackage(code)
}

/** Whether the request is for the text of any id at all, before `msg()` and `dynamicIds` narrow it. */
export function wantsAnyText({ of, ids }: TableRequest): boolean {
  return of !== 'has' && ids.some(isAnyId)
}

export class Survey {
  readonly #settings: Settings
  readonly #files: SourceFiles
  readonly #scan: (file: string, code: string) => Scan[]
  /** Outlives a survey, so that after an edit only the changed file is scanned again. */
  readonly #findings: Map<string, FileFindings>
  readonly #wrapperNames: RegExp
  #texts: Map<string, string> | undefined
  #graph: ImportGraph | undefined
  #app: Set<string> | undefined

  constructor(
    settings: Settings,
    files: SourceFiles,
    scan: (file: string, code: string) => Scan[],
    earlier?: Survey,
  ) {
    this.#settings = settings
    this.#files = files
    this.#scan = scan
    this.#wrapperNames = wordPattern([...settings.wrappers.keys()].map((name) => name.replace(/.*\./, '')))
    this.#findings = earlier ? earlier.#findings : new Map<string, FileFindings>()
  }

  /** The files that call `msg()`, in the app or not. */
  markingFiles(): string[] {
    return this.#filesWhere(mayCallMsg).filter((file) =>
      this.#findingsIn(file).markedIds.some(({ isWrapped }) => !isWrapped),
    )
  }

  /** A quick test for a call of `msg()` or of one of the app's wrappers. */
  mayMarkIds(code: string): boolean {
    return mayCallMsg(code) || this.#wrapperNames.test(code)
  }

  /** The ids in calls of `msg()` and of the app's wrappers. */
  markedIds(): string[] {
    const files = this.#filesWhere((code) => this.mayMarkIds(code))
    return [...new Set(files.flatMap((file) => this.#findingsIn(file).markedIds.map(({ id }) => id)))].sort()
  }

  /** The uses of tables in the app, in the order of their files. */
  uses(): TableUse[] {
    return this.#filesWhere((_, file) => this.isInApp(file)).flatMap((file) => this.#findingsIn(file).uses)
  }

  /**
   * A quick test for a call whose id can be anything, which spares most apps the full search. It misses a function that
   * is renamed or passed on.
   */
  hasCallWithAnyId(): boolean {
    const { t, ta } = this.#settings.names
    const names = ['t', 'ta', ...t, ...ta, ...(this.#settings.compat ? ['getString', 'format'] : [])]
    const call = wordPattern(names, String.raw`\(\s*[^\s'")]`)
    const tag = /<(?:Localized|i18n)\s[^>]*?(?:\bid=\{|:id=|:path=)/i
    return this.#filesWhere((code) => call.test(code) || tag.test(code)).some((file) =>
      this.#wantsAnyText(file),
    )
  }

  /**
   * Whether a file is bundled together with the calls whose id can be anything. Tests, scripts and files that nothing
   * imports are not.
   */
  isInApp(file: string): boolean {
    if (!this.#app) {
      const graph = this.graph()
      const leadsToCall = (root: string): boolean =>
        [...graph.closure([root])].some((each) => this.#wantsAnyText(each))
      const pages = graph.pages()
      const entries = pages.some(leadsToCall) ? pages : graph.roots().filter(leadsToCall)
      this.#app = graph.closure(entries.length ? entries : graph.roots())
    }
    return this.#app.has(file)
  }

  isTest(file: string): boolean {
    return isTestFile(this.#settings.root, file) && !this.isInApp(file)
  }

  /** Lists the files that never load without one of `providers`, or after it. */
  loadedWith(providers: Set<string>): Set<string> {
    const graph = this.graph()
    const pages = graph.pages()
    const leadsToProvider = [...graph.closure(pages)].some((file) => providers.has(file))
    const entries = leadsToProvider ? pages : graph.roots()
    const all = graph.closure(entries)
    const workers = [...all].flatMap((file) => graph.importsOf(file).filter(({ kind }) => kind === 'worker'))

    const chunks = new Set([...entries, ...workers.map(({ file }) => file)])
    for (const chunk of chunks) {
      const files = [...graph.closure([chunk], 'static')]
      if (files.some((file) => providers.has(file))) continue
      for (const file of files) {
        all.delete(file)
        for (const each of graph.importsOf(file)) if (each.kind === 'lazy') chunks.add(each.file)
      }
    }
    return all
  }

  graph(): ImportGraph {
    const { root, aliases } = this.#settings
    return (this.#graph ??= new ImportGraph(
      this.#allTexts(),
      root,
      createModuleResolver(root, aliases, { findsComponents: true, isSnapshot: true }),
    ))
  }

  #wantsAnyText(file: string): boolean {
    return this.#findingsIn(file).uses.some(({ request }) => wantsAnyText(request))
  }

  #allTexts(): Map<string, string> {
    return (this.#texts ??= new Map(this.#files.list().map((file) => [file, fs.readFileSync(file, 'utf8')])))
  }

  #filesWhere(test: (code: string, file: string) => boolean): string[] {
    return [...this.#allTexts()].filter(([file, code]) => test(code, file)).map(([file]) => file)
  }

  #findingsIn(file: string): FileFindings {
    const code = this.#allTexts().get(file)!
    let findings = this.#findings.get(file)
    if (findings?.code !== code) {
      const scans = this.#scansOf(file, code)
      const uses = scans.flatMap(({ sites, source }) =>
        sites.flatMap((site): TableUse[] =>
          site.form === 'table'
            ? [{ file, location: source.at(site.at), request: site.request, isPassedOn: site.isPassedOn }]
            : [],
        ),
      )
      const markedIds = scans.flatMap(({ msgIds }) => msgIds)
      this.#findings.set(file, (findings = { code, markedIds, uses }))
    }
    return findings
  }

  /** A file that cannot be scanned may not be part of the build. If it is, its own transform reports that. */
  #scansOf(file: string, code: string): Scan[] {
    try {
      return this.#scan(file, code)
    } catch {
      return []
    }
  }
}
