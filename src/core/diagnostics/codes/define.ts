/**
 * A code's default severity. 'error-in-source' is an error in the source locale, which the developer can fix, and a
 * warning in a translation, which can fall back.
 */
export type Level = 'error' | 'warn' | 'error-in-source'

export interface CodeDefinition<Details> {
  level: Level
  /** One sentence for the reference page. */
  summary: string
  describe(details: Details): [message: string, fix: string]
}

/** The details for a code whose cases differ too much to share a template: the caller supplies the text. */
export interface MessageAndFix {
  message: string
  fix: string
}

/** A code without `describe` takes a `MessageAndFix`. */
type Define = <Details = MessageAndFix>(
  summary: string,
  describe?: CodeDefinition<Details>['describe'],
) => CodeDefinition<Details>

function withLevel(level: Level): Define {
  return (summary, describe = useGivenText) => ({ level, summary, describe })
}

export const error = withLevel('error')
export const warning = withLevel('warn')
export const errorInSource = withLevel('error-in-source')

function useGivenText(details: unknown): [string, string] {
  const { message, fix } = details as MessageAndFix
  return [message, fix]
}
