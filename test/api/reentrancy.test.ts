// A user's function or a getter may call an evaluator, even the one that is running.
import { describe, expect, test } from 'vitest'
import { engines, thrownBy, upTo } from '../support/engines.ts'

describe.each(Object.entries(engines))('%s', (_, engine) => {
  const calling = (call: () => unknown) => ({
    inner: { args: [], returns: 'BOOLEAN', call: () => call() !== undefined },
  })
  const schema = 'xs ARRAY<INT>, isOuter BOOLEAN'
  const limits = { steps: 100 }

  test("another evaluator spends none of the caller's steps", () => {
    const other = engine('forall(xs, x -> x >= 0)', { schema, limits })
    const functions = calling(() => other.test({ xs: upTo(90) }))
    expect(engine('forall(xs, x -> inner())', { schema, limits, functions }).test({ xs: upTo(90) })).toBe(true)
  })

  test('a call of the same evaluator has steps of its own, and leaves those of the caller as they were', () => {
    const functions = calling(() => evaluator.test({ xs: upTo(9), isOuter: false }))
    const sql = 'forall(xs, x -> (NOT isOuter OR inner()) AND forall(xs, y -> y >= 0))'
    const evaluator = engine(sql, { schema, limits, functions })
    expect(evaluator.test({ xs: upTo(9), isOuter: true })).toBe(true)
    expect(thrownBy(() => evaluator.test({ xs: upTo(10), isOuter: true })).code).toBe('LIMIT_EXCEEDED')
  })

  test("a call in the middle reads the clock for itself, and does not move the caller's time", () => {
    let seconds = 0
    const seen = []
    const functions = {
      ...calling(() => evaluator.test({ isOuter: false })),
      note: { args: ['BIGINT'], returns: 'BOOLEAN', call: (time) => seen.push(Number(time)) > 0 },
    }
    const sql = 'note(unix_seconds(now() + INTERVAL 10 SECONDS)) AND (NOT isOuter OR inner())'
    const evaluator = engine(sql, { schema, functions, clock: () => 1000 * ++seconds })
    expect(evaluator.count([{ isOuter: true }, { isOuter: true }])).toBe(2)
    expect(seen).toEqual([11, 12, 11, 13])
  })

  test.each([10, 5000])('a getter may filter %i rows while they are being filtered', (length) => {
    const { filter } = engine('n % 2 = 1', { schema: 'n INT' })
    const plain = upTo(length, (n) => ({ n }))
    const odd = {
      get n() {
        return filter(plain.toReversed()).length === length / 2 ? 1 : 0
      },
    }
    const rows = plain.with(7, odd)
    expect(filter(rows).map((row) => rows.indexOf(row))).toEqual(upTo(length / 2, (i) => 2 * i + 1))
  })
})

test.each([engines.codegen, engines.interpreter])('a deterministic function of the time runs once a call', (engine) => {
  let calls = 0
  const functions = { stamp: { args: ['TIMESTAMP'], returns: 'INT', deterministic: true, call: () => ++calls } }
  expect(engine('n >= stamp(now())', { functions }).count(upTo(5, (n) => ({ n })))).toBe(4)
  expect(calls).toBe(1)
})
