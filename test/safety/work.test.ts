import { RE2JS } from 're2js'
import { describe, expect, test } from 'vitest'
import { families } from '../../src/functions/catalogue.ts'
import { operators } from '../../src/functions/operators/index.ts'
import type { FunctionSpec } from '../../src/functions/spec.ts'
import { check, compile, interpret, prepare, query } from '../../src/index.ts'
import { checkWork } from '../fuzz/work/same-work.ts'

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
  const entries = [...Object.entries(operators), ...specs.flatMap(([name, spec]) => entriesOf(name, spec))]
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
