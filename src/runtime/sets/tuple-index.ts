import { type DataType, DEFAULT_COLLATION, isComplex } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Row, Rows } from '../relations/tuples.ts'
import { codeOf, isUnpacked, NULL_CODE, type PackedRows, packRows, unpackRows } from './packed-rows.ts'
import { THRESHOLDS } from './thresholds.ts'
import { TupleTable } from './tuple-table.ts'
import { type ValueIndex, valueIndex } from './value-index.ts'

type Test = (tuple: Row) => boolean | null

/** A test of one tuple may have this too, to test up to `most` of them together. */
export interface InBulk {
  gather?: ((most: number) => Gathered) | undefined
}

/** Finds tuples among rows. The codes of a column are equal exactly where its values are, or both are NULL. */
export class TupleIndex {
  readonly codes: Int32Array
  readonly table: TupleTable
  /** The codes of the tuple that was sought last, */
  readonly sought: Int32Array
  /** and whether it holds a NULL. */
  hasNull = false
  private readonly types: readonly DataType[]
  private readonly dictionary: Map<Value, number>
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
    this.table = new TupleTable(codes, types.length)
  }

  /** The first equal row, or -1. */
  find(tuple: Row): number {
    this.encode(tuple, this.sought, 0)
    return this.table.find(this.sought, 0)
  }

  /** For a `test` that says whether a tuple is found, unless the tuple holds a NULL. */
  inBulk(test: Test): InBulk['gather'] {
    return this.table.size < THRESHOLDS.bulkProbes ? undefined : (most) => new Gathered(this, test, most)
  }

  encode(tuple: Row, codes: Int32Array, start: number): void {
    this.hasNull = false
    const { types, indexes, dictionary } = this
    for (let k = 0; k < types.length; k++) {
      const value = tuple[k]
      if (value === null) this.hasNull = true
      codes[start + k] =
        value === null ? NULL_CODE : (indexes[k]?.find(value) ?? codeOf(value, types[k], dictionary, false))
    }
  }
}

/** The tuples of a block of rows. Seeking them in a loop of its own lets the waits for memory overlap. */
export class Gathered {
  private readonly index: TupleIndex
  private readonly test: Test
  private readonly codes: Int32Array
  /** The number of each row, or its complement if the row is known to match. */
  private readonly numbers: Int32Array
  private count = 0

  constructor(index: TupleIndex, test: Test, most: number) {
    this.index = index
    this.test = test
    this.codes = new Int32Array(most * index.sought.length)
    this.numbers = new Int32Array(most)
  }

  add(tuple: Row, number: number, wanted: boolean): void {
    const { index } = this
    index.encode(tuple, this.codes, this.count * tuple.length)
    if (!index.hasNull) this.numbers[this.count++] = number
    else if (this.test(tuple) === wanted) this.numbers[this.count++] = ~number
  }

  /** The numbers of the rows for which the test gives what is `wanted`. */
  matches(wanted: boolean): Int32Array {
    const { index, codes, numbers, count } = this
    const width = index.sought.length
    let kept = 0
    for (let i = 0; i < count; i++) {
      const number = numbers[i]
      if (number < 0) numbers[kept++] = ~number
      else if (index.table.find(codes, i * width) >= 0 === wanted) numbers[kept++] = number
    }
    return numbers.subarray(0, kept)
  }
}

function isPlain(type: DataType): boolean {
  return type.kind === 'string' ? type.collation === DEFAULT_COLLATION : !isComplex(type) && type.kind !== 'binary'
}
