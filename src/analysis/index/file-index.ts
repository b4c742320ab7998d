// The lower half of the index: the only code that lists, reads and resolves the app's files. It knows their syntax, and
// nothing of calls, so a scan can ask it anything without starting another scan.

import path from 'node:path'
import { Source } from '../../core/diagnostics/source.ts'
import { isWithin, readText, toPosix } from '../../core/file-system.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import { json, picomatch, tinyglobby } from '../../core/lazy.ts'
import { readFacts, type FileFacts } from './facts.ts'
import { FileSelection, type FileSelectionOptions } from './file-selection.ts'
import { writtenImports, type WrittenImport } from './imports.ts'
import { listSources } from './list-sources.ts'
import { QueryCache } from './query-cache.ts'
import { Resolver, type Alias, type Resolution } from './resolver.ts'

export interface FileIndexOptions extends FileSelectionOptions {
  aliases?: Alias[]
  /** The bundler's entry points, as paths or specifiers from the root, if it has named them. */
  entries?: string[]
  /** The key of the library whose files these are. It is absent for an app. */
  library?: string
  /** Set under a test runner, where tests are a part of what runs. */
  runsTests?: boolean
}

/** An import with what it leads to. A glob gives one for each file. */
export type Import = Pick<WrittenImport, 'specifier' | 'kind'> & Resolution

/** The input that changes when a file is added or removed. */
const LAYOUT = 'layout'

/** The files that decide what is listed, and how imports are resolved. */
const LAYOUT_FILE = /[\\/](?:\.gitignore|package\.json|[jt]sconfig[\w.-]*\.json)$/

/** Whether an index must hear of a change to this file. */
export function concernsIndex(file: string): boolean {
  return fileTypeOf(file) !== undefined || LAYOUT_FILE.test(file)
}

export class FileIndex extends QueryCache {
  readonly root: string
  readonly selection: FileSelection
  readonly options: FileIndexOptions

  readonly #unsaved = new Map<string, string>()

  constructor(options: FileIndexOptions) {
    super()
    this.root = options.root
    this.selection = new FileSelection(options)
    this.options = options
  }

  /** Takes an edit that is not saved. Without a text, the file is what the disk has: changed, new or gone. */
  update(file: string, text?: string): void {
    if (text === undefined) this.#unsaved.delete(file)
    else this.#unsaved.set(file, text)
    const before = this.peek<string>(`text ${file}`)
    const after = text ?? readText(file)
    if (before !== after) this.invalidate(`text ${file}`)
    const wasListed = before !== undefined || this.peek<string[]>('listing')?.includes(file)
    if (!wasListed || after === undefined || LAYOUT_FILE.test(file)) this.invalidate(LAYOUT)
  }

  /** Reads a file again, unless it has an edit that is not saved. */
  protected refresh(file: string): void {
    if (!this.#unsaved.has(file)) this.update(file)
  }

  /** Like `query`, for a result that decides how other files are compiled. `record` lists its answer. */
  ask<Answer>(key: string, compute: () => Answer): Answer {
    const question = { key: `${key} in ${this.root}`, ask: () => this.ask(key, compute) }
    return this.query(key, compute, { question })
  }

  /** The scripts, components and pages below the app's roots. */
  listed(): string[] {
    return this.query('listing', () => {
      const unsaved = [...this.#unsaved.keys()].filter(
        (file) => fileTypeOf(file) && isWithin(this.root, file),
      )
      const files = new Set([...this.selection.roots.flatMap((root) => this.listedIn(root)), ...unsaved])
      return [...files].filter((file) => !this.options.isInLibrary(file)).sort()
    })
  }

  /** The same for any folder, such as that of another package. */
  listedIn(folder: string, withIgnored = false): string[] {
    return this.query(`listing ${folder} ${withIgnored}`, () => {
      this.#readLayout()
      const isPublished = this.options.library !== undefined && folder === this.root
      return listSources(folder, { withIgnored, isPublished })
    })
  }

  /** Returns undefined if there is no such file. */
  read(file: string): string | undefined {
    return this.query(`text ${file}`, () => this.#unsaved.get(file) ?? readText(file), { file })
  }

  resolve(specifier: string, importer: string): Resolution {
    return this.#resolver().resolve(specifier, importer)
  }

  /** What the bundler starts from. It is empty where no bundler has said. */
  entries(): Import[] {
    const importer = path.join(this.root, 'index.html')
    const { entries = [] } = this.options
    return entries.map((specifier) => ({ specifier, kind: 'static', ...this.resolve(specifier, importer) }))
  }

  importsOf(file: string): Import[] {
    return this.query(`imports ${file}`, () => {
      const written = this.query(`written imports ${file}`, () =>
        writtenImports(this.sourceOf(file), this.root),
      )
      return written.flatMap(({ specifier, kind, glob }): Import[] => {
        if (!glob) return [{ specifier, kind, ...this.resolve(specifier, file) }]
        const { except = [], only, deeper } = glob
        const excluded = new Set(except.flatMap((each) => this.#matching(each, file)))
        const files = this.#matching(specifier, file, only).filter((each) => !excluded.has(each))
        // What only some bundlers take is an import that cannot be followed.
        const isOpen = deeper && this.#matching(deeper, file).length > 0
        return [...files, ...(isOpen ? [undefined] : [])].map((each) => ({ specifier, kind, file: each }))
      })
    })
  }

  /** Those of these files whose facts pass a test. `mayPass` rules a file out by its text, so that few are parsed. */
  filesWhere(files: Iterable<string>, mayPass: RegExp, passes: (facts: FileFacts) => boolean): string[] {
    return [...files].filter((file) => mayPass.test(this.read(file) ?? '') && passes(this.factsOf(file)))
  }

  factsOf(file: string): FileFacts {
    return this.query(`facts ${file}`, () => readFacts(this.sourceOf(file), this.root))
  }

  /** The names of the packages that the app's package.json lists. */
  dependencies(): string[] {
    return this.query('dependencies', () => {
      const fields = Object(json().parse(this.read(path.join(this.root, 'package.json')) ?? ''))
      return Object.keys({ ...fields.dependencies, ...fields.devDependencies, ...fields.peerDependencies })
    })
  }

  /** It is the same object until the file changes, so that all queries share its syntax trees. */
  sourceOf(file: string): Source {
    return this.query(`source ${file}`, () => new Source(file, this.read(file) ?? '', { keepsTrees: true }))
  }

  #readLayout(): void {
    this.query(LAYOUT, () => undefined)
  }

  #resolver(): Resolver {
    return this.query('resolver', () => {
      this.#readLayout()
      return new Resolver(this.root, this.options.aliases ?? [], this.selection)
    })
  }

  /** The scripts, components and pages that a glob takes, whether git ignores them or not. */
  #matching(glob: string, importer: string, only?: RegExp): string[] {
    return this.globbed(glob, importer, only).filter(fileTypeOf)
  }

  /** The same for files of any type. */
  protected globbed(glob: string, importer: string, only?: RegExp): string[] {
    const [, base = '', pattern = ''] = /^([^*?{[(]*\/)?(.*)/.exec(glob)!
    const folder = glob.startsWith('**') ? this.root : this.#resolver().folderOf(base, importer)
    if (!folder) {
      // An alias that is not known may stand for any folder.
      const matches = picomatch()(glob.replace(/^[^/]*\//, '**/'))
      return this.listed().filter((file) => matches(toPosix(path.relative(this.root, file))))
    }
    return tinyglobby()
      .globSync(pattern, { cwd: folder, ignore: '**/node_modules', expandDirectories: false })
      .filter((name) => !only || `./${name}`.search(only) >= 0)
      .map((name) => path.join(folder, name))
      .sort()
  }
}
