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
