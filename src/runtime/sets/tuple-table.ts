// Finds tuples among packed rows, by their codes alone.

import { type DataType, DEFAULT_COLLATION, isComplex } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Row, Rows } from '../relations/tuples.ts'
import { extend, SEED, tableShift } from './hashing.ts'
import { codeOf, isUnpacked, NULL_CODE, type PackedRows, packRows, unpackRows } from './packed-rows.ts'
import { type ValueIndex, valueIndex } from './value-index.ts'

/** Rows in which the codes of a column are equal exactly when SQL holds its values equal, or both are NULL. */
export class Tuples {
  readonly codes: Int32Array
  private readonly types: readonly DataType[]
  /** Whether the tuple that was encoded last holds a NULL. */
  hasNull = false
  private readonly dictionary: Map<Value, number>
  private readonly sought: Int32Array
  /** For each column that a `Map` would not compare as SQL does. A value's position there is its code. */
  private readonly indexes: readonly (ValueIndex | undefined)[]

  constructor(types: readonly DataType[], rows: Rows | PackedRows) {
    const packed = isUnpacked(rows) ? packRows(types, [rows], rows.length) : rows
    const unpacked = types.every(isPlain) ? undefined : unpackRows(rows)
    const codes = unpacked ? packed.codes.slice() : packed.codes
    this.codes = codes
    this.types = types
    this.dictionary = packed.dictionary
    this.sought = new Int32Array(types.length)
    this.indexes = types.map((type, k) => {
      if (!unpacked || isPlain(type)) return undefined
      const values = unpacked.map((row) => row[k])
      const index = valueIndex(
        type,
        values.filter((value) => value !== null),
      )
      for (const [i, value] of values.entries()) if (value !== null) codes[i * types.length + k] = index.find(value)
      return index
    })
  }

  /** The codes of a tuple, which are valid until the next call. */
  encode(tuple: Row): Int32Array {
    const { types, indexes, dictionary, sought } = this
    this.hasNull = false
    for (let k = 0; k < types.length; k++) {
      const value = tuple[k]
      if (value === null) this.hasNull = true
      sought[k] = value === null ? NULL_CODE : (indexes[k]?.find(value) ?? codeOf(value, types[k], dictionary, false))
    }
    return sought
  }
}

function isPlain(type: DataType): boolean {
  return type.kind === 'string' ? type.collation === DEFAULT_COLLATION : !isComplex(type) && type.kind !== 'binary'
}

/**
 * Open addressing with linear probing. Fresh memory costs more than probing does, so a slot is one word: a row's number
 * plus one in its low bits, and in the others a part of the hash, which spares most looks at the row.
 */
export class TupleTable {
  /** How many distinct tuples it holds. */
  size = 0
  private readonly codes: Int32Array
  private readonly width: number
  private readonly shift: number
  private readonly slots: Int32Array

  /** `codes` holds one row after the other, each `width` long. */
  constructor(codes: Int32Array, width: number) {
    const length = codes.length / width
    this.codes = codes
    this.width = width
    this.shift = tableShift(length)
    // A fresh page that is read before it is written would be mapped twice.
    this.slots = new Int32Array(2 ** (32 - this.shift)).fill(0)
    for (let row = 0; row < length; row++) this.find(codes, row * width, row + 1)
  }

  /** The first row that has the codes which start there, or -1. The constructor gives a `newRow` to add. */
  find(sought: Int32Array, start = 0, newRow = 0): number {
    const { codes, width, slots, shift } = this
    const mask = slots.length - 1
    // Most tuples are pairs, which thus need no loop.
    const first = sought[start]
    const last = sought[start + width - 1]
    let hash = extend(SEED, first)
    for (let i = 1; i < width - 1; i++) hash = extend(hash, sought[start + i])
    hash = extend(hash, last)
    const tag = hash << (32 - shift)
    let place = hash >>> shift
    for (; slots[place] !== 0; place = (place + 1) & mask) {
      const row = (slots[place] ^ tag) - 1
      if (row >>> 0 >= mask || codes[row * width] !== first || codes[row * width + width - 1] !== last) continue
      let i = 1
      while (i < width - 1 && codes[row * width + i] === sought[start + i]) i++
      if (i >= width - 1) return row
    }
    if (newRow > 0) {
      slots[place] = tag | newRow
      this.size++
    }
    return -1
  }
}
