// The patterns that the fast path of `parseFluent` takes: lines whose placeables are plain variables and references.

import type { Expression, Pattern } from '../translator.ts'

/** A variable or a reference. A term may have parameters that are plain strings. */
const PLAIN_PLACEABLE =
  /^\{ *(?:([$-]?[a-zA-Z][\w-]*)|(-[a-zA-Z][\w-]*)\(((?: *[a-zA-Z][\w-]*: *"[^"\\]*"(?:,|(?= *\))))+) *\)) *\}$/
const PARAMETER = /([\w-]+): *"([^"]*)"/g

/** A cache of parsed placeables by their text, since a file repeats the same few brand names and variables. */
export type PlaceableCache = Map<string, Expression | undefined>

/** Parses a line whose placeables are all plain variables or references. Returns undefined for any other. */
export function plainPattern(line: string, placeables: PlaceableCache): Pattern | undefined {
  let end = line.length
  while (line.charCodeAt(end - 1) === 32) end--
  let open = line.indexOf('{')
  if (open < 0) return line.includes('}') ? undefined : line.slice(0, end)
  const parts: (string | Expression)[] = []
  let start = 0
  for (; open >= 0; open = line.indexOf('{', start)) {
    const close = line.indexOf('}', start)
    if (close < open) return undefined
    const written = line.slice(open, close + 1)
    let expression = placeables.get(written)
    if (!expression) placeables.set(written, (expression = plainExpression(written)))
    if (!expression) return undefined
    if (open > start) parts.push(line.slice(start, open))
    parts.push(expression)
    start = close + 1
  }
  if (line.includes('}', start)) return undefined
  if (end > start) parts.push(line.slice(start, end))
  // An array that has grown keeps room for 17 items, and its copy does not.
  return parts.slice()
}

function plainExpression(placeable: string): Expression | undefined {
  const [, name, term, list] = PLAIN_PLACEABLE.exec(placeable) ?? []
  if (name)
    return name[0] === '$' ? { type: 'variable', name: name.slice(1) } : { type: 'reference', id: name }
  if (!term) return undefined
  const parameters = [...list!.matchAll(PARAMETER)]
  const named = new Map(
    parameters.map(([, key, value]) => [key!, { type: 'string' as const, value: value! }]),
  )
  // A parameter that is given twice is a syntax error.
  return named.size === parameters.length ? { type: 'reference', id: term, named } : undefined
}
