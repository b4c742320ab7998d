// The intermediate representation (IR): a message after references are inlined and constants are folded. It is
// independent of both the message format and the generated JavaScript.

import type { HelperCall } from '../formats/format.ts'
import { PLURAL_CATEGORIES } from '../formats/plural-categories.ts'
import type { Variable } from '../formats/translator.ts'

export type IntlOptions = Record<string, string | number | boolean>

/** A string if the text is constant, or else a list of parts with no empty or adjacent strings. */
export type Text = string | Part[]

export type Part = string | FormatPart | SelectPart | GuardPart | SharedPart | ElementPart

/** A value that is formatted at run time. `locales` is the fallback chain for Intl, joined by commas. */
export interface FormatPart {
  kind: 'format'
  value: Value
  locales: string
  /** Whether the formatted value must be escaped for HTML. */
  escape?: boolean
}

export interface SelectPart {
  kind: 'select'
  value: Value
  locales: string
  cases: SelectCase[]
  otherwise: Text
}

export interface SelectCase {
  key: string | number
  /** The key of the default variant, if that comes first and can match the same value, as `*[other]` before `[0]`. */
  unless?: string | number
  text: Text
}

/** Leaves the default variant to the select's `otherwise`, so that its text is emitted once wherever it stands. */
export function withoutDefault(cases: SelectCase[], index: number): SelectCase[] {
  const unless = cases[index]!.key
  const isCategory = (key: string | number): boolean => PLURAL_CATEGORIES.includes(key as string)
  const overlaps = (key: string | number): boolean =>
    typeof key === 'number' ? isCategory(unless) : typeof unless === 'number' && isCategory(key)
  const later = cases.slice(index + 1).filter(({ key }) => key !== unless)
  return [...cases.slice(0, index), ...later.map((each) => (overlaps(each.key) ? { ...each, unless } : each))]
}

/** A run-time check that shows `text` if the call passes all of these variables, and `otherwise` if not. */
export interface GuardPart {
  kind: 'guard'
  names: string[]
  text: Text
  otherwise: Text
}

/** A referenced message that branches. It is emitted once, however often it is referred to. */
export interface SharedPart {
  kind: 'shared'
  text: Text
}

export interface ElementPart {
  kind: 'element'
  /** The slot or `elems` entry that renders it. */
  name: string
  /** The text-level element to render where none is supplied. */
  tag?: string
  children: Text
  /** In a table, the tags as written, unless they are `<name>` and `</name>`. With no name, `open` is an entity. */
  open?: Text
  close?: Text
}

/** LIST and RELATIVETIME give text, so they only stand as the value of a `FormatPart`. */
export type Builtin = 'NUMBER' | 'DATETIME' | 'LIST' | 'RELATIVETIME'

export type Value =
  | { kind: 'string'; text: Text }
  | { kind: 'number'; value: number; options: IntlOptions }
  /** A missing or invalid value (FluentNone), shown as `{name}`. */
  | { kind: 'none'; name: string }
  /** `pluralIn` is set in development, to the id of the message whose plural the variable chooses. */
  | { kind: 'variable'; name: string; as?: Variable['as']; pluralIn?: string }
  | {
      kind: 'builtin'
      name: Builtin
      value: Value
      /** The second argument of RELATIVETIME. */
      unit?: Value
      options: IntlOptions
      defaults: IntlOptions
    }
  | { kind: 'helper'; name: HelperCall['name']; positional: Value[] }
  /** A custom function that runs in the app. */
  | { kind: 'call'; name: string; positional: Value[]; named: [string, Value][] }

/** The compiled value of a call in one locale. */
export type Result =
  | Text
  | boolean
  | { kind: 'nodes'; text: Text }
  | { kind: 'object'; entries: [string, Result][] }
  | { kind: 'table'; entries: [string, Result][] }

export function partsOf(text: Text): Part[] {
  return typeof text === 'string' ? [text] : text
}

export type Branching = SelectPart | GuardPart | SharedPart

export function isBranching(part: Part): part is Branching {
  return typeof part !== 'string' && part.kind !== 'format' && part.kind !== 'element'
}

export function branchesOf(part: Branching): Text[] {
  if (part.kind === 'select') return [...part.cases.map(({ text }) => text), part.otherwise]
  return part.kind === 'guard' ? [part.text, part.otherwise] : [part.text]
}

export function mapBranches(part: Branching, map: (text: Text) => Text): Text {
  if (part.kind === 'shared') return map(part.text)
  if (part.kind === 'guard') return [{ ...part, text: map(part.text), otherwise: map(part.otherwise) }]
  const cases = part.cases.map((each) => ({ ...each, text: map(each.text) }))
  return [{ ...part, cases, otherwise: map(part.otherwise) }]
}

/** Whether any variant has a part that passes the test. A shared message is searched once. */
export function somePart(root: Text, test: (part: Part) => boolean): boolean {
  const seen = new Set<Part>()
  const search = (text: Text): boolean =>
    partsOf(text).some((part) => {
      if (!isBranching(part)) return test(part)
      if (seen.has(part)) return false
      seen.add(part)
      return branchesOf(part).some(search)
    })
  return search(root)
}
