import { isInferred } from '../../types/coercion.ts'
import { arrayType, type DataType, FLOAT, sameType, typeSql } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { anything, optional, wrongType } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { SCAN } from '../work.ts'

type Vector = readonly number[]

const VECTOR = arrayType(FLOAT)
const TERMS_IN_GROUP = 8

/** Adds doubles in groups as Spark does, since the order decides how the sum is rounded. */
function sum(count: number, term: (i: number) => number): number {
  let [total, i] = [0, 0]
  while (i + TERMS_IN_GROUP <= count) {
    let group = 0
    for (const end = i + TERMS_IN_GROUP; i < end; i++) group += term(i)
    total += group
  }
  for (; i < count; i++) total += term(i)
  return total
}

const dot = (a: Vector, b: Vector): number => sum(a.length, (i) => a[i] * b[i])
const hasNull = (vector: readonly Value[]): boolean => vector.includes(null)

/** These functions cast nothing, except what has no schema. */
function exactly(parameters: readonly DataType[], returns: DataType): Computed['returns'] {
  return (args, { name }) => {
    for (const [i, { type }] of args.entries()) {
      if (!sameType(type, parameters[i]) && !isInferred(type)) throw wrongType(name, typeSql(parameters[i]), type)
    }
    return { parameters: parameters.slice(0, args.length), returns }
  }
}

function ofTwo(measure: (a: Vector, b: Vector) => number | null): Computed {
  return {
    parameters: anything('a', 'b'),
    returns: exactly([VECTOR, VECTOR], FLOAT),
    nullable: true,
    raises: true,
    work: SCAN,
    implement:
      ({ name }) =>
      (a: Vector, b: Vector) => {
        if (a.length !== b.length) {
          const reason = `${name} takes vectors of one length, not of ${a.length} and ${b.length}.`
          throw new ExpressionError('VECTOR_DIMENSION_MISMATCH', reason)
        }
        const result = hasNull(a) || hasNull(b) ? null : measure(a, b)
        return result === null ? null : Math.fround(result)
      },
  }
}

function normOf(vector: Vector, degree: number): number {
  if (degree === 1) return sum(vector.length, (i) => Math.abs(vector[i]))
  if (degree === 2) return Math.sqrt(dot(vector, vector))
  if (degree === Infinity) return vector.reduce((most, each) => Math.max(most, Math.abs(each)), 0)
  throw new ExpressionError('INVALID_VECTOR_NORM_DEGREE', `The degree of a norm is 1, 2 or infinity, not ${degree}.`)
}

function withNorm(returns: DataType, use: (norm: number, vector: Vector) => Value): Computed {
  return {
    parameters: [...anything('vector'), optional('degree', 'anything')],
    returns: exactly([VECTOR, FLOAT], returns),
    nullable: true,
    raises: ({ parameters }) => parameters.length > 1,
    work: SCAN,
    implement:
      () =>
      (vector: Vector, degree = 2) => {
        const norm = normOf(vector, degree)
        return hasNull(vector) ? null : use(norm, vector)
      },
  }
}

export const vectorFunctions: FunctionFamily = {
  /** The dot product of two arrays of FLOAT of one length. NULL if an element is. */
  vector_inner_product: ofTwo(dot),
  /** The cosine of the angle between two arrays of FLOAT of one length. NULL if either is all zeros or holds a NULL. */
  vector_cosine_similarity: ofTwo((a, b) => {
    const norms = Math.sqrt(dot(a, a) * dot(b, b))
    return norms === 0 ? null : dot(a, b) / norms
  }),
  /** The Euclidean distance between two arrays of FLOAT of one length. NULL if an element is. */
  vector_l2_distance: ofTwo((a, b) => Math.sqrt(sum(a.length, (i) => (a[i] - b[i]) * (a[i] - b[i])))),
  /** The norm of an array of FLOAT. The degree is a FLOAT too: `1F`, `2F`, the default, or `float('inf')`. */
  vector_norm: withNorm(FLOAT, Math.fround),
  /** An array of FLOAT divided by its `vector_norm`. NULL if it is all zeros. */
  vector_normalize: withNorm(VECTOR, (norm, vector) =>
    norm === 0 && vector.length > 0 ? null : vector.map((each) => Math.fround(each / norm)),
  ),
}
