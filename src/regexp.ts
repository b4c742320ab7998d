// Builds regular expressions from text.

/** The result is for a pattern without the flags `u` and `v`, which refuse some of these escapes. */
export function escapeRegExp(text: string): string {
  return text.replace(/[^\w-]/g, '\\$&')
}
