// A debug id stands in a script and in its source map, and an error tracker finds the map by it. Each locale's copy of
// a script has its own map, and so needs its own id.

import { sha256 } from '../../../core/hash.ts'

/** The comment that bundlers write, and the constant that Sentry's plugins put into the code. */
const DEBUG_ID = /(?:^\/\/# debugId=|sentry-dbid-)([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})/gm

export function debugIdsIn(code: string): string[] {
  return [...new Set([...code.matchAll(DEBUG_ID)].map(([, id]) => id!))]
}

/** Returns a function that replaces the ids with ones that follow from the code. Their length stays, so no position moves. */
export function debugIdReplacer(ids: string[], code: string): (text: string) => string {
  if (!ids.length) return (text) => text
  const hash = sha256(code)
  // The fixed digits make it a UUID of version 4.
  const id = hash.replace(/^(.{8})(.{4})(.{3})(.{3})(.{12}).*/, '$1-$2-4$3-8$4-$5')
  return (text) => ids.reduce((replaced, old) => replaced.replaceAll(old, id), text)
}
