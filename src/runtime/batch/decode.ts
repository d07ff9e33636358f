// Reads any layout, a value at a time. The interpreter reads this way, and generated code where it has no faster one.

import { typeSql } from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import { dayTimeOf } from '../intervals/units.ts'
import { joinWords, toWhole } from '../numbers/whole.ts'
import { fitsBits, quotient } from '../numbers/whole-math.ts'
import { decodeUtf8Range } from '../strings/utf8.ts'
import { invalidRowValue } from '../values/row-values.ts'
import { brokenBuffers } from './errors.ts'
import {
  type BatchColumn,
  bitAt,
  type Chunk,
  INLINE_VIEW_BYTES,
  type Layout,
  type Numbers,
  rowCount,
} from './layout.ts'

/** A row's value in the engines' form of the layout's type. */
export type Decode = (row: number) => Value

/** Makes something once for each key and dictionary during one call, so that chunks with the same dictionary share it. */
export type Shared = <Made>(key: unknown, dictionary: readonly Chunk[], make: () => Made) => Made

export function sharing(): Shared {
  const made = new Map<unknown, Map<unknown, unknown>>()
  return <Made>(key: unknown, dictionary: readonly Chunk[], make: () => Made): Made => {
    const byDictionary = made.get(key) ?? new Map()
    if (!byDictionary.has(dictionary)) made.set(key, byDictionary.set(dictionary, make()))
    return byDictionary.get(dictionary)
  }
}

export function decoder(layout: Layout, chunk: Chunk, place: string, shared: Shared): Decode {
  const decode = presentDecoder(layout, chunk, place, shared)
  const { validity, firstBit } = chunk
  return validity ? (row) => (bitAt(validity, firstBit + row) ? decode(row) : null) : decode
}

/** Reads rows that are known not to be NULL. */
function presentDecoder(layout: Layout, chunk: Chunk, place: string, shared: Shared): Decode {
  const { encoding, width, times } = layout
  const values = chunk.values as Numbers
  const children = chunk.children.map((child, i) => decoder(layout.children[i], child, place, shared))
  switch (encoding) {
    case 'array':
      return (row) => values[row] ?? null
    case 'numbers':
      return times === 1 ? (row) => values[row] : (row) => values[row] * times
    case 'interval parts':
      return intervalDecoder(layout, values, place)
    case 'nulls':
      return () => null
    case 'bits':
      return (row) => bitAt(values as Uint8Array, chunk.firstBit + row)
    case 'float16':
      return (row) => fromFloat16(values[row])
    case 'words':
      return wordsDecoder(layout, values, place)
    case 'bytes':
    case 'fixed bytes':
    case 'byte views':
      return bytesDecoder(layout, chunk, place)
    case 'struct':
      return (row) => children.map((field) => field(row))
    case 'list':
    case 'fixed list':
    case 'list views':
    case 'map': {
      const elements = (row: number): Value[] => {
        const start = encoding === 'fixed list' ? row * width : offsetAt(chunk.offsets, width, row)
        const end = endOf(layout, chunk, row, start)
        requireWithin(start, end, chunk.children[0].length, place)
        return Array.from({ length: end - start }, (_, i) => children[0](start + i))
      }
      if (encoding !== 'map') return elements
      return (row) => {
        const entries = elements(row) as Value[][]
        return { keys: entries.map(([key]) => key), values: entries.map(([, value]) => value) }
      }
    }
    case 'dictionary': {
      const [codeLayout, entryLayout] = layout.children
      const dictionary = chunk.dictionary as readonly Chunk[]
      const codeAt = presentDecoder(codeLayout, chunk, place, shared)
      const entryAt = shared(entryLayout, dictionary, () => entryDecoder(entryLayout, dictionary, place, shared))
      return (row) => entryAt(Number(codeAt(row)))
    }
    case 'runs':
      return (row) => {
        const run = firstAbove(chunk.firstBit + row, chunk.children[0].length, children[0])
        requireWithin(run, run + 1, chunk.children[1].length, place)
        return children[1](run)
      }
  }
}

function requireWithin(start: number, end: number, length: number, place: string): void {
  if (!(start >= 0 && start <= end && end <= length)) throw brokenBuffers(place)
}

function offsetAt(offsets: Int32Array | undefined, width: number, row: number): number {
  const words = offsets as Int32Array
  return width === 1 ? words[row] : words[2 * row + 1] * 2 ** 32 + (words[2 * row] >>> 0)
}

function endOf({ encoding, width }: Layout, { offsets, sizes }: Chunk, row: number, start: number): number {
  if (encoding === 'fixed list' || encoding === 'fixed bytes') return start + width
  return encoding === 'list views' ? start + offsetAt(sizes, width, row) : offsetAt(offsets, width, row + 1)
}

/** Binary search for the run or chunk that contains a position, given where each ends. */
function firstAbove(position: number, count: number, endAt: Decode): number {
  let low = 0
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1
    if ((endAt(middle) as Whole) > position) high = middle
    else low = middle + 1
  }
  return low
}

function fromFloat16(bits: number): number {
  const [exponent, fraction] = [(bits >> 10) & 31, (bits & 1023) / 1024]
  const special = fraction === 0 ? Infinity : Number.NaN
  const size = exponent === 31 ? special : exponent === 0 ? fraction * 2 ** -14 : (1 + fraction) * 2 ** (exponent - 15)
  return bits & 0x8000 ? -size : size
}

/** A TIME is always a safe integer. */
const TIME_BITS = 53

function wordsDecoder({ type, width, isUnsigned, times, over }: Layout, words: Numbers, place: string): Decode {
  const storedAt = (row: number): Whole => {
    const at = row * width
    const sign = words[at + 1] >> 31
    let fits = !(isUnsigned && sign)
    for (let i = 2; i < width; i++) fits &&= words[at + i] === sign
    if (fits) return joinWords(words[at + 1], words[at])
    let bits = 0n
    for (let i = width - 1; i >= 0; i--) bits = (bits << 32n) | BigInt(words[at + i] >>> 0)
    return isUnsigned ? bits : BigInt.asIntN(32 * width, bits)
  }
  if (times === over && type.kind !== 'time') return storedAt
  const bits = type.kind === 'date' ? 32 : type.kind === 'time' ? TIME_BITS : 64
  return (row) => {
    const stored = storedAt(row)
    const product = BigInt(stored) * BigInt(times)
    const value = product / BigInt(over) - BigInt(product % BigInt(over) < 0n)
    if (BigInt.asIntN(bits, value) === value) return toWhole(value)
    throw invalidRowValue(place, typeSql(type), stored)
  }
}

function intervalDecoder({ type, width, times, over }: Layout, words: Numbers, place: string): Decode {
  return (row) => {
    const at = row * width
    if (type.kind === 'interval')
      return [words[at], words[at + 1], quotient(joinWords(words[at + 3], words[at + 2]), over)]
    const micros = dayTimeOf([0, words[at], words[at + 1] * times])
    if (fitsBits(micros, 64)) return micros
    throw invalidRowValue(place, typeSql(type), `${words[at]} days`)
  }
}

function bytesDecoder(layout: Layout, chunk: Chunk, place: string): Decode {
  const values = chunk.values as Uint8Array
  const slice = (bytes: Uint8Array | undefined, start: number, end: number): Value => {
    requireWithin(start, end, bytes?.length ?? -1, place)
    const source = bytes as Uint8Array
    return layout.type.kind === 'string' ? decodeUtf8Range(source, start, end) : source.subarray(start, end)
  }
  if (layout.encoding !== 'byte views') {
    return (row) => {
      const start = layout.encoding === 'bytes' ? offsetAt(chunk.offsets, layout.width, row) : row * layout.width
      return slice(values, start, endOf(layout, chunk, row, start))
    }
  }
  // A view is a length, then the bytes themselves if they fit, else four of them, a buffer's number and an offset.
  const views = new DataView(values.buffer, values.byteOffset, values.byteLength)
  return (row) => {
    const length = views.getInt32(16 * row, true)
    if (length <= INLINE_VIEW_BYTES) return slice(values, 16 * row + 4, 16 * row + 4 + length)
    const start = views.getInt32(16 * row + 12, true)
    return slice(chunk.buffers?.[views.getInt32(16 * row + 8, true)], start, start + length)
  }
}

/** Reads a column by a row number that runs across its chunks. */
export function columnDecoder({ layout, chunks }: BatchColumn, place: string, shared: Shared): Decode {
  const decoders = chunks.map((chunk) => decoder(layout, chunk, place, shared))
  let size = 0
  const ends = chunks.map(({ length }) => {
    size += length
    return size
  })
  return (row) => {
    requireWithin(row, row + 1, size, place)
    const index = firstAbove(row, ends.length, (i) => ends[i])
    return decoders[index](row - (ends[index - 1] ?? 0))
  }
}

/** The most entries of a dictionary that are kept decoded for the length of a call. */
const KEPT_ENTRIES = 1 << 16

function entryDecoder(layout: Layout, chunks: readonly Chunk[], place: string, shared: Shared): Decode {
  const entryAt = columnDecoder({ layout, chunks }, place, shared)
  const size = rowCount(chunks)
  if (size > KEPT_ENTRIES) return entryAt
  const known = new Array<Value>(size)
  return (code) => {
    known[code] ??= entryAt(code)
    return known[code]
  }
}
