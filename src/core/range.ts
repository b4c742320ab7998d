// Ranges of a text, as offsets.

import { bisect } from './bisect.ts'

export interface Range {
  start: number
  end: number
}

/** Returns the parts of `whole` around and between the `inner` ranges, which must be sorted. */
export function gapsOf(whole: Range, inner: Range[]): Range[] {
  return [...inner, undefined].map((range, at) => ({
    start: inner[at - 1]?.end ?? whole.start,
    end: range?.start ?? whole.end,
  }))
}

/** Those of the `sorted` ranges that start within `whole`. */
export function startingIn<Item extends Range>(whole: Range, sorted: Item[]): Item[] {
  const firstFrom = (offset: number): number => bisect(sorted.length, (at) => sorted[at]!.start >= offset)
  return sorted.slice(firstFrom(whole.start), firstFrom(whole.end))
}

export function contains({ start, end }: Range, at: number): boolean {
  return start <= at && at < end
}
