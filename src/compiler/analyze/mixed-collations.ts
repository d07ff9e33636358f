import { holdsMap } from '../../functions/parameters.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { sameType } from '../../types/data-type.ts'

/**
 * Spark refuses mixed collations in tuples that need widening, and among several columns of a subquery. We resolve
 * them. But a tuple with a MAP cannot be compared anyway, and so gets Spark's error.
 */
export function mixesCollationsWithMap(given: readonly Typed[], settled: readonly Typed[], beside = given): boolean {
  return beside.some(({ type }) => holdsMap(type)) && given.some(({ type }, i) => !sameType(type, settled[i].type))
}
