// The writer for the dev server. Each call becomes a call of a function whose name is a hash of the request, and those
// functions are appended to the module after the framework has compiled it. The source that the framework compares on a
// hot update therefore does not change with the messages, and components keep their state.

import { sha256 } from '../../core/hash.ts'
import { emitCallable, wrapOperands, type Operands } from '../../messages/compiler/emit.ts'
import { stringLiteral } from '../../messages/compiler/escape.ts'
import type { Request } from '../../messages/compiler/request.ts'
import type { Project } from '../../project/project.ts'
import { ModuleImports, type BundlerProfile, type Importable } from './imports.ts'
import type { Call } from './in-place/writers.ts'
import { importMark, LIVE_MARK, liveMark } from './marks.ts'
import { byLocale, type EmitContext, type Writer } from './writers.ts'

interface LiveCall extends Call {
  /** A call in a template runs on every render. One in a script may have run once, with its result kept. */
  isInScript: boolean
  /** The code that was last sent to the browser, by locale. */
  code: Map<string, string>
  imports: Set<Importable>
}

interface Patch {
  /** A module that exports the changed calls. */
  code: string
  /** The ids of the modules that contain them. */
  modules: string[]
  /** Whether one of them runs only on the server, so that a page must load again to show it. */
  changesServerText: boolean
}

export class LiveCalls {
  readonly #bundler: BundlerProfile
  readonly #calls = new Map<string, LiveCall>()
  /** The keys of the calls in each compiled module. A framework may leave other calls in it for the server. */
  readonly #modules = new Map<string, { browser: string[]; server: string[] }>()

  constructor(bundler: BundlerProfile) {
    this.#bundler = bundler
  }

  get modules(): string[] {
    return [...this.#modules.keys()]
  }

  /** Stops compiling the calls of a module whose file is gone. */
  forget(module: string): void {
    this.#modules.delete(module)
  }

  writer(project: Project, locales: string[], module: string): Writer {
    const name = (request: Request, operands: Operands, { syntax }: EmitContext): string => {
      const isInScript = !syntax
      const identity = JSON.stringify([module, request, operands, isInScript])
      const key = sha256(identity).slice(0, 12)
      if (!this.#calls.has(key))
        this.#calls.set(key, { request, operands, isInScript, code: new Map(), imports: new Set() })
      // Compile now, so that any error is reported against this module.
      for (const locale of locales) project.message(request).in(locale)
      return liveMark(key)
    }
    return {
      locales,
      function: name,
      call: (request, operands, context) => wrapOperands(name(request, operands, context), [], operands),
      loader: project.settings.switching === 'in-place' ? () => this.#loader() : undefined,
    }
  }

  /**
   * Each switch imports a new module, since the server may have compiled more calls since the last. Calls then pick the
   * active locale themselves, and only the text of the HTML page is looked up by key.
   */
  #loader(): string {
    const url = stringLiteral(`${this.#bundler.base}@id/__x00__${this.#bundler.specifier('pack/')}`)
    return `(__fluent_live.page.activeLocale = activeLocale, async (locale) => {
  __fluent_live.define((await import(/* @vite-ignore */ ${url} + locale + "/" + Date.now())).default);
  return embeddedMessages(locale);
})`
  }

  /** Returns a module that exports all the calls of the modules that have been served. */
  pack(project: Project, locales: string[]): string {
    const keys = this.#servedKeys()
    for (const key of keys) this.#compile(project, locales, key)
    return `export default ${this.#table(keys, locales)};${this.#imports(keys)}`
  }

  /** Appends the messages that a compiled module uses. Offsets are preserved, so its source map stays valid. */
  appendMessages(
    project: Project,
    locales: string[],
    module: string,
    code: string,
    isForServer: boolean,
  ): string {
    const found = new Set<string>()
    const bare = code.replace(LIVE_MARK, (whole, name: string, key: string) => {
      if (!this.#calls.has(key)) return whole
      found.add(key)
      return name.padStart(whole.length)
    })
    const keys = [...found]
    if (!keys.length) return code
    const known = this.#modules.get(module) ?? { browser: [], server: [] }
    this.#modules.set(module, { ...known, [isForServer ? 'server' : 'browser']: keys })
    for (const key of keys) this.#compile(project, locales, key)

    // Function declarations are hoisted, which matters because a call may run while its module is being evaluated.
    const functions = keys.map(
      (key) =>
        `function ${liveMark(key)}(...operands){return __fluent_live.show("${key}",__fluent_messages,operands)}`,
    )
    const imports = new ModuleImports(this.#bundler)
    // A call follows a switch only if the `site` module has run before it.
    const needsSite =
      project.settings.switching === 'in-place' && !module.endsWith(this.#bundler.specifier('site'))
    return `${bare}
;import * as __fluent_live from ${imports.specifier('runtime-live')};${needsSite ? `import ${imports.specifier('site')};` : ''}
${functions.join('\n')}
function __fluent_messages(){return ${this.#table(keys, locales)}}
__fluent_live.define(__fluent_messages());${this.#imports(keys)}`
  }

  /** Recompiles all calls, and returns the changed ones. */
  patch(project: Project, locales: string[]): Patch | undefined {
    const changed = new Set(this.#servedKeys().filter((key) => this.#compile(project, locales, key)))
    if (!changed.size) return undefined
    const inBrowser = new Set([...this.#modules.values()].flatMap(({ browser }) => browser))
    return {
      code: `export default ${this.#table([...changed], locales)};${this.#imports([...changed])}`,
      modules: this.#holding((key) => changed.has(key)),
      changesServerText: [...changed].some((key) => !inBrowser.has(key)),
    }
  }

  /** Returns the modules that have any of these calls in a script, where the result may be stale. */
  scriptsWith(keys: string[]): string[] {
    return this.#holding((key) => keys.includes(key) && this.#calls.get(key)!.isInScript)
  }

  #servedKeys(): string[] {
    return [...new Set([...this.#modules.values()].flatMap(({ browser, server }) => [...browser, ...server]))]
  }

  #holding(test: (key: string) => boolean): string[] {
    return [...this.#modules]
      .filter(([, { browser, server }]) => browser.some(test) || server.some(test))
      .map(([module]) => module)
  }

  /** Compiles a call, and returns whether its code differs from what was last sent. */
  #compile(project: Project, locales: string[], key: string): boolean {
    const { request, operands, code, imports } = this.#calls.get(key)!
    const helper = (name: Importable): string => (imports.add(name), localName(name))
    let hasChanged = false
    for (const locale of locales) {
      const fresh = emitCallable(project.message(request).in(locale), operands, { helper })
      hasChanged ||= (code.get(locale) ?? fresh) !== fresh
      code.set(locale, fresh)
    }
    return hasChanged
  }

  #table(keys: string[], locales: string[]): string {
    const variants = (key: string): string =>
      byLocale(locales, (locale) => this.#calls.get(key)!.code.get(locale)!)
    return `{${keys.map((key) => `"${key}":${variants(key)}`).join(',\n')}}`
  }

  #imports(keys: string[]): string {
    const imports = new ModuleImports(this.#bundler)
    for (const key of keys)
      for (const name of this.#calls.get(key)!.imports) imports.local(name, localName(name))
    return imports.statements()
  }
}

/** An import has the same local name in every module, so that old and new code can be compared as text. */
function localName(name: Importable): string {
  return `__fluent_${name.includes(':') ? importMark(name) : name}`
}
