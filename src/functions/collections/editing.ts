// Arrays made from the elements of others.

import type { Typed } from '../../language/tree/typed.ts'
import { refuseIndexZero } from '../../runtime/collections/extraction.ts'
import { reserveElements } from '../../runtime/collections/lengths.ts'
import type { Budget } from '../../runtime/evaluation/budget.ts'
import { totalLength } from '../../runtime/strings/slicing.ts'
import { ordering } from '../../runtime/values/ordering.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { tightestType } from '../../types/coercion.ts'
import { ANY, arrayType, INT, isInt32, structType, typeSql } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Forms } from '../forms.ts'
import { anything, mismatch, ordered, repeated, wrongType } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { CONVERT, SCAN, SEEK } from '../work.ts'
import { arrayOrNullType, elementTypeWith, ownArrayType, withoutCollations } from './arguments.ts'
import { boxed } from './constructors.ts'

type Elements = readonly Value[]

function inserted(elements: Elements, position: number, value: Value, budget: Budget): Value {
  if (position === 0) refuseIndexZero()
  const length = Math.max(elements.length + 1, Math.abs(position))
  reserveElements(length, 'FUNCTION', budget)
  const gap: Elements = new Array(length - elements.length - 1).fill(null)
  const padded = position > 0 ? elements.concat(gap) : gap.concat(elements)
  return budget.sized(padded.toSpliced(position > 0 ? position - 1 : length + position, 0, value))
}

const insert: Computed = {
  parameters: anything('array', 'pos', 'box'),
  returns([array, { type }, box], resolver) {
    const isIndex = isInt32(type) || type.kind === 'any' || type.kind === 'number'
    if (!isIndex && array.type.kind === 'array') throw wrongType(resolver.name, 'an INT', type)
    const returns = arrayType(elementTypeWith(array, resolver.elementOf(box), resolver))
    return { parameters: [returns, INT, returns], returns }
  },
  raises: true,
  work: SCAN,
  implement:
    ({ budget }) =>
    (elements: Elements, position: number, [value]: Elements) =>
      inserted(elements, position, value, budget),
}

function insertion([array, position, value]: readonly Typed[], forms: Forms): Typed {
  return forms.call(insert, array, position, forms.call(boxed, value))
}

/** Of the functions that insert, Spark settles collations for `array_append` alone. */
function requireOneCollation(array: Typed, value: Typed): void {
  if (array.type.kind !== 'array') return
  const { element } = array.type
  const clash =
    !tightestType(element, value.type, false) &&
    tightestType(withoutCollations(element), withoutCollations(value.type), false)
  if (clash)
    throw mismatch(
      'ARRAY_FUNCTION_DIFF_TYPES',
      `${typeSql(array.type)} cannot hold ${typeSql(value.type)}. Use COLLATE.`,
    )
}

function insertingAt(position: 1 | -1): Expanded {
  return {
    parameters: anything('array', 'value'),
    parts: { insert, boxed },
    expand([array, value], forms) {
      ownArrayType(forms.name, array)
      if (position === 1) requireOneCollation(array, value)
      return insertion([array, forms.constant(INT, position), value], forms)
    },
  }
}

export const editingFunctions: FunctionFamily = {
  /** The array with the value at `pos`, counted from 1 or, if negative, from the end. A gap is filled with NULLs. */
  array_insert: {
    parameters: anything('array', 'pos', 'value'),
    parts: { insert, boxed },
    expand(args, forms) {
      requireOneCollation(args[0], args[2])
      return insertion(args, forms)
    },
  },
  /** The array with the value, which may be NULL, at its end. */
  array_append: insertingAt(-1),
  /** The array with the value, which may be NULL, at its start. */
  array_prepend: insertingAt(1),
  /** The array without the elements that equal the value. */
  array_remove: {
    parameters: anything('array', 'value'),
    returns([array, value], resolver) {
      const element = ordered(resolver.name, elementTypeWith(array, value, resolver))
      return { parameters: [arrayType(element), element], returns: arrayType(element) }
    },
    raises: ({ returns }) => isUntyped(returns),
    work: SEEK,
    implement({ parameters, settings, budget }) {
      const { equal } = ordering(parameters[1], settings.timeZone)
      return (elements: Elements, value: Value) => {
        budget.spend(elements.length)
        return elements.filter((element) => element === null || !equal(element, value))
      }
    },
  },
  /** The array without its NULLs. */
  array_compact: {
    parameters: anything('array'),
    returns([array], { name }) {
      const returns = arrayOrNullType(name, array)
      return { parameters: [returns], returns }
    },
    work: SCAN,
    implement:
      ({ budget }) =>
      (elements: Elements) => {
        budget.spend(elements.length)
        return elements.filter((element) => element !== null)
      },
  },
  /** The elements of the arrays in an array, one after the other; NULL if one of those arrays is. */
  flatten: {
    parameters: anything('arrays'),
    returns([arrays], { name }) {
      const { element } = ownArrayType(name, arrays)
      if (element.kind !== 'array' && element !== ANY) throw wrongType(name, 'an array of arrays', arrays.type)
      const returns = element === ANY ? arrayType(ANY) : element
      return { parameters: [arrayType(returns)], returns }
    },
    nullable: true,
    work: CONVERT,
    implement:
      ({ budget }) =>
      (arrays: readonly (Elements | null)[]) => {
        budget.spend(arrays.length)
        if (arrays.includes(null)) return null
        budget.reserve(totalLength(arrays as Elements[]))
        return arrays.flat()
      },
  },
  /** A struct of the arrays' elements for each position, with NULL where one has ended. A field is named after its column. */
  arrays_zip: {
    parameters: [repeated('array', 'anything')],
    returns(arrays, { name }) {
      const parameters = arrays.map((array) => arrayOrNullType(name, array))
      const fields = parameters.map(({ element }, i) => ({ name: arrays[i].name() ?? String(i), type: element }))
      return { parameters, returns: arrayType(structType(fields)) }
    },
    work: CONVERT,
    implement:
      ({ budget }) =>
      (...arrays: Elements[]) => {
        const length = Math.max(0, ...arrays.map((array) => array.length))
        budget.reserve(length * (arrays.length + 1))
        return budget.sized(Array.from({ length }, (_, i) => arrays.map((array) => array[i] ?? null)))
      },
  },
}
