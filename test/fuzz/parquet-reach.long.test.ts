import { expect, onTestFinished, test, vi } from 'vitest'
import { Survivors } from '../../src/features/files/columnar/parquet/survivors.ts'
import { checkParquet } from './parquet.ts'

test('the Parquet fuzzer reaches every way of skipping rows, and tests dictionary codes', async () => {
  const keep = vi.spyOn(Survivors.prototype, 'keepIncoming')
  const keepPlain = vi.spyOn(Survivors.prototype, 'keep')
  onTestFinished(() => void vi.restoreAllMocks())
  const explanations: string[] = []
  for (let seed = 0; seed < 60; seed++) explanations.push(...(await checkParquet(seed)))
  for (const way of ['by statistics', 'by Bloom filters', 'by dictionaries', 'rows by page indexes']) {
    expect(explanations.join()).toContain(way)
  }
  expect(keep.mock.calls.length).toBeGreaterThan(40)
  expect(keepPlain).toHaveBeenCalled()
})
