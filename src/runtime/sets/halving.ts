/** How many of the numbers from 0 up to `length` pass a test that none passes once one has failed. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let low = 0
  for (let high = length; low < high; ) {
    const middle = (low + high) >>> 1
    if (passes(middle)) low = middle + 1
    else high = middle
  }
  return low
}
