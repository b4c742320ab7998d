// The one interface through which the `compat` option extends the scanner. The scanner imports nothing from
// `compat/`: it calls these hooks if `ScanOptions.extension` is set.

import type { CallExpression, JSXElement, Node, Program } from 'oxc-parser'
import type { ScanContext } from './context.ts'
import type { Binding, FunctionBinding } from './script/bindings.ts'
import type { AttributeAccess } from './script/call.ts'
import type { ScopeAnalysis } from './script/scopes.ts'
import type { Range } from './sites.ts'
import type { Blocks } from './vue/blocks.ts'
import type { DirectiveNode, ElementNode } from './vue/template-nodes.ts'

/** Compiles the calls of another library. Its bindings have `isLibrary` set, or the kind `vue-asset`. */
export interface ScanExtension {
  /** A file that mentions this package is scanned. */
  packageName: string
  /** Further undeclared names to track. Code that mentions one is parsed. */
  globals: [name: string, binding: Binding][]
  /** The library's value that a name conventionally holds, where the source does not show what it holds. */
  bindingByName(name: string): Binding | undefined
  /** Replaces the scanner's own scope analysis. */
  scopes: ScopeAnalysis

  /** Called with the specifier of each import, re-export and `require`. */
  scanSpecifier(specifier: Node, context: ScanContext): void
  /** Called with each expression before the scanner visits it. Returns true if the scanner should skip it. */
  scanExpression(node: Node, context: ScanContext): boolean
  /** Scans a call of a library function. Returns the expressions that stay in the code. */
  scanCall(
    call: CallExpression,
    callee: FunctionBinding,
    context: ScanContext,
    access?: AttributeAccess,
  ): Node[]
  scanJsxElement(element: JSXElement, context: ScanContext): void
  vue: VueExtension
}

/** The hooks for single-file components. */
export interface VueExtension {
  /** The library's values that the `setup()` of these component options returns. */
  setupMembers(options: Node | undefined, context: ScanContext): SetupMember[]
  scanElement(element: ElementNode, context: ScanContext): void
  /** Called with each directive. */
  scanDirective(directive: DirectiveNode, context: ScanContext): void
  /** Called once the scripts and the template have been scanned. */
  finishComponent(component: ParsedComponent, context: ScanContext): void
}

export interface SetupMember {
  name: string
  binding: Binding
  /** The property that returns the value. Its calls are compiled, so it needs no table. */
  node?: Node
}

export interface ParsedComponent {
  descriptor: Blocks
  /** The syntax tree of the plain `<script>`. */
  program: Program | undefined
  /** The range of the plain `<script>`, with its tags. */
  element: Range | undefined
}
