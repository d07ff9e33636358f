import { describe, expect, test } from 'vitest'
import { col, compile, interpret, liveSet, prepare } from '../../../src/index.ts'
import { toWhere } from '../../../src/where.ts'
import { idsWhere, openSqlite } from './databases.ts'
import { SCHEMA } from './table.ts'

const DIALECTS = ['postgres', 'sqlite'] as const
const POSTGRES = { dialect: 'postgres' } as const
const rule = (sql: string, options = {}) => compile(sql, { schema: SCHEMA, ...options })
const errorOf = (run: () => unknown) => {
  try {
    run()
  } catch (error) {
    return error
  }
  throw new Error('Nothing was raised.')
}

describe('the result', () => {
  test('has the text, its values and its pieces', () => {
    const where = toWhere(rule("i > 5 AND s IN ('a', 'b')"), { dialect: 'postgres', columns: { I: 'n' }, table: 'x' })
    expect(where.text).toBe('(("x"."n" > $1::integer) AND ("x"."s"::text = ANY($2::text[])))')
    expect(where.values).toEqual([5, '{"a","b"}'])
    expect([...where.strings]).toEqual(where.text.split(/\$\d/))
    expect(where.strings.raw).toEqual([...where.strings])
    expect(where.exact).toBe(true)
  })

  test('is the same from every kind of evaluator', () => {
    const options = { schema: SCHEMA, params: { n: 5 } }
    const evaluators = [
      interpret('i > :n', options),
      prepare('i > :n', options).bind({ n: 5 }),
      compile(col('i').gt(5), options),
    ]
    for (const evaluator of evaluators) expect(toWhere(evaluator, POSTGRES)).toEqual(toWhere(rule('i > 5'), POSTGRES))
  })

  test('folds away what reads only parameters', () => {
    const { bind } = prepare("sha2(:user.role, 256) = sha2('admin', 256) OR s IN (:user.teams)", { schema: SCHEMA })
    expect(toWhere(bind({ user: { role: 'admin', teams: ['a'] } }), POSTGRES)).toMatchObject({
      text: 'TRUE',
      values: [],
    })
    expect(toWhere(bind({ user: { role: 'guest', teams: ['a'] } }), POSTGRES).values).toEqual(['{"a"}'])
    expect(toWhere(bind({ user: { role: 'guest', teams: [] } }), POSTGRES).text).toBe('FALSE')
  })

  test('reads the clock once for each call, and a live set as it is then', () => {
    let millis = 0
    const banned = liveSet('INT', [1])
    const evaluator = rule('ts BETWEEN now() AND now() + INTERVAL 1 HOUR AND i NOT IN (:banned)', {
      clock: () => (millis += 1000),
      params: { banned },
    })
    millis = 0
    expect(toWhere(evaluator, POSTGRES).values).toEqual(['1970-01-01T00:00:01Z', '1970-01-01T01:00:01Z', '{1}'])
    banned.add(2)
    expect(toWhere(evaluator, POSTGRES).values).toEqual(['1970-01-01T00:00:02Z', '1970-01-01T01:00:02Z', '{1,2}'])
  })

  test('shares its text between bindings, and follows options that have changed', () => {
    const { bind } = prepare('i = :n', { schema: SCHEMA })
    const options = { ...POSTGRES, columns: { i: { name: 'a' } } }
    const [first, second] = [1, 2].map((n) => toWhere(bind({ n }), options))
    expect(second.strings).toBe(first.strings)
    expect([first.values, second.values]).toEqual([[1], [2]])
    options.columns.i.name = 'b'
    expect(toWhere(bind({ n: 3 }), options).text).toBe('("b" = $1::integer)')
  })

  test('gives each call its own budget of work', () => {
    const evaluator = rule(`s = repeat(string(now()), 100)`, { untrusted: true })
    for (let i = 0; i < 1000; i++) expect(toWhere(evaluator, POSTGRES).exact).toBe(true)
  })
})

describe('text stays text', () => {
  const HOSTILE = `x"'\`; DROP TABLE t; -- $1 ? \\`

  test('in values', () => {
    const sql =
      "s = :x OR s LIKE :x || '\\\\' OR s IN (:list) OR (s, t) IN (:pairs) OR lower(s) = :x OR contains(t, :x)"
    const evaluator = rule(sql, {
      params: {
        x: HOSTILE,
        list: [HOSTILE, 'a'],
        pairs: [
          [HOSTILE, 'a'],
          ['a', 'b'],
        ],
      },
    })
    for (const dialect of DIALECTS) expect(toWhere(evaluator, { dialect }).text).not.toContain('DROP')
    expect(toWhere(rule("v:['DROP']::int = 1 OR attrs['DROP'] = 1"), POSTGRES).text).not.toContain('DROP')
  })

  test('in names', async () => {
    const options = { table: HOSTILE, columns: { s: { name: HOSTILE, type: HOSTILE } } }
    const quoted = `"x""'\`; DROP TABLE t; -- $1 ? \\"`
    const { text } = toWhere(rule("s = 'a'"), { ...POSTGRES, ...options })
    expect(text).toContain(`${quoted}.${quoted} =`)
    expect(text.replaceAll(quoted, '')).not.toContain('DROP')

    const database = await openSqlite()
    const where = toWhere(rule("s = 'a'"), { dialect: 'sqlite', ...options })
    expect(await idsWhere(database, where, `(SELECT 1 AS id, 'a' AS ${quoted}) AS ${quoted}`)).toEqual([1])
    const misspelled = toWhere(rule("s <> 'a'"), { dialect: 'sqlite' })
    await expect(idsWhere(database, misspelled, '(SELECT 1 AS id)')).rejects.toThrow('no such column: s')
  })
})

describe('refusals', () => {
  test.each([
    ['postgres', "s RLIKE 'a'", '`rlike`'],
    ['postgres', 'rand()', '`rand`', ' < 0.5'],
    ['postgres', 'lower(s)', 'beyond ASCII', ' = t'],
    ['postgres', 's COLLATE UTF8_LCASE', 'collation', " = 'a'"],
    ['postgres', 'd % 2', 'DOUBLE', ' = 1'],
    ['postgres', 'v:a::string', 'STRUCT', " = '{}'"],
    ['postgres', "'\\u0000'", 'NUL', ' = s'],
    ['sqlite', 'm', 'DECIMAL', ' > 1'],
    ['sqlite', 'f', 'FLOAT', ' > 1'],
    ['sqlite', 'meta.n', 'structs', ' > 1'],
    ['sqlite', 'hour(ts)', 'Asia/Tokyo', ' < 6'],
  ] as const)('%s: %s', (dialect, part, reason, rest = '') => {
    const sql = `ok AND NOT (${part}${rest})`
    const evaluator = rule(sql, { timeZone: 'Asia/Tokyo' })
    const error = errorOf(() => toWhere(evaluator, { dialect }))
    expect(error).toMatchObject({ code: 'UNSUPPORTED_FEATURE.WHERE', reason: expect.stringContaining(reason) })
    expect(sql.slice(error.position.start, error.position.end)).toBe(part)
    const text = dialect === 'postgres' ? '("ok" AND TRUE)' : '((`ok` = 1) AND 1)'
    expect(toWhere(evaluator, { dialect, partial: true })).toMatchObject({ text, exact: false })
  })

  test('depend on the values of each binding', () => {
    const { bind } = prepare('s = :text', { schema: SCHEMA })
    const exact = ['a', 'a\0', 'b', '\ud800', 'c'].map(
      (text) => toWhere(bind({ text }), { ...POSTGRES, partial: true }).exact,
    )
    expect(exact).toEqual([true, false, true, false, true])
  })

  test("do not take a caller's function for a built-in one", () => {
    const functions = { shift: { args: ['INT'], returns: 'BOOLEAN', call: () => true } }
    expect(() => toWhere(rule('shift(i)', { functions }), POSTGRES)).toThrow('the results of `shift`')
  })

  test('include the error of a known value', () => {
    const { bind } = prepare('b = :id', { schema: SCHEMA })
    expect(toWhere(bind({ id: '7' }), POSTGRES).values).toEqual([7])
    expect(errorOf(() => toWhere(bind({ id: 'x' }), POSTGRES))).toMatchObject({ code: 'CAST_INVALID_INPUT' })
  })

  test.each([
    `${'coalesce('.repeat(40)}i${' + i, j)'.repeat(40)} > 0`,
    Array.from({ length: 40 }).reduce((inner) => `(${inner}) BETWEEN ok AND i > 1`, 'ok'),
  ] as string[])('cover a clause that would grow without bounds', (sql) => {
    expect(() => toWhere(rule(sql), POSTGRES)).toThrow('too large')
  })
})

test('over a thousand terms stay within the depth that SQLite allows', async () => {
  const sql = Array.from({ length: 1100 }, (_, n) => `(i = ${n} AND j = ${n})`).join(' OR ')
  const rows = '(SELECT 1 AS id, 1099 AS i, 1099 AS j UNION ALL SELECT 2, 1, 2)'
  expect(await idsWhere(await openSqlite(), toWhere(rule(sql), { dialect: 'sqlite' }), rows)).toEqual([1])
})

test.each([
  [{}, '`dialect` must be'],
  [undefined, 'must be an object'],
  [{ dialect: 'mysql' }, "'postgres' or 'sqlite'"],
  [{ ...POSTGRES, partail: true }, 'partial'],
  [{ ...POSTGRES, table: '' }, '`table` must be a name'],
  [{ ...POSTGRES, columns: { moood: 'x' } }, 'mood'],
  [{ ...POSTGRES, columns: { s: 'a', S: 'b' } }, 'twice'],
  [{ ...POSTGRES, columns: { s: 5 } }, '`columns.s` must be a name or'],
  [{ ...POSTGRES, columns: { s: { typ: 'uuid' } } }, 'columns.s.typ'],
  [{ ...POSTGRES, partial: true, columns: { s: { type: 'char(5)' } } }, 'does not act as'],
  [{ ...POSTGRES, columns: { ts: { type: 'date' } } }, 'does not act as'],
  [{ dialect: 'sqlite', columns: { ts: { type: 'integer' } } }, 'unixepoch'],
])('the options %j are refused', (options, reason) => {
  const error = errorOf(() => toWhere(rule("s = 'a' AND ts > now()"), options as never))
  expect(error).toMatchObject({ code: 'INVALID_OPTION', reason: expect.stringContaining(reason) })
})

test('the evaluator must be a filter with a schema', () => {
  expect(() => toWhere(compile('a > 1'), POSTGRES)).toThrow('the option `schema`')
  expect(() => toWhere('a > 1' as never, POSTGRES)).toThrow('comes from compile')
  expect(() => toWhere(rule('i + 1'), POSTGRES)).toThrow('FILTER_NOT_BOOLEAN')
})
