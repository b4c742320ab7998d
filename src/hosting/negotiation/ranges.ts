// Matches language tags by extended filtering (RFC 4647, section 3.3.2): the range `de-ch` matches `de-latf-ch-1996`.

export function normalize(tag: string): string {
  return tag.toLowerCase().replaceAll('_', '-')
}

/** Returns a test for normalized tags. Subtags may be skipped, but not the single letter that starts an extension. */
export function matcherOf(range: string): (tag: string) => boolean {
  const [language, ...wanted] = range.split('-') as [string, ...string[]]
  return (tag) => {
    if (tag !== language && !tag.startsWith(`${language}-`)) return false
    let found = 0
    for (const subtag of tag.split('-').slice(1)) {
      if (subtag === wanted[found]) found++
      else if (subtag.length === 1) break
    }
    return found === wanted.length
  }
}

/** The patterns of an extended language, a script and a region, in the order that they have in a tag. */
const SUBTAG_KINDS = [/^[a-z]{3}$/, /^[a-z]{4}$/, /^([a-z]{2}|\d{3})$/, /^/]

/** Returns one digit for each subtag after the language, which stands for the subtag's kind. */
export function shapeOf(range: string): string {
  const kindOf = (subtag: string): number => SUBTAG_KINDS.findIndex((kind) => kind.test(subtag))
  return range.split('-').slice(1).map(kindOf).join('')
}

/** Sorts the more specific range first: the one with more subtags, else a script before a region before a variant. */
export function compareRanges(a: string, b: string): number {
  const [shapeOfA, shapeOfB] = [shapeOf(a), shapeOf(b)]
  return shapeOfB.length - shapeOfA.length || Number(shapeOfA) - Number(shapeOfB)
}
