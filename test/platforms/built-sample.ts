// One module from `scheelite build`, for the platforms that forbid generated code.
import { toModule } from '../../src/build.ts'

const SQL = `id NOT IN (:denied) AND name RLIKE '^[A-Z]' AND hour(seen) < 12 AND 100 div id > 0 AND rand() < 1
  AND exists(tags, tag -> upper(tag) IN (SELECT * FROM VALUES ('A'), ('B')))`
const schema = 'id BIGINT, name STRING, seen TIMESTAMP, tags ARRAY<STRING>'

export const builtSample = () => toModule(SQL, { schema, timeZone: 'Asia/Tokyo' }).code

/** Statements that log the answers of the module, which is imported under this name. */
export const useOfSample = (name: string) => `
  const row = { id: 1, name: 'Ada', seen: '2024-01-15T01:00:00Z', tags: ['x', 'b'] }
  const rows = [row, { ...row, id: 2 }, { ...row, seen: '2024-01-15T04:00:00Z' }, { ...row, name: null }]
  const bound = ${name}.bind({ denied: [2] })
  let failure
  try { bound.count([row, { ...row, id: 0 }]) } catch (error) { failure = [error.code, error.rowIndex] }
  console.log(JSON.stringify({ values: rows.map(bound.evaluate), kept: bound.filter(rows).length, failure }))`

export const SAMPLE_ANSWERS = { values: [true, false, false, null], kept: 1, failure: ['DIVIDE_BY_ZERO', 1] }
