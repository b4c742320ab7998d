// The dev server's code. A call becomes a call of a function that is named after it, and those functions are added
// to the module only after the framework has compiled it. So the source that the framework compares on a hot update
// does not change with the messages, and a component keeps its state.

import { createHash } from 'node:crypto'
import type { Operands } from '../compiler/emit.ts'
import type { Request } from '../compiler/request.ts'
import type { Project } from '../project/project.ts'
import { Imports, type BundlerProfile, type Importable } from './imports.ts'
import { importMark, LIVE_MARK, liveMark } from './marks.ts'
import { functionCode, wrapOperands, type EmitContext, type Writer } from './writers.ts'

interface LiveCall {
  request: Request
  operands: Operands
  /** A call in a template runs on every render. One in a script may have run once, with its result kept. */
  isInScript: boolean
  /** By locale, the code that pages have been given. */
  code: Map<string, string>
  imports: Set<Importable>
}

export class LiveCalls {
  readonly #host: BundlerProfile
  readonly #calls = new Map<string, LiveCall>()
  /** The keys of the calls in each compiled module. */
  readonly #modules = new Map<string, string[]>()

  constructor(host: BundlerProfile) {
    this.#host = host
  }

  get modules(): string[] {
    return [...this.#modules.keys()]
  }

  writer(project: Project, locales: string[], module: string): Writer {
    const name = (request: Request, operands: Operands, { syntax }: EmitContext): string => {
      const isInScript = !syntax
      const identity = JSON.stringify([module, request, operands, isInScript])
      const key = createHash('sha256').update(identity).digest('hex').slice(0, 12)
      if (!this.#calls.has(key))
        this.#calls.set(key, { request, operands, isInScript, code: new Map(), imports: new Set() })
      // Mistakes are reported now, while the module that they stop is known.
      for (const locale of locales) project.message(request).in(locale)
      return liveMark(key)
    }
    return {
      locales,
      function: name,
      call: (request, operands, spot) => wrapOperands(name(request, operands, spot), [], operands),
      constant: () => undefined,
    }
  }

  /** Adds its messages to a compiled module. Nothing moves, so its source map stays right. */
  complete(project: Project, locales: string[], module: string, code: string): string {
    const found = new Set<string>()
    const bare = code.replace(LIVE_MARK, (whole, name: string, key: string) => {
      if (!this.#calls.has(key)) return whole
      found.add(key)
      return name.padStart(whole.length)
    })
    const keys = [...found]
    if (!keys.length) return code
    this.#modules.set(module, keys)
    for (const key of keys) this.#compile(project, locales, key)

    // Declarations, because a call may run before the end of its module does.
    const functions = keys.map(
      (key) =>
        `function ${liveMark(key)}(...operands){return __fluent_live.show("${key}",__fluent_messages,operands)}`,
    )
    return `${bare}
;import * as __fluent_live from ${new Imports(this.#host).specifier('runtime-live')};
${functions.join('\n')}
function __fluent_messages(){return ${this.#table(keys, locales)}}
__fluent_live.define(__fluent_messages());${this.#imports(keys)}`
  }

  /** Compiles all calls again, and gives a module with those that have changed, and the modules that hold them. */
  patch(project: Project, locales: string[]): { code: string; modules: string[] } | undefined {
    const changed = new Set(
      [...new Set([...this.#modules.values()].flat())].filter((key) => this.#compile(project, locales, key)),
    )
    if (!changed.size) return undefined
    return {
      code: `export default ${this.#table([...changed], locales)};${this.#imports([...changed])}`,
      modules: this.#holding((key) => changed.has(key)),
    }
  }

  /** The modules whose scripts have any of these calls. A template's call runs on every render, and is never stale. */
  scriptsWith(keys: string[]): string[] {
    return this.#holding((key) => keys.includes(key) && this.#calls.get(key)!.isInScript)
  }

  #holding(test: (key: string) => boolean): string[] {
    return [...this.#modules].filter(([, keys]) => keys.some(test)).map(([module]) => module)
  }

  /** Whether the code differs from what any page has. */
  #compile(project: Project, locales: string[], key: string): boolean {
    const { request, operands, code, imports } = this.#calls.get(key)!
    const helper = (name: Importable): string => (imports.add(name), localName(name))
    let hasChanged = false
    for (const locale of locales) {
      const fresh = functionCode(project, request, operands, locale, { helper })
      hasChanged ||= (code.get(locale) ?? fresh) !== fresh
      code.set(locale, fresh)
    }
    return hasChanged
  }

  #table(keys: string[], locales: string[]): string {
    const variants = (key: string): string[] =>
      locales.map((locale) => `"${locale}":${this.#calls.get(key)!.code.get(locale)}`)
    return `{${keys.map((key) => `"${key}":{${variants(key).join(',')}}`).join(',\n')}}`
  }

  #imports(keys: string[]): string {
    const imports = new Imports(this.#host)
    for (const key of keys)
      for (const name of this.#calls.get(key)!.imports) imports.local(name, localName(name))
    return imports.statements()
  }
}

/** The same in every module, so that code can be compared. */
function localName(name: Importable): string {
  return `__fluent_${name.includes(':') ? importMark(name) : name}`
}
