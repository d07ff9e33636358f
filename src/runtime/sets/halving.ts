/** Binary search: how many indexes from 0 up to `length` pass a test that, once failed, fails for all later ones. */
export function countWhile(length: number, passes: (index: number) => boolean): number {
  let low = 0
  for (let high = length; low < high; ) {
    const middle = (low + high) >>> 1
    if (passes(middle)) low = middle + 1
    else high = middle
  }
  return low
}
