import { describe, expect, test, vi } from 'vitest'
import loadWabt from 'wabt'
import { JSON_KERNEL } from '../../../src/features/json-lines/kernels/module.ts'
import { checkJsonLines, checkJsonRanges } from '../../fuzz/json-lines.ts'
import { upTo } from '../../support/engines.ts'

const sum = (counts: number[]) => counts.reduce((total, count) => total + count, 0)

describe('the fuzzer', () => {
  test('has the kernel take many of its rows, and refuse many', () => {
    const counts = upTo(100).map((seed) => checkJsonLines(seed))
    const share = sum(counts.map(({ scanned }) => scanned)) / sum(counts.map(({ rows }) => rows))
    expect(share).toBeGreaterThan(0.3)
    expect(share).toBeLessThan(0.9)
  })

  test('has threads start inside an object, and still agree with one reader', async () => {
    const repeated: number[] = []
    for (const seed of upTo(200)) repeated.push(await checkJsonRanges(seed))
    expect(sum(repeated)).toBeGreaterThan(200)
  })

  test.each([
    ['a surrogate passes for UTF-8', '(i32.const 159)', '(i32.const 191)'],
    ['a string may hold a control character', '(i8x16.splat (i32.const 31))', '(i8x16.splat (i32.const 13))'],
    ['a number may start with zeros', '(local.get $first)) (i32.const 1))', '(local.get $first)) (i32.const 9))'],
    ['an escape may end in any letter', '(i32.const 102) (i32.const 97)', '(i32.const 122) (i32.const 97)'],
  ])('catches a kernel in which %s', async (_, part, replacement) => {
    expect(JSON_KERNEL).toContain(part)
    const module = (await loadWabt()).parseWat('kernel', JSON_KERNEL.replaceAll(part, replacement))
    const BINARY = Buffer.from(module.toBinary({}).buffer).toString('hex')
    vi.resetModules()
    vi.doMock('../../../src/features/json-lines/binary.ts', () => ({ BINARY }))
    const { kernelScanner } = await import('../../../src/features/json-lines/kernel-scanner.ts')
    expect(() => upTo(5000).map((seed) => checkJsonLines(seed, kernelScanner))).toThrow(/deep-equal|not valid/)
  })
})
