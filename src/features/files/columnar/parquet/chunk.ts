// Walks the pages of one column of a row group. A page is read and decoded only if some of its rows are asked for.
import type { Decompress } from '../../decoders/codecs.ts'
import type { RandomAccess } from '../../input.ts'
import type { Codecs } from '../../reader.ts'
import type { ArrowData } from '../arrow-shapes.ts'
import { decompressorOf } from './compression.ts'
import { readPlain, valueDecoder } from './encodings.ts'
import {
  type ChunkMetadata,
  type ColumnChunk,
  isDictionaryEncoding,
  OFFSET_INDEX,
  PAGE_HEADER,
  PAGE_TYPE,
  type PageContent,
  type PageHeader,
  type PageLocation,
} from './metadata.ts'
import { codedValues, countOf, type OpenPage, openPage, type PageValues, plainValues } from './page.ts'
import { firstIndexWhere, type Rows } from './rows.ts'
import type { Leaf } from './schema.ts'
import { entriesOf } from './storage.ts'
import { ThriftReader, Unfinished } from './thrift.ts'
import { type Allocate, copyOf, fresh } from './workspace.ts'

/** A data page, which holds the rows from `start` to `end` of its row group. */
export interface Page {
  readonly header: PageHeader
  readonly bodyOffset: number
  readonly isCoded: boolean
  start: number
  end: number
  opened?: OpenPage
  values?: PageValues
}

/** Small pages are read many at a time. After a large one, only the next header is worth reading. */
const READ_AHEAD_BYTES = 1 << 20
const LARGE_PAGE_BYTES = 1 << 18
const HEADER_BYTES = 1 << 10

const NO_ENTRIES: ArrowData = { length: 0, nullCount: 0 }

/** A page that reaches beyond the rows that are being read needs memory that outlasts them. */
function allocatorFor(page: Page, rows: Rows | undefined): Allocate {
  return rows && page.end <= rows.end ? rows.allocate : fresh
}

/** What the chunks of a file share. */
export interface ChunkSource {
  readonly file: RandomAccess
  readonly codecs: Codecs
  /** Each leaf reads into the same memory for all its chunks. */
  readonly buffers: Map<Leaf, Uint8Array>
}

export class ChunkReader {
  readonly leaf: Leaf
  readonly chunk: ColumnChunk
  readonly metadata: ChunkMetadata
  private readonly source: ChunkSource
  private readonly rows: number
  private readonly firstOffset: number
  private buffer: Uint8Array = new Uint8Array(0)
  private bufferOffset = 0
  private readsAhead = true
  /** Where the next page is, and the first row that begins in it. */
  private next: PageLocation
  /** The pages that were handed out and may be asked for again. */
  private held: Page[] = []
  private entries: Promise<ArrowData | undefined> | undefined
  private locations: Promise<readonly PageLocation[]> | undefined
  private decompressor: Promise<Decompress> | undefined

  constructor(leaf: Leaf, chunk: ColumnChunk, rows: number, source: ChunkSource) {
    if (chunk.encryption) throw new Error(`the column ${leaf.path} is encrypted, which is not supported`)
    if (chunk.otherFile?.length) throw new Error(`the column ${leaf.path} is stored in another file`)
    if (!chunk.metadata) throw new Error(`the footer does not say where the column ${leaf.path} is`)
    this.leaf = leaf
    this.chunk = chunk
    this.metadata = chunk.metadata
    this.rows = rows
    this.source = source
    const { dictionaryOffset, dataOffset } = chunk.metadata
    this.firstOffset = Math.min(dictionaryOffset || Infinity, dataOffset)
    this.next = { offset: this.firstOffset, firstRow: 0 }
  }

  dictionary(): Promise<ArrowData | undefined> {
    this.entries ??= this.readDictionary()
    return this.entries
  }

  /** Empty if the chunk has no offset index. */
  pageLocations(): Promise<readonly PageLocation[]> {
    this.locations ??= this.readLocations()
    return this.locations
  }

  /** The pages that hold any of the rows. A later call may ask for some of the same rows, or for later ones. */
  async pagesOf(rows: Rows): Promise<Page[]> {
    this.held = this.held.filter((page) => page.end > rows.start)
    const pages: Page[] = []
    // A list may go on in the next page, unless the pages have an index.
    const maySplitRows = this.leaf.slots.mostRepetition > 0 && !this.chunk.offsetIndexOffset
    for (let i = 0; ; i++) {
      if (i === this.held.length) {
        const { firstRow } = this.next
        const mayGoOn = maySplitRows && rows.holdsAny(firstRow - 1, firstRow) && this.hasMore()
        if (!mayGoOn && !rows.holdsAny(firstRow, rows.end)) return pages
        this.held.push(await this.nextPage(mayGoOn ? firstRow : rows.at(rows.countBefore(firstRow))))
      }
      const page = this.held[i]
      if (rows.holdsAny(page.start, page.end)) pages.push(page)
    }
  }

  /** `rows` are those that are being read. */
  async valuesOf(page: Page, rows?: Rows): Promise<PageValues> {
    page.values ??= await this.decode(page, rows)
    return page.values
  }

  /** A page of codes is kept, so that the filter and the output decompress it only once. */
  async codedPage(page: Page, rows?: Rows): Promise<OpenPage> {
    page.opened ??= await this.withPage(page, (opened) => ({
      ...opened,
      encoded: copyOf(opened.encoded, allocatorFor(page, rows)),
    }))
    return page.opened
  }

  /** `use` runs at once on the opened page, before another reader can decompress over it. */
  private async withPage<Result>({ header, bodyOffset }: Page, use: (page: OpenPage) => Result): Promise<Result> {
    const [body, decompress] = [await this.bytesAt(bodyOffset, header.storedSize), await this.decompress()]
    return use(openPage(this.leaf, header, body, decompress))
  }

  private async decode(page: Page, rows: Rows | undefined): Promise<PageValues> {
    const { leaf } = this
    const allocate = allocatorFor(page, rows)
    if (!page.isCoded) {
      const decode = await valueDecoder((page.header.content as PageContent).encoding, leaf.storage)
      return this.withPage(page, (opened) => plainValues(opened, leaf, decode, allocate))
    }
    const dictionary = (await this.dictionary()) ?? NO_ENTRIES
    return codedValues(await this.codedPage(page, rows), leaf, dictionary, allocate)
  }

  private hasMore(): boolean {
    return this.next.offset < this.firstOffset + this.metadata.size
  }

  /** With an offset index, it jumps to the page that holds the row. */
  private async nextPage(row: number): Promise<Page> {
    const locations = row > this.next.firstRow ? await this.pageLocations() : []
    const target = locations[firstIndexWhere(locations.length, (i) => locations[i].firstRow > row) - 1]
    this.readsAhead = !(target?.firstRow > this.next.firstRow)
    if (!this.readsAhead) this.next = target
    for (;;) {
      if (!this.hasMore()) throw new Error(`the column ${this.leaf.path} lacks rows`)
      const { offset, firstRow: start } = this.next
      const [header, bodyOffset] = await this.headerAt(offset)
      this.next = { offset: bodyOffset + header.storedSize, firstRow: start }
      const { type, content } = header
      if ((type !== PAGE_TYPE.data && type !== PAGE_TYPE.dataV2) || content?.valueCount === 0) continue
      if (!(content && content.valueCount > 0 && content.valueCount <= this.metadata.valueCount))
        throw this.tooManyValues()
      const isCoded = isDictionaryEncoding(content.encoding)
      const page: Page = { header, bodyOffset, isCoded, start, end: start + content.valueCount }
      if (this.leaf.slots.mostRepetition > 0) {
        const repetitions = (await this.valuesOf(page)).repetitions as Uint8Array
        page.start = start - Number(repetitions[0] > 0)
        page.end = start + countOf(repetitions, 0)
      }
      if (page.start < 0 || page.end > this.rows) throw this.tooManyValues()
      this.next = { offset: this.next.offset, firstRow: page.end }
      return page
    }
  }

  private tooManyValues(): Error {
    return new Error(`a page of the column ${this.leaf.path} has too many values`)
  }

  private async readDictionary(): Promise<ArrowData | undefined> {
    const [{ type, size, storedSize, content }, bodyOffset] = await this.headerAt(this.firstOffset)
    if (type !== PAGE_TYPE.dictionary || !content) return undefined
    if (!(content.valueCount >= 0)) throw this.tooManyValues()
    const [body, decompress] = [await this.bytesAt(bodyOffset, storedSize), await this.decompress()]
    const { storage } = this.leaf
    return entriesOf(
      storage,
      readPlain(content.valueCount > 0 ? decompress(body, size) : body, content.valueCount, storage, fresh),
    )
  }

  private async readLocations(): Promise<readonly PageLocation[]> {
    const { offsetIndexOffset: offset, offsetIndexLength: length } = this.chunk
    if (!offset || !length) return []
    const { pages } = new ThriftReader(await this.source.file.read(offset, length)).struct<{ pages?: PageLocation[] }>(
      OFFSET_INDEX,
    )
    const isInOrder = ({ firstRow }: PageLocation, i: number, all: PageLocation[]): boolean =>
      firstRow <= this.rows && (i === 0 ? firstRow === 0 : firstRow >= all[i - 1].firstRow)
    if (!pages?.every(isInOrder)) throw new Error(`the index of the column ${this.leaf.path} is damaged`)
    return pages
  }

  private decompress(): Promise<Decompress> {
    this.decompressor ??= decompressorOf(this.metadata.codec, this.source.codecs, this.leaf.path)
    return this.decompressor
  }

  /** The header, and where the page's body is. A header's length is known only once it has been read. */
  private async headerAt(offset: number): Promise<[header: PageHeader, bodyOffset: number]> {
    for (let length = 1; ; ) {
      await this.bytesAt(offset, length)
      const bytes = this.buffer.subarray(offset - this.bufferOffset)
      const reader = new ThriftReader(bytes)
      try {
        const header = reader.struct<PageHeader>(PAGE_HEADER)
        if (!(header.storedSize >= 0 && header.size >= 0)) throw new Error('a page has no length')
        return [header, offset + reader.at]
      } catch (error) {
        if (!(error instanceof Unfinished) || bytes.length >= this.metadata.size) throw error
        length = Math.max(bytes.length + 1, Math.min(2 * bytes.length, this.source.file.size - offset))
      }
    }
  }

  private async bytesAt(offset: number, length: number): Promise<Uint8Array> {
    if (!(offset >= this.bufferOffset && offset + length <= this.bufferOffset + this.buffer.length)) {
      const ahead = this.readsAhead && length < LARGE_PAGE_BYTES ? READ_AHEAD_BYTES : HEADER_BYTES
      const { file, buffers } = this.source
      if (!(offset >= 0 && offset + length <= file.size))
        throw new Error(`the column ${this.leaf.path} reaches beyond the file`)
      const left = Math.min(this.firstOffset + this.metadata.size, file.size) - offset
      const size = Math.max(length, Math.min(length + ahead, left))
      if (!(size <= Number(buffers.get(this.leaf)?.length))) buffers.set(this.leaf, new Uint8Array(size + (size >> 3)))
      this.buffer = (buffers.get(this.leaf) as Uint8Array).subarray(0, size)
      await file.readInto(this.buffer, offset)
      this.bufferOffset = offset
    }
    return this.buffer.subarray(offset - this.bufferOffset, offset - this.bufferOffset + length)
  }
}
