// What the rest of the build needs to know about a framework's templates. A scanner attaches a `TemplateSyntax` to
// each call site in a template, and the code that rewrites the site asks it how text and code are written there.

import type { Range } from '../../core/range.ts'

/** One template language, or one kind of place in it. Each rule must hold for all of the language's compilers. */
export interface TemplateSyntax {
  /** Escapes JavaScript for a place where the template expects an expression. */
  escapeCode(code: string): string
  /** An expression for the mark of this name, which the compiler leaves in one piece and in its place. */
  markReference(mark: string): string
  /** The source text around an expression that is bound to a component's prop. */
  boundProp(name: string): { before: string; after: string }
  /** Whether this range of the source is the whole expression of an interpolation. */
  isInterpolation(source: string, range: Range): boolean

  /**
   * Whether this text reaches the page unchanged if the compiler sees it as a constant, which it may copy into a
   * string of HTML, escaped or not. Any other text is hidden from the compiler in a call.
   */
  canBeConstant(text: string): boolean
  /** Whether a constant also reaches the page unchanged as static text or as the value of a static attribute. */
  canBeStatic(text: string): boolean
  /** Static text that follows the character `previous` in the source. */
  staticText(text: string, previous: string): string
  staticAttribute(name: string, text: string): string
}
