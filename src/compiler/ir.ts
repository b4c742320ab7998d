// What is left of a message once references are inlined and constants are folded. It knows neither the message
// format that it came from nor the JavaScript that it becomes.

export type IntlOptions = Record<string, string | number | boolean>

/** A bare string when it is constant. In a list, no two strings are neighbours, and none is empty. */
export type Text = string | Part[]

export type Part = string | Format | Select | Guard | Shared | Element

/** `locales` is the chain for Intl, joined by commas. */
export interface Format {
  kind: 'format'
  value: Value
  locales: string
  /** The result goes into HTML. */
  escape?: boolean
}

export interface Select {
  kind: 'select'
  value: Value
  locales: string
  cases: { key: string | number; text: Text }[]
  otherwise: Text
}

/** Shows `text` if the call turns out to pass all these variables. */
export interface Guard {
  kind: 'guard'
  names: string[]
  text: Text
  otherwise: Text
}

/** A referenced message that branches. It is emitted once, however often it is referred to. */
export interface Shared {
  kind: 'shared'
  text: Text
}

export interface Element {
  kind: 'element'
  /** The slot or `elems` entry that renders it. */
  name: string
  /** The text-level element to render where none is supplied. */
  tag?: string
  children: Text
}

export type Value =
  | { kind: 'string'; text: Text }
  | { kind: 'number'; value: number; options: IntlOptions }
  /** Fluent's stand-in, shown as `{name}`. */
  | { kind: 'none'; name: string }
  | { kind: 'variable'; name: string; as?: 'text' | 'number' }
  | {
      kind: 'builtin'
      name: 'NUMBER' | 'DATETIME'
      value: Value
      options: IntlOptions
      defaults: IntlOptions
    }
  /** A custom function that runs in the app. */
  | { kind: 'call'; name: string; positional: Value[]; named: [string, Value][] }

/** What a call gives in one locale. */
export type Result =
  | Text
  | boolean
  | { kind: 'nodes'; text: Text }
  | { kind: 'object'; entries: [string, Result][] }
  | {
      kind: 'table'
      entries: [string, Result][]
      unknown: 'id' | 'html' | 'object' | 'false'
      warns: boolean
    }

export function concat(texts: (Text | Part)[]): Text {
  const parts: Part[] = []
  let run = ''
  const add = (part: Part): void => {
    if (typeof part === 'string') run += part
    else {
      if (run) parts.push(run)
      parts.push(part)
      run = ''
    }
  }
  for (const text of texts) {
    if (Array.isArray(text)) text.forEach(add)
    else add(text)
  }
  if (!parts.length) return run
  if (run) parts.push(run)
  return parts
}

export function partsOf(text: Text): Part[] {
  return typeof text === 'string' ? [text] : text
}

export type Branching = Select | Guard | Shared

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
  const cases = part.cases.map(({ key, text }) => ({ key, text: map(text) }))
  return [{ ...part, cases, otherwise: map(part.otherwise) }]
}
