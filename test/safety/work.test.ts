import { tableFromArrays, utf8 } from '@uwdata/flechette'
import { RE2JS } from 're2js'
import { describe, expect, test } from 'vitest'
import { families } from '../../src/functions/catalogue.ts'
import { operators } from '../../src/functions/operators/index.ts'
import { liveOperators } from '../../src/functions/operators/live.ts'
import type { FunctionSpec } from '../../src/functions/spec.ts'
import { check, compile, interpret, parse, prepare, query, ruleSet } from '../../src/index.ts'
import { checkWork, workOf } from '../fuzz/work/same-work.ts'

const untrusted = true
const TOO_MUCH = { code: 'LIMIT_EXCEEDED', reason: expect.stringContaining('limits.work') }
const tooMuch = expect.objectContaining(TOO_MUCH)
const NESTED = 'exists(sequence(1,150), i -> exists(sequence(1,150), j -> crc32(body) + i + j < 0))'
const terms = (length: number, term: (i: number) => string) => Array.from({ length }, (_, i) => term(i)).join(' OR ')
const body = 'x'.repeat(65_000)

test('every function and operator declares its work', () => {
  const entriesOf = (name: string, spec: FunctionSpec): [string, { work?: unknown }][] =>
    'expand' in spec
      ? Object.entries(spec.parts ?? {}).flatMap(([part, each]) => entriesOf(`${name}.${part}`, each))
      : [[name, spec]]
  const specs = Object.values(families).flatMap((family) => Object.entries(family))
  const entries = [
    ...Object.entries({ ...operators, ...liveOperators }),
    ...specs.flatMap(([name, spec]) => entriesOf(name, spec)),
  ]
  expect(entries.length).toBeGreaterThan(400)
  expect(entries.filter(([, { work }]) => work === undefined).map(([name]) => name)).toEqual([])
})

describe.each([
  ['compile', compile],
  ['interpret', interpret],
] as const)('%s', (_, make) => {
  test('reading a value costs work', () => {
    const { test: matches } = make(NESTED, { untrusted })
    expect(() => matches({ body })).toThrow(tooMuch)
    expect(matches({ body: 'short' })).toBe(false)
  })

  test('a round that gives NULL costs work', () => {
    const sql = 'exists(sequence(1, 999), i -> exists(sequence(1, 999), j -> x + i + j < 0))'
    expect(() => make(sql, { untrusted }).test({})).toThrow(tooMuch)
  })

  test('each row has its own budget, in every method', () => {
    const evaluator = make('crc32(body) > 0', { schema: 'body STRING', limits: { work: 1_000_000 } })
    const rows = Array.from({ length: 40 }, () => ({ body }))
    expect(rows.map(evaluator.test)).not.toContain(false)
    expect(rows.map(evaluator.evaluate)).not.toContain(false)
    expect(evaluator.count(rows)).toBe(40)
    expect(evaluator.count(new Set(rows))).toBe(40)
    expect(evaluator.filter(rows)).toHaveLength(40)
    expect(evaluator.count({ body: rows.map(() => body) })).toBe(40)
    const large = body.repeat(20)
    expect(() => evaluator.count([...rows, { body: large }])).toThrow(
      expect.objectContaining({ ...TOO_MUCH, rowIndex: 40 }),
    )
    expect(() => evaluator.select({ body: [body, large] })).toThrow(
      expect.objectContaining({ ...TOO_MUCH, rowIndex: 1 }),
    )
  })

  test('constants are charged when they are folded', () => {
    expect(() => make(NESTED.replace('body', "concat(i, repeat('x', 65000))"), { untrusted })).toThrow(tooMuch)
  })
})

test.each([
  ['a cheap term that is tried first', 'levenshtein(body, body) > 5 AND n > 100'],
  ['a NULL that rules the row out', "missing = 1 AND contains(body, 'y')"],
  ['a value that many helpers share', terms(60, (i) => `instr(lower(body), 'a${i}') + n > 7`)],
  ['an array that many helpers read', terms(60, (i) => `get(list, ${i}) + n > 7`)],
])('both engines do the same work with %s', (_, sql) => {
  const schema = 'body STRING, n INT, missing INT, list ARRAY<INT>'
  checkWork({ sql, schema, rows: [{ body: 'abc', n: 1, list: [1, 2] }], options: {} })
})

test('nothing is metered without a limit', () => {
  const sql = 'exists(sequence(1, 200), i -> crc32(body) + i < 0)'
  expect(compile(sql).test({ body })).toBe(false)
  expect(compile(sql).source).not.toContain('budget')
  expect(() => compile(sql, { untrusted }).test({ body })).toThrow(tooMuch)
  expect(compile(sql, { untrusted, limits: { work: Infinity } }).test({ body })).toBe(false)
})

test('each binding has its own budget', () => {
  const { bind } = prepare('crc32(:text) > n', { untrusted })
  for (let i = 0; i < 100; i++) expect(bind({ text: body }).test({ n: 0 })).toBe(true)
  expect(() => bind({ text: body.repeat(100) })).toThrow(tooMuch)
})

test('all rows of a query draw on one budget', () => {
  const sql = 'SELECT count(*) AS n FROM t WHERE crc32(body) > 0'
  const tables = (length: number) => ({ t: Array.from({ length }, () => ({ body })) })
  expect(query(sql, { untrusted, tables: tables(3) })).toEqual([{ n: 3n }])
  expect(() => query(sql, { untrusted, tables: tables(500) })).toThrow(tooMuch)
})

test.each([
  "s RLIKE 'a'",
  "regexp_count(s, 'a') > 1",
  "regexp_replace(s, 'a', '') = ''",
  "split(s, 'a+')[0] = ''",
  "parse_url(s, 'QUERY', s) = ''",
])('%s needs a regexEngine', (sql) => {
  const [problem] = check(sql, { untrusted }).problems
  expect(problem).toMatchObject({ code: 'FORBIDDEN_FUNCTION', reason: expect.stringContaining('`regexEngine`') })
  expect(() => compile(sql, { untrusted, regexEngine: RE2JS })).not.toThrow()
})

test('a plain separator needs no regexEngine', () => {
  expect(compile("split(s, ',')[1]", { untrusted }).evaluate({ s: 'a,b' })).toBe('b')
})

describe('a search under a collation is near linear', () => {
  const MARKS = '\u0301\u0316'
  test.each([
    ['UNICODE', "contains(s, '\u0300')", '', MARKS],
    ['UNICODE', "contains(s, '\u0300')", '', '\u0001\u0301'],
    ['UNICODE_CI', "instr(s, 'á')", 'a', MARKS],
    ['UNICODE_CI_AI', "endswith(s, 'b')", 'a', MARKS],
    ['vi', "contains(s, 'ab')", 'a', MARKS],
    ['UNICODE', "replace(s, '🇦🇦', '')", '', '🇦'],
    ['UTF8_LCASE', "replace(s, 'a', '')", '', 'A'],
  ])('%s: %s', (collation, sql, start, piece) => {
    const evaluator = compile(sql, { schema: `s STRING COLLATE ${collation}`, limits: { work: 1e12 } })
    const [short, long] = [200, 800].map((count) =>
      workOf(evaluator, ({ evaluate }) => evaluate({ s: start + piece.repeat(count) })),
    )
    expect(long / short).toBeLessThan(6)
  })

  test('a long run of flags is still cut between flags', () => {
    const { evaluate } = compile("instr(s, '🇧🇦')", { schema: 's STRING COLLATE UNICODE' })
    expect(evaluate({ s: '🇦🇧'.repeat(100) })).toBe(0)
    expect(evaluate({ s: `${'🇦🇧'.repeat(100)}🇧🇦` })).toBe(201)
  })
})

describe('honest filters fit', () => {
  const events = Array.from({ length: 12_000 }, (_, id) => ({
    id,
    kind: 'order',
    note: `shipped to customer number ${id} today`,
  }))
  const json = JSON.stringify({ events, total: 7 })
  const row = { n: -1, id: 'none', title: 'a short title', body: json.padEnd(2 ** 20), events }
  test.each([
    ['500 terms', terms(500, (i) => `n = ${i} AND id = 'a${i}'`), false],
    [
      'a list of 5,000 UUIDs',
      `id IN (${Array.from({ length: 5000 }, (_, i) => `'${String(i).padStart(36, '0')}'`)})`,
      false,
    ],
    ['a search', "contains(lower(body), 'customer number 11999')", true],
    ['ILIKE', "body ILIKE '%CUSTOMER NUMBER 11999%'", true],
    ['a regular expression', "body RLIKE 'refund|chargeback'", false],
    ['a JSON path', "get_json_object(body, '$.total') = 7 AND get_json_object(body, '$.events[0].id') = 0", true],
    ['a VARIANT path', 'parse_json(body):total::int = 7', true],
    ['a lambda', "exists(events, event -> event.id = 11999 AND event.kind = 'order')", true],
  ])('%s', (_, sql, wanted) => {
    const options = { untrusted, regexEngine: RE2JS }
    expect(check(sql, options).problems.filter(({ severity }) => severity === 'error')).toEqual([])
    expect(compile(sql, options).test(row)).toBe(wanted)
    expect(compile(sql, options).why(row).value).toBe(wanted)
    expect(ruleSet({ rule: sql }, options).match(row)).toHaveLength(Number(wanted))
  })

  test('500 terms with LIKE', () => {
    const sql = terms(500, (i) => `id = 'k${i}' AND title LIKE 'a${i}%'`)
    expect(compile(sql, { untrusted }).test(row)).toBe(false)
    expect(ruleSet({ rule: sql }, { untrusted }).match(row)).toEqual([])
  })

  test('300 substrings, which become one search', () => {
    const sql = terms(300, (i) => `body LIKE '%word ${i}%'`)
    expect(compile(sql, { untrusted }).test(row)).toBe(false)
    expect(ruleSet({ rule: sql }, { untrusted }).match(row)).toEqual([])
  })
})

test('a stored tree is charged as its text is', () => {
  expect(() => compile(parse(NESTED), { untrusted }).test({ body })).toThrow(tooMuch)
})

test('why has one budget for each call', () => {
  const { why } = compile(
    terms(3, (i) => `crc32(body) = ${i}`),
    { untrusted },
  )
  for (let i = 0; i < 30; i++) expect(why({ body }).value).toBe(false)
  expect(() => why({ body: body.repeat(30) })).toThrow(tooMuch)
})

test('a numeral of many digits is still rounded exactly', () => {
  const { evaluate } = compile('string(cast(s AS DECIMAL(5, 2)))', { schema: 's STRING' })
  expect(evaluate({ s: `${'0'.repeat(5000)}1.004${'9'.repeat(5000)}` })).toBe('1.00')
  expect(evaluate({ s: `1005${'0'.repeat(5000)}e-5003` })).toBe('1.01')
})

test('searches of a batch beyond the first few are charged', () => {
  const table = tableFromArrays({ body: ['a'.repeat(1_000_000)] }, { types: { body: utf8() } })
  const searches = (count: number) => Array.from({ length: count }, (_, i) => `body NOT LIKE '%ab%${i}%'`).join(' AND ')
  expect(compile(searches(4), { untrusted }).count(table)).toBe(1)
  expect(() => compile(searches(60), { untrusted }).count(table)).toThrow(tooMuch)
  expect(compile(searches(60)).count(table)).toBe(1)
})
