// Arrow types and vectors as plain objects. The batch path knows them by their shape, so Parquet needs no Arrow library.
import type { ArrowVector } from '../../../runtime/batch/arrow.ts'
import type { ArrowType } from '../../../runtime/batch/arrow-types.ts'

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
  Map: 17,
  Duration: 18,
}

export const [MILLISECONDS, MICROSECONDS, NANOSECONDS] = [1, 2, 3]

export const [YEAR_MONTH, MONTH_DAY_NANO] = [0, 2]

export function arrowType(name: keyof typeof TYPE_IDS, details: Partial<ArrowType> = {}): ArrowType {
  return { typeId: TYPE_IDS[name], ...details } as ArrowType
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
