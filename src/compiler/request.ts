// What a call asks of the compiler. A request is plain JSON and names no build's locale, so a mark can carry it.

interface Common {
  /** The variables that the call passes; absent where that is only known at run time. */
  args?: string[]
  /** The locale that the call or its element insists on. */
  locale?: string
  isolate?: boolean
  /** The component whose own `<fluent>` blocks come first, relative to the root. */
  component?: string
}

export interface Rendering extends Common {
  /**
   * `html` is a string for `v-html`; `markup` is nodes for `<Localized>`; `either` is an entry with
   * such nodes, and beside them the `text` with its tags unread.
   */
  as?: 'html' | 'markup' | 'either'
  /** The elements that the app supplies, in lower case; absent where that is only known at run time. */
  tags?: string[]
  /** The only attributes that are wanted. */
  attributes?: string[]
  /** Gives the names of attributes in camel case. */
  camel?: boolean
}

/**
 * `text` is `t`, `attributes` is `ta`, `has` is `hasMessage`. `entry` is `{ value, attributes }` in one, for the
 * components of other libraries.
 */
export type RequestKind = 'text' | 'attributes' | 'entry' | 'has'

export interface MessageRequest extends Rendering {
  kind: RequestKind
  id: string
  /** Arguments that are written as literals, and can be folded. */
  literals?: [name: string, value: string | number][]
  /** What an unknown id shows, if the build goes on. */
  fallback?: string
  /** In a table of the whole catalogue, most of whose messages are for other calls, with other tags. */
  inFullCatalogueTable?: boolean
}

/** The fixed pieces of an id, with any text between them: `['state-', '']`. One piece is an exact id. */
export type IdPattern = string[]

/** An export of a library's shim, which makes one of the library's values from a table. */
export type Adapter =
  'contextOf' | 'formatWithAttrsOf' | 'getStringOf' | 'getElementOf' | 'localizedOf' | 'uncompiledOf'

/** Asks for a function from an id and arguments to what `of` gives. */
export interface TableRequest extends Rendering {
  kind: 'table'
  of: RequestKind
  ids: IdPattern[]
  adapter?: Adapter
}

export type Request = MessageRequest | TableRequest | { kind: 'locale' | 'dir' }

export function isAnyId(pattern: IdPattern): boolean {
  return pattern.length > 1 && pattern.every((piece) => piece === '')
}

export function idMatcher(patterns: IdPattern[]): (id: string) => boolean {
  const quote = (piece: string): string =>
    piece.replace(/[^\w-]/g, (c) => `\\u${c.charCodeAt(0).toString(16).padStart(4, '0')}`)
  const matcher = new RegExp(`^(?:${patterns.map((pieces) => pieces.map(quote).join('.*')).join('|')})$`, 's')
  return (id) => matcher.test(id)
}
