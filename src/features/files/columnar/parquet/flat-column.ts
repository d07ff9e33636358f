// Some rows of a column that is not nested, as an Arrow vector with a chunk for each page.
import type { ArrowVector } from '../../../../runtime/batch/arrow.ts'
import type { ArrowType } from '../../../../runtime/batch/arrow-types.ts'
import { bitAt } from '../../../../runtime/batch/layout.ts'
import { getOrCreate } from '../../../../runtime/evaluation/memoize.ts'
import { type ArrowData, bitmapOf, codedType, TYPE_IDS, vectorOf } from '../arrow-shapes.ts'
import type { ChunkReader, Page } from './chunk.ts'
import { codeWidthOf, type PageValues } from './page.ts'
import type { Rows } from './rows.ts'
import { pickCodes } from './runs.ts'
import { type Allocate, wordsIn } from './workspace.ts'

/** For fewer of a page's rows than this, finding each code is quicker than unpacking all. */
const SPARSE = 1 / 8

export const outsideDictionary = (): Error => new Error('a page has a code that its dictionary lacks')

/** The rows that are taken of a page. Without `codes`, they are the entries from `first` on. */
interface Piece extends Pick<PageValues, 'length' | 'definitions' | 'codes' | 'entries'> {
  readonly first: number
  /** Whether the entries of the rows follow each other. */
  readonly isRange: boolean
}

/**
 * Values of a fixed size are put in their rows. Text keeps its dictionary, and so has the type of one. Plain text has
 * its own type, unless `keepsOneType` asks that all pieces of the column be alike.
 */
export async function readFlatColumn(reader: ChunkReader, rows: Rows, keepsOneType: boolean): Promise<ArrowVector> {
  const pieces: Piece[] = []
  for (const page of await reader.pagesOf(rows)) {
    const [from, to] = [rows.countBefore(page.start), rows.countBefore(page.end)]
    const positions = rows.positions?.subarray(from, to)
    pieces.push(
      positions
        ? await pickedOf(reader, page, rows, positions)
        : range(await reader.valuesOf(page, rows), rows.at(from) - page.start, to - from),
    )
  }
  const { type } = reader.leaf.storage
  const hasOffsets = type.typeId === TYPE_IDS.Utf8 || type.typeId === TYPE_IDS.Binary
  const isCoded = hasOffsets && (keepsOneType || !pieces.every(({ isRange }) => isRange))
  const buffersOf = isCoded ? asCodes : hasOffsets ? asByteArrays : asFixed
  const chunks = pieces.map((piece) => ({ ...presenceOf(piece), ...buffersOf(piece, type, rows.allocate) }))
  return vectorOf(isCoded ? codedType(type) : type, chunks)
}

function range({ definitions, codes, entries, isPlain }: PageValues, first: number, length: number): Piece {
  const end = first + length
  return {
    length,
    first,
    entries,
    isRange: isPlain,
    definitions: definitions?.subarray(first, end),
    codes: codes?.subarray(first, end),
  }
}

async function pickedOf(reader: ChunkReader, page: Page, rows: Rows, positions: Uint32Array): Promise<Piece> {
  const { length } = positions
  // Runs are walked from their start, so a page that later rows need too is decoded whole, once.
  if (page.isCoded && !page.values && page.end <= rows.end && length < SPARSE * (page.end - page.start)) {
    const [entries, opened] = [await reader.dictionary(), await reader.codedPage(page, rows)]
    if (entries && !opened.definitions) {
      const codes = pickCodes(opened.encoded.subarray(1), codeWidthOf(opened), positions, page.start - rows.start)
      return { length, first: 0, entries, isRange: false, definitions: undefined, codes }
    }
  }
  return picked(await reader.valuesOf(page, rows), positions, rows.start - page.start)
}

/** `shift` turns a position into an index in the page. */
function picked(page: PageValues, positions: Uint32Array, shift: number): Piece {
  const { length } = positions
  const codes = new Int32Array(length)
  for (let i = 0; i < length; i++) codes[i] = page.codes ? page.codes[positions[i] + shift] : positions[i] + shift
  const { definitions: all, entries } = page
  const definitions = all && new Uint8Array(length)
  if (all && definitions) for (let i = 0; i < length; i++) definitions[i] = all[positions[i] + shift]
  return { length, first: 0, entries, isRange: false, definitions, codes }
}

function presenceOf({ length, definitions }: Piece): ArrowData {
  if (!definitions) return { length, nullCount: 0 }
  const validity = new Uint8Array((length + 7) >> 3)
  let present = 0
  for (let row = 0; row < length; row++) {
    validity[row >> 3] |= definitions[row] << (row & 7)
    present += definitions[row]
  }
  return { length, nullCount: length - present, validity }
}

type Buffers = Partial<ArrowData>

function asCodes({ length, first, codes, entries }: Piece, type: ArrowType): Buffers {
  return { values: codes ?? new Int32Array(length).map((_, i) => first + i), dictionary: dictionaryOf(entries, type) }
}

const dictionaries = new WeakMap<ArrowData, ArrowVector>()

/** The batch path tests an entry once for all the chunks that have the same vector. */
function dictionaryOf(entries: ArrowData, type: ArrowType): ArrowVector {
  return getOrCreate(dictionaries, entries, () => vectorOf(type, [entries]))
}

function asByteArrays({ length, first, codes, definitions, entries }: Piece): Buffers {
  const stored = entries.offsets as Int32Array
  const values = entries.values as Uint8Array
  if (!codes) return { values, offsets: stored.subarray(first, first + length + 1) }
  const offsets = new Int32Array(length + 1)
  for (let i = 0; i < length; i++) offsets[i] = stored[codes[i]]
  offsets[length] = stored[codes[length - 1] + (definitions as Uint8Array)[length - 1]]
  return { values, offsets }
}

function asFixed(piece: Piece, type: ArrowType, allocate: Allocate): Buffers {
  const { length, first, codes, definitions, entries } = piece
  if (type.typeId === TYPE_IDS.Null) return {}
  if (type.typeId === TYPE_IDS.Bool) {
    const bits = entries.values as Uint8Array
    return { values: bitmapOf(length, (i) => bitAt(bits, codes ? codes[i] : first + i)) }
  }
  const { buffer, byteOffset, byteLength } = entries.values ?? new Uint8Array(0)
  if (entries.length === 0) {
    if (!definitions || definitions.includes(1)) throw outsideDictionary()
    // The batch path makes up the buffers of rows that are all NULL.
    return {}
  }
  const width = byteLength / entries.length
  const stored = new Uint8Array(buffer, byteOffset, byteLength)
  if (!codes) return { values: stored.subarray(first * width, (first + length) * width) }
  const values = allocate(length * width)
  if (width < 4) gatherBytes(stored, values, codes, definitions)
  else gatherWords(wordsIn(stored), wordsIn(values), codes, definitions)
  return { values }
}

function gatherWords(
  stored: Int32Array,
  values: Int32Array,
  codes: Int32Array,
  definitions: Uint8Array | undefined,
): void {
  const width = (values.length / codes.length) | 0
  const count = (stored.length / width) | 0
  for (let i = 0; i < codes.length; i++) {
    const code = codes[i]
    if (code < 0 || code >= count) requireNull(definitions, i)
    else if (width === 1) values[i] = stored[code]
    else if (width === 2) {
      values[2 * i] = stored[2 * code]
      values[2 * i + 1] = stored[2 * code + 1]
    } else for (let word = 0; word < width; word++) values[i * width + word] = stored[code * width + word]
  }
}

function gatherBytes(
  stored: Uint8Array,
  values: Uint8Array,
  codes: Int32Array,
  definitions: Uint8Array | undefined,
): void {
  const width = (values.length / codes.length) | 0
  for (let i = 0; i < codes.length; i++) {
    const start = codes[i] * width
    if (start < 0 || start >= stored.length) requireNull(definitions, i)
    else for (let byte = 0; byte < width; byte++) values[i * width + byte] = stored[start + byte]
  }
}

function requireNull(definitions: Uint8Array | undefined, row: number): void {
  if (definitions?.[row] !== 0) throw outsideDictionary()
}
