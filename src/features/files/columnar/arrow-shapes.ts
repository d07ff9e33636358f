// Arrow types and vectors as plain objects. The batch path knows them by their shape, so the readers need no Arrow library.
import { type ArrowVector, arrowColumn } from '../../../runtime/batch/arrow.ts'
import type { ArrowField, ArrowType } from '../../../runtime/batch/arrow-types.ts'
import { columnDecoder, type Decode, sharing } from '../../../runtime/batch/decode.ts'
import { columnPlace } from '../../../runtime/batch/errors.ts'
import { getOrCreate } from '../../../runtime/evaluation/memoize.ts'

export type ArrowData = ArrowVector['data'][number]

export const TYPE_IDS = {
  Dictionary: -1,
  Null: 1,
  Int: 2,
  FloatingPoint: 3,
  Binary: 4,
  Utf8: 5,
  Bool: 6,
  Decimal: 7,
  Date: 8,
  Time: 9,
  Timestamp: 10,
  Interval: 11,
  List: 12,
  Struct: 13,
  Union: 14,
  FixedSizeBinary: 15,
  FixedSizeList: 16,
  Map: 17,
  Duration: 18,
  LargeBinary: 19,
  LargeUtf8: 20,
  LargeList: 21,
  RunEndEncoded: 22,
  BinaryView: 23,
  Utf8View: 24,
  ListView: 25,
  LargeListView: 26,
}

export const [MILLISECONDS, MICROSECONDS, NANOSECONDS] = [1, 2, 3]

export const [YEAR_MONTH, MONTH_DAY_NANO] = [0, 2]

export function arrowType(name: keyof typeof TYPE_IDS, details: Partial<ArrowType> = {}): ArrowType {
  return { typeId: TYPE_IDS[name], ...details } as ArrowType
}

/** The batch path reads it as the struct in which it is stored. */
export function variantType(children: readonly ArrowField[]): ArrowType {
  return { ...arrowType('Struct', { children }), isVariant: true } as ArrowType
}

export const isVariant = (type: ArrowType): boolean => 'isVariant' in type

/** Text that compares by a collation, for which Arrow has no place. */
export function collatedType(text: ArrowType, name: string): ArrowType {
  return { ...text, collation: name } as ArrowType
}

export const collationOf = (type: ArrowType): string | undefined => (type as { collation?: string }).collation

/** A union is held as a struct: first the id that tells each row's member, then a field for each member. */
export interface UnionType extends ArrowType {
  readonly memberIds: readonly number[]
  readonly isDense: boolean
}

const CODES = arrowType('Int', { bitWidth: 32, signed: true })
const codedTypes = new WeakMap<ArrowType, ArrowType>()

/** A dictionary of such values. It is one object for each type, since layouts and writers are cached by that. */
export function codedType(dictionary: ArrowType): ArrowType {
  return getOrCreate(codedTypes, dictionary, () => arrowType('Dictionary', { indices: CODES, dictionary }))
}

/** Reads each row's value in the engines' form. `type` may be another that is stored alike. */
export function decoderOf(name: string, { length, data, get, type: own }: ArrowVector, type = own): Decode {
  return columnDecoder(arrowColumn({ type, length, data, get }, name), columnPlace(name), sharing())
}

export function vectorOf(type: ArrowType, data: readonly ArrowData[]): ArrowVector {
  const get = (): never => {
    throw new Error('This vector is read only through its buffers.')
  }
  return { type, data, length: data.reduce((sum, { length }) => sum + length, 0), get }
}

/** One bit for each of so many rows, as Arrow packs them. */
export function bitmapOf(length: number, isSet: (row: number) => boolean): Uint8Array {
  const bits = new Uint8Array((length + 7) >> 3)
  for (let row = 0; row < length; row++) if (isSet(row)) bits[row >> 3] |= 1 << (row & 7)
  return bits
}
