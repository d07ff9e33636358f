import type { Budget } from '../../runtime/evaluation/budget.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { isInferred, sameStructure, tightestType } from '../../types/coercion.ts'
import {
  ANY,
  type ArrayType,
  arrayType,
  BOOLEAN,
  containsType,
  type DataType,
  INT,
  isNumeric,
  mapLeafTypes,
  NUMBER,
  typeSql,
  VOID,
} from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { anything, mismatch, optional, typedAs } from '../parameters.ts'
import type { Argument, Computed, Expanded, FunctionFamily, Lambda } from '../spec.ts'
import type { Work } from '../work.ts'
import { ownArrayType } from './arguments.ts'
import { boxed } from './constructors.ts'
import { looping, predicateType, taking } from './loops.ts'

/** Each round of a lambda is charged as it comes. */
const LOOP: Work = { call: 25, each: 0 }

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
    lambdaParameters: ([array], count) =>
      taking(name, count, [ownArrayType(name, array).element, ...(isIndexed ? [INT] : [])], 1),
    returns([array, lambda]) {
      const result = isPredicate ? predicateType(name, lambda) : lambda.type
      const parameters = [ownArrayType(name, array), result]
      return { parameters, returns: returns(parameters[0], result) }
    },
    nullable: true,
    work: LOOP,
    implement:
      ({ budget }) =>
      (elements: readonly Value[], lambda: Lambda) =>
        looping(budget, elements.length, () => loop(elements, lambda, budget)),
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

/** Elements without a schema may be any numbers, so a sum that starts from 0 must not be held to an INT. */
function stateType(array: Argument, start: DataType): DataType {
  return isUntyped(array.type) ? mapLeafTypes(start, (leaf) => (isNumeric(leaf) ? NUMBER : leaf)) : start
}

/** The type in which `merge` hands on the state. Spark casts nothing here, so only what has no schema may differ. */
function mergedType(merge: DataType, state: DataType): DataType | undefined {
  if (merge === VOID || sameStructure(merge, state)) return state
  // These have the form of a row's own values, so they need no cast.
  if (state === ANY) return ['number', 'int', 'double', 'string', 'boolean'].includes(merge.kind) ? merge : undefined
  const holdsValues = !containsType(state, (part) => part === ANY || part === VOID)
  return holdsValues && [merge, state].some(isInferred) && tightestType(merge, state, false) ? state : undefined
}

const FOLDED = [...anything('array', 'start'), ...typedAs('lambda', 'merge'), optional('finish', 'lambda')]

const fold: Computed = {
  parameters: FOLDED,
  returns([array, box, merge, finish], { name }) {
    const state = stateType(array, (box.type as ArrayType).element)
    const merged = mergedType(merge.type, state)
    if (!merged) {
      const reason = `The lambda of ${name} gives ${typeSql(merge.type)}, but the start is ${typeSql(state)}. Cast the start.`
      throw mismatch('UNEXPECTED_INPUT_TYPE', reason)
    }
    const parameters = [ownArrayType(name, array), arrayType(state), merged, ...(finish ? [finish.type] : [])]
    return { parameters, returns: finish?.type ?? state }
  },
  nullable: true,
  work: LOOP,
  implement:
    ({ budget }) =>
    (elements: readonly Value[], [start]: readonly Value[], merge: Lambda, finish?: Lambda) =>
      looping(budget, elements.length, () => {
        const state = elements.reduce((before, element) => merge(before, element), start)
        return finish ? finish(state) : state
      }),
  claim: ({ call, claims, merged }) => merged(call.returns, claims().slice(-1)),
}

const aggregate: Expanded & Pick<Computed, 'lambdaParameters'> = {
  aliases: ['reduce'],
  parameters: FOLDED,
  lambdaParameters([array, start, merge], count, { name }) {
    const { element } = ownArrayType(name, array)
    const state = stateType(array, start.type)
    return taking(name, count, merge ? [state] : [state, element])
  },
  parts: { fold, boxed },
  expand: ([array, start, ...lambdas], forms) => forms.call(fold, array, forms.call(boxed, start), ...lambdas),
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
  /** Folds the elements into a state with `(state, x) -> next`, from `start`. The result is `state -> result` of the last. */
  aggregate,
  /** The result of `(x, y) -> value` for the elements at each position. The shorter array is filled with NULLs. */
  zip_with: {
    parameters: [...anything('a', 'b'), ...typedAs('lambda', 'lambda')],
    lambdaParameters: (arrays, count, { name }) =>
      taking(
        name,
        count,
        arrays.map((array) => ownArrayType(name, array).element),
      ),
    returns: ([a, b, { type }], { name }) => ({
      parameters: [ownArrayType(name, a), ownArrayType(name, b), type],
      returns: arrayType(type),
    }),
    work: LOOP,
    implement:
      ({ budget }) =>
      (a: readonly Value[], b: readonly Value[], compute: Lambda) => {
        const longer = a.length < b.length ? b : a
        return looping(budget, longer.length, () =>
          budget.sized(longer.map((_, i) => compute(a[i] ?? null, b[i] ?? null))),
        )
      },
  },
}
