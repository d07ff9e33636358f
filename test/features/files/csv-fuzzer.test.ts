import { expect, test } from 'vitest'
import { checkCsv } from '../../fuzz/csv.ts'
import { upTo } from '../../support/engines.ts'

test('the scanner and the threads agree with the reader of text, and the cases reach all three', async () => {
  const total = { rows: 0, scanned: 0, repeated: 0 }
  for (const seed of upTo(60)) {
    for (const [name, count] of Object.entries(await checkCsv(seed))) total[name] += count
  }
  expect(total.scanned / total.rows).toBeGreaterThan(0.3)
  expect(total.scanned / total.rows).toBeLessThan(0.95)
  expect(total.repeated).toBeGreaterThan(20)
}, 60_000)
