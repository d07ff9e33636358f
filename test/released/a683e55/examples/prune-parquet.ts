import { fileURLToPath } from 'node:url'
import { asyncBufferFromFile, parquetMetadataAsync, parquetReadObjects, type RowGroup } from 'hyparquet'
import { compressors } from 'hyparquet-compressors'
import { compile, type Evaluator, type Stats } from 'scheelite'
import { datasetUrl } from './datasets.ts'

export const FLIGHTS = fileURLToPath(datasetUrl('flights-3m.parquet'))
export const SCHEMA = 'date TIMESTAMP_NTZ, delay BIGINT, distance BIGINT, origin STRING, destination STRING'

function statsOf({ columns, num_rows: rowCount }: RowGroup): Stats {
  const entries = columns.map(({ meta_data: column }) => {
    const { min_value: min, max_value: max, null_count: nullCount } = column?.statistics ?? {}
    return [column?.path_in_schema.join('.'), { min, max, nullCount, rowCount }]
  })
  return Object.fromEntries(entries)
}

export async function readMatches(path: string, { mightMatch, filter, columns }: Evaluator) {
  const file = await asyncBufferFromFile(path)
  const metadata = await parquetMetadataAsync(file)
  const matches: object[][] = []
  let rowEnd = 0
  for (const group of metadata.row_groups) {
    const rowStart = rowEnd
    rowEnd += Number(group.num_rows)
    if (!mightMatch(statsOf(group))) continue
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
