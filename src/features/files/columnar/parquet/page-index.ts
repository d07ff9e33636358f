// The page index has the bounds of each page, so that the rows of a page which cannot match need not be read.
import type { ColumnStats } from '../../../pruning/stats.ts'
import type { RandomAccess } from '../../input.ts'
import type { ChunkReader } from './chunk.ts'
import { COLUMN_INDEX, type ColumnIndex } from './metadata.ts'
import { statsOf } from './statistics.ts'
import { ThriftReader } from './thrift.ts'

/** The rows of a row group from `start` to `end`. */
export type Range = readonly [start: number, end: number]

interface Chunk {
  readonly reader: ChunkReader
  readonly file: RandomAccess
  readonly rows: number
  readonly writer: string
}

/** The rows of the pages whose own statistics rule them out, in order. With `needsOrder`, only if the pages are sorted. */
export async function pagesRuledOut(
  { reader, file, rows, writer }: Chunk,
  needsOrder: boolean,
  mightMatch: (stats: ColumnStats) => boolean,
): Promise<Range[]> {
  const { columnIndexOffset: offset, columnIndexLength: length } = reader.chunk
  if (!offset || !length) return []
  const index = new ThriftReader(await file.read(offset, length)).struct<ColumnIndex>(COLUMN_INDEX)
  const { areAllNull, mins, maxes, nullCounts, order } = index
  if (!(areAllNull?.length > 1) || (needsOrder && !order)) return []
  const pages = await reader.pageLocations()
  if (![areAllNull, mins, maxes].every((list) => list?.length === pages.length)) return []
  return pages.flatMap(({ firstRow: start }, i): Range[] => {
    const end = pages[i + 1]?.firstRow ?? rows
    const nullCount = nullCounts?.[i]
    // A writer that keeps no statistics may still call each page NULL, so the count must say so too.
    const statistics = areAllNull[i] ? { nullCount } : { min: mins[i], max: maxes[i], nullCount }
    return mightMatch(statsOf(reader.leaf, statistics, end - start, writer)) ? [] : [[start, end]]
  })
}

/** What is left of so many rows without some ranges, which may overlap. */
export function rangesLeft(rows: number, without: readonly Range[]): Range[] {
  const left: Range[] = []
  let next = 0
  for (const [start, end] of [...without.toSorted(([a], [b]) => a - b), [rows, rows]]) {
    if (start > next) left.push([next, start])
    next = Math.max(next, end)
  }
  return left
}
