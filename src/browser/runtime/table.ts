// The look-up behind ids that are only known at run time.

import { argument, type Arguments } from './arguments.ts'

/** An entry is a message's text, or a function from its arguments to its result. */
export function table(
  entries: Record<string, unknown>,
  unknown: (id: string) => unknown,
): (id: string, args?: Arguments) => unknown {
  return (id, args) => {
    const entry = argument(entries, id) ?? (() => unknown(id))
    return typeof entry == 'function' ? entry(args) : entry
  }
}
