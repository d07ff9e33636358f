import { type FileMetaData, parquetMetadataAsync, parquetSchema } from 'hyparquet'
import type { ArrowField } from '../../../runtime/batch/arrow-types.ts'
import { parquetStats } from '../../pruning/parquet.ts'
import { sparkIntervals } from '../../pruning/spark-intervals.ts'
import type { Input, RandomAccess } from '../input.ts'
import type { FormatReader, Part, Reading } from '../reader.ts'
import { BatchMatcher, storedFields, unlessDamaged } from './batches.ts'
import { fieldsOf, leavesOf, typeOfField, vectorOfField } from './parquet-nesting.ts'
import { readLeaf } from './parquet-pages.ts'

const MARK = 'PAR1'

export const parquetReader: FormatReader = {
  columnsOf: async (input) => storedFields((await footerOf(await input.randomAccess())).types),
  read: (input, reading) => unlessDamaged(input, 'Parquet', partsOf(input, reading)),
}

interface Footer {
  readonly metadata: FileMetaData
  readonly fields: ReturnType<typeof fieldsOf>
  readonly types: readonly ArrowField[]
}

async function footerOf({ size, read }: RandomAccess): Promise<Footer> {
  const tail = Buffer.from(await read(size - MARK.length, MARK.length))
  if (tail.toString() !== MARK) throw new Error('it has no footer, so it may be cut short')
  const slice = async (start: number, end = size): Promise<ArrayBuffer> => (await read(start, end - start)).buffer
  // Bounds that stay bytes prune the most.
  const parsers = { stringFromBytes: (bytes: Uint8Array) => bytes }
  const metadata = await parquetMetadataAsync({ byteLength: size, slice }, { parsers, geoparquet: false })
  const fields = fieldsOf(parquetSchema(metadata), sparkIntervals(metadata))
  const types = fields.map((field) => ({ name: field.name, type: typeOfField(field) }))
  return { metadata, fields, types }
}

async function* partsOf(input: Input, reading: Reading): AsyncGenerator<Part> {
  const file = await input.randomAccess()
  const { size, read } = file
  const { metadata, fields, types } = await footerOf(file)
  const matcher = new BatchMatcher(types, reading)
  const stats = parquetStats(metadata)

  let rowsBefore = 0
  for (const [i, group] of metadata.row_groups.entries()) {
    const rows = Number(group.num_rows)
    input.bytesRead = (size * (rowsBefore + rows)) / Number(metadata.num_rows)
    if (rows === 0 || !matcher.mightMatch(stats[i])) yield { items: [], matches: 0, rows }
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
