// Jest has no virtual modules, and runs ES modules only behind a flag. So each of our modules that a file imports is
// written to a cache folder as CommonJS, under a name that follows from its content.

import { randomUUID } from 'node:crypto'
import fs from 'node:fs'
import path from 'node:path'
import { toPosix } from '../../core/file-system.ts'
import { sha256 } from '../../core/hash.ts'
import { distFile, jiti } from '../../core/lazy.ts'
import { resolveVirtualModule } from '../../emit/inline/imports.ts'
import { loadModule, VIRTUAL, type Session } from '../bundlers/modules.ts'

/** A specifier of one of our virtual modules or entry points. In a template, its quotes are character references. */
const SPECIFIER =
  /(?<=(?:\bfrom|\bimport|\brequire\() *(?:["']|&#34;))(?:virtual:fluent-inline\/[\w/-]+|fluent-inline(?:\/(?:vue|react))?)(?=["'&])/g

/** The runtime for switching in place is several files, which import each other. */
const SIBLING = /(?<= from ")\.\/([\w-]+)\.js(?=")/g

export class CommonJsModules {
  /** Changes when the folder has been deleted, since Jest's cache then holds code that imports missing files. */
  readonly folderId: string

  readonly #root: string
  readonly #folder: string
  /** The files that are written, by the code that they were made from. */
  readonly #written = new Map<string, string>()

  constructor(root: string) {
    this.#root = root
    // Jest does not transform files in node_modules, and the app's packages can be resolved from there.
    this.#folder = path.join(root, 'node_modules/.cache/fluent-inline')
    fs.mkdirSync(this.#folder, { recursive: true })
    const idFile = path.join(this.#folder, 'id')
    if (!fs.existsSync(idFile)) writeAtomically(idFile, randomUUID())
    this.folderId = fs.readFileSync(idFile, 'utf8')
  }

  /** Replaces the specifiers of our modules with the paths of their files. */
  async link(code: string, session: Session): Promise<string> {
    const files = new Map<string, string>()
    for (const specifier of new Set(code.match(SPECIFIER)))
      files.set(specifier, await this.#fileOf(specifier, session))
    return code.replace(SPECIFIER, (specifier) => toPosix(files.get(specifier)!).replaceAll("'", '\\x27'))
  }

  async #fileOf(specifier: string, session: Session): Promise<string> {
    const isEntry = specifier.startsWith('fluent-inline/')
    const module = specifier.startsWith(VIRTUAL) ? specifier.slice(VIRTUAL.length) : 'site'
    const file = isEntry
      ? distFile(path.posix.basename(specifier))
      : resolveVirtualModule(module, session.project.settings)
    // A custom function is the app's own module, which Jest transforms as usual.
    if (module.startsWith('function/')) return file!
    const source = file ? this.#read(file) : await loadModule(session, specifier, module)
    return this.#write(await this.link(source, session))
  }

  #read(file: string): string {
    return fs
      .readFileSync(file, 'utf8')
      .replace(SIBLING, (_, name: string) => toPosix(this.#write(this.#read(distFile(name)))))
  }

  #write(source: string): string {
    if (!this.#written.has(source)) {
      const file = path.join(this.#folder, `${sha256(source).slice(0, 16)}.cjs`)
      if (!fs.existsSync(file)) {
        const { transform } = jiti().createJiti(this.#root, { fsCache: false, interopDefault: false })
        writeAtomically(file, transform({ source, filename: 'module.mjs' }))
      }
      this.#written.set(source, file)
    }
    return this.#written.get(source)!
  }
}

/** Jest's workers write the same files at the same time, and none may read half of one. */
function writeAtomically(file: string, content: string): void {
  const temporary = `${file}.${randomUUID()}`
  fs.writeFileSync(temporary, content)
  fs.renameSync(temporary, file)
}
