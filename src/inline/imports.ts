// How generated code reaches helpers, custom functions and tables.

import type { Helper } from '../compiler/emit.ts'
import { stringLiteral } from '../compiler/escape.ts'
import type { TableRequest } from '../compiler/request.ts'
import { distFile } from '../lazy.ts'
import type { Settings } from '../options/settings.ts'
import { decode, encode, IMPORT_MARK, importMark } from './marks.ts'

export type Importable = Helper | `table:${string}`

/** What differs between bundlers. */
export interface BundlerProfile {
  /** The bundler's public path. */
  base: string
  /**
   * How code names one of our modules: `runtime`, `runtime-…`, `function/NAME`, or a
   * generated one, `site` or `…/table`. It becomes part of a component's source, so it must not depend on the machine.
   */
  specifier(module: string): string
  /**
   * A template cannot import. Where we see the compiled template, a mark becomes an import then (`addTemplateImports`);
   * else it calls `require`, which Vue leaves alone for webpack's sake.
   */
  templates: 'marks' | 'require'
  /** No arrow functions and no template literals. */
  es5?: boolean
}

export function tableImport(request: TableRequest): Importable {
  return `table:${encode(request, 'base64url')}`
}

/** The request behind a generated table module's name. */
export function tableOf(module: string): TableRequest | undefined {
  return module.endsWith('/table') ? decode(module.slice(0, -'/table'.length), 'base64url') : undefined
}

/** The file or package behind a module that is not generated. */
export function resolveVirtualModule(module: string, { functions }: Settings): string | undefined {
  if (module.startsWith('function/')) return functions.get(module.slice('function/'.length)) as string
  return /^runtime(-[a-z-]+)?$/.test(module) ? distFile(module) : undefined
}

function locate(name: Importable): [module: string, exported: string] {
  const [kind, detail] = name.split(':')
  if (kind === 'table' && detail) return [`${detail}/table`, 'default']
  if (kind === 'function') return [`function/${detail}`, detail!]
  return [name === 'call' || name === 'fluentValue' ? 'runtime-functions' : 'runtime', name]
}

/** The imports of one module. */
export class Imports {
  readonly #host: BundlerProfile
  readonly #locals = new Map<Importable, string>()

  constructor(host: BundlerProfile) {
    this.#host = host
  }

  local(name: Importable, local?: string): string {
    if (!this.#locals.has(name))
      this.#locals.set(name, local ?? `__fluent_${name.includes(':') ? this.#locals.size : name}`)
    return this.#locals.get(name)!
  }

  required(name: Importable): string {
    const [module, exported] = locate(name)
    return `require(${this.specifier(module)})${exported.includes('-') ? `[${stringLiteral(exported)}]` : `.${exported}`}`
  }

  /** An expression for the import in a template, which cannot have import statements. */
  templateReference(name: Importable): string {
    return this.#host.templates === 'marks' ? importMark(name) : this.required(name)
  }

  specifier(module: string): string {
    return stringLiteral(this.#host.specifier(module))
  }

  /** Imports are hoisted, so these can go at the end, where they move no line. */
  statements(): string {
    const statements = [...this.#locals].map(([name, local]) => {
      const [module, exported] = locate(name)
      return `import { ${exported.includes('-') ? stringLiteral(exported) : exported} as ${local} } from ${this.specifier(module)};`
    })
    return statements.length ? `\n;${statements.join(' ')}\n` : ''
  }
}

/** For a compiled template. Nothing moves, so its source map stays right. */
export function addTemplateImports(code: string, host: BundlerProfile): string | undefined {
  const imports = new Imports(host)
  // A bundler may name the export after the local, which must then not look like a mark.
  const rewritten = code.replace(IMPORT_MARK, (whole, local: string, payload: string) =>
    imports.local(decode(payload, 'hex'), local.replace('_inline_', '_import_')).padStart(whole.length),
  )
  const statements = imports.statements()
  return statements ? rewritten + statements : undefined
}
