// Times one function in a process that has run no other, so that no call site is shared between rivals.
const WARM_UP = 80
const MEASURED = 150
const BATCH = 5000

/**
 * Gives the nanoseconds that `call(n)` takes, alone and with a read of the text. V8 joins the pieces of a
 * concatenation only when it is first read, so the second figure has that cost too. No `n` is used twice.
 */
export function timeCalls(call) {
  // A result that is kept cannot be optimised away.
  const kept = new Array(64).fill('')
  let next = 0
  let checksum = 0
  function calls() {
    for (const end = next + BATCH; next < end; next++) kept[next & 63] = call(next)
  }
  function callsAndReads() {
    for (const end = next + BATCH; next < end; next++)
      checksum ^= (kept[next & 63] = call(next)).charCodeAt(0)
  }
  function runFor(milliseconds, batch) {
    const [start, first] = [cpuTime(), next]
    while (cpuTime() - start < milliseconds) batch()
    return ((cpuTime() - start) * 1e6) / (next - first)
  }
  function time(batch) {
    runFor(WARM_UP, batch)
    return runFor(MEASURED, batch)
  }
  return { call: time(calls), read: time(callsAndReads), checksum }
}

/** In milliseconds. Unlike the clock, it counts the garbage collector's threads and not other programs. */
export function cpuTime() {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}
