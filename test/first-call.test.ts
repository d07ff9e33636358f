import { afterEach, describe, expect, test, vi } from 'vitest'
import { compile, prepare } from '../src/index.ts'
import { thrownBy, upTo } from './support.ts'

afterEach(() => vi.unstubAllGlobals())

/** Counts the loops that are generated from now on. */
function watchLoops() {
  const seen = { loops: 0 }
  const construct = (target, args) => {
    if (/function (filter|count)\(/.test(args.at(-1))) seen.loops++
    return new target(...args)
  }
  vi.stubGlobal('Function', new Proxy(Function, { construct }))
  return seen
}

const rowsOf = (length) => upTo(length, (x) => ({ x }))

describe.each(['filter', 'count'])('%s', (method) => {
  const sizeOf = (result) => result.length ?? result

  test('generates its loop on the second call, if the first has up to 1,000 rows', () => {
    const seen = watchLoops()
    const run = compile('x >= 10')[method]
    const calls = upTo(3, () => [sizeOf(run(rowsOf(1000))), seen.loops])
    expect(calls).toEqual([
      [990, 0],
      [990, 1],
      [990, 1],
    ])
  })

  test.each([
    ['more rows', () => compile('x >= 10'), 1001],
    ['a large tree', () => compile(`x >= 10 AND ${upTo(30, (i) => `x * ${i} >= 0`).join(' AND ')}`), 20],
    ['a volatile tree', () => compile('x >= 10 AND rand() < 2'), 20],
    ['a prepared filter', () => prepare('x >= :least').bind({ least: 10 }), 20],
    ['a lowered codeSize', () => compile('x >= 10', { limits: { codeSize: 100_000 } }), 20],
  ])('generates it at once for %s', (_, make, length) => {
    const seen = watchLoops()
    expect(sizeOf(make()[method](rowsOf(length)))).toBe(length - 10)
    expect(seen.loops).toBe(1)
  })

  test('skips a bad value on the first call as on later ones', () => {
    const run = compile("url RLIKE 'a+b' AND code = 503", { schema: 'url STRING, code INT' })[method]
    expect(upTo(2, () => sizeOf(run([{ url: {}, code: 200 }])))).toEqual([0, 0])
  })

  test('names the row of an error on the first call as on later ones', () => {
    const run = compile('10 / x > 1')[method]
    const [first, second] = upTo(2, () => thrownBy(() => run([{ x: 1 }, { x: 0 }])))
    expect(first.code).toBe('DIVIDE_BY_ZERO')
    expect(first.message).toBe(second.message)
  })
})
