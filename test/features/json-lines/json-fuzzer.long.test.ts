import { afterEach, describe, expect, test, vi } from 'vitest'
import { checkJsonLines } from '../../fuzz/json-lines.ts'
import { upTo } from '../../support/engines.ts'
import { watchScanners } from './scanners.ts'

afterEach(() => vi.unstubAllGlobals())

describe('the fuzzer', () => {
  test('has most of its rows scanned, and some parsed', () => {
    const counts = upTo(40).map(checkJsonLines)
    const share =
      counts.reduce((sum, { scanned }) => sum + scanned, 0) / counts.reduce((sum, { rows }) => sum + rows, 0)
    expect(share).toBeGreaterThan(0.7)
    expect(share).toBeLessThan(0.98)
  })

  test.each([
    ['a value of the last line stays', /^\s*object\d*\S+ = void 0;$/gm, ''],
    ['a number may be empty', /end !== first && /g, ''],
    ['a string may end in any stop', /view.getUint8\(end - 1 \| 0\) === 34/g, 'true'],
    ['the end of a key is not compared', / && view.getFloat64\(at \+ \d+ \| 0, true\) === [^ )]+/g, ''],
  ])('catches generated code in which %s', (_, pattern, replacement) => {
    watchScanners((source) => source.replace(pattern, replacement))
    expect(() => upTo(1000).forEach(checkJsonLines)).toThrow(/deep-equal|outside the bounds/)
  })
})
