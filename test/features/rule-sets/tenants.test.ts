import { tableFromArrays } from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import { col, compile, liveSet, parse, ruleSet } from '../../../src/index.ts'
import * as interpreter from '../../../src/interpreter.ts'
import { thrownBy, upTo } from '../../support/engines.ts'

describe.each([
  ['codegen', ruleSet],
  ['interpreter', interpreter.ruleSet],
])('%s', (_, make) => {
  test('get and iteration give the expressions as they were given, in order', () => {
    const [built, stored] = [col('x').isin(2), parse('x = 3')]
    const rules = make({ text: 'x = 0', built, stored }).set('text', 'x  = 1')
    const { get } = rules
    expect([get('text'), get('none')]).toEqual(['x  = 1', undefined])
    expect(get('built')).toBe(built)
    expect(get('stored')).toBe(stored)
    expect([...rules].map(([id]) => id)).toEqual(['text', 'built', 'stored'])
    expect(make(rules).match({ x: 3 })).toEqual(['stored'])
  })

  test("a rule's own params come before the set's, are copied, and are indexed", () => {
    const sql = 'tenant = :tenant AND kind IN (:kinds) AND n > :least'
    const rules = make({ shared: sql }, { params: { tenant: 'a', kinds: ['x'], least: 1 } })
    const kinds = upTo(500, (i) => `k${i}`)
    rules.set('own', sql, { params: { tenant: 'b', kinds } })
    kinds.length = 0
    expect(rules.match({ tenant: 'a', kind: 'x', n: 2 })).toEqual(['shared'])
    expect(rules.match({ tenant: 'b', kind: 'k499', n: 2 })).toEqual(['own'])
    expect(rules.why('own', { tenant: 'b', kind: 'k499', n: 2 }).value).toBe(true)
    expect(rules.explain()).toContain('2 rules by `tenant` (equality) and `kind` (equality) and `n` (range)')
    expect(rules.toSql()).toContain("`tenant` = 'b'")
    expect(rules.set('own', sql).match({ tenant: 'a', kind: 'x', n: 2 })).toEqual(['shared', 'own'])
  })

  test('a rule may have a live set of its own', () => {
    const ids = liveSet('INT', [1])
    const rules = make().set('own', 'id IN (:ids)', { params: { ids } })
    ids.add(2)
    expect(rules.match({ id: 2 })).toEqual(['own'])
  })

  test("a param that is undefined does not fall back on the set's, and bad options change nothing", () => {
    const rules = make({ a: 'x = 1' }, { params: { tenant: 'other' } })
    const refusal = (options) => thrownBy(() => rules.set('a', 'tenant = :tenant', options))
    expect(refusal({ params: { tenant: undefined } })).toMatchObject({ code: 'UNBOUND_SQL_PARAMETER', ruleId: 'a' })
    expect(refusal({ ansi: false })).toMatchObject({ code: 'INVALID_OPTION', ruleId: 'a' })
    expect(refusal({ timeZone: 'Mars/Olympus' }).code).toBe(
      thrownBy(() => compile('1', { timeZone: 'Mars/Olympus' })).code,
    )
    expect([...rules]).toEqual([['a', 'x = 1']])
  })

  test.each([undefined, 'ts TIMESTAMP, n BIGINT'])('each rule has its own time zone, under the schema %s', (schema) => {
    const texts = [
      'hour(ts) < 6',
      "ts >= '2024-03-01 00:00:00'",
      "ts >= TIMESTAMP '2024-03-01 00:00:00'",
      "ts = '2024-03-01 05:00:00'",
      "CAST(ts AS DATE) = '2024-03-01'",
      "from_unixtime(n) LIKE '1970-01-01 09%'",
      'unix_seconds(ts) = 1709236800',
    ]
    const zones = [undefined, 'Asia/Tokyo', 'UTC', '-08:00']
    const all = texts.flatMap((sql) => zones.map((timeZone) => ({ sql, timeZone })))
    const rules = make([], { schema })
    for (const rule of all) rules.set(rule, rule.sql, { timeZone: rule.timeZone })
    for (const ts of [new Date('2024-02-29T20:00Z'), new Date('2024-03-01T05:00Z'), '2024-03-01 05:00:00']) {
      const row = { ts, n: 0 }
      const wanted = all.filter(({ sql, timeZone }) => compile(sql, { schema, timeZone }).test(row))
      expect(rules.match(row)).toEqual(wanted)
      expect(all.filter((rule) => rules.why(rule, row).value)).toEqual(wanted)
    }
  })

  test('rules in several zones see one time, and one table', () => {
    let now = 0
    const tables = { t: [{ k: 1 }].values() }
    const rules = make({}, { clock: () => ++now, tables })
    const sql = 'unix_millis(now()) = x AND x IN (SELECT k FROM t)'
    rules.set('a', sql).set('b', sql, { timeZone: 'Asia/Tokyo' })
    expect([rules.match({ x: 1 }), rules.match({ x: 1 })]).toEqual([['a', 'b'], []])
    expect(thrownBy(rules.toSql)).toMatchObject({ code: 'INVALID_ARGUMENT', ruleId: 'b' })
  })

  test("why is the rule's own, with its own text", () => {
    const { why, set } = make({ a: "k = 'a' AND 1 / x > 2", b: "k='b' AND 10 / x > 3" })
    expect(why('b', { k: 'b', x: 5 })).toEqual(compile("k='b' AND 10 / x > 3").why({ k: 'b', x: 5 }))
    expect(thrownBy(() => why('b', { k: 'b', x: 0 }))).toMatchObject({ code: 'DIVIDE_BY_ZERO', ruleId: 'b' })
    expect(thrownBy(() => why('c', {})).code).toBe('INVALID_ARGUMENT')
    set('b', 'x = 5')
    expect(why('b', { x: 5 })).toMatchObject({ sql: 'x = 5', value: true })
  })

  test('a stored tree may be changed after set', () => {
    const stored = parse("10 / x > 1 AND day >= DATE '2024-01-01'")
    const wanted = compile(stored).why({ x: 1, day: '2024-01-02' })
    const rules = make({ a: stored }, { onError: () => {} })
    Object.assign(stored, parse('FALSE'))
    expect(rules.why('a', { x: 1, day: '2024-01-02' })).toEqual(wanted)
    expect(rules.count({ x: [0, 1], day: ['2024-01-02', '2024-01-02'] }).get('a')).toBe(1)
  })

  // A few rules scan a batch's columns, and many look its rows up in the index.
  describe.each([6, 30])('count with %i rules', (size) => {
    const rows = upTo(40, (i) => ({ n: i % 10, s: `s${i % 3}`, at: new Date(i * 86_400_000) }))
    const columns = { n: Int32Array.from(rows, ({ n }) => n), s: rows.map(({ s }) => s), at: rows.map(({ at }) => at) }
    const forms = (i) => [`n = ${i % 12}`, `s = 's${i % 4}' AND n <> 1`, `at < '1970-01-${10 + (i % 20)}'`]
    const texts = upTo(size, (i): [number, string] => [i, forms(i)[i % 3]])

    test.each([undefined, 'n INT, s STRING, at TIMESTAMP'])("gives each rule's own count, under %s", (schema) => {
      const { count, set } = make(texts, { schema })
      const wanted = texts.map(([id, sql]) => [id, rows.filter(compile(sql, { schema }).test).length])
      for (const input of [rows, rows.values(), columns, tableFromArrays(columns)])
        expect([...count(input)]).toEqual(wanted)
      set(0, 'N >= 0 OR TRUE')
      expect(count(columns).get(0)).toBe(40)
    })

    test('names the rule and the row of an error, and with onError counts the other rows', () => {
      const all = [...texts, ['share', '10 / n > 2']]
      for (const input of [rows.slice(1), { ...columns, n: columns.n.map((n) => (n + 1) % 10) }]) {
        expect(thrownBy(() => make(all).count(input))).toMatchObject({ ruleId: 'share', rowIndex: 9 })
        const failed = []
        const counts = make(all, { onError: ({ rowIndex }) => failed.push(rowIndex) }).count(input)
        expect([counts.get('share'), failed.slice(0, 3)]).toEqual([16, [9, 19, 29]])
      }
    })

    test('a column that the batch lacks fails only its rules, once', () => {
      const failed = []
      const rules = make([['typo', 'nn = 1'], ...texts], { onError: ({ code }, id) => failed.push([id, code]) })
      const counts = rules.count(columns)
      expect([counts.get('typo'), counts.get(0), failed]).toEqual([
        0,
        4,
        [['typo', 'UNRESOLVED_COLUMN.WITH_SUGGESTION']],
      ])
    })
  })

  test('count refuses what holds no rows', () => {
    for (const input of [5, 'text', null, Promise.resolve([]), (async function* () {})()])
      expect(thrownBy(() => make({ a: 'x = 1' }).count(input)).code).toBe('INVALID_ARGUMENT')
  })

  test('a rule that set accepts runs, however low limits.codeSize is', () => {
    const sql = upTo(30, (i) => `a${i} + b <> ${i}`).join(' OR ')
    for (const codeSize of [1, 2000]) {
      const rules = make({ long: sql, short: 'lower(s) = "a"' }, { limits: { codeSize } })
      expect(rules.match({ a29: 1, b: 1, s: 'A' })).toEqual(['long', 'short'])
      expect([
        ...rules.count({ ...Object.fromEntries(upTo(30, (i) => [`a${i}`, [1]])), b: [1], s: ['A'] }).values(),
      ]).toEqual([1, 1])
    }
  })

  test.each([
    (i) => `ts > now() - INTERVAL ${i} MINUTES`,
    (i) => `ts + INTERVAL '${i}' DAY > now()`,
    (i) => `ts > now() - INTERVAL ${i} MONTHS`,
    (i) => `now() - ts < INTERVAL ${i} HOURS`,
  ])('rules that differ only in an INTERVAL share their code: %s', (sql) => {
    const options = { schema: 'ts TIMESTAMP', clock: () => Date.UTC(2024, 5, 1) }
    const texts = upTo(40, (i): [number, string] => [i, sql(5 * i)])
    const rules = make(texts, options)
    expect(rules.explain()).toContain('40 rules in 1 shape')
    for (const ts of [new Date('2024-05-31T23:00Z'), new Date('2024-01-01T00:00Z')]) {
      const wanted = texts.filter(([, text]) => interpreter.interpret(text, options).test({ ts }))
      expect(rules.match({ ts })).toEqual(wanted.map(([id]) => id))
    }
  })
})
