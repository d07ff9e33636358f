import { distinct, overlap, sifted } from '../../runtime/collections/array-sets.ts'
import { joinPresent } from '../../runtime/strings/slicing.ts'
import { type Ordering, ordering } from '../../runtime/values/ordering.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { type ArrayType, arrayType, BOOLEAN, type DataType, INT, STRING, typeSql } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import type { CallSite } from '../behaviour.ts'
import { anything, collated, integers, mismatch, optional, ordered } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { onlyStringType } from '../strings/arguments.ts'
import { SCAN, SORT } from '../work.ts'
import { arrayOrNullType, lacksCast, losslessType } from './arguments.ts'

type Elements = readonly Value[]

function comparing(
  returns: Computed['returns'],
  names: readonly string[],
  compute: (order: Ordering, call: CallSite) => (a: Elements, b: Elements) => Value,
): Computed {
  return {
    parameters: anything(...names),
    returns,
    nullable: true,
    raises: ({ parameters }) => isUntyped(parameters[0]),
    work: SORT,
    implement: (call) => compute(ordering((call.parameters[0] as ArrayType).element, call.settings.timeZone), call),
  }
}

function ofOne(
  result: (type: ArrayType) => DataType,
  compute: (elements: Elements, order: Ordering) => Value,
): Computed {
  const returns: Computed['returns'] = ([array], { name }) => {
    const type = arrayOrNullType(name, array)
    return { parameters: [ordered(name, type)], returns: result(type) }
  }
  return comparing(returns, ['array'], (order) => (elements) => compute(elements, order))
}

function ofTwo(compute: (a: Elements, b: Elements, order: Ordering) => Value, result?: DataType): Computed {
  const returns: Computed['returns'] = ([a, b], resolver) => {
    const areArrays = [a, b].every(({ type }) => type.kind === 'array' || type.kind === 'any')
    const element = areArrays && losslessType([resolver.elementOf(a), resolver.elementOf(b)], resolver)
    if (!element || [a, b].some(({ type }) => lacksCast(type, arrayType(element), resolver.settings.ansi))) {
      const reason = `${resolver.name} takes two arrays of one type, not ${typeSql(a.type)} and ${typeSql(b.type)}.`
      throw mismatch('BINARY_ARRAY_DIFF_TYPES', reason)
    }
    const type = arrayType(ordered(resolver.name, element))
    return { parameters: [type, type], returns: result ?? type }
  }
  return comparing(
    returns,
    ['a', 'b'],
    (order, { budget }) =>
      (a, b) =>
        budget.sized(compute(a, b, order)),
  )
}

function extreme(direction: 1 | -1): Computed {
  return ofOne(
    ({ element }) => element,
    (elements, { compare }) =>
      elements.reduce(
        (best, next) => (best === null || (next !== null && direction * compare(next, best) > 0) ? next : best),
        null,
      ),
  )
}

function slice(elements: Elements, start: number, length: number): Value {
  if (start === 0)
    throw new ExpressionError('INVALID_PARAMETER_VALUE.START', 'slice counts from 1, or from -1 at the end.')
  if (length < 0) throw new ExpressionError('INVALID_PARAMETER_VALUE.LENGTH', `slice cannot take ${length} elements.`)
  const from = start > 0 ? start - 1 : elements.length + start
  return from < 0 ? [] : elements.slice(from, from + length)
}

/** The form of `concat` for arrays. */
const joinStrings: Computed = {
  ignoresCollation: true,
  parameters: [...anything('array'), ...collated('delimiter'), optional('nullReplacement', 'collated')],
  returns([array, ...texts], resolver) {
    const returns = resolver.collatedType([resolver.elementOf(array), ...texts])
    return { parameters: [arrayType(returns), ...texts.map(() => returns)], returns }
  },
  work: SCAN,
  implement:
    ({ budget }) =>
    (elements: readonly (string | null)[], delimiter: string, ifNull?: string) =>
      joinPresent(ifNull === undefined ? elements : elements.map((each) => each ?? ifNull), delimiter, budget),
}

export const arrayFunctions: FunctionFamily = {
  /** Whether two arrays share an element; NULL if they do not, neither is empty and one holds a NULL. */
  arrays_overlap: { ...ofTwo(overlap, BOOLEAN), seeks: 'any element' },
  /** The distinct elements of `a` that `b` has too. */
  array_intersect: ofTwo((a, b, order) => sifted(a, b, true, order)),
  /** The distinct elements of `a` that `b` lacks. */
  array_except: ofTwo((a, b, order) => sifted(a, b, false, order)),
  /** The distinct elements of `a` and then of `b`. */
  array_union: ofTwo((a, b, order) => distinct(a.concat(b), order)),
  /** The array without repeats, each element where it first stands. */
  array_distinct: ofOne((type) => type, distinct),
  /** The least element that is not NULL. */
  array_min: extreme(-1),
  /** The greatest element that is not NULL. */
  array_max: extreme(1),
  /** The elements with `delimiter` between them. NULLs are skipped, unless there is a replacement. */
  array_join: {
    parameters: [...anything('array', 'delimiter'), optional('nullReplacement', 'anything')],
    parts: { joinStrings },
    expand([array, ...texts], forms) {
      for (const text of texts) onlyStringType(forms.name, text)
      const holdsStrings = array.type.kind === 'array' && array.type.element.kind === 'string'
      return forms.call(joinStrings, holdsStrings ? array : forms.coerce(array, arrayType(STRING)), ...texts)
    },
  },
  /** At most `length` elements from `start`, which counts from 1, or from the end if it is negative. */
  slice: {
    parameters: [...anything('array'), ...integers('start', 'length')],
    returns([array], { name }) {
      const returns = arrayOrNullType(name, array)
      return { parameters: [returns, INT, INT], returns }
    },
    raises: true,
    work: SCAN,
    implement: () => slice,
  },
}
