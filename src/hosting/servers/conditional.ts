// ETags and conditional requests.

/** A page's ETag includes its locale, because two locales' files can have the same size and date. */
export function pageEtag(locale: string, fileEtag: string): string {
  return `W/"${locale}:${fileEtag.replace(/^W\/|"/g, '')}"`
}

/** Whether an `If-None-Match` header matches the ETag, by HTTP's weak comparison. */
export function isFresh(ifNoneMatch: string | null | undefined, tag: string): boolean {
  const opaque = (value: string): string => value.trim().replace(/^W\//, '')
  return (ifNoneMatch ?? '').split(',').some((value) => opaque(value) === opaque(tag))
}
