// What evaluators make of a live set. fuzz/live-sets.ts holds them to plain lists, for every type.
import { setImmediate } from 'node:timers/promises'
import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import * as arrow from 'apache-arrow'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { col, compile, lit, liveSet, prepare, query, ruleSet } from '../../../src/index.ts'
import { liveMembersOf } from '../../../src/runtime/live/registry.ts'
import { checkLiveSets } from '../../fuzz/live-sets.ts'
import { engines, thrownBy, upTo } from '../../support/engines.ts'

const makers = {
  ...engines,
  bound: (expression, { params, ...options } = {}) => prepare(expression, options).bind(params),
}
const valuesFor = ({ evaluate }, xs: unknown[]) => xs.map((x) => evaluate({ x }))
const dictionaryOf = (texts: string[]) =>
  arrow.vectorFromArray(texts, new arrow.Dictionary(new arrow.Utf8(), new arrow.Int32()))

describe.each(Object.entries(makers))('%s', (_, make) => {
  test('every method sees the set as it stands', () => {
    const denied = liveSet('BIGINT', [1])
    const { test, filter, count, select, mightMatch, toSql, explain } = make('id NOT IN (:denied)', {
      params: { denied },
    })
    const rows = upTo(4, (id) => ({ id }))
    const batch = { id: Int32Array.of(0, 1, 2, 3) }
    const seen = () => [
      test({ id: 2 }),
      filter(rows).map(({ id }) => id),
      [count(rows), count(batch)],
      [...select(batch)],
      mightMatch({ id: { min: 2, max: 2, nanCount: 0 } }),
      toSql(),
    ]
    expect(seen()).toEqual([true, [0, 2, 3], [3, 3], [0, 2, 3], true, '`id` NOT IN (1L)'])
    denied.add(2).add(3).delete(1)
    expect(seen()).toEqual([false, [0, 1], [2, 2], [0, 1], false, '`id` NOT IN (2L, 3L)'])
    expect(explain()).toMatch(/InSet \(live\)\n.*id.*\n *live set of 2 values/)
    expect(explain()).not.toContain('never TRUE')
    denied.add(null)
    expect(seen()).toEqual([false, [], [0, 0], [], false, '`id` NOT IN (2L, 3L, CAST(NULL AS BIGINT))'])
    expect(explain()).toContain('This NOT IN is never TRUE')
    denied.clear()
    expect(seen()).toEqual([true, [0, 1, 2, 3], [4, 4], [0, 1, 2, 3], true, 'NOT FALSE'])
  })

  test.each([false, true])('emptiness and NULL come and go, with legacyNullInEmptyBehavior %s', (isLegacy) => {
    const [live, other] = [liveSet('INT'), liveSet('INT')]
    const options = { params: { live, other }, legacyNullInEmptyBehavior: isLegacy }
    const [alone, two, beside] = [':live', ':other, :live', ':live, 2'].map((list) => make(`x IN (${list})`, options))
    const seen = () => [alone, two, beside].map((evaluator) => valuesFor(evaluator, [1, 2, null]))
    const forEmpty = [false, false, isLegacy ? null : false]
    expect(seen()).toEqual([forEmpty, forEmpty, [false, true, null]])
    live.add(1).add(null)
    expect(seen()).toEqual([
      [true, null, null],
      [true, null, null],
      [true, true, null],
    ])
    live.delete(null)
    expect(seen()).toEqual([
      [true, false, null],
      [true, false, null],
      [true, true, null],
    ])
    live.delete(1)
    expect(seen()).toEqual([forEmpty, forEmpty, [false, true, null]])
  })

  test('the subject runs once, and not at all for an empty set; items run in their order', () => {
    const live = liveSet('INT')
    const dividing = make('1 DIV x IN (:live)', { schema: 'x INT', params: { live } })
    expect(dividing.evaluate({ x: 0 })).toBe(false)
    live.add(1)
    expect(thrownBy(() => dividing.evaluate({ x: 0 })).code).toBe('DIVIDE_BY_ZERO')

    const call = vi.fn((x) => x)
    const functions = { noted: { args: ['INT'], returns: 'INT', call, deterministic: false } }
    const { evaluate } = make('noted(x) IN (noted(7), :live, noted(8))', { params: { live }, functions })
    expect([evaluate({ x: 1 }), evaluate({ x: 8 })]).toEqual([true, true])
    expect(call.mock.calls.flat()).toEqual([1, 7, 8, 7, 8])
  })

  test.each([
    '1 IN (:live)',
    ':one IN (:live)',
    'exists(array(1, 2), e -> e IN (:live))',
    'sign(year(current_date())) IN (:live)',
    "CAST(IF(1 IN (:live), '2024-01-15', '2000-01-01') AS DATE) = DATE '2024-01-15'",
    'EXISTS (SELECT 1 WHERE 1 IN (:live))',
    'TRUE IN (VALUES (1 IN (:live)))',
    '1 IN (SELECT n FROM t WHERE n IN (:live))',
    '1 IN (SELECT n FROM t WHERE n IN (:live) AND n >= :one)',
    '1 IN (SELECT n FROM t WHERE n IN (:live) AND n DIV :one > 0)',
    '1 IN (SELECT n FROM t WHERE n IN (:live) AND n < year(now()))',
    '1 IN (WITH u AS (SELECT n FROM t WHERE n IN (:live)) SELECT n FROM u WHERE n IN (SELECT n FROM u))',
  ])('nothing freezes the set in %s', (sql) => {
    const live = liveSet('INT', [1])
    const tables = { t: { schema: 'n INT', rows: [{ n: 1 }, { n: 2 }] } }
    const { test } = make(sql, { params: { live, one: 1 }, tables, clock: () => 0 })
    expect(test({})).toBe(true)
    live.add(5).delete(1)
    expect(test({})).toBe(false)
    live.add(1)
    expect(test({})).toBe(true)
  })

  test('`isin` shares the set, alone or beside other items', () => {
    const live = liveSet('STRING')
    const [alone, beside] = [col('x').isin(live), col('x').isin('b', live)].map((column) => make(column))
    live.add('a')
    expect([valuesFor(alone, ['a', 'b']), valuesFor(beside, ['a', 'b'])]).toEqual([
      [true, false],
      [true, true],
    ])
    expect(beside.toSql()).toBe("`x` IN ('b', 'a')")
  })

  test('an array or a Set is still copied', () => {
    const [array, set] = [[1], new Set([2])]
    const evaluator = make('x IN (:array, :set)', { params: { array, set } })
    array.push(3)
    set.clear()
    expect(valuesFor(evaluator, [1, 2, 3])).toEqual([true, true, false])
  })

  test('members that are cast to one value are counted', () => {
    const live = liveSet('STRING', ['1', '01'])
    const { test } = make('x IN (:live)', { schema: 'x INT', params: { live } })
    const afterDeleting = (member: string) => live.delete(member) && test({ x: 1 })
    live.add(' 1')
    expect(['1', ' 1', '01'].map(afterDeleting)).toEqual([true, true, false])
  })

  test('a member whose cast fails raises its error for the rows that match no other, until it is deleted', () => {
    const live = liveSet('STRING', ['one', '1'])
    const evaluator = make('x IN (:live)', { schema: 'x INT', params: { live } })
    expect(valuesFor(evaluator, [1, null])).toEqual([true, null])
    expect(thrownBy(() => evaluator.test({ x: 2 })).message).toMatch(/CAST_INVALID_INPUT.*'one'.*x IN \(:live\)/s)
    expect(evaluator.mightMatch({ x: { min: 2, max: 3 } })).toBe(true)
    live.delete('one')
    expect([evaluator.test({ x: 2 }), evaluator.mightMatch({ x: { min: 2, max: 3 } })]).toEqual([false, false])
  })

  test("a set's collation beats a column's, and a column's applies to a plain set", () => {
    const [folded, plain] = [liveSet('STRING COLLATE UTF8_LCASE', ['Ada']), liveSet('STRING', ['Ada', 'ADA'])]
    const bySet = make('x IN (:folded)', { schema: 'x STRING', params: { folded } })
    const byColumn = make('x IN (:plain)', { schema: 'x STRING COLLATE UNICODE_CI', params: { plain } })
    plain.delete('Ada')
    expect([bySet.test({ x: 'ada' }), byColumn.test({ x: 'ada' })]).toEqual([true, true])
  })

  test('without a schema, each value meets the set in its own way', () => {
    const [texts, ids] = [liveSet('STRING', ['7']), liveSet('BIGINT', [2n ** 60n, 7])]
    const [byText, byId] = [texts, ids].map((live) => make('x IN (:live)', { params: { live } }))
    expect(valuesFor(byText, ['7', 7, 7n, '07', true, 1.5])).toEqual([true, true, true, false, false, false])
    texts.add('yes').add('1.50').delete('7')
    expect(valuesFor(byText, ['7', 7, true, 1.5])).toEqual([false, false, true, true])
    const probes = [7, '7', 7.5, 2 ** 60, 2n ** 60n, 2n ** 64n + 7n, Number.NaN]
    expect(valuesFor(byId, probes)).toEqual([true, true, false, true, true, false, false])
  })

  test("a set of dates meets timestamps in each evaluator's own time zone", () => {
    const days = liveSet('DATE')
    const zones = ['UTC', '+01:00'].map((timeZone) => make('x IN (:days)', { params: { days }, timeZone }))
    days.add('2024-01-15')
    expect(zones.map(({ test }) => test({ x: new Date('2024-01-14T23:00:00Z') }))).toEqual([false, true])
  })

  test("a change by a user's function is seen by the next row, in a batch too", () => {
    const seen = liveSet('STRING')
    const remember = { args: ['STRING'], returns: 'BOOLEAN', call: (x) => Boolean(seen.add(x)), deterministic: false }
    const firsts = make('x NOT IN (:seen) AND remember(x)', { params: { seen }, functions: { remember } })
    const texts = upTo(3000, (i) => `k${i % 100}`)
    expect(firsts.filter(texts.map((x) => ({ x })))).toEqual(upTo(100, (i) => ({ x: `k${i}` })))
    seen.clear()
    expect([...firsts.select(new arrow.Table({ x: dictionaryOf(texts) }))]).toEqual(upTo(100))
  })

  test("what is known of a dictionary's entries does not outlive a call", () => {
    const live = liveSet('STRING', ['a'])
    const { count } = make('x IN (:live)', { params: { live } })
    const table = new arrow.Table({ x: dictionaryOf(upTo(3000, (i) => 'abc'[i % 3])) })
    expect([count(table), live.add('b') && count(table)]).toEqual([1000, 2000])
  })

  test('a stream of rows meets the set as it is when each arrives', async () => {
    const live = liveSet('INT')
    const kept = []
    for await (const { x } of make('x NOT IN (:live)', { params: { live } }).filterAsync(upTo(6, (x) => ({ x })))) {
      kept.push(x)
      live.add(x + 1)
    }
    expect(kept).toEqual([0, 2, 4])
  })

  test('`mightMatch` follows the set, whether it scans the members or has sorted them', () => {
    const live = liveSet('INT', [50, 10])
    const { mightMatch } = make('x IN (:live)', { schema: 'x INT', params: { live } })
    const keptBlocks = () => upTo(40).filter((i) => mightMatch({ x: { min: 10 * i, max: 10 * i + 9 } }))
    expect([keptBlocks(), keptBlocks()]).toEqual([
      [1, 5],
      [1, 5],
    ])
    live.add(399).delete(10)
    expect([keptBlocks(), keptBlocks()]).toEqual([
      [5, 39],
      [5, 39],
    ])
  })

  test.each(['array_contains(:live, x)', ':live IN (1)', 'x IN (:nested)'])('it is refused in %s', (sql) => {
    const live = liveSet('INT')
    const { message } = thrownBy(() => make(sql, { params: { live, nested: [[live]] } }))
    expect(message).toContain('A live set can stand only as an item of IN')
  })

  test('a type that IN cannot compare is refused, even while the set is empty', () => {
    const { code } = thrownBy(() => make('x IN (:live)', { schema: 'x INT', params: { live: liveSet('DATE') } }))
    expect(code).toBe('DATATYPE_MISMATCH.DATA_DIFF_TYPES')
  })
})

test('`lit` refuses a live set, and `query` reads one', () => {
  const live = liveSet('INT', [2])
  expect(thrownBy(() => lit(live)).message).toContain('only as an item of IN')
  expect(query('SELECT n FROM VALUES (1), (2) AS t(n) WHERE n IN (:live)', { params: { live } })).toEqual([{ n: 2 }])
})

test('the rules of a rule set see live sets, from its parameters and from `isin`', () => {
  const [live, other] = [liveSet('INT'), liveSet('INT', [1])]
  const rules = {
    in: 'x IN (:live)',
    out: 'x NOT IN (:live) AND x = 1',
    a: col('x').isin(live),
    b: col('x').isin(other),
  }
  const { match } = ruleSet(rules, { params: { live } })
  expect(match({ x: 1 })).toEqual(['out', 'b'])
  live.add(1)
  other.clear()
  expect(match({ x: 1 })).toEqual(['in', 'a'])
})

test('a subquery over a live set runs once for each change', () => {
  const live = liveSet('INT', [1])
  const sql = 'x IN (SELECT n FROM t WHERE n IN (:live))'
  const { count } = compile(sql, { params: { live }, tables: { t: upTo(5, (n) => ({ n })) } })
  const probes = vi.spyOn(liveMembersOf(live).index, 'has')
  const rows = upTo(100, (x) => ({ x }))
  expect([count(rows), count(rows), live.add(2) && count(rows)]).toEqual([1, 1, 2])
  expect(probes).toHaveBeenCalledTimes(10)
})

describe('sharing', () => {
  afterEach(() => vi.unstubAllGlobals())

  setFlagsFromString('--expose-gc')
  const collectGarbage = async () => {
    // A WeakRef holds on to its target until the present job ends.
    await setImmediate()
    runInNewContext('gc')()
  }
  /** V8 may hold generated code, and all that it names, for several collections or while it optimizes it. */
  const afterCollecting = (check: () => void) => vi.waitFor(() => collectGarbage().then(check), { timeout: 30_000 })
  const viewsOf = (set) => [...liveMembersOf(set).views.values()].flatMap((reference) => reference.deref() ?? [])

  test('one piece of generated code serves every set of a type, and each binding keeps its own set', () => {
    const { bind } = prepare('x IN (:live)', { schema: 'x INT' })
    expect(bind({ live: liveSet('STRING') }).test({ x: 1 })).toBe(false)
    const generate = vi.fn((target, args) => new target(...args))
    vi.stubGlobal('Function', new Proxy(Function, { construct: generate }))
    const bound = [['1'], ['2', null], []].map((members) => bind({ live: liveSet('STRING', members) }))
    expect(bound.map(({ test }) => test({ x: 2 }))).toEqual([false, true, false])
    expect(generate).not.toHaveBeenCalled()
    expect(bind({ live: liveSet('DOUBLE', [2]) }).test({ x: 2 })).toBe(true)
    expect(generate).toHaveBeenCalled()
  })

  test('evaluators share a view, which goes with the last of them', async () => {
    const live = liveSet('STRING', ['1'])
    const evaluators = upTo(3, (i) => compile(`x + ${i} IN (:live)`, { schema: 'x INT', params: { live } }))
    evaluators.length = 1
    await collectGarbage()
    expect(viewsOf(live).length).toBe(1)
    expect(live.add('2') && evaluators[0].test({ x: 2 })).toBe(true)
    evaluators.length = 0
    await afterCollecting(() => {
      expect(viewsOf(live).length).toBe(0)
    })
  })

  test('a prepared expression keeps a view between its bindings, but never a set', async () => {
    const { bind } = prepare('x IN (:live)', { schema: 'x INT' })
    const sets = [liveSet('STRING', ['1'])]
    expect(bind({ live: sets[0] }).test({ x: 1 })).toBe(true)
    await collectGarbage()
    expect(viewsOf(sets[0]).length).toBe(1)
    const members = new WeakRef(liveMembersOf(sets.pop()))
    await afterCollecting(() => {
      expect(members.deref()).toBe(undefined)
    })
    expect(bind({ live: [1] }).test({ x: 1 })).toBe(true)
  })

  test('a set needs no view beside a wider integer, a double or a column without a schema', () => {
    const live = liveSet('INT', [1])
    const evaluators = ['x BIGINT', 'x DOUBLE', undefined].map((schema) =>
      compile('x IN (:live)', { schema, params: { live } }),
    )
    expect(evaluators.map(({ test }) => test({ x: 1 }))).toEqual([true, true, true])
    expect(viewsOf(live)).toEqual([])
  })

  test('views work where there is no WeakRef', () => {
    vi.stubGlobal('WeakRef', undefined)
    const live = liveSet('STRING')
    const { test } = compile('x IN (:live)', { schema: 'x INT', params: { live } })
    expect([test({ x: 1 }), live.add('1') && test({ x: 1 })]).toEqual([false, true])
  })
})

test('most rounds of the fuzzer compare answers', () => {
  expect(upTo(30, checkLiveSets).reduce((sum, rounds) => sum + rounds)).toBeGreaterThan(80)
})
