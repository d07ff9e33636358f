import { type DataType, DEFAULT_COLLATION, isComplex } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Row, Rows } from '../relations/tuples.ts'
import { codeOf, dictionaryOf, isUnpacked, NULL_CODE, type PackedRows, packRows, unpackRows } from './packed-rows.ts'
import { TupleTable } from './tuple-table.ts'
import { type ValueIndex, valueIndex } from './value-index.ts'

/** What a test of one tuple exposes, so that a loop can look up many tuples together. */
export interface Bulk {
  readonly index: TupleIndex
  /** For a tuple without a NULL, it says whether the index has it. */
  readonly test: (tuple: Row) => boolean | null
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
    this.dictionary = dictionaryOf(packed)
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

function isPlain(type: DataType): boolean {
  return type.kind === 'string' ? type.collation === DEFAULT_COLLATION : !isComplex(type) && type.kind !== 'binary'
}
