// apache-arrow and Flechette are known by their shape, so that neither is a dependency.
import { type ArrowField, type ArrowType, arrowLayout } from './arrow-types.ts'
import { holdsRows, rowsBeforeLastNulls, withFullBuffers, withoutStrayBits } from './buffers.ts'
import { brokenBuffers, columnPlace } from './errors.ts'
import { type BatchColumn, type Chunk, type Layout, viewAs } from './layout.ts'

/** apache-arrow's `Data`, or Flechette's `Batch`. */
interface ArrowData {
  readonly length: number
  readonly nullCount: number
  /** apache-arrow slices every buffer but the bitmaps, which keep this offset. */
  readonly offset?: number
  readonly nullBitmap?: Uint8Array
  readonly validity?: Uint8Array | null
  readonly values?: ArrayBufferView
  readonly valueOffsets?: ArrayBufferView
  readonly offsets?: ArrayBufferView
  readonly sizes?: ArrayBufferView
  readonly variadicBuffers?: readonly Uint8Array[]
  readonly data?: readonly Uint8Array[]
  readonly children?: readonly ArrowData[]
  readonly dictionary?: ArrowVector
  /** Flechette wraps a batch whose values it converts. */
  readonly source?: ArrowData
}

export interface ArrowVector {
  readonly type: ArrowType
  readonly length: number
  readonly data: readonly ArrowData[]
  get(position: number): unknown
}

export interface ArrowColumns {
  readonly numRows: number
  readonly schema: { readonly fields: readonly ArrowField[] }
  getChildAt(index: number): ArrowVector
  get(position: number): unknown
}

const NO_BYTES = new Uint8Array(0)
const NO_ROWS: ArrowData = { length: 0, nullCount: 0 }

export function isArrowTable(value: unknown): value is ArrowColumns {
  const table = value as Partial<ArrowColumns> | null | undefined
  return typeof table?.getChildAt === 'function' && Array.isArray(table.schema?.fields)
}

export function isArrowVector(value: unknown): value is ArrowVector {
  const vector = value as Partial<ArrowVector> | null | undefined
  return typeof vector?.type?.typeId === 'number' && Array.isArray(vector.data)
}

export function arrowColumn(vector: ArrowVector, name: string): BatchColumn {
  const dictionaries = new Map<ArrowVector, Chunk[]>()
  const chunksOf = ({ data }: ArrowVector, layout: Layout): Chunk[] =>
    data.filter(({ length }) => length > 0).map((part) => chunkOf(part, layout))

  function dictionaryOf(entries: ArrowVector | undefined, layout: Layout): Chunk[] {
    if (entries && !dictionaries.has(entries)) dictionaries.set(entries, chunksOf(entries, layout))
    return (entries && dictionaries.get(entries)) ?? []
  }

  /** `rows` is how many of a child's rows its parent can reach, where that is known without reading offsets. */
  function chunkOf(wrapped: ArrowData, layout: Layout, rows?: number): Chunk {
    const data = wrapped.source ?? wrapped
    const { encoding, width } = layout
    const chunk: Chunk = {
      length: rows ?? data.length,
      validity: encoding === 'nulls' ? undefined : validityOf(data, rows !== undefined),
      firstBit: data.offset ?? 0,
      values: viewAs(layout.element, data.values ?? NO_BYTES),
      offsets: wordsOf(data.valueOffsets ?? data.offsets),
      sizes: wordsOf(data.sizes),
      buffers: data.variadicBuffers ?? data.data,
      children: [],
      dictionary: encoding === 'dictionary' ? dictionaryOf(data.dictionary, layout.children[1]) : undefined,
    }
    if (chunk.length > data.length || !hasBitsFor(chunk.length, chunk.validity, chunk.firstBit))
      throw brokenBuffers(columnPlace(name))

    // apache-arrow pads a short or missing column with NULLs that have a validity bit and nothing else.
    const children = encoding === 'dictionary' ? [] : layout.children.map((_, i) => data.children?.[i] ?? NO_ROWS)
    const hasFixedChildren = encoding === 'struct' || encoding === 'fixed list'
    const hasShortChild = hasFixedChildren && children.some((child) => child.length < width * chunk.length)
    const isPadded = hasShortChild || !holdsRows(chunk, layout, chunk.length)
    const marked = isPadded && rows === undefined ? withoutStrayBits(chunk, data.nullCount) : chunk
    const neededRows = isPadded || hasFixedChildren ? rowsBeforeLastNulls(marked) : chunk.length
    if (!holdsRows(chunk, layout, neededRows)) throw brokenBuffers(columnPlace(name))

    if (!isPadded && children.length === 0) return chunk
    const childRows = hasFixedChildren ? width * neededRows : undefined
    return {
      ...(isPadded ? withFullBuffers(marked, layout, neededRows) : chunk),
      children: children.map((child, i) => chunkOf(child, layout.children[i], childRows)),
    }
  }

  const layout = arrowLayout(vector.type, name)
  return { layout, chunks: chunksOf(vector, layout) }
}

function validityOf(data: ArrowData, isChild: boolean): Uint8Array | undefined {
  const bitmap = data.nullBitmap ?? data.validity
  if (!bitmap?.length) return undefined
  // In a slice of a padded column, a child can be longer than its bitmap. apache-arrow then fails to count its NULLs.
  if (isChild && !hasBitsFor(data.length, bitmap, data.offset ?? 0)) return bitmap
  return data.nullCount > 0 ? bitmap : undefined
}

function hasBitsFor(rows: number, bitmap: Uint8Array | undefined, firstBit: number): boolean {
  return !bitmap || rows === 0 || 8 * bitmap.length >= firstBit + rows
}

function wordsOf(view: ArrayBufferView | undefined): Int32Array | undefined {
  return view ? (viewAs(Int32Array, view) as Int32Array) : undefined
}
