// Rolldown queues a hook's calls for all the modules that it knows. Taken in that order, no module would get past the
// last plugin until all have passed the first ones, and Rolldown's own threads would wait for that with nothing to parse.

import { setImmediate as nextTurn } from 'node:timers/promises'

/** In smaller batches, the plugins would push each other out of the processor's caches. */
const BATCH_SIZE = 32

/** Returns a function for the first hook to await. It lets one batch of modules through in each turn of the event loop. */
export function createPace(): () => Promise<void> {
  let count = 0
  let turn = Promise.resolve()
  return () => (++count % BATCH_SIZE ? turn : (turn = turn.then(() => nextTurn())))
}
