// Rows as 32-bit codes in one typed array. Two numbers, strings or booleans get the same code if they are equal.

import type { DataType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import type { Row, Rows } from '../relations/tuples.ts'

/** Plain data, so that it can be a constant of a tree. */
export interface PackedRows {
  readonly length: number
  /** One row after the other. */
  readonly codes: Int32Array
  /** The values that are not their own codes, in the order of their codes. */
  readonly others: readonly Value[]
}

/** The code of a value that no row has. Those in the dictionary count up from it. */
const ABSENT = -(2 ** 31)
export const NULL_CODE = ABSENT + 1
/** An int32 from here up is its own code. */
const LEAST_OWN_CODE = -(2 ** 30)
/** V8 refuses a larger `Map`. */
const MOST_ENTRIES = 2 ** 24

const dictionaries = new WeakMap<object, Map<Value, number>>()

/** Packs the first columns, which have these types, of at most `most` rows that come in blocks. */
export function packRows(types: readonly DataType[], blocks: Iterable<Rows>, most: number): PackedRows {
  const codes = new Int32Array(most * types.length)
  const dictionary = new Map<Value, number>().set(null, NULL_CODE)
  let length = 0
  for (const rows of blocks) {
    packBlock(types, rows, dictionary, codes, length * types.length)
    length += rows.length
  }
  const others = [...dictionary.keys()]
  dictionaries.set(others, dictionary)
  return { length, codes: length < most ? codes.slice(0, length * types.length) : codes, others }
}

/** The code of each of the `others`. Only a built module has to make this anew. */
export function dictionaryOf({ others }: PackedRows): Map<Value, number> {
  return dictionaries.get(others) ?? new Map(others.map((value, i) => [value, NULL_CODE + i]))
}

function packBlock(
  types: readonly DataType[],
  rows: Rows,
  dictionary: Map<Value, number>,
  codes: Int32Array,
  start: number,
): void {
  for (let i = 0, at = start; i < rows.length; i++) {
    for (let k = 0; k < types.length; k++) codes[at++] = codeOf(rows[i][k], types[k], dictionary, true)
  }
}

export function codeOf(value: Value, type: DataType, dictionary: Map<Value, number>, mayAdd: boolean): number {
  if (typeof value === 'number' && (value | 0) === value && value >= LEAST_OWN_CODE) return value | 0
  // Without a schema, a large integer may come as a number or as a bigint.
  const hasTwoForms =
    typeof value === 'bigint' && type.kind === 'number' && Number(value) >= value && Number(value) <= value
  const key = hasTwoForms ? Number(value) : value
  return dictionary.get(key) ?? (mayAdd ? newCode(key, dictionary) : ABSENT)
}

function newCode(key: Value, dictionary: Map<Value, number>): number {
  if (dictionary.size < MOST_ENTRIES) return ABSENT + dictionary.set(key, NULL_CODE + dictionary.size).size
  throw new ExpressionError('LIMIT_EXCEEDED', `Tuples hold at most ${MOST_ENTRIES} distinct strings and large numbers.`)
}

/** The rows again, with values that equal those that were packed. */
export function unpackRows(rows: Rows | PackedRows): Rows {
  if (isUnpacked(rows)) return rows
  const { length, codes, others } = rows
  const width = codes.length / length
  const rowAt = (at: number): Row =>
    Array.from(codes.subarray(at, at + width), (code) => (code < LEAST_OWN_CODE ? others[code - NULL_CODE] : code))
  return Array.from({ length }, (_, i) => rowAt(i * width))
}

export function isUnpacked(rows: Rows | PackedRows): rows is Rows {
  return Array.isArray(rows)
}
