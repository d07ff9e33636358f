// What the fuzzer cannot show of the specialized interpreter: its cells, its property readers, and who gets it.
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import * as specialize from '../../src/interp/specialize.ts'
import { interpret, prepare } from '../../src/interpreter.ts'
import { engines, thrownBy, upTo } from '../support/engines.ts'

test('only `optimize: false` runs on the reference', () => {
  const specialized = vi.spyOn(specialize, 'specialized')
  onTestFinished(() => specialized.mockRestore())
  interpret('x > 1', { optimize: false }).test({ x: 2 })
  expect(specialized).not.toHaveBeenCalled()
  interpret('x > 1').test({ x: 2 })
  expect(specialized).toHaveBeenCalledOnce()
})

describe.each(Object.entries(engines))('%s', (_, engine) => {
  const schema = 'n INT, m INT, xs ARRAY<INT>'

  test.each([
    ['a shared value', 'n * 2 + m + n * 2', 12],
    ['a variable', 'CASE n + 1 WHEN m THEN 0 WHEN 4 THEN 1 END', 1],
    ["a lambda's variable and row", 'transform(xs, x -> m + x + n)', [4, 5]],
  ])('%s outlasts evaluations that a getter starts, even one that fails', (_, sql, expected) => {
    const { evaluate } = engine(sql, { schema })
    const inner = { n: 50, m: 7, xs: [100] }
    const alone = evaluate(inner)
    const row = {
      n: 3,
      xs: [1, 2],
      get m() {
        expect(thrownBy(() => evaluate({ ...inner, m: 'bad' })).code).toBe('INVALID_ROW_VALUE')
        expect(evaluate(inner)).toEqual(alone)
        return 0
      },
    }
    expect(evaluate(row)).toEqual(expected)
  })

  test('a row that fails leaves no shared value to the next', () => {
    const { evaluate } = engine('n * 2 + m + n * 2', { schema })
    thrownBy(() => evaluate({ n: 1, m: 'bad' }))
    expect(evaluate({ n: 5, m: 0 })).toBe(20)
  })
})

test("a lambda keeps its binding's values while a getter runs another binding", () => {
  const { bind } = prepare('transform(xs, x -> m + :k)', { schema: 'm INT, xs ARRAY<INT>' })
  const row = {
    xs: [1, 2],
    get m() {
      return bind({ k: 100 }).evaluate({ m: 0, xs: [1] })[0]
    },
  }
  expect(bind({ k: 5 }).evaluate(row)).toEqual([105, 105])
})

test('every property reader, and the one that later names share, passes over Object.prototype', () => {
  for (const name of upTo(40, (i) => `column${i}`)) {
    const { evaluate } = interpret(name)
    expect(evaluate({ [name]: 1 })).toBe(1)
    Object.defineProperty(Object.prototype, name, { get: () => expect.fail('It was read'), configurable: true })
    try {
      expect([evaluate({}), evaluate({ [name]: 2 })]).toEqual([null, 2])
    } finally {
      delete Object.prototype[name]
    }
  }
})
