import { levenshtein } from '../lazy.ts'

/** The candidate that `name` is most likely a slip for, if any is close. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let limit = Math.max(2, name.length / 3)
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - name.length) > limit) continue
    const edits = levenshtein().distance(name.toLowerCase(), candidate.toLowerCase())
    if (edits < limit || (edits === limit && best === undefined)) [best, limit] = [candidate, edits]
  }
  return best
}

/** The start of a fix: a suggestion where there is one, else nothing. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : `Did you mean "${suggestion}"? `
}
