import { expect, test } from 'vitest'
import { FLIGHTS, readMatches, SCHEMA } from '../../../examples/prune-parquet.ts'
import { compile } from '../../../src/index.ts'

test('skipping row groups of the flights file gives the rows of a full scan', async () => {
  const late = compile("date BETWEEN '2001-03-01' AND '2001-03-08' AND delay > 240", { schema: SCHEMA })
  const pruned = await readMatches(FLIGHTS, late)
  const full = await readMatches(FLIGHTS, { mightMatch: () => true, filter: late.filter, columns: late.columns })
  expect(pruned.rows.length).toBeGreaterThan(50)
  expect(pruned.rows).toEqual(full.rows)
  expect(pruned.groupsRead).toBeLessThan(full.groupsRead / 3)
})
