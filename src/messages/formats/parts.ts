// Text with placeables in it. A parsed pattern and a compiled text both have this form.

/** A string if there are no placeables, or else a list of parts with no empty or adjacent strings. */
type Parts<Placeable> = string | (string | Placeable)[]

export function concat<Placeable extends object>(texts: (Parts<Placeable> | Placeable)[]): Parts<Placeable> {
  const parts: (string | Placeable)[] = []
  let run = ''
  const add = (part: string | Placeable): void => {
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
  // Unlike `push`, this leaves no spare room in an array that a build keeps for each message and locale.
  return parts.concat(run || [])
}

const PLACEHOLDER = '\uFFFF'

/**
 * Gives one string that can be searched for tags, which may contain placeables. `unmask` takes the pieces of that string
 * in their order, and puts the placeables back.
 */
export function maskPlaceables<Placeable extends object>(
  parts: (string | Placeable)[],
): [masked: string, unmask: (piece: string) => (string | Placeable)[]] {
  const placeables = parts.filter((part) => typeof part !== 'string').reverse()
  const runs = parts.map((part) =>
    typeof part === 'string' ? part.replaceAll(PLACEHOLDER, '') : PLACEHOLDER,
  )
  return [
    runs.join(''),
    (piece) => piece.split(PLACEHOLDER).flatMap((run, at) => (at ? [placeables.pop()!, run] : [run])),
  ]
}
