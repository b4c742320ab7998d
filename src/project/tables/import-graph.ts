// The imports between the app's own files. Tables depend on the whole app, but are needed before the bundler has seen
// it, and in `check`, which has no bundler. The graph is read from the text, and may lack edges that only a plugin
// knows; whatever uses it must then cost bytes, and never correctness.

import path from 'node:path'
import type { ModuleResolver } from '../../analysis/scan/module-resolver.ts'
import { toPosix } from '../../core/file-system.ts'
import { fileTypeOf } from '../../core/file-types.ts'
import { picomatch } from '../../core/lazy.ts'
import { isTestFile } from '../test-files.ts'

export interface Import {
  file: string
  /** A `static` import loads with its importer, a `lazy` one after it, and a `worker` in another thread. */
  kind: 'static' | 'lazy' | 'worker'
}

const COMMENT = /^\s*(?:\/\/.*|\/\*[^]*?\*\/|<!--[^]*?-->)/gm
const TYPE_IMPORT = /\b(?:import|export)\s+type\s[^'";=]*\sfrom\s*['"][^'"]*['"]/g
const IMPORT =
  /(\bfrom|\bimport|\b(?:import|require|URL|import\.meta\.glob)\s*(?:<[^()]*>)?\([\s[]*(?:\/\*.*?\*\/\s*)*|<script\b[^>]*\ssrc=)\s*(['"`])([^'"`\n]+)\2/g

/** Modules that a plugin writes, and that may import any of the app's files. */
const GENERATED = /^(?:virtual:|~pages$|vue-router\/auto)/

const STORY_FILE = /\.stor(?:y|ies)\.\w+$/

export class ImportGraph {
  readonly #imports = new Map<string, Import[]>()
  readonly #withGenerated = new Set<string>()
  readonly #texts: Map<string, string>
  readonly #root: string
  readonly #resolve: ModuleResolver

  /** `texts` has the text of each of the app's files. */
  constructor(texts: Map<string, string>, root: string, resolve: ModuleResolver) {
    this.#texts = texts
    this.#root = root
    this.#resolve = resolve
  }

  /** The files other than tests and stories that no such file imports: the entries, and any file that is not in use. */
  roots(): string[] {
    const files = [...this.#texts.keys()].filter(
      (file) => !isTestFile(this.#root, file) && !STORY_FILE.test(file),
    )
    const imported = new Set(files.flatMap((file) => this.importsOf(file).map((each) => each.file)))
    const roots = files.filter((file) => !imported.has(file))
    // An entry may be part of a cycle, and so be imported too.
    const reached = this.closure(roots)
    return [...roots, ...files.filter((file) => !reached.has(file))]
  }

  /** The HTML pages, unless they lead to a generated module, which hides the rest of the app. */
  pages(): string[] {
    const pages = this.roots().filter((file) => fileTypeOf(file)?.kind === 'html')
    return [...this.closure(pages)].some((file) => this.#withGenerated.has(file)) ? [] : pages
  }

  /** These files and all that they import, directly or not. `kind` limits the imports that are followed. */
  closure(files: string[], kind?: Import['kind']): Set<string> {
    const reached = new Set(files)
    for (const file of reached)
      for (const each of this.importsOf(file)) if (!kind || each.kind === kind) reached.add(each.file)
    return reached
  }

  importsOf(importer: string): Import[] {
    let found = this.#imports.get(importer)
    if (!found) this.#imports.set(importer, (found = this.#read(importer)))
    return found
  }

  #read(importer: string): Import[] {
    const code = (this.#texts.get(importer) ?? '').replace(COMMENT, '').replace(TYPE_IMPORT, '')
    return [...code.matchAll(IMPORT)].flatMap(([, lead = '', , written = '']) => {
      if (GENERATED.test(written)) this.#withGenerated.add(importer)
      const isWorker = lead.startsWith('URL') || /\?(?:shared)?worker/.test(written)
      const kind = isWorker ? 'worker' : /^import.*\(/s.test(lead) ? 'lazy' : 'static'
      const specifier = written.replace(/\$\{[^}]*\}/g, '*').replace(/\?.*/, '')
      const files = specifier.includes('*')
        ? this.#matching(specifier, importer)
        : [this.#resolve(specifier, importer).file ?? '']
      return files.filter((file) => this.#texts.has(file)).map((file): Import => ({ file, kind }))
    })
  }

  /** A glob that starts with an alias is matched by what follows the alias. */
  #matching(glob: string, importer: string): string[] {
    const base = glob.startsWith('.') ? path.dirname(importer) : this.#root
    const matches = picomatch()(glob.startsWith('.') ? glob : glob.replace(/^[^/]*/, '**'))
    return [...this.#texts.keys()].filter((file) => matches(toPosix(path.relative(base, file))))
  }
}
