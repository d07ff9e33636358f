import { runInNewContext as foreign } from 'node:vm'
import dayjs from 'dayjs'
import { DateTime } from 'luxon'
import moment from 'moment'
import { describe, expect, test, vi } from 'vitest'
import { col, compile, liveSet, prepare, ruleSet } from '../../src/index.ts'
import { evaluate, failure } from '../support/engines.ts'

const TIMES: Record<string, (text: string) => unknown> = {
  'a Date of another realm': (text) => foreign(`new Date('${text}')`),
  dayjs: (text) => dayjs(text),
  luxon: (text) => DateTime.fromISO(text, { zone: 'America/Chicago' }),
  moment: (text) => moment(text),
}

describe.each(Object.entries(TIMES))('%s answers as a Date does', (_, timeOf) => {
  const texts = ['2024-02-29T14:59:59Z', '2024-02-29T15:00:00Z', '2024-03-01T00:00:00Z', '2024-03-01T20:00:00Z']

  test.each([
    "t = '2024-03-01'",
    "t <= '2024-03-01'",
    "'2024-03-01' < t",
    "t >= '2024-03-01 00:00'",
    "t BETWEEN '2024-02-29' AND '2024-03-01'",
    "t IN ('2024-03-01', '2024-03-02')",
    `t IN (${Array.from({ length: 20 }, (_, i) => `'2024-03-${String(i + 1).padStart(2, '0')}'`)})`,
    "CASE t WHEN '2024-03-01' THEN true END",
    "exists(array(t), x -> x = '2024-03-01')",
    't = day',
    'hour(t) = 0',
    "to_date(t) = '2024-03-01'",
  ])('%s', (sql) => {
    for (const timeZone of ['UTC', 'Asia/Tokyo']) {
      const rowOf = (t: unknown) => ({ t, day: '2024-03-01' })
      const wanted = texts.map((text) => evaluate(sql, rowOf(new Date(text)), { timeZone }))
      const rows = texts.map((text) => rowOf(timeOf(text)))
      expect(rows.map((row) => evaluate(sql, row, { timeZone }))).toEqual(wanted)
      const { match } = ruleSet(new Map(Array.from({ length: 40 }, (_, id) => [id, sql])), { timeZone })
      expect(rows.map((row) => match(row).length)).toEqual(wanted.map((value) => (value ? 40 : 0)))
      const batch = { t: rows.map(({ t }) => t), day: rows.map(({ day }) => day) }
      expect(compile(sql, { timeZone }).count(batch)).toBe(wanted.filter(Boolean).length)
    }
  })
})

test('a Date, a Set, a Map and bytes of another realm work wherever ours do', () => {
  const { date, set, map, bytes, object } = foreign(
    `({ date: new Date(5), set: new Set(['x']), map: new Map([[1, 'a']]), bytes: new Uint8Array([1]), object: { k: 'x' } })`,
  )
  const params = { date, set, map, bytes, object }
  const sql = "t = :date AND k IN (:set) AND :map[1] = 'a' AND b = :bytes AND struct(k) = :object AND m[1] = 'a'"
  const row = { t: date, k: 'x', b: bytes, m: map }
  for (const schema of [undefined, 't TIMESTAMP, k STRING, b BINARY, m MAP<INT, STRING>']) {
    expect(evaluate(sql, row, { schema, params })).toBe(true)
    expect(prepare(sql, { schema }).bind(params).test(row)).toBe(true)
  }
  expect(evaluate(col('k').isin(set).and(col('t').eq(date)), row)).toBe(true)
  expect(evaluate('k IN (:live)', row, { params: { live: liveSet('STRING', set) } })).toBe(true)
  expect(evaluate('k IN (SELECT k FROM t)', row, { tables: { t: foreign("new Set([{ k: 'x' }])") } })).toBe(true)
  expect(evaluate('unix_millis(now())', {}, { clock: () => date })).toBe(5n)
  expect(evaluate('schema_of_variant(v:t)', { v: { t: date } })).toBe('TIMESTAMP')
  expect(evaluate('k', foreign("new Map([['k', 1]])"))).toBe(1)
  expect(ruleSet(foreign("({ a: 'k = 1' })")).match({ k: 1 })).toEqual(['a'])
  expect(compile("t > '2024-01-01'").mightMatch({ t: { min: date, max: date } })).toBe(false)
  expect(failure('s.k', { s: set }).reason).toContain('holds a Set')
})

test('a Date from before the clock was mocked', () => {
  const t = new Date('2024-03-01T00:00:00Z')
  vi.stubGlobal('Date', class extends Date {})
  try {
    expect(evaluate("t = '2024-03-01' AND t = :t AND year(t) = 2024", { t }, { params: { t } })).toBe(true)
  } finally {
    vi.unstubAllGlobals()
  }
})
