// What an expression is evaluated in.

import type { ImportDeclaration, Node, Program } from 'oxc-parser'
import type { Source } from '../../core/diagnostics/source.ts'
import { Bindings } from './bindings.ts'
import { UNKNOWN, type CompatValues, type Value } from './value.ts'

export interface Environment {
  bindings: Bindings
  module: ModuleEnvironment
  /** The parent of each node that has been visited. */
  parents?: Map<Node, Node>
  /** In a compiled template: what its names meant in the source. */
  templateBindings?: Bindings
  /** Set where the ids of a call are being proved. The nodes are then linked, and may be those of any module. */
  proof?: Proof
}

export interface Proof {
  /** The value of a node by the rules for data. */
  valueOf(node: Node): Value
  /** Evaluates an export of the module that a declaration imports. */
  importedBy(declaration: ImportDeclaration, name: string): Value
  /** The declarations and the undeclared names by which other modules may get an export, if they are all known. */
  usersOf(program: Program, name: string): Node[] | undefined
}

/** The part that is the same throughout a file. */
export interface ModuleEnvironment {
  source: Source
  /** Set if the values of a compat library are followed. Only those ever pass from one function or file to another. */
  compat?: CompatValues
  /** The instance of any component, as far as it is known without seeing that component. */
  instance?: Value
  /** What the exports `locale` and `dir` are: constants in the build of one locale, or `changing` by a switch in place. */
  locale?: Record<'locale' | 'dir', string> | 'changing'
  /** Evaluates an export of another of the app's files, or of a package. */
  exportOf(specifier: string, name: string): Value
}

/** For a file that is read on its own, with no global names and no other module. */
export function emptyEnvironment(source: Source, locale?: ModuleEnvironment['locale']): Environment {
  return { bindings: new Bindings([]), module: { source, locale, exportOf: () => UNKNOWN } }
}
