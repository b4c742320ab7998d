// What scanning finds in a file. Offsets refer to the file as the user wrote it.

import type { Operands } from '../compiler/emit.ts'
import type { IdPattern, MessageRequest, TableRequest } from '../compiler/request.ts'
import type { Problem } from '../diagnostics/diagnostic.ts'
import type { Source } from '../diagnostics/source.ts'
import type { TemplateSyntax } from './template-syntax.ts'

export interface Range {
  start: number
  end: number
}

/** An id that could be anything. The project narrows it to the ids that are marked as dynamic. */
export const ANY_ID: IdPattern = ['', '']

interface BaseSite extends Range {
  /** Where a diagnostic points. */
  at: number
  /** Set if the site is in a framework's template, and not in a script. */
  syntax?: TemplateSyntax
  /** Source text to put round the generated code. */
  before?: string
  after?: string
}

/** A range that becomes a message. Its operands stay where they are, and only the text between them changes. */
export interface ExpressionSite extends BaseSite {
  form: 'call'
  request: MessageRequest
  operands: Operands
  ranges: Range[]
  /** Set where the call is a whole interpolation, which this range covers, so it can become plain text. */
  wholeText?: Range
  /** Set where the call is the whole value of a binding that can become a plain attribute of this name. */
  wholeAttribute?: Range & { name: string }
  /** Set where the call is all of its expression, so it can become a literal that the framework takes for static. */
  isWhole?: boolean
  /** Set in a page, where the text goes into a JSON string rather than into HTML. */
  inJson?: boolean
}

/** A range that becomes a function from the operands to a message. */
export interface FunctionSite extends BaseSite {
  form: 'function'
  request: MessageRequest
  operands: Operands
}

/** A range that becomes a function from an id and an object of arguments to a message. */
export interface TableSite extends BaseSite {
  form: 'table'
  request: TableRequest
  /** Set where a function is passed on, and not called. */
  isPassedOn?: boolean
}

export type CallSite = ExpressionSite | FunctionSite | TableSite

/** An empty range inserts. */
export interface Edit extends Range {
  text: string
  /** A generated module, whose quoted specifier follows `text`. */
  module?: string
}

/** A `<fluent>` block of a component. */
export interface FluentBlock {
  locale: string
  /** The block's content, unless it names a file. */
  content: Range
  src?: string
  at: number
}

export class Scan {
  readonly source: Source
  readonly sites: CallSite[] = []
  readonly edits: Edit[] = []
  /** The ids marked with `msg()`. */
  readonly marked: { id: string; at: number }[] = []
  readonly blocks: FluentBlock[] = []
  readonly problems: Problem[] = []
  /** What a template uses of fluent-vue. */
  readonly vueAssets = new Set<'I18n' | 'vT'>()
  /** Where imports can be added for the sites in scripts. */
  importsAt: number
  /** Whether the file is a CommonJS module, which an `import` would break. */
  isCommonJs = false
  /** A template in another file that has calls. It replaces this range, between `before` and `after`. */
  template?: Range & { scan: Scan; before: string; after: string }
  /** The other files that were read. */
  readonly dependencies: string[] = []

  constructor(source: Source) {
    this.source = source
    this.importsAt = source.text.length
  }
}
