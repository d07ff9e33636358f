// Tests the entries of a chunk's dictionary once, and then only looks up each row's code.
import { type ArrowData, vectorOf } from '../arrow-shapes.ts'
import type { ChunkReader, Page } from './chunk.ts'
import type { ColumnTest } from './column-tests.ts'
import { type ChunkMetadata, ENCODING, isDictionaryEncoding, PAGE_TYPE } from './metadata.ts'
import { codeWidthOf, lookUpRows, type OpenPage } from './page.ts'
import type { Rows } from './rows.ts'

/** A row's flag is 0 or 1, or this for a code that the dictionary lacks. */
const UNKNOWN_CODE = 0x80
/** A table has a byte for every code of a page's width. */
const MOST_CODE_BITS = 20
const ONE_NULL: ArrowData = { length: 1, nullCount: 1, validity: Uint8Array.of(0) }

function mayUseDictionary({ encodings }: ChunkMetadata): boolean {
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
  /** The last page that reached beyond the rows that were marked. */
  private unfinished: { readonly page: Page; readonly flags: Uint8Array } | undefined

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
      const part = target.subarray(start - rows.start, end - rows.start)
      const take = (flags: Uint8Array | undefined): boolean => {
        if (!flags) return false
        part.set(flags.subarray(start - page.start, end - page.start))
        if (page.end > end && this.unfinished?.page !== page) this.unfinished = { page, flags: flags.slice() }
        return true
      }
      if (page.isCoded && this.passesNone) part.fill(0)
      else if (this.unfinished?.page === page) take(this.unfinished.flags)
      else if (!(page.isCoded && take(this.flagsOf(await this.reader.codedPage(page, rows))))) {
        part.fill(1)
        isExact = false
      }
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
