// Arrays as sets. NULL is an element like any other here.
import type { Value } from '../../types/value.ts'
import type { Ordering } from '../values/ordering.ts'

type Elements = readonly Value[]

const MAX_SCANNED = 16

/** Gives the index of the first element that equals a value, or -1. A long array is sorted, so that no use is quadratic. */
export function indexFinder(elements: Elements, { compare, equal }: Ordering): (sought: Value) => number {
  const firstNull = elements.indexOf(null)
  if (elements.length <= MAX_SCANNED) {
    return (sought) =>
      sought === null ? firstNull : elements.findIndex((each) => each !== null && equal(each, sought))
  }
  const sorted = [...elements.keys()]
    .filter((i) => elements[i] !== null)
    .sort((a, b) => compare(elements[a], elements[b]))
  return (sought) => {
    if (sought === null) return firstNull
    let low = 0
    for (let high = sorted.length; low < high; ) {
      const middle = (low + high) >>> 1
      if (compare(elements[sorted[middle]], sought) < 0) low = middle + 1
      else high = middle
    }
    return low < sorted.length && equal(elements[sorted[low]], sought) ? sorted[low] : -1
  }
}

/** -0 becomes 0. */
export function distinct(elements: Elements, order: Ordering): Value[] {
  const indexOf = indexFinder(elements, order)
  return elements.filter((element, i) => indexOf(element) === i).map((element) => (element === 0 ? 0 : element))
}

/** The distinct elements of one array that the other has, or lacks. */
export function sifted(elements: Elements, other: Elements, isShared: boolean, order: Ordering): Value[] {
  const indexOf = indexFinder(other, order)
  return distinct(elements, order).filter((element) => indexOf(element) >= 0 === isShared)
}

/** Here a NULL is unknown: it might have been the shared element. */
export function overlap(a: Elements, b: Elements, order: Ordering): boolean | null {
  const indexOf = indexFinder(b, order)
  if (a.some((element) => element !== null && indexOf(element) >= 0)) return true
  return a.length > 0 && b.length > 0 && (a.includes(null) || b.includes(null)) ? null : false
}
