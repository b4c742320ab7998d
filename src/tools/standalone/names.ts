// Derives a JavaScript export name from each message id.

/** Words that cannot name a constant, that generated code relies on, or (`then`) that `await import()` would call. */
const RESERVED = new Set(
  `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
  finally for function if implements import in instanceof interface let new null package private protected public return
  static super switch this throw true try typeof var void while with yield undefined Infinity NaN then`.split(
    /\s+/,
  ),
)

function identifierOf(id: string): string {
  const camel = id.replace(/\P{ID_Continue}+(\p{ID_Continue}?)/gu, (_, next: string) => next.toUpperCase())
  if (RESERVED.has(camel)) return `${camel}_`
  return /^[\p{ID_Start}_]/u.test(camel) ? camel : `_${camel}`
}

/** Maps `cart-total.title` to `cartTotalTitle`. If names collide, all but one get a numeric suffix. */
export function exportNames(ids: string[]): Map<string, string> {
  const names = new Map(ids.filter((id) => identifierOf(id) === id).map((id) => [id, id]))
  const taken = new Set(names.values())
  for (const id of ids.filter((id) => !names.has(id)).sort()) {
    const plain = identifierOf(id)
    let name = plain
    for (let n = 2; taken.has(name); n++) name = `${plain}_${n}`
    taken.add(name)
    names.set(id, name)
  }
  return names
}
