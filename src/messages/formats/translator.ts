// The public interface for a message format. A translator only turns a file's text into entries; everything after
// that (fallback, folding, code, checks, types) works on these types and is the same for every format.

export interface Translator {
  name: string
  /** With the dot, in lower case: `['.ftl']`. */
  extensions: string[]
  /** Whether `useIsolating` applies to this format. */
  isolates?: boolean
  /**
   * `text` is decoded, and its lines end in `\n`. Return syntax errors in `problems`, along with the valid entries.
   */
  parse(text: string): ParsedFile
  /** Returns the comment on an entry of `text`, which editors show on hover. */
  comment?(text: string, entry: Entry): string | undefined
  /** Writes entries as a file to translate, for `fluent-inline missing`. */
  print?(entries: Untranslated[], plurals: PluralCategories): string
}

export interface ParsedFile {
  entries: Entry[]
  problems?: SyntaxProblem[]
}

export interface Entry {
  /** An id that starts with `-` is a term: messages can refer to it, and the app cannot. */
  id: string
  value?: Pattern
  attributes?: Map<string, Pattern>
  /** Where the entry starts in the text. */
  offset: number
}

export interface SyntaxProblem {
  offset: number
  message: string
  fix: string
  /** The id of the entry that failed to parse, if it is known. */
  id?: string
  /** No entry of the file could be read. In the source locale, that stops the build. */
  wholeFile?: boolean
  /** The syntax is valid, but beyond a limit such as that on nesting. In the source locale, that stops the build. */
  beyondLimit?: boolean
}

export interface Untranslated {
  /** The source locale's entry. */
  entry: Entry
  /** The text of the file that it is in. */
  text: string
}

export interface PluralCategories {
  cardinal: string[]
  ordinal: string[]
}

export type Pattern = string | (string | Expression)[]

export type Expression = Literal | Variable | Reference | FunctionCall | Select

export type Literal =
  | { type: 'string'; value: string }
  /** `precision` is the number of decimals that it is written with. */
  | { type: 'number'; value: number; precision: number }

export interface Variable {
  type: 'variable'
  name: string
  /**
   * By default, numbers and dates are formatted for the locale. `'text'` converts the value to a string, and null
   * and undefined become ''. `'number'` converts it to a number, and null, undefined and '' become NaN.
   * `'display'` is like `'text'`, and writes arrays and plain objects as JSON, as Vue does.
   */
  as?: 'text' | 'number' | 'display'
}

export interface Reference {
  type: 'reference'
  id: string
  attribute?: string
  /** A term's parameters. */
  named?: Map<string, Literal>
}

export interface FunctionCall {
  type: 'call'
  name: string
  positional: Expression[]
  named?: Map<string, Literal>
}

export interface Select {
  type: 'select'
  selector: Expression
  /** The first that matches wins. A key matches an equal string or number, or a number of that plural category. */
  variants: { key: string | number; value: Pattern }[]
  /** The index of the variant to show where none matches. */
  default: number
}
