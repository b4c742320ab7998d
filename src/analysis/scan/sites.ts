// What scanning finds in a file. Offsets refer to the file as the user wrote it.

import type { Problem } from '../../core/diagnostics/diagnostic.ts'
import type { Source } from '../../core/diagnostics/source.ts'
import type { Range } from '../../core/range.ts'
import type { Operands } from '../../messages/compiler/emit.ts'
import type { MessageRequest, TableRequest } from '../../messages/compiler/request.ts'
import type { Bindings } from '../values/bindings.ts'
import type { TextPosition } from './html/positions.ts'
import type { TemplateSyntax } from './vue/syntax.ts'

interface BaseSite extends Range {
  /** Where a diagnostic points. */
  at: number
  /** Set if the site is in a framework's template, and not in a script. */
  syntax?: TemplateSyntax
  /** Source text to put before and after the generated code. */
  before?: string
  after?: string
}

/** A range that becomes a message. Its operands stay where they are, and only the text between them changes. */
export interface ExpressionSite extends BaseSite {
  form: 'call'
  request: MessageRequest
  operands: Operands
  ranges: Range[]
  /** Set if the call is a whole interpolation. This range, which covers it, can be replaced with static text. */
  wholeText?: Range
  /** Set if the call is the whole value of a bound attribute. This range can be replaced with a static attribute. */
  wholeAttribute?: Range & { name: string }
  /**
   * Set if the call is a whole template expression, so it can become a literal that the framework treats as a constant.
   */
  isWholeExpression?: boolean
  /** Set if the call is in an HTML page. */
  inPage?: TextPosition
}

/** A range that becomes a function from the operands to a message. */
export interface FunctionSite extends BaseSite {
  form: 'function'
  request: MessageRequest
  operands: Operands
  /** Set if the site is a component's prop. It is the text around the prop that takes a table instead. */
  tableProp?: { before: string; after: string }
}

/** A range that becomes a function from an id and an object of arguments to a message. */
export interface TableSite extends BaseSite {
  form: 'table'
  request: TableRequest
  /** Set if the function is used as a value, and not called here. */
  isPassedOn?: boolean
}

export type CallSite = ExpressionSite | FunctionSite | TableSite

/** Replaces a range with `text`. An empty range is an insertion. */
export interface Edit extends Range {
  text: string
  /** A generated module, whose quoted specifier follows `text`. */
  module?: string
  /** A function of ours. A reference to it follows `text`, and `after` follows that. */
  imported?: 'Localized' | 'pickLocalized' | `${string}:compat`
  after?: string
  /** Set if that reference is in a template that is not compiled yet. */
  syntax?: TemplateSyntax
}

/** A `<fluent>` block of a component, or one of the compat library. */
export interface FluentBlock {
  locale: string
  /** The block's content, unless it names a file. */
  content: Range
  src?: string
  /** The syntax of its content, and the key that holds this locale's messages, for a format that has those. */
  lang?: string
  under?: string
  at: number
}

/** Source that seems to have calls, and that only the late pass can compile. */
export interface UnparsedRange extends Range {
  /** Set for a Vue template that is not HTML. */
  language?: string
}

export class Scan {
  readonly source: Source
  readonly sites: CallSite[] = []
  readonly edits: Edit[] = []
  /** The ids marked with `msg()`, and those passed to a function in the option `wrappers`. */
  readonly msgIds: { id: string; at: number; isWrapped?: boolean }[] = []
  readonly blocks: FluentBlock[] = []
  readonly problems: Problem[] = []
  readonly unparsed: UnparsedRange[] = []
  /** The calls in a `template` string, which no pass compiles. */
  readonly uncompiledCalls: { name: string; id: string; at: number }[] = []
  /** What the names in the file's template refer to. */
  templateBindings?: Bindings
  /** Whether this is the late pass's scan, of code that a framework has compiled. */
  isCompiled = false
  /** The compat library's components and directives that the template uses. */
  readonly compatComponents = new Set<string>()
  /** Where imports can be added for the sites in scripts. */
  importsAt: number
  /** Whether the file is a CommonJS module, which an `import` would break. */
  isCommonJs = false
  /** Whether the file hands a value of the compat library to code that the evaluator may not follow. */
  compatValueEscapes = false
  /** The sites and edits that count only if that happens in some file of the app. */
  readonly ifCompatValueEscapes: Pick<Scan, 'sites' | 'edits'> = { sites: [], edits: [] }
  /** A template in another file that has calls. It replaces this range, between `before` and `after`. */
  template?: Range & { scan: Scan; before: string; after: string }

  constructor(source: Source) {
    this.source = source
    this.importsAt = source.text.length
  }
}

/** A finished scan may be cached, so whatever adds to one makes a copy. */
export function extendScan(
  scan: Scan,
  { sites = [], edits = [], problems = [] }: Partial<Pick<Scan, 'sites' | 'edits' | 'problems'>>,
): Scan {
  if (!sites.length && !edits.length && !problems.length) return scan
  return {
    ...scan,
    sites: [...scan.sites, ...sites],
    edits: [...scan.edits, ...edits],
    problems: [...scan.problems, ...problems],
  }
}

/** A copy of a file's scan in which that, and the scan of its template in another file, are changed. */
export function mapScans(scan: Scan, change: (scan: Scan) => Scan): Scan {
  return {
    ...change(scan),
    template: scan.template && { ...scan.template, scan: change(scan.template.scan) },
  }
}

/** A file's scan, and that of the template that it takes from another file. */
export function scansIn(scan: Scan): Scan[] {
  return scan.template ? [scan, scan.template.scan] : [scan]
}
