// Reads the pages of one column of a row group. hyparquet decodes them, and the dictionary stays a dictionary.
import { brotliDecompressSync, gunzipSync } from 'node:zlib'
import type { ColumnChunk, Compressors, DecodedArray, PageHeader } from 'hyparquet'
import { parquetHeader } from 'hyparquet/src/column.js'
import { decompressPage, readDataPage, readDataPageV2 } from 'hyparquet/src/datapage.js'
import { readRleBitPackedHybrid } from 'hyparquet/src/encoding.js'
import { readPlain } from 'hyparquet/src/plain.js'
import { compressors } from 'hyparquet-compressors'
import { joinBytes, type RandomAccess } from '../input.ts'
import type { ArrowData } from './arrow-shapes.ts'
import type { Leaf } from './parquet-nesting.ts'
import { bitsFor, checkRuns } from './parquet-runs.ts'

type ColumnDecoder = Parameters<typeof readDataPage>[2]

export interface LeafData {
  /** For each value or NULL, how much of its path is there, and at which list it starts a new element. */
  readonly definitions: Uint8Array
  readonly repetitions: Uint8Array
  /** The dictionary, and then the values of the pages that do not use it. */
  readonly entries: readonly ArrowData[]
  /** The entry of each value that is not NULL. */
  readonly codes: Int32Array
  readonly hasDictionary: boolean
}

/** Node's own are faster than the library's. */
const CODECS: Compressors = {
  ...compressors,
  GZIP: (bytes) => gunzipSync(bytes),
  BROTLI: (bytes) => brotliDecompressSync(bytes),
}

export async function readLeaf(leaf: Leaf, chunk: ColumnChunk, read: RandomAccess['read']): Promise<LeafData> {
  const { meta_data: stored } = chunk
  if (!stored || chunk.file_path) throw new Error('a column is encrypted, or lies in another file')
  const start = Number(stored.dictionary_page_offset || stored.data_page_offset)
  const bytes = await read(start, Number(stored.total_compressed_size))
  const { element } = leaf.path.at(-1) as Leaf['path'][number]
  const decoder = { ...stored, element, schemaPath: leaf.path, compressors: CODECS } as unknown as ColumnDecoder

  const length = Number(stored.num_values)
  const definitions = new Uint8Array(length).fill(leaf.definedAt)
  const repetitions = new Uint8Array(length)
  const codes = new Int32Array(length)
  const entries: ArrowData[] = []
  let [levelCount, codeCount, entryCount, hasDictionary] = [0, 0, 0, false]
  const addEntries = (values: DecodedArray): void => {
    if (values.length > 0) entries.push({ length: values.length, nullCount: 0, ...leaf.storage.buffers(values) })
    entryCount += values.length
  }

  const reader = readerOf(bytes)
  while (levelCount < length) {
    const header = parquetHeader(reader)
    if (!(header.compressed_page_size >= 0)) throw new Error('a page has no length')
    const body = bytes.subarray(reader.offset, reader.offset + header.compressed_page_size)
    reader.offset += header.compressed_page_size
    if (header.dictionary_page_header) {
      addEntries(dictionaryIn(body, header, decoder))
      hasDictionary = true
    }
    const page = header.data_page_header ?? header.data_page_header_v2
    if (!page) continue
    if (!(page.num_values >= 0 && levelCount + page.num_values <= length)) throw new Error('a page has too many values')
    const part = {
      definitions: definitions.subarray(levelCount, levelCount + page.num_values),
      repetitions: repetitions.subarray(levelCount, levelCount + page.num_values),
      codes: codes.subarray(codeCount),
    }
    levelCount += page.num_values
    const data = expanded(body, header, decoder)
    checkRuns(readerOf(data).view, header, leaf)
    const usesDictionary = page.encoding.endsWith('_DICTIONARY')
    if (usesDictionary && header.data_page_header) {
      codeCount += readCodes(data, leaf, part)
      continue
    }
    const { definitionLevels, repetitionLevels, dataPage } = header.data_page_header
      ? readDataPage(data, header.data_page_header, decoder)
      : readDataPageV2(data, header, { ...decoder, codec: 'UNCOMPRESSED' })
    part.definitions.set(definitionLevels ?? [])
    part.repetitions.set(repetitionLevels)
    if (usesDictionary) part.codes.set(dataPage as number[])
    else {
      for (let i = 0; i < dataPage.length; i++) part.codes[i] = entryCount + i
      addEntries(dataPage)
    }
    codeCount += dataPage.length
  }
  return { definitions, repetitions, entries, codes: codes.subarray(0, codeCount), hasDictionary }
}

/** The usual kind of page, decoded in place, which saves hyparquet's arrays. Gives how many values are not NULL. */
function readCodes(
  page: Uint8Array,
  leaf: Leaf,
  into: Pick<LeafData, 'definitions' | 'repetitions' | 'codes'>,
): number {
  const { definitions, repetitions, codes } = into
  const { definedAt, slots } = leaf
  const reader = readerOf(page)
  if (slots.mostRepetition > 0) readRleBitPackedHybrid(reader, bitsFor(slots.mostRepetition), repetitions)
  if (definedAt > 0) readRleBitPackedHybrid(reader, bitsFor(definedAt), definitions)
  let count = 0
  for (let i = 0; i < definitions.length; i++) if (definitions[i] === definedAt) count++
  const width = count > 0 ? reader.view.getUint8(reader.offset++) : 0
  if (width > 0) readRleBitPackedHybrid(reader, width, codes.subarray(0, count), page.length - reader.offset)
  return count
}

function readerOf({ buffer, byteOffset, byteLength }: Uint8Array): { view: DataView; offset: number } {
  return { view: new DataView(buffer, byteOffset, byteLength), offset: 0 }
}

function expanded(body: Uint8Array, header: PageHeader, { codec }: ColumnDecoder): Uint8Array {
  const { uncompressed_page_size: size, data_page_header_v2: v2 } = header
  if (!v2) return decompressPage(body, size, codec, CODECS)
  // In the second version, the levels are never compressed.
  const start = v2.repetition_levels_byte_length + v2.definition_levels_byte_length
  if (v2.is_compressed === false || size === start) return body
  return joinBytes([body.subarray(0, start), decompressPage(body.subarray(start), size - start, codec, CODECS)])
}

function dictionaryIn(body: Uint8Array, header: PageHeader, decoder: ColumnDecoder): DecodedArray {
  const count = header.dictionary_page_header?.num_values ?? 0
  if (count === 0) return []
  return readPlain(readerOf(expanded(body, header, decoder)), decoder.type, count, decoder.element.type_length)
}
