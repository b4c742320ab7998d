import { levenshtein } from '../lazy.ts'

/** Returns the candidate that `name` is most likely a typo of, if any is close enough, or that only adds a namespace. */
export function nearest(name: string, candidates: Iterable<string>): string | undefined {
  let best: string | undefined
  let limit = Math.max(2, name.length / 3)
  for (const candidate of candidates) {
    if (candidate.endsWith(`.${name}`)) return candidate
    if (Math.abs(candidate.length - name.length) > limit) continue
    const edits = levenshtein().distance(name.toLowerCase(), candidate.toLowerCase())
    if (edits < limit || (edits === limit && best === undefined)) [best, limit] = [candidate, edits]
  }
  return best
}

/** Returns a "Did you mean" sentence to put before a fix, or '' if there is no suggestion. */
export function didYouMean(suggestion: string | undefined): string {
  return suggestion === undefined ? '' : `Did you mean "${suggestion}"? `
}
