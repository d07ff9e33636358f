import { parquetMetadataAsync, parquetSchema } from 'hyparquet'
import { parquetStats } from '../../features/pruning/parquet.ts'
import { sparkIntervals } from '../../features/pruning/spark-intervals.ts'
import type { Input } from '../input.ts'
import type { Part, Reading } from '../reading.ts'
import { BatchMatcher, unlessDamaged } from './batches.ts'
import { fieldsOf, leavesOf, typeOfField, vectorOfField } from './parquet-nesting.ts'
import { readLeaf } from './parquet-pages.ts'

const MARK = 'PAR1'

export function readParquet(input: Input, reading: Reading): AsyncGenerator<Part> {
  return unlessDamaged(input, 'Parquet', partsOf(input, reading))
}

async function* partsOf(input: Input, reading: Reading): AsyncGenerator<Part> {
  const { size, read } = await input.randomAccess()
  const tail = Buffer.from(await read(size - MARK.length, MARK.length))
  if (tail.toString() !== MARK) throw new Error('it has no footer, so it may be cut short')
  const slice = async (start: number, end = size): Promise<ArrayBuffer> => (await read(start, end - start)).buffer
  // Bounds that stay bytes prune the most.
  const parsers = { stringFromBytes: (bytes: Uint8Array) => bytes }
  const metadata = await parquetMetadataAsync({ byteLength: size, slice }, { parsers, geoparquet: false })
  const fields = fieldsOf(parquetSchema(metadata), sparkIntervals(metadata))
  const types = fields.map((field) => ({ name: field.name, type: typeOfField(field) }))
  const matcher = new BatchMatcher(input, types, reading)
  const stats = parquetStats(metadata)

  let rowsBefore = 0
  for (const [i, group] of metadata.row_groups.entries()) {
    const rows = Number(group.num_rows)
    input.bytesRead = (size * (rowsBefore + rows)) / Number(metadata.num_rows)
    if (rows === 0 || !matcher.mightMatch(stats[i])) yield { lines: [], matches: 0, rows }
    else {
      yield* matcher.parts(rows, rowsBefore, async (index) => {
        const leaves = leavesOf(fields[index]).map(
          async (leaf) => [leaf, await readLeaf(leaf, group.columns[leaf.index], read)] as const,
        )
        const vector = vectorOfField(fields[index], new Map(await Promise.all(leaves)))
        if (vector.length !== rows) throw new Error(`the column ${fields[index].name} lacks rows`)
        return vector
      })
    }
    rowsBefore += rows
  }
}
