// One row group under one filter: what of it can be skipped, and its columns.
import type { ArrowVector } from '../../../../runtime/batch/arrow.ts'
import { getOrCreate } from '../../../../runtime/evaluation/memoize.ts'
import { unlessRaises } from '../../../../types/errors.ts'
import type { Path } from '../../../json-lines/wanted.ts'
import type { ColumnStats, Stats } from '../../../pruning/stats.ts'
import type { Filter } from '../../reader.ts'
import type { Candidates } from '../batches.ts'
import { type BloomPruner, readBloomFilter } from './bloom.ts'
import { ChunkReader, type ChunkSource } from './chunk.ts'
import { type ColumnTest, columnTestsOf } from './column-tests.ts'
import { DictionaryTest, usesOnlyDictionary } from './dictionary-test.ts'
import { readFlatColumn } from './flat-column.ts'
import type { Footer } from './footer.ts'
import type { RowGroup } from './metadata.ts'
import { readNestedColumn } from './nested-column.ts'
import { pagesRuledOut, type Range, rangesLeft } from './page-index.ts'
import type { Rows } from './rows.ts'
import { type Leaf, leavesAlong } from './schema.ts'
import { statsOf } from './statistics.ts'
import type { Survivors } from './survivors.ts'

/** What all row groups of a file share. */
export interface FileScan extends ChunkSource {
  readonly footer: Footer
  /** Undefined if no row may be skipped. */
  readonly filter: Filter | undefined
  /** The filter's columns that are not nested, by name. */
  readonly tested: ReadonlyMap<string, Leaf>
  readonly bloom: BloomPruner | undefined
  readonly givesBatches: boolean
}

export type SkipReason = 'statistics' | 'Bloom filters' | 'dictionaries' | 'page indexes'

/** The rows that may match. If there are none, `skippedBy` tells what showed that. */
export interface Pruned {
  readonly ranges: readonly Range[]
  readonly skippedBy?: SkipReason
}

/** A dictionary of this size is as quick to ask as a Bloom filter, and is exact. */
const SMALL_DICTIONARY_BYTES = 1 << 14
/** If fewer of the rows than this are left, they are picked out for the rest of the filter. */
const SPARSE = 1 / 8

function candidatesOf(survivors: Survivors, areMatches: boolean): Candidates {
  return { count: survivors.count, areMatches, positions: () => survivors.positions() }
}

export class RowGroupReader {
  private readonly scan: FileScan
  private readonly group: RowGroup
  private readonly readers = new Map<Leaf, ChunkReader>()
  private readonly dictionaryTests = new Map<ColumnTest, Promise<DictionaryTest | undefined>>()

  constructor(scan: FileScan, group: RowGroup) {
    this.scan = scan
    this.group = group
  }

  /** Asks what is cheapest first. */
  async prune(): Promise<Pruned> {
    const { filter, tested, footer, bloom } = this.scan
    const { chunks, rows } = this.group
    if (!filter) return { ranges: [[0, rows]] }
    const skipped = (skippedBy: SkipReason): Pruned => ({ ranges: [], skippedBy })
    // A bound may not fit the type that --schema gives. Its row will say so.
    const mightMatch = (stats: Stats): boolean => unlessRaises(() => filter.mightMatch(stats)) ?? true
    const statsOfChunk = (leaf: Leaf): ColumnStats =>
      statsOf(leaf, chunks[leaf.index].metadata?.statistics ?? {}, rows, footer.writer)
    const stats = Object.fromEntries(Array.from(tested, ([name, leaf]) => [name, statsOfChunk(leaf)]))
    if (!mightMatch(stats)) return skipped('statistics')

    const filters = new Map<Leaf, Promise<DataView | undefined>>()
    const filterOf = (leaf: Leaf): Promise<DataView | undefined> =>
      getOrCreate(filters, leaf, () => this.bloomFilterOf(leaf))
    if (bloom && !(await bloom.mightMatch(filterOf))) return skipped('Bloom filters')

    for (const test of columnTestsOf(filter).tests) {
      const leaf = tested.get(test.name)
      const isProof = leaf && usesOnlyDictionary(this.readerOf(leaf).metadata)
      if (isProof && (await this.dictionaryTestOf(test))?.passesNone) return skipped('dictionaries')
    }

    const ruledOut: Range[][] = []
    for (const [name, leaf] of tested) {
      const mightPageMatch = (page: ColumnStats): boolean => mightMatch({ ...stats, [name]: page })
      // Codes are tested about as quickly as a page's bounds are, and bounds that are in no order seldom skip a page.
      const needsOrder = this.isTestedByCodes(leaf)
      const chunk = { reader: this.readerOf(leaf), file: this.scan.file, rows, writer: footer.writer }
      ruledOut.push(await pagesRuledOut(chunk, needsOrder, mightPageMatch))
    }
    const ranges = rangesLeft(rows, ruledOut.flat())
    return ranges.length > 0 ? { ranges } : skipped('page indexes')
  }

  /** What the dictionary codes of a range of rows tell of the filter. Undefined if all rows are still to be tested. */
  async candidatesAmong(rows: Rows, survivors: Survivors): Promise<Candidates | undefined> {
    if (!this.scan.filter) return undefined
    const { tests, areWholeFilter, mayHideErrors } = columnTestsOf(this.scan.filter)
    if (tests.length === 0) return undefined
    const left: ColumnTest[] = []
    survivors.reset(rows.length)
    for (const test of tests) {
      const isExact = await (await this.dictionaryTestOf(test))?.mark(rows, survivors.incoming)
      if (isExact !== undefined) survivors.keepIncoming()
      if (survivors.count === 0) return candidatesOf(survivors, true)
      if (!isExact) left.push(test)
    }
    if (areWholeFilter && left.length === 0) return candidatesOf(survivors, true)
    if (survivors.count < SPARSE * rows.length && !mayHideErrors) return candidatesOf(survivors, false)
    if (!areWholeFilter || left.length === tests.length) return undefined
    // The whole filter would need the values of the columns whose codes have just been tested.
    for (const { name, select } of left) {
      const leaf = this.scan.tested.get(name)
      const passing = leaf && select(await readFlatColumn(this.readerOf(leaf), rows, false))
      if (!passing) return undefined
      survivors.keep(passing)
    }
    return candidatesOf(survivors, true)
  }

  /** `index` is the column's place in the schema. With `paths`, which start inside it, other fields may be NULL. */
  readColumn(index: number, rows: Rows, paths: readonly Path[] = []): Promise<ArrowVector> {
    const field = this.scan.footer.fields[index]
    if (field.kind === 'Leaf') return readFlatColumn(this.readerOf(field), rows, this.scan.givesBatches)
    return readNestedColumn(
      field,
      leavesAlong(field, paths).map((leaf) => this.readerOf(leaf)),
      rows,
    )
  }

  private readerOf(leaf: Leaf): ChunkReader {
    const { chunks, rows } = this.group
    return getOrCreate(this.readers, leaf, () => new ChunkReader(leaf, chunks[leaf.index], rows, this.scan))
  }

  private dictionaryTestOf(test: ColumnTest): Promise<DictionaryTest | undefined> {
    const leaf = this.scan.tested.get(test.name)
    return getOrCreate(this.dictionaryTests, test, async () => leaf && DictionaryTest.of(this.readerOf(leaf), test))
  }

  private async bloomFilterOf(leaf: Leaf): Promise<DataView | undefined> {
    const { metadata } = this.readerOf(leaf)
    const isSmall = metadata.dataOffset - (metadata.dictionaryOffset || -Infinity) <= SMALL_DICTIONARY_BYTES
    return isSmall && this.isTestedByCodes(leaf) ? undefined : readBloomFilter(this.scan.file, metadata)
  }

  private isTestedByCodes(leaf: Leaf): boolean {
    const { tests } = columnTestsOf(this.scan.filter as Filter)
    return usesOnlyDictionary(this.readerOf(leaf).metadata) && tests.some(({ name }) => name === leaf.name)
  }
}
