import { ExpressionError } from '../../errors.ts'
import type { Budget } from '../../runtime/evaluation/budget.ts'
import { arrayType, BOOLEAN, type DataType, INT } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { anything, typedAs, wrongType } from '../parameters.ts'
import type { Computed, FunctionFamily, Lambda } from '../spec.ts'
import { ownArrayType } from './arguments.ts'

type Loop = (elements: readonly Value[], lambda: Lambda, budget: Budget) => Value

interface Kind {
  readonly name: string
  /** The lambda may take the index too. */
  readonly isIndexed: boolean
  readonly isPredicate: boolean
  readonly returns: (array: DataType, result: DataType) => DataType
}

function overElements({ name, isIndexed, isPredicate, returns }: Kind, loop: Loop): Computed {
  return {
    parameters: [...anything('array'), ...typedAs('lambda', 'lambda')],
    lambdaParameters([array], count) {
      const types = [ownArrayType(name, array).element, ...(isIndexed ? [INT] : [])]
      if (count <= types.length) return types
      const reason = `The lambda of ${name} takes the element${isIndexed ? ' and perhaps its index' : ''}, not ${count} parameters.`
      throw new ExpressionError('INVALID_LAMBDA_FUNCTION_CALL.NUM_ARGS_MISMATCH', reason)
    },
    returns([array, { type }]) {
      if (isPredicate && !['boolean', 'void', 'any'].includes(type.kind))
        throw wrongType(name, 'a BOOLEAN lambda', type)
      const parameters = [ownArrayType(name, array), isPredicate ? BOOLEAN : type]
      return { parameters, returns: returns(parameters[0], type) }
    },
    nullable: true,
    implement:
      ({ budget }) =>
      (elements: readonly Value[], lambda: Lambda) => {
        budget.enterLoop(elements.length)
        try {
          return loop(elements, lambda, budget)
        } finally {
          budget.leaveLoop()
        }
      },
  }
}

/** As OR or AND over the elements: the first `decisive` result ends it, and else a NULL makes it NULL. */
function quantifier(name: string, decisive: boolean): Computed {
  return overElements({ name, isIndexed: false, isPredicate: true, returns: () => BOOLEAN }, (elements, holds) => {
    let result: Value = !decisive
    for (let i = 0; i < elements.length; i++) {
      const value = holds(elements[i])
      if (value === decisive) return decisive
      if (value === null) result = null
    }
    return result
  })
}

export const lambdaFunctions: FunctionFamily = {
  /** Whether `x -> condition` is TRUE for some element; NULL if it is for none but NULL for one. */
  exists: quantifier('exists', true),
  /** Whether `x -> condition` is TRUE for every element; NULL if it is FALSE for none but NULL for one. */
  forall: quantifier('forall', false),
  /** The elements for which `x -> condition` is TRUE. In `(x, i) -> condition`, `i` counts from 0. */
  filter: overElements(
    { name: 'filter', isIndexed: true, isPredicate: true, returns: (array) => array },
    (elements, holds) => elements.filter((element, i) => holds(element, i)),
  ),
  /** The result of `x -> value` for each element. In `(x, i) -> value`, `i` counts from 0. */
  transform: overElements(
    { name: 'transform', isIndexed: true, isPredicate: false, returns: (_, result) => arrayType(result) },
    (elements, compute, budget) => budget.sized(elements.map((element, i) => compute(element, i))),
  ),
}
