// Vite lists every file that it writes, which for thirty locales is hundreds of lines. One locale's files stand for
// all, and the table at the end has the rest.

import { stripVTControlCharacters } from 'node:util'
import type { Environment } from 'vite'

/** Leaves these files out of the listing that Vite is about to log. */
export function hideListed(environment: Environment, hidden: Set<string>): void {
  if (!hidden.size) return
  const { logger } = environment.getTopLevelConfig()
  const { info } = logger
  const isHidden = (line: string): boolean => {
    const steps = /^(.*?) +[\d,.]+ kB/.exec(stripVTControlCharacters(line))?.[1]?.split('/') ?? []
    return steps.some((_, at) => hidden.has(steps.slice(at).join('/')))
  }
  logger.info = (message, options) => {
    if (message.includes('built in')) logger.info = info
    const shown = message.split('\n').filter((line) => !isHidden(line))
    if (shown.length) info.call(logger, shown.join('\n'), options)
  }
}
