/**
 * `owner` marks a mistake that anyone can make: it is an error in the source locale, which the developer owns,
 * and a warning in a translation.
 */
export type Level = 'error' | 'warn' | 'owner'

export interface Definition<Details> {
  level: Level
  /** One sentence for the reference page. */
  summary: string
  describe(details: Details): [message: string, fix: string]
}

export function define<Details>(
  level: Level,
  summary: string,
  describe: (details: Details) => [message: string, fix: string],
): Definition<Details> {
  return { level, summary, describe }
}

/** For a code whose cases differ too much to share their words. */
export interface Worded {
  message: string
  fix: string
}

export function worded({ message, fix }: Worded): [string, string] {
  return [message, fix]
}
