// A printer that limits the length of lines, as esbuild's can, may break a string anywhere: even inside a mark.

import type { Range } from '../../core/range.ts'

const LINE_CONTINUATION = '\\\n'

export function withoutContinuations(code: string): string {
  return code.replaceAll(LINE_CONTINUATION, '')
}

/** Finds the matches of a global pattern as if no string were broken. Their ranges are those in the code as it is. */
export function matchAcrossLines(code: string, pattern: RegExp): (Range & { match: RegExpExecArray })[] {
  const { length } = LINE_CONTINUATION
  let shift = 0
  let next = code.indexOf(LINE_CONTINUATION)
  /** Call it with offsets in ascending order. */
  const inCode = (offset: number): number => {
    for (; next >= 0 && next <= offset + shift; shift += length)
      next = code.indexOf(LINE_CONTINUATION, next + length)
    return offset + shift
  }
  return Array.from(withoutContinuations(code).matchAll(pattern), (match) => ({
    start: inCode(match.index),
    end: inCode(match.index + match[0].length - 1) + 1,
    match,
  }))
}
