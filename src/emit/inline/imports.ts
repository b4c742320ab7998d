// How generated code imports runtime helpers, custom functions and lookup tables.

import { COMPAT_LIBRARIES } from '../../compat/index.ts'
import { distFile } from '../../core/lazy.ts'
import type { Helper } from '../../messages/compiler/emit.ts'
import { stringLiteral } from '../../messages/compiler/escape.ts'
import type { TableRequest } from '../../messages/compiler/request.ts'
import type { Settings } from '../../project/options/settings.ts'
import { decode, IMPORT_MARK, MARK_PREFIX } from './marks.ts'
import { moduleName } from './module-names.ts'

/** `name:module` is an export of one of our modules. */
export type Importable =
  Helper | 'show' | 'useLanguage' | 'Localized' | 'pickLocalized' | `${string}:${string}`

/** What differs between bundlers. */
export interface BundlerProfile {
  /** The bundler's public path. */
  base: string
  /**
   * Returns the import specifier of one of our modules: `runtime`, `runtime-…`, `function/NAME`, or the generated
   * `site`, `react`, `compat`, `…/table` or `…/messages`. It becomes part of a component's source, so it must not depend on the machine.
   */
  specifier(module: string): string
  /**
   * How a template, which cannot have import statements, refers to a helper. `marks`: with an import mark, which
   * `addTemplateImports` replaces in the compiled template. `require`: with a call of `require`, for bundlers that do
   * not pass us the compiled template.
   */
  templates: 'marks' | 'require'
  /** Set if generated code must not use arrow functions or template literals. */
  es5?: boolean
  /** Set if every script must refer to a helper with `require`, as one that is written as CommonJS does. */
  usesRequire?: boolean
  /** Set for tests. Their mock of fluent-inline replaces `site`, so calls take their helpers from a copy of that. */
  mayMockSite?: boolean
  /** Whether the code runs where nothing renders a second time. It is undefined if the bundler does not tell. */
  isServer?: boolean
}

/** A call's look-up. What makes no difference to it is left out, so that calls share one. */
export function tableImport(request: TableRequest): Importable {
  const { kind, of, ids, skipNarrowing, camel, adapter, locale, isolate, component, library } = request
  const as = request.as === 'either' ? 'markup' : request.as
  const shared = { kind, of, ids, skipNarrowing, as, camel, adapter, locale, isolate, component, library }
  return `default:${moduleName({ ...shared, valueOnly: request.valueOnly }, 'table')}`
}

/** A table of stored messages, which look-ups import. */
export function messagesImport(request: TableRequest): Importable {
  return `default:${moduleName(request, 'messages')}`
}

/** Returns the file or package that a virtual module stands for, or undefined if the module is generated. */
export function resolveVirtualModule(
  module: string,
  { functions, switching, compat }: Settings,
): string | undefined {
  const { shim, inPlaceShim } = compat ? COMPAT_LIBRARIES[compat] : {}
  if (module === shim && inPlaceShim && switching === 'in-place') return distFile(inPlaceShim)
  if (module.startsWith('function/')) return functions.get(module.slice('function/'.length)) as string
  return /^runtime(-[\w-]+)?$/.test(module) ? distFile(module) : undefined
}

function locate(name: Importable, { mayMockSite }: BundlerProfile): [module: string, exported: string] {
  const [kind, detail] = name.split(':')
  if (name === 'show' || name === 'useLanguage') return [mayMockSite ? 'site-copy' : 'site', name]
  if (kind === 'function') return [`function/${detail}`, detail!]
  if (detail) return [detail, kind!]
  if (name === 'Localized') return ['runtime-vue', name]
  if (name === 'pickLocalized') return ['runtime-vapor', name]
  return [name === 'call' || name === 'fluentValue' ? 'runtime-functions' : 'runtime', name]
}

/** Collects the imports that the generated code of one module needs. */
export class ModuleImports {
  readonly #bundler: BundlerProfile
  readonly #locals = new Map<Importable, string>()
  readonly #prefix: string

  /** `prefix` starts each local name. */
  constructor(bundler: BundlerProfile, prefix = '__fluent_') {
    this.#bundler = bundler
    this.#prefix = prefix
  }

  local(name: Importable, local?: string): string {
    if (!this.#locals.has(name))
      this.#locals.set(name, local ?? `${this.#prefix}${name.includes(':') ? this.#locals.size : name}`)
    return this.#locals.get(name)!
  }

  required(name: Importable): string {
    const [module, exported] = locate(name, this.#bundler)
    return `require(${this.specifier(module)})${exported.includes('-') ? `[${stringLiteral(exported)}]` : `.${exported}`}`
  }

  specifier(module: string): string {
    return stringLiteral(this.#bundler.specifier(module))
  }

  /** Imports are hoisted, so the statements can be appended to the module, where they change no line numbers. */
  statements(): string {
    const statements = [...this.#locals].map(([name, local]) => {
      const [module, exported] = locate(name, this.#bundler)
      return `import { ${exported.includes('-') ? stringLiteral(exported) : exported} as ${local} } from ${this.specifier(module)};`
    })
    return statements.length ? `\n;${statements.join(' ')}\n` : ''
  }
}

/**
 * Replaces the import marks in a compiled template with imports. Offsets are preserved, so its source map stays valid.
 */
export function addTemplateImports(code: string, bundler: BundlerProfile): string {
  if (!code.includes(`${MARK_PREFIX}i`)) return code
  const imports = new ModuleImports(bundler)
  // A bundler may name an export after the local variable, so that name must not look like a mark.
  const rewritten = code.replace(IMPORT_MARK, (whole, local: string, payload: string) =>
    imports.local(decode(payload, 'hex'), local.replace('_inline_', '_import_')).padStart(whole.length),
  )
  return rewritten + imports.statements()
}
