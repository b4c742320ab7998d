/**
 * Binary search. Returns the first index below `length` that passes the test, or `length` if none does. Every index after
 * one that passes must pass too.
 */
export function bisect(length: number, test: (index: number) => boolean): number {
  let low = 0
  for (let high = length; low < high;) {
    const middle = (low + high) >> 1
    if (test(middle)) high = middle
    else low = middle + 1
  }
  return low
}
