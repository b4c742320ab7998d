// A request describes a call to the compiler. It is plain JSON and independent of the locale being built, so it can
// be stored in the mark that replaces the call until linking.

import { escapeRegExp } from '../../core/regexp.ts'

export interface RenderOptions {
  /** The variables that the call passes; absent where that is only known at run time. */
  args?: string[]
  /** A locale set on the call or its element, which overrides the one being built. */
  locale?: string
  isolate?: boolean
  /** The path, relative to the root, of the component whose `<fluent>` blocks take precedence over the catalogues. */
  component?: string
  /** The key of the library that the call is in. The ids, and the root for `component`, are then that library's. */
  library?: string
  /**
   * The output form. `html` is a string for `v-html`. `markup` is nodes for `<Localized>`. `either` is an entry
   * with both those nodes and a `text` in which tags are not parsed.
   */
  as?: 'html' | 'markup' | 'either'
  /** The elements that the app supplies, in lower case; absent where that is only known at run time. */
  tags?: string[]
  /** Set if the call has a text for an id without a message, so that such an id is no mistake. */
  hasDefault?: boolean
  /** Limits the result to these attributes. */
  attributes?: string[]
  /** Converts the names of attributes to camel case. */
  camel?: boolean
  /**
   * Set for the messages that a call whose id can be anything reaches. Their tags and variables are not checked against
   * that call, since most of them are meant for other calls.
   */
  inFullCatalogueTable?: boolean
}

/**
 * `text` is `t`, `attributes` is `ta`, `has` is `hasMessage`. `entry` is `{ value, attributes }` in one, for the
 * components of other libraries.
 */
export type RequestKind = 'text' | 'attributes' | 'entry' | 'has'

export interface MessageRequest extends RenderOptions {
  kind: RequestKind
  id: string
  /** Arguments that are written as literals, and can be folded. */
  literals?: [name: string, value: string | number][]
  /** The text to show for an unknown id, if the call has a default or that error is switched off. */
  fallback?: string
}

/**
 * The literal parts of a dynamic id, with a wildcard between them: `['state-', '']`. A single part is an exact id.
 */
export type IdPattern = string[]

/**
 * A request for the messages that an id known only at run time can reach. A call gets a look-up for it: a function of an
 * id and arguments, whose result is of the kind `of`. The compiler makes a table of it: a function from an id to the
 * stored message, which is the same for every kind but `has`. With a `component`, it holds only what the blocks change.
 */
export interface TableRequest extends RenderOptions {
  kind: 'table'
  of: RequestKind
  ids: IdPattern[]
  /** Set if `ids` are proved: the patterns that the call itself shows, and the ids that should have a message. */
  proof?: { written: IdPattern[]; expected: string[] }
  /** The ids that other tables hold. */
  except?: IdPattern[]
  /** Set if `msg()` and `dynamicIds` must not narrow it, because calls with literal ids read it too. */
  skipNarrowing?: boolean
  /** For `dynamicIds: 'auto'`, the part of the catalogue that the table holds. See project/tables/auto.ts. */
  part?: 'unnamed' | 'rest'
  /** Also for that: the file, relative to the root, whose strings are the ids. */
  heldBy?: string
  /** Set if nothing reads the attributes of an entry. */
  valueOnly?: boolean
  /** The export of the compat library's shim that builds a part of its API from the look-up. */
  adapter?: string
}

export type Request = MessageRequest | TableRequest | { kind: 'locale' | 'dir' }

/** The pattern that matches every id. The project narrows it to the ids from `msg()` and `dynamicIds`. */
export const ANY_ID: IdPattern = ['', '']

export function isAnyId(pattern: IdPattern): boolean {
  return pattern.length > 1 && pattern.every((piece) => piece === '')
}

export function idMatcher(patterns: IdPattern[]): (id: string) => boolean {
  const exact = new Set(patterns.flatMap((pieces) => (pieces.length === 1 ? pieces : [])))
  const others = patterns
    .filter((pieces) => pieces.length > 1)
    .map((pieces) => pieces.map(escapeRegExp).join('.*'))
  const matcher = others.length ? new RegExp(`^(?:${others.join('|')})$`, 's') : undefined
  return (id) => exact.has(id) || (matcher?.test(id) ?? false)
}
