import { ExpressionError } from '../../types/errors.ts'
import { type Budget, ELEMENT_SIZE } from '../evaluation/budget.ts'

const SPARKS_LONGEST_ARRAY = 2 ** 31 - 16

/** Permits an array whose length an argument decides. Spark has two names for the error of one that it cannot hold. */
export function reserveElements(length: number, subclass: 'FUNCTION' | 'PARAMETER', budget: Budget): void {
  if (length > SPARKS_LONGEST_ARRAY)
    throw new ExpressionError(`COLLECTION_SIZE_LIMIT_EXCEEDED.${subclass}`, `An array cannot hold ${length} elements.`)
  budget.reserve(length)
  budget.charge(ELEMENT_SIZE * length)
}
