import {
  ANY,
  BIGINT,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  SMALLINT,
  TINYINT,
  typeSql,
} from '../../types/data-type.ts'

export type Encoding =
  /** A JavaScript array of row values. */
  | 'array'
  | 'nulls'
  | 'bits'
  /** A typed array whose elements are the values in the engines' form, once multiplied by `times`. */
  | 'numbers'
  | 'float16'
  /** Integers of 64 bits or more, as 32-bit words with the lowest first, so that reading one makes no bigint. */
  | 'words'
  /** Arrow's intervals in several words: days and milliseconds, or months, days and 64 bits of nanoseconds. */
  | 'interval parts'
  | 'bytes'
  | 'fixed bytes'
  | 'byte views'
  | 'list'
  | 'fixed list'
  | 'list views'
  | 'struct'
  | 'map'
  | 'dictionary'
  | 'runs'

export type Numbers =
  Int8Array | Uint8Array | Int16Array | Uint16Array | Int32Array | Uint32Array | Float32Array | Float64Array

export interface NumbersClass {
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): Numbers
  readonly name: string
  readonly BYTES_PER_ELEMENT: number
}

/** How a column's values are stored. */
export interface Layout {
  readonly encoding: Encoding
  readonly type: DataType
  /** What `values` is. */
  readonly element: NumbersClass
  /** The words of an integer or an offset, or the size of each value where that is fixed. */
  readonly width: number
  readonly isUnsigned: boolean
  /** For dates, times and intervals: the value is the stored integer times `times`, divided by `over` and rounded down. */
  readonly times: number
  readonly over: number
  /** A list's element, a struct's fields, a map's entry, or the codes or run ends and then the values they stand for. */
  readonly children: readonly Layout[]
  /** Equal for layouts that the same code can read. */
  readonly key: string
}

/** Some rows of a column, in the caller's memory. */
export interface Chunk {
  readonly length: number
  /** A set bit is a row that is not NULL. Absent if no row is. */
  readonly validity: Uint8Array | undefined
  /** Where the first row's bit is in `validity`, and in a column of bits. */
  readonly firstBit: number
  readonly values: Numbers | readonly unknown[]
  readonly offsets?: Int32Array | undefined
  readonly sizes?: Int32Array | undefined
  /** Where byte views point. */
  readonly buffers?: readonly Uint8Array[] | undefined
  readonly children: readonly Chunk[]
  /** Chunks with one dictionary share this array. */
  readonly dictionary?: readonly Chunk[] | undefined
}

/** A byte view holds up to this many bytes itself. */
export const INLINE_VIEW_BYTES = 12

/** Whether a row is NULL exactly when the column's validity bitmap says so. */
export function hasPlainNulls({ encoding }: Layout): boolean {
  return !['array', 'dictionary', 'runs', 'nulls'].includes(encoding)
}

export interface BatchColumn {
  readonly layout: Layout
  readonly chunks: readonly Chunk[]
}

export function layoutOf(encoding: Encoding, type: DataType, details: Partial<Layout> = {}): Layout {
  const { element = Uint8Array, width = 1, isUnsigned = false, times = 1, over = 1, children = [] } = details
  const parts = [encoding, typeSql(type), element.name, width, isUnsigned, times, over, children.map(({ key }) => key)]
  return { encoding, type, element, width, isUnsigned, times, over, children, key: `(${parts.join(' ')})` }
}

export function wordsLayout(type: DataType, details: Partial<Layout> = {}): Layout {
  return layoutOf('words', type, { element: Int32Array, width: 2, ...details })
}

export const ARRAY_LAYOUT = layoutOf('array', ANY)

const numbers = (element: NumbersClass, type: DataType): Layout => layoutOf('numbers', type, { element })

/** By the name of a typed array's class. An unsigned integer takes the next wider type, as in Spark's Parquet reader. */
export const NUMBER_LAYOUTS: Readonly<Record<string, Layout>> = {
  Int8Array: numbers(Int8Array, TINYINT),
  Uint8Array: numbers(Uint8Array, SMALLINT),
  Uint8ClampedArray: numbers(Uint8Array, SMALLINT),
  Int16Array: numbers(Int16Array, SMALLINT),
  Uint16Array: numbers(Uint16Array, INT),
  Int32Array: numbers(Int32Array, INT),
  Uint32Array: numbers(Uint32Array, BIGINT),
  BigInt64Array: wordsLayout(BIGINT),
  BigUint64Array: wordsLayout(decimalType(20, 0), { isUnsigned: true }),
  Float16Array: layoutOf('float16', FLOAT, { element: Uint16Array }),
  Float32Array: numbers(Float32Array, FLOAT),
  Float64Array: numbers(Float64Array, DOUBLE),
}

/** The same memory as another kind of typed array. Only a view that is not aligned is copied. */
export function viewAs(element: NumbersClass, view: ArrayBufferView): Numbers {
  if (view.constructor === element) return view as Numbers
  const { buffer, byteOffset, byteLength } = view
  const length = Math.floor(byteLength / element.BYTES_PER_ELEMENT)
  if (byteOffset % element.BYTES_PER_ELEMENT === 0) return new element(buffer, byteOffset, length)
  return new element(buffer.slice(byteOffset, byteOffset + byteLength), 0, length)
}

export function rowCount(chunks: readonly Chunk[]): number {
  return chunks.reduce((sum, { length }) => sum + length, 0)
}

export function bitAt(bytes: Uint8Array, position: number): boolean {
  return ((bytes[position >>> 3] >> (position & 7)) & 1) === 1
}
