// Tests the entries of a chunk's dictionary once, and then only looks up each row's code.
import { type ArrowData, vectorOf } from '../arrow-shapes.ts'
import type { ChunkReader, Page } from './chunk.ts'
import type { ColumnTest } from './column-tests.ts'
import { outsideDictionary } from './flat-column.ts'
import { type ChunkMetadata, ENCODING, isDictionaryEncoding, PAGE_TYPE } from './metadata.ts'
import { codeWidthOf, lookUpRows, type OpenPage } from './page.ts'
import type { Rows } from './rows.ts'

/** A row's flag is 0 or 1, or this for a code that the dictionary lacks. */
const UNKNOWN_CODE = 0x80
/** A table has a byte for every code of a page's width. */
const MOST_CODE_BITS = 20
const ONE_NULL: ArrowData = { length: 1, nullCount: 1, validity: Uint8Array.of(0) }

export function mayUseDictionary({ encodings }: ChunkMetadata): boolean {
  return Array.isArray(encodings) && encodings.some(isDictionaryEncoding)
}

/** Whether the footer proves that every page uses the dictionary. A writer turns to plain pages once it is full. */
export function usesOnlyDictionary(metadata: ChunkMetadata): boolean {
  const { pageCounts, encodings } = metadata
  if (!mayUseDictionary(metadata)) return false
  if (pageCounts?.length) {
    return pageCounts.every(
      ({ pageType, encoding }) => pageType === PAGE_TYPE.dictionary || isDictionaryEncoding(encoding),
    )
  }
  return encodings.every((each) => isDictionaryEncoding(each) || each === ENCODING.rle || each === ENCODING.bitPacked)
}

export class DictionaryTest {
  /** Whether no row that uses the dictionary passes. */
  readonly passesNone: boolean
  private readonly reader: ChunkReader
  private readonly entryFlags: Uint8Array
  private readonly nullFlag: number
  private table = new Uint8Array(0)
  /** A page may reach into the next rows. */
  private last: { readonly page: Page; readonly flags: Uint8Array | undefined } | undefined

  /** Undefined if the chunk has no dictionary, or the test cannot take one of its entries. */
  static async of(reader: ChunkReader, test: ColumnTest): Promise<DictionaryTest | undefined> {
    const { leaf, metadata } = reader
    const dictionary = mayUseDictionary(metadata) && (await reader.dictionary())
    if (!dictionary) return undefined
    const passing = test.select(vectorOf(leaf.storage.type, [dictionary]))
    const mayHoldNull = leaf.definedAt > 0 && metadata.statistics?.nullCount !== 0
    const passingNulls = mayHoldNull ? test.select(vectorOf(leaf.storage.type, [ONE_NULL])) : []
    return passing && passingNulls && new DictionaryTest(reader, dictionary.length, passing, passingNulls.length)
  }

  private constructor(reader: ChunkReader, entries: number, passing: Uint32Array, nullFlag: number) {
    this.reader = reader
    this.entryFlags = new Uint8Array(entries)
    for (let i = 0; i < passing.length; i++) this.entryFlags[passing[i]] = 1
    this.nullFlag = nullFlag
    this.passesNone = passing.length + nullFlag === 0
  }

  /** Writes a flag for each of a range of rows. False if some could not be tested, whose flags are then 1. */
  async mark(rows: Rows, target: Uint8Array): Promise<boolean> {
    let isExact = true
    for (const page of await this.reader.pagesOf(rows)) {
      const [start, end] = [Math.max(page.start, rows.start), Math.min(page.end, rows.end)]
      const isRuledOut = page.isCoded && this.passesNone
      if (this.last?.page !== page) {
        const flags =
          page.isCoded && !isRuledOut ? await this.reader.withPage(page, (opened) => this.flagsOf(opened)) : undefined
        this.last = { page, flags }
      }
      const { flags } = this.last
      if (flags) target.set(flags.subarray(start - page.start, end - page.start), start - rows.start)
      else target.fill(Number(!isRuledOut), start - rows.start, end - rows.start)
      isExact &&= flags !== undefined || isRuledOut
    }
    return isExact
  }

  private flagsOf(page: OpenPage): Uint8Array | undefined {
    const width = codeWidthOf(page)
    if (width > MOST_CODE_BITS) return undefined
    if (this.table.length !== 1 << width) {
      this.table = new Uint8Array(1 << width).fill(UNKNOWN_CODE)
      this.table.set(this.entryFlags.subarray(0, 1 << width))
    }
    return lookUpRows(page, this.table, this.nullFlag)
  }
}

/** The rows of a range that have passed every test so far. Their flags are bytes, which are taken four at a time. */
export class Survivors {
  /** Where the next test writes its flags. */
  readonly incoming: Uint8Array
  count = 0
  private readonly words: Int32Array
  private readonly incomingWords: Int32Array
  private wordCount = 0

  constructor(capacity: number) {
    this.words = new Int32Array(Math.ceil(capacity / 4))
    this.incomingWords = new Int32Array(this.words.length)
    this.incoming = new Uint8Array(this.incomingWords.buffer)
  }

  reset(rows: number): void {
    this.count = rows
    this.wordCount = Math.ceil(rows / 4)
    this.words.fill(0x01010101, 0, this.wordCount)
    this.incoming.fill(0, rows, 4 * this.wordCount)
  }

  keepIncoming(): void {
    const { words, incomingWords, wordCount } = this
    let [count, seen] = [0, 0]
    for (let i = 0; i < wordCount; i++) {
      seen |= incomingWords[i]
      const word = words[i] & incomingWords[i]
      words[i] = word
      count += Math.imul(word, 0x01010101) >>> 24
    }
    if (seen & ~0x01010101) throw outsideDictionary()
    this.count = count
  }

  positions(): Uint32Array {
    const { words } = this
    const positions = new Uint32Array(this.count)
    for (let i = 0, next = 0; next < positions.length; i++) {
      for (let word = words[i]; word !== 0; word &= word - 1)
        positions[next++] = 4 * i + ((31 - Math.clz32(word & -word)) >> 3)
    }
    return positions
  }
}
