// Validators for pages. Two locales' files can have one size and one date, so the tag carries the locale.

export function pageTag(locale: string, fileTag: string): string {
  return `W/"${locale}:${fileTag.replace(/^W\/|"/g, '')}"`
}

/** Whether an `If-None-Match` header names the tag, by HTTP's weak comparison. */
export function isFresh(ifNoneMatch: string | null | undefined, tag: string): boolean {
  const opaque = (value: string): string => value.trim().replace(/^W\//, '')
  return (ifNoneMatch ?? '').split(',').some((value) => opaque(value) === opaque(tag))
}
