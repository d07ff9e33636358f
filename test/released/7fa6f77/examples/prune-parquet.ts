// `npx tsx examples/prune-parquet.ts`: reads only the row groups of a Parquet file that may hold a match.
import { fileURLToPath } from 'node:url'
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects } from 'hyparquet'
import { compressors } from 'hyparquet-compressors'
import { compile, type Evaluator, parquetStats } from 'scheelite'
import { datasetUrl } from './datasets.ts'

export const FLIGHTS = fileURLToPath(datasetUrl('flights-3m.parquet'))
export const SCHEMA = 'date TIMESTAMP_NTZ, delay BIGINT, distance BIGINT, origin STRING, destination STRING'

export async function readMatches(path: string, { mightMatch, filter, columns }: Evaluator) {
  const file = await asyncBufferFromFile(path)
  // Decoding can spoil the bounds of a text column, so they are asked for as bytes.
  const metadata = await parquetMetadataAsync(file, { parsers: { stringFromBytes: (bytes) => bytes } })
  const stats = parquetStats(metadata)
  const matches: object[][] = []
  let rowEnd = 0
  for (const [i, group] of metadata.row_groups.entries()) {
    const rowStart = rowEnd
    rowEnd += Number(group.num_rows)
    if (!mightMatch(stats[i])) continue
    matches.push(
      filter(await parquetReadObjects({ file, metadata, compressors, columns: [...columns], rowStart, rowEnd })),
    )
  }
  return { rows: matches.flat(), groupsRead: matches.length, groups: metadata.row_groups.length }
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const sql = "date BETWEEN '2001-03-01' AND '2001-03-08' AND origin IN ('SFO', 'LAX') AND delay > 240"
  const { rows, groupsRead, groups } = await readMatches(FLIGHTS, compile(sql, { schema: SCHEMA }))
  console.table(rows)
  console.log(`${rows.length} flights, from ${groupsRead} of ${groups} row groups.`)
}
