import { expect, test } from 'vitest'
import { checkCsv, checkCsvRanges } from '../../fuzz/csv.ts'
import { upTo } from '../../support/engines.ts'

const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0)

test('the fuzzer has the scanner take many of its rows, and refuse many', () => {
  const counts = upTo(40).map(checkCsv)
  const share = sum(counts.map(({ scanned }) => scanned)) / sum(counts.map(({ rows }) => rows))
  expect(share).toBeGreaterThan(0.3)
  expect(share).toBeLessThan(0.95)
})

test('threads that start inside a quoted cell still agree with one reader', async () => {
  const repeated: number[] = []
  for (const seed of upTo(60)) repeated.push(await checkCsvRanges(seed))
  expect(sum(repeated)).toBeGreaterThan(20)
})
