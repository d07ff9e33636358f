import { fileURLToPath } from 'node:url'
import { asyncBufferFromFile, parquetReadObjects } from 'hyparquet'
import { compressors } from 'hyparquet-compressors'
import { datasetUrl } from '../../examples/datasets.ts'
import { type Column, col, liveSet, ruleSet } from '../../src/index.ts'
import { isFailure } from './answers.ts'
import type { Spark } from './spark.ts'
import { fromWire } from './wire.ts'

const PATH = fileURLToPath(datasetUrl('flights-3m.parquet'))
const SCHEMA = 'date TIMESTAMP_NTZ, delay BIGINT, distance BIGINT, origin STRING, destination STRING'
const ROWS = 20_000
const HUBS = ['SFO', 'LAX', 'ORD', 'ATL', 'DFW', 'PHX', 'SEA']

const OF_EACH_KIND: Record<string, string | Column> = {
  "it's late": 'delay > :late',
  '\u0024{odd} \\ id': 'origin IN (:hubs) OR destination IN (:watched)',
  built: col('distance').between(300, 310.5).and(col('origin').startsWith('S')),
  lower: "lower(origin) = 'sfo' AND delay % 7 = 0",
  collated: "destination COLLATE UNICODE_CI IN ('lax', 'phx') AND NOT delay <= 30",
  time: "date BETWEEN TIMESTAMP_NTZ '2001-01-01 06:00:00' AND '2001-01-01 06:10:00'",
  element: "array_contains(array(origin, destination), 'HNL')",
  unknown: "origin NOT IN ('ORD', NULL)",
  null: 'NULL',
  always: 'TRUE',
}
const WITH_SUBQUERIES = {
  listed: "destination IN (SELECT * FROM VALUES ('ATL'), ('DFW'))",
  correlated:
    "EXISTS (SELECT 1 FROM VALUES ('SFO', 20), ('LAX', 60) AS t(hub, late) WHERE hub = origin AND delay > late)",
}
const MANY = Array.from({ length: 1000 }, (_, i): [number, string] => [
  1000 - i,
  `origin = '${HUBS[i % 7]}' AND destination IN ('${HUBS[i % 5]}', '${HUBS[i % 6]}') AND delay > ${i % 90}`,
])

/** Has Spark run the text of a rule set's `toSql()` on real flights. Returns how many sets give other ids than ours. */
export async function checkRuleSets(spark: Spark): Promise<number> {
  const rows = await parquetReadObjects({ file: await asyncBufferFromFile(PATH), compressors, rowEnd: ROWS })
  const params = { late: 120, hubs: ['SFO', "O'Hare"], watched: liveSet('STRING', ['ANC', 'HNL']) }
  const flights = `(SELECT *, _metadata.row_index AS n FROM parquet.\`${PATH}\` WHERE _metadata.row_index < ${ROWS})`
  let faults = 0
  for (const rules of [OF_EACH_KIND, WITH_SUBQUERIES, MANY, {}]) {
    const { match, toSql, size } = ruleSet<unknown>(rules, { schema: SCHEMA, params })
    const ours = rows.map((row) => match(row))
    const result = await spark.query(`SELECT ${toSql()}, n FROM ${flights} ORDER BY n`)
    const theirs = JSON.stringify(isFailure(result) ? result.error : result.rows.map(([ids]) => fromWire(ids)))
    const isSame = theirs === JSON.stringify(ours)
    if (!isSame) faults++
    const verdict = isSame ? 'the same ids' : `DIFFERENT (${theirs.slice(0, 80)})`
    console.log(`${size} rules, ${ours.flat().length} matches in ${rows.length} flights, ${verdict} in Spark`)
  }
  return faults
}
