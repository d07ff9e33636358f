import { ordering } from '../../runtime/values/ordering.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { type ArrayType, BOOLEAN, INT, NUMBER, typeSql } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import type { CallSite } from '../behaviour.ts'
import { anything, mismatch, optional, ordered, wrongType } from '../parameters.ts'
import type { FunctionFamily, Lambda } from '../spec.ts'
import { SORT } from '../work.ts'
import { arrayOrNullType, ownArrayType } from './arguments.ts'
import { looping, taking } from './loops.ts'

type Elements = readonly Value[]

/** Equal elements keep their order, in either direction. */
function sorter({
  returns,
  settings,
  budget,
}: CallSite): (elements: Elements, isAscending: boolean, nullsFirst: boolean) => Value {
  const { compare } = ordering((returns as ArrayType).element, settings.timeZone)
  return (elements, isAscending, nullsFirst) => {
    budget.spend(elements.length)
    const sorted: Elements = elements
      .filter((element) => element !== null)
      .sort(isAscending ? compare : (a, b) => compare(b, a))
    const nulls: Elements = elements.filter((element) => element === null)
    return nullsFirst ? nulls.concat(sorted) : sorted.concat(nulls)
  }
}

function refuseNullOrder(): never {
  throw new ExpressionError('COMPARATOR_RETURNS_NULL', 'The lambda of array_sort gave NULL. Give 0 for equal elements.')
}

export const sortingFunctions: FunctionFamily = {
  /** The array in ascending order with NULLs first or, if the constant `ascendingOrder` is FALSE, in the opposite order. */
  sort_array: {
    parameters: [...anything('base'), optional('ascendingOrder', 'anything')],
    returns([array, order], { name }) {
      const returns = ordered(name, arrayOrNullType(name, array))
      if (!order) return { parameters: [returns], returns }
      if (!['boolean', 'void', 'any'].includes(order.type.kind)) throw wrongType(name, 'BOOLEAN', order.type)
      if (order.constant(true) === undefined)
        throw mismatch('NON_FOLDABLE_INPUT', 'The order of sort_array must be a constant.')
      return { parameters: [returns, BOOLEAN], returns }
    },
    raises: ({ returns }) => isUntyped(returns),
    work: SORT,
    implement(call) {
      const sort = sorter(call)
      return (elements: Elements, isAscending = true) => sort(elements, isAscending, isAscending)
    },
  },
  /** The array in ascending order with NULLs last, or by `(a, b) -> order`, an INT that is negative if `a` comes first. */
  array_sort: {
    parameters: [...anything('array'), optional('comparator', 'lambda')],
    lambdaParameters([array], count, { name }) {
      const { element } = ownArrayType(name, array)
      return taking(name, count, [element, element])
    },
    returns([array, comparator], { name }) {
      const returns = ownArrayType(name, array)
      if (!comparator) return { parameters: [ordered(name, returns)], returns }
      const { type } = comparator
      if (type === INT || type === NUMBER) return { parameters: [returns, type], returns }
      throw mismatch('UNEXPECTED_RETURN_TYPE', `The lambda of array_sort must give an INT, not ${typeSql(type)}.`)
    },
    raises: ({ parameters, returns }) => parameters.length > 1 || isUntyped(returns),
    work: SORT,
    implement(call) {
      const { budget, parameters } = call
      if (parameters.length === 1) {
        const sort = sorter(call)
        return (elements: Elements) => sort(elements, true, false)
      }
      return (elements: Elements, compare: Lambda) =>
        looping(budget, elements.length, () =>
          elements.toSorted((a, b) => {
            budget.spend(1)
            return Number(compare(a, b) ?? refuseNullOrder())
          }),
        )
    },
  },
}
