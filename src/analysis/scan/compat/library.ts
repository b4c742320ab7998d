// What the scanner knows about a library in the option `compat`. Each folder of src/compat describes one.

import type { CallExpression, Node, Program } from 'oxc-parser'
import type { Code } from '../../../core/diagnostics/codes/index.ts'
import type { SFCDescriptor } from '@vue/compiler-sfc'
import type { RequestKind } from '../../../messages/compiler/request.ts'
import type { FORMATS } from '../../../messages/formats/index.ts'
import type { CompatSignature, CompatValues, FunctionValue, LookUpShape, Value } from '../../values/value.ts'
import type { ScanContext } from '../context.ts'
import type { ScriptElement } from '../jsx/script-element.ts'
import type { DirectiveNode, ElementNode } from '../vue/template-nodes.ts'

export interface CompatLibrary {
  /** The name of its package, and the value of the option. */
  name: string
  /** The built name of the module that replaces it, and of the one for an app that switches in place, if that differs. */
  shim: string
  inPlaceShim?: string
  /** The shim's functions that take a `CompatSite` before the app's arguments. */
  siteExports?: string[]
  /** The options that it implies, unless the user sets them. */
  defaults?: { translator: keyof typeof FORMATS; diagnostics: Partial<Record<Code, 'warn'>> }
  /** The packages that cannot work with the shim, each with the way out. */
  conflicts?: Record<string, string>
  /** Sees each node of every script first. Returns what is left to scan, unless that is all of the node. */
  scanNode?(node: Node, context: ScanContext): Node[] | undefined
  /** `names` is the option of that name, since an app may have renamed the library's globals. */
  values(names: Record<'t' | 'ta', string[]>): CompatValues
  /** The look-up that backs the library's object where the evaluator loses track of it. */
  contextLookUp: LookUpShape
  /** The exports that hand the library's functions to the app's own code, as a higher-order component does. */
  injectors?: string[]
  /** By the `name` in a function's signature, the scanners of the calls that are not like ours. They return what is left. */
  calls?: Record<string, (call: CallExpression, context: ScanContext) => Node[]>
  /** By the name in a `ComponentValue`. */
  components: Record<string, CompatComponent>
  /** Set for a library for Vue. */
  vue?: CompatVue
}

/** The library of a project, with the values that its settings give. */
export type Compat = CompatLibrary & CompatValues

/** A component, or a Vue directive. */
export interface CompatComponent {
  /** Scans it in JSX, or in the call that JSX is compiled to. */
  scanInScript?(element: ScriptElement, context: ScanContext): void
  /** Scans it as a tag of a Vue template. */
  scanElement?(element: ElementNode, context: ScanContext): void
  scanDirective?(directive: DirectiveNode, context: ScanContext): void
  /** What replaces it where it is used as a value. */
  lookUp?: LookUpShape
}

/** All of the library's components and directives are global in templates. */
export interface CompatVue {
  /** Matches a template that may use one of them. */
  templatePattern: RegExp
  /** Called once a component's scripts and template have been scanned. `program` is its plain `<script>`. */
  finishComponent(descriptor: SFCDescriptor, program: Program | undefined, context: ScanContext): void
  /** The properties of an instance that the library's own types declare. */
  declaredProperties: string[]
  /** The arguments that its components pass by themselves, and that a message therefore need not use. */
  implicitArguments: string[]
  /** Set if a `<fluent>` block overrides the catalogue of its own locale only, and the library heeds only the first. */
  blocksOverrideByLocale?: boolean
}

export function compatFunction(requestKind: RequestKind, compat: CompatSignature = {}): FunctionValue {
  return { kind: 'function', requestKind, imported: false, compat }
}

/** A function of the library that returns this value. */
export function returning(result: Value, { takesBundles = false } = {}): Value {
  return { kind: 'callable', result: () => result, tracksArgument: () => true, takesBundles }
}
