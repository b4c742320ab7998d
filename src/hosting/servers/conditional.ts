// ETags and conditional requests (RFC 9110, section 13). Dates are never sent or compared, as a deploy may not change them.

/** A page's ETag includes its locale, because a host may give two locales' files the same one. */
export function pageEtag(locale: string, fileEtag: string): string {
  return `${isWeak(fileEtag) ? 'W/' : ''}"${locale}:${fileEtag.replace(/^W\/|"/g, '')}"`
}

/** Returns the status that a GET or HEAD of an existing file gets in place of 200, if its conditions call for one. */
export function conditionalStatus(
  header: (name: 'if-match' | 'if-none-match') => string | null | undefined,
  etag: string | undefined,
): 304 | 412 | undefined {
  const opaque = (tag: string): string => tag.replace(/^W\//, '')
  const strongly = (tag: string): boolean => tag === etag && !isWeak(tag)
  const weakly = (tag: string): boolean => etag !== undefined && opaque(tag) === opaque(etag)

  const ifMatch = header('if-match')
  if (ifMatch && !lists(ifMatch, strongly)) return 412
  return lists(header('if-none-match') ?? '', weakly) ? 304 : undefined
}

function lists(header: string, matches: (tag: string) => boolean): boolean {
  return header.trim() === '*' || (header.match(/(?:W\/)?"[^"]*"/g) ?? []).some(matches)
}

function isWeak(etag: string): boolean {
  return etag.startsWith('W/')
}
