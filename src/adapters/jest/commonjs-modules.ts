// Jest has no virtual modules, and runs ES modules only behind a flag. So each of our modules that a file imports is
// written to a cache folder as CommonJS, under a name that follows from its content.

import fs from 'node:fs'
import path from 'node:path'
import { EditedText } from '../../core/edited-text.ts'
import { toPosix } from '../../core/file-system.ts'
import { sha256 } from '../../core/hash.ts'
import { distFile, jiti } from '../../core/lazy.ts'
import { writeFile } from '../../core/write-file.ts'
import { resolveVirtualModule } from '../../emit/inline/imports.ts'
import { loadModule, VIRTUAL, type Session } from '../bundlers/modules.ts'

/** The functions that take a module's name: `import`, `require`, and Jest's own, such as `mock` and `requireActual`. */
const TAKES_MODULE = String.raw`(?:\bimport|\brequire|\.(?:(?:un|deepUn)?mock|(?:do|dont|set|require)Mock|\w+mockModule|createMockFromModule|requireActual))(?:<[^<>]*>)?\(`

/** A specifier of one of our virtual modules or entry points. In a template, its quotes are character references. */
const SPECIFIER = new RegExp(
  String.raw`(?<=(?:\bfrom|\bimport|${TAKES_MODULE})\s*(?:["'\x60]|&#34;))` +
    String.raw`(?:virtual:fluent-inline/[\w/.=;,*+~-]+|fluent-inline(?:/(?:vue|react))?)(?=["'\x60&])`,
  'g',
)

/** The virtual modules that stand in for entry points. */
const STAND_INS: Record<string, string> = { 'fluent-inline': 'site', 'fluent-inline/react': 'react' }

/** The runtime for switching in place is several files, which import each other. */
const SIBLING = /(?<= from ")\.\/([\w-]+)\.js(?=")/g

export class CommonJsModules {
  readonly #root: string
  readonly #folder: string
  /** By the name of a module, its file. */
  readonly #files = new Map<string, string>()

  constructor(root: string) {
    this.#root = root
    // Jest does not transform files in node_modules, and the app's packages can be resolved from there.
    this.#folder = path.join(root, 'node_modules/.cache/fluent-inline')
  }

  /** Replaces the specifiers of our modules with the paths of their files. */
  async link(code: string, session: Session): Promise<EditedText> {
    const linked = new EditedText(code)
    for (const { 0: specifier, index: start } of code.matchAll(SPECIFIER)) {
      const module = STAND_INS[specifier] ?? specifier.replace(VIRTUAL, '')
      const known = this.#files.get(module)
      const file = known && fs.existsSync(known) ? known : await this.#fileOf(module, session)
      this.#files.set(module, file)
      linked.replace({ start, end: start + specifier.length }, toPosix(file).replaceAll("'", '\\x27'))
    }
    return linked
  }

  async #fileOf(module: string, session: Session): Promise<string> {
    const file =
      module === 'fluent-inline/vue'
        ? distFile('vue')
        : resolveVirtualModule(module, session.project.settings)
    // A custom function is the app's own module, which Jest transforms as usual.
    if (module.startsWith('function/')) return file!
    const source = file ? this.#read(file) : await loadModule(session, VIRTUAL + module, module)
    const linked = await this.link(source, session)
    // Two modules with the same code must still be two files, so that a mock of one leaves the other.
    return this.#write(file ? linked.toString() : `${linked}\n// ${module}`)
  }

  #read(file: string): string {
    return fs
      .readFileSync(file, 'utf8')
      .replace(SIBLING, (_, name: string) => toPosix(this.#write(this.#read(distFile(name)))))
  }

  #write(source: string): string {
    const file = path.join(this.#folder, `${sha256(source).slice(0, 16)}.cjs`)
    if (!fs.existsSync(file)) {
      const { transform } = jiti().createJiti(this.#root, { fsCache: false, interopDefault: false })
      // Jest's workers write the same files at the same time, and none may read half of one.
      writeFile(file, transform({ source, filename: 'module.mjs' }))
    }
    return file
  }
}
