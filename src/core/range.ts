// Ranges of a text, as offsets.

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

export function contains({ start, end }: Range, at: number): boolean {
  return start <= at && at < end
}
