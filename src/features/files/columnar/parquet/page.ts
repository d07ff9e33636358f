// One data page: its levels, and its values or dictionary codes.
import type { Decompress } from '../../decoders/codecs.ts'
import type { ArrowData } from '../arrow-shapes.ts'
import type { ValueDecoder } from './encodings.ts'
import { ENCODING, PAGE_TYPE, type PageContent, type PageHeader } from './metadata.ts'
import { isOneRun, lookUpCodes, readCodes, readLevels } from './runs.ts'
import type { Leaf } from './schema.ts'
import { entriesOf } from './storage.ts'
import { type Allocate, wordsIn } from './workspace.ts'

export interface Levels {
  /** How many values there are, NULLs included. The arrays have an item for each. */
  readonly length: number
  /** How much of each value's path is there. Undefined if none is NULL. */
  readonly definitions: Uint8Array | undefined
  /** At which list each starts a new element. Undefined outside a list. */
  readonly repetitions: Uint8Array | undefined
}

export interface PageValues extends Levels {
  /** The dictionary, or the page's own values without its NULLs. */
  readonly entries: ArrowData
  /** The entry of each value. Undefined if they are the entries in order. A NULL of a plain page has the next value's. */
  readonly codes: Int32Array | undefined
  readonly isPlain: boolean
}

/** A page whose levels have been decoded. */
export interface OpenPage extends Levels {
  /** How many values are not NULL. */
  readonly count: number
  /** Those values, still encoded. They last only until any page is decompressed. */
  readonly encoded: Uint8Array
}

export function openPage(leaf: Leaf, header: PageHeader, body: Uint8Array, decompress: Decompress): OpenPage {
  const content = header.content as PageContent
  const { valueCount: length } = content
  const { definedAt, slots } = leaf
  const isV2 = header.type === PAGE_TYPE.dataV2
  // In the second version the levels are never compressed, and the header has their sizes.
  const bytes = isV2 ? body : decompress(body, header.size)
  let at = 0
  const nextRuns = (most: number, encoding = ENCODING.rle, size = 0): Uint8Array => {
    if (isV2 || most === 0) at += size
    else if (encoding !== ENCODING.rle) throw new Error('a page has bit-packed levels, which are not supported')
    else {
      const prefixed = bytes[at] + 2 ** 8 * bytes[at + 1] + 2 ** 16 * bytes[at + 2] + 2 ** 24 * bytes[at + 3]
      at += 4 + prefixed
      return bytes.subarray(at - prefixed, at)
    }
    return bytes.subarray(at - size, at)
  }
  const repetitionRuns = nextRuns(slots.mostRepetition, content.repetitionEncoding, content.repetitionBytes)
  const definitionRuns = nextRuns(definedAt, content.definitionEncoding, content.definitionBytes)
  if (!(at >= 0 && at <= bytes.length)) throw new Error('a page is shorter than its levels')

  const repetitions = slots.mostRepetition > 0 ? readLevels(repetitionRuns, slots.mostRepetition, length) : undefined
  const mayHaveNulls = definedAt > 0 && !isOneRun(definitionRuns, definedAt, length)
  const definitions = mayHaveNulls ? readLevels(definitionRuns, definedAt, length) : undefined
  const count = definitions ? countOf(definitions, definedAt) : length
  const isCompressed = isV2 && content.isCompressed !== false && count > 0
  const encoded = isCompressed ? decompress(bytes.subarray(at), header.size - at) : bytes.subarray(at)
  return { length, repetitions, definitions: count < length ? definitions : undefined, count, encoded }
}

export function countOf(levels: Uint8Array, level: number): number {
  let count = 0
  for (let i = 0; i < levels.length; i++) count += Number(levels[i] === level)
  return count
}

/** The first byte of a page's codes is their width. */
export const codeWidthOf = ({ encoded, count }: OpenPage): number => (count > 0 ? (encoded[0] ?? Infinity) : 0)

export function codedValues(
  page: OpenPage,
  { definedAt }: Leaf,
  dictionary: ArrowData,
  allocate: Allocate,
): PageValues {
  const { length, definitions, repetitions, count, encoded } = page
  const present = readCodes(encoded.subarray(1), codeWidthOf(page), count, allocate)
  let codes = present
  if (definitions) {
    codes = wordsIn(allocate(4 * length)).fill(0)
    for (let i = 0, next = 0; next < count; i++) {
      codes[i] = present[next]
      next += Number(definitions[i] === definedAt)
    }
  }
  return { length, definitions, repetitions, entries: dictionary, codes, isPlain: false }
}

export function plainValues(
  page: OpenPage,
  { definedAt, storage }: Leaf,
  decode: ValueDecoder,
  allocate: Allocate,
): PageValues {
  const { length, definitions, repetitions, count, encoded } = page
  const none = { length: 0, bytes: new Uint8Array(0) }
  const entries = entriesOf(storage, count > 0 ? decode(encoded, count, storage, allocate) : none)
  let codes: Int32Array | undefined
  if (definitions) {
    codes = wordsIn(allocate(4 * length))
    for (let i = 0, next = 0; i < length; i++) {
      codes[i] = next
      next += Number(definitions[i] === definedAt)
    }
  }
  return { length, definitions, repetitions, entries, codes, isPlain: true }
}

/** For a column that is not nested: the byte that `table` has for each row's code, or else `ofNull`. Copy it at once. */
export function lookUpRows(page: OpenPage, table: Uint8Array, ofNull: number): Uint8Array {
  const { definitions, count, encoded } = page
  const present = lookUpCodes(encoded.subarray(1), codeWidthOf(page), count, table)
  if (!definitions) return present
  const rows = new Uint8Array(definitions.length).fill(ofNull)
  // A level is 0 or 1 here, which spares a jump for each row.
  for (let i = 0, next = 0; next < count; i++) {
    const level = definitions[i]
    rows[i] = (present[next] & -level) | (ofNull & ~-level)
    next += level
  }
  return rows
}
