// Helpers for regular expressions.

/** The result is for a pattern without the flags `u` and `v`, which refuse some of these escapes. */
export function escapeRegExp(text: string): string {
  return text.replace(/[^\w-]/g, '\\$&')
}

/** Matches any of these JavaScript names as a whole word, or as one that is followed by a pattern. */
export function wordPattern(names: string[], followedBy = '(?![\\w$])'): RegExp {
  return new RegExp(
    names.length ? `(?<![\\w$])(?:${names.join('|').replaceAll('$', '\\$')})${followedBy}` : '(?!)',
  )
}
