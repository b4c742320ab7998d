// Every template syntax that a scanner can attach to a call site.

import type { TemplateSyntax } from './template-syntax.ts'
import { vueSyntax } from './vue/syntax.ts'

const TEMPLATE_SYNTAXES: TemplateSyntax[] = [vueSyntax]

/** The source of a RegExp that matches this part of any compiler's output. Compiled code does not name its compiler. */
export function compiledPattern(part: keyof TemplateSyntax['compiled']): string {
  return `(?:${TEMPLATE_SYNTAXES.map(({ compiled }) => compiled[part]).join('|')})`
}
