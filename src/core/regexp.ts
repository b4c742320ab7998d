// Helpers for regular expressions.

/** The result is for a pattern without the flags `u` and `v`, which refuse some of these escapes. */
export function escapeRegExp(text: string): string {
  return text.replace(/[^\w-]/g, '\\$&')
}

/** Runs a sticky or global pattern from a position. Its `lastIndex` is then the end of the match. */
export function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at
  return pattern.exec(text)
}

/** Matches any of these JavaScript names as a whole word, or as one that is followed by a pattern. */
export function wordPattern(names: string[], followedBy = '(?![\\w$])'): RegExp {
  return new RegExp(
    names.length ? `(?<![\\w$])(?:${names.join('|').replaceAll('$', '\\$')})${followedBy}` : '(?!)',
  )
}
