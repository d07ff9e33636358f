import { describe, expect, test } from 'vitest'
import { check, col, compile, liveSet } from '../../../src/index.ts'
import { commandInProcess } from '../../cli/command-in-process.ts'

const schema = `price DECIMAL(10,2), created TIMESTAMP, name STRING, x INT, ok BOOLEAN, tags ARRAY<STRING>,
  u STRUCT<a: INT, b: STRUCT<c: INT>>`
const tables = { t: { rows: [{ v: 1, w: 1 }], schema: 'v INT, w INT NOT NULL' } }

/** Each problem as its code's first part and the text that it marks. */
function found(sql: string, options = { schema, tables }) {
  const { problems } = check(sql, options)
  return problems.map(({ code, position }) => `${code.split('.')[0]} ${sql.slice(position.start, position.end)}`)
}

describe('errors', () => {
  test('every unknown name is reported at once', () => {
    expect(found("prise > 1 AND lowr(nam) = 'a' OR exists(tags, t -> t = zz) AND u.q = 1")).toEqual([
      'UNRESOLVED_COLUMN prise',
      'UNRESOLVED_ROUTINE lowr(nam)',
      'UNRESOLVED_COLUMN nam',
      'UNRESOLVED_COLUMN zz',
      'FIELD_NOT_FOUND u.q',
    ])
    expect(found('x IN (SELECT nope FROM t) AND EXISTS (SELECT 1 FROM tt) AND zip')).toEqual([
      'UNRESOLVED_COLUMN nope',
      'TABLE_OR_VIEW_NOT_FOUND tt',
      'UNRESOLVED_COLUMN zip',
    ])
  })

  test('one fault gives one problem', () => {
    expect(found('size(nope.a[0]) + 1 > 2 AND x > 1')).toEqual(['UNRESOLVED_COLUMN nope.a'])
    expect(found('anyy(tags, t -> t = name)')).toEqual(['UNRESOLVED_ROUTINE anyy(tags, t -> t = name)'])
    expect(found("mask(name, lowr => 'q') = name")).toEqual(["UNRECOGNIZED_PARAMETER_NAME lowr => 'q'"])
    expect(found('maks(name, lowerChar => nope)')).toEqual([expect.stringMatching(/ROUTINE/), 'UNRESOLVED_COLUMN nope'])
    expect(found('x > (SELECT cuont(*) FROM t)')).toEqual(['UNRESOLVED_ROUTINE cuont(*)'])
  })

  test('constants are run only until their sizes add up to the limit on steps', () => {
    const sql = `${'size(sequence(1, 400)) > x AND '.repeat(5)}x > 'a'`
    const codes = (steps) => check(sql, { schema, limits: { steps } }).problems.map(({ code }) => code)
    expect([codes(10_000), codes(1000)]).toEqual([['CAST_INVALID_INPUT'], []])
  })

  test.each([
    ["price > 'abc'", "CAST_INVALID_INPUT 'abc'"],
    ["created > '2024-13-45'", "CAST_INVALID_INPUT '2024-13-45'"],
    ["x IN (1, 'a')", "CAST_INVALID_INPUT 'a'"],
    ["name RLIKE '('", "INVALID_PARAMETER_VALUE name RLIKE '('"],
    ['x / 0 > 1', 'DIVIDE_BY_ZERO x / 0'],
    ["element_at(tags, 0) = 'a'", 'INVALID_INDEX_OF_ZERO element_at(tags, 0)'],
    ['tags[-1]', 'INVALID_ARRAY_INDEX tags[-1]'],
    ['elt(3, name, name)', 'INVALID_ARRAY_INDEX elt(3, name, name)'],
    ["from_utc_timestamp(created, 'Nowhere')", "INVALID_TIMEZONE from_utc_timestamp(created, 'Nowhere')"],
    ["date_format(created, 'qqqqqqq')", "INVALID_DATETIME_PATTERN date_format(created, 'qqqqqqq')"],
    ["x IN (SELECT v FROM t WHERE v > 'a')", "CAST_INVALID_INPUT 'a'"],
    [":p = x + 'a'", "CAST_INVALID_INPUT 'a'"],
  ])('%s fails on any row', (sql, problem) => {
    expect(found(sql)).toEqual([problem])
    expect(check(sql, { schema, tables }).problems[0].severity).toBe('error')
  })

  test.each([
    ['unit price > 7', 'Write `Unit Price` with its backticks.'],
    ["name = 'a' OR 'b'", 'write x IN (a, b).'],
    ['n = 1 OR 2', 'write x IN (a, b).'],
  ])('%s gets its remedy', (sql, remedy) => {
    const { problems } = check(sql, { schema: '`Unit Price` INT, name STRING, n INT' })
    expect(problems).toMatchObject([{ severity: 'error', reason: expect.stringContaining(remedy) }])
  })

  test.each([
    ["price > 'abc'", "The STRING 'abc' is not a valid DOUBLE."],
    ["created > '01/02/2024'", "The STRING '01/02/2024' is not a valid TIMESTAMP. Write a day like '2024-01-31'."],
  ])('the constant in %s is to be mended, not made NULL', (sql, reason) => {
    expect(check(sql, { schema }).problems).toMatchObject([{ reason }])
  })

  test.each(["regexp_extract(name, '(a)', 2)", "regexp_extract(name, 'a')", "regexp_extract_all(name, '(?i)(a)', -1)"])(
    '%s fails on any match',
    (sql) => expect(found(sql)).toEqual([`INVALID_PARAMETER_VALUE ${sql}`]),
  )

  test.each([
    'tags[5]',
    'tags[x]',
    'element_at(tags, -5)',
    'elt(1, name, name)',
    'elt(x, name, name)',
    "regexp_extract(name, '(a)(b)', 2)",
    "regexp_extract(name, '(a)', x)",
    'regexp_extract(name, name, 3)',
    "regexp_extract('a', name, 3)",
  ])('%s may suit a row', (sql) => expect(found(sql)).toEqual([]))

  test('without ANSI mode a negative index is NULL', () => {
    expect(found('tags[-1]', { schema, ansi: false })).toEqual([])
  })

  test('each bad constant of an IN list is reported', () => {
    const reasons = (items) => check(`x IN (${items})`, { schema }).problems.map(({ reason }) => reason)
    expect(reasons("'a', '1', 'b'")).toEqual([expect.stringContaining("'a'"), expect.stringContaining("'b'")])
    expect(reasons(Array.from({ length: 500 }, (_, i) => `'a${i}'`))).toHaveLength(100)
  })

  test('compile leaves such a constant to the rows', () => {
    expect(compile("price > 'abc'", { schema }).count([])).toBe(0)
  })

  test.each(['', '1 +', "'a", `${'('.repeat(5000)}1`, 5, null])('%j is a problem, and nothing is thrown', (text) => {
    expect(check(text)).toMatchObject({ problems: [{ severity: 'error' }], dataType: undefined })
  })

  test('a bad option is thrown', () => {
    expect(() => check('1', { shema: '' })).toThrow(/INVALID_OPTION/)
  })

  test('there are at most a hundred problems', () => {
    const sql = Array.from({ length: 5000 }, (_, i) => `c${i} > 1`).join(' OR ')
    expect(check(sql, { schema }).problems).toHaveLength(100)
  })
})

describe('warnings', () => {
  test.each([
    ['x = NULL', 'COMPARISON_WITH_NULL', 'IS NULL'],
    ['ok OR NULL <> x', 'COMPARISON_WITH_NULL', 'IS NOT NULL'],
    ['CASE x WHEN NULL THEN 1 END', 'COMPARISON_WITH_NULL', 'IS NULL'],
    ['x NOT IN (1, NULL)', 'NOT_IN_WITH_NULL', 'Take the NULL out'],
    ['NOT (ok OR x IN (1, NULL))', 'NOT_IN_WITH_NULL', 'Take the NULL out'],
    ['x NOT IN (SELECT v FROM t)', 'NOT_IN_NULLABLE_SUBQUERY', 'NOT EXISTS'],
    ['x NOT IN (SELECT v FROM t WHERE v > 1 OR w = 1)', 'NOT_IN_NULLABLE_SUBQUERY', 'NOT EXISTS'],
    ['x NOT IN (SELECT v FROM t WHERE w = :p)', 'NOT_IN_NULLABLE_SUBQUERY', 'NOT EXISTS'],
    [`"name" = 'a'`, 'DOUBLE_QUOTED_COLUMN', '`name`'],
    ['x > 5 AND x < 3', 'NEVER_TRUE', 'OR'],
    ['x BETWEEN 10 AND 5', 'NEVER_TRUE', 'bounds'],
    ["lower(name) = 'a' AND lower(name) = 'b'", 'NEVER_TRUE', 'OR'],
    ['(x = 1 AND x IS NULL) OR (ok AND NOT ok)', 'NEVER_TRUE', 'OR'],
    ['x IN (1, 2) AND x > 2 AND name = :p', 'NEVER_TRUE', 'OR'],
    ['x <> 1 OR x <> 2', 'ALWAYS_TRUE', 'NOT IN'],
    ['ok OR 1 = 1', 'ALWAYS_TRUE', 'every row.'],
  ])('%s', (sql, code, remedy) => {
    expect(check(sql, { schema, tables }).problems).toMatchObject([
      { severity: 'warning', code, reason: expect.stringContaining(remedy) },
    ])
  })

  test.each([
    'TRUE',
    'x IS NOT NULL',
    'x <=> NULL',
    'x IN (1, NULL)',
    'x >= 5 AND x <= 5',
    'x NOT IN (SELECT w FROM t)',
    'x NOT IN (SELECT v FROM t WHERE v IS NOT NULL)',
    'x NOT IN (SELECT v FROM t WHERE v > 0 AND w = 1)',
    'x NOT IN (SELECT * FROM VALUES (1), (2))',
    'x NOT IN (SELECT v FROM t WHERE v > :p)',
    'x NOT IN (SELECT v FROM t WHERE NOT v = :p AND w IN (:list))',
    'x NOT IN (SELECT v FROM t WHERE v IN (SELECT w FROM t))',
    'x NOT IN (SELECT w + :p FROM t)',
    'x NOT IN (VALUES (:p), (2))',
    'round(price, :n) > 1 AND x IN (SELECT v FROM t LIMIT :n) AND IDENTIFIER(:column) > 1',
    "created > now() - :n * INTERVAL 1 DAY AND exists(:list, v -> v > x) AND mask(name, lowerChar => :c) = 'a'",
    "regexp_extract(name, :pattern, 1) = 'a' OR regexp_extract(name, tags[0], 2) = 'b'",
    "map(:keys[0], 1)['a'] = x",
    'size(transform_values(:map, (k, v) -> reduce(tags, v, (sum, tag) -> 1))) > x',
    'name = "Smith"',
    '1 / x > 1 AND try_divide(x, 0) IS NULL',
    "to_date(name, 'yyyy-MM-dd') > created",
    'x = :p AND name NOT IN (:names) AND name RLIKE :pattern AND tags[abs(:i)] = name',
    'created > now() AND x > 1',
  ])('%s has no problem', (sql) => {
    expect(found(sql)).toEqual([])
  })

  test('a NULL may come from a parameter or a live set', () => {
    const codes = (list) => check('x NOT IN (:list)', { params: { list } }).problems.map(({ code }) => code)
    expect([[1, null], liveSet('INT', [null]), [1]].map(codes)).toEqual([
      ['NOT_IN_WITH_NULL'],
      ['NOT_IN_WITH_NULL'],
      [],
    ])
  })

  test.each([
    [":role = 'admin' OR x = 7", []],
    ["NOT :on AND x = 7 OR :role <> 'admin'", []],
    ['CASE WHEN :on THEN TRUE ELSE x = 7 END', []],
    [':none IS NULL OR x = :none', []],
    [':none IS NOT NULL AND x <> :none', []],
    ['x = :none', ['COMPARISON_WITH_NULL']],
    ['ok AND x BETWEEN :high AND 1', ['NEVER_TRUE']],
  ])('a bound parameter may switch a term off: %s', (sql, codes) => {
    const params = { role: 'admin', on: true, none: null, high: 9 }
    expect(check(sql, { schema, params }).problems.map(({ code }) => code)).toEqual(codes)
  })

  test('without a schema', () => {
    expect(found(`"origin" = 'SFO'`, {})).toEqual(['DOUBLE_QUOTED_COLUMN "origin"'])
    expect(found(`origin = "SFO" AND code > '9' AND code < '10'`, {})).toEqual([])
    expect(found(`"origin" = 'SFO'`, { doubleQuotedIdentifiers: true })).toEqual([])
  })

  test.each([
    `lower(trim("origin")) = 'sfo'`,
    `delay > 5 OR startswith("origin", "S")`,
    `"origin" || 'x' LIKE 'S%'`,
    `"origin" IN (:hubs, upper('sfo'))`,
  ])('without a schema, a test of constants alone starts with a column: %s', (sql) => {
    expect(found(sql, {})).toEqual(['DOUBLE_QUOTED_COLUMN "origin"'])
  })

  test.each([
    `lower("SFO") = origin`,
    `contains("SFO,LAX", origin)`,
    `array_contains(array("admin"), :role)`,
    `date("2024-01-31") < current_date() AND ok`,
  ])('without a schema, text is meant in %s', (sql) => {
    expect(found(sql, {})).toEqual([])
  })
})

test('the paths, parameters and type', () => {
  const { paths, parameters, dataType } = check("U.b.c > :low AND u['a'] IN (:list) AND tags[x] = :low", { schema })
  expect(paths).toEqual([['u', 'b', 'c'], ['u', 'a'], ['tags'], ['x']])
  expect([parameters, String(dataType)]).toEqual([['low', 'list'], 'boolean'])
  expect(check('x + :p', { schema }).dataType).toBeUndefined()
  expect(String(check('x + :p', { schema, params: { p: 1.5 } }).dataType)).toBe('double')
  expect(check(col('a.b').eq(null))).toMatchObject({ paths: [['a', 'b']], problems: [{ position: undefined }] })
})

describe('the command', () => {
  const { run, file } = commandInProcess()

  test('warns on standard error, once, and goes on', async () => {
    const files = [file('a.csv', 'x\n1\n'), file('b.csv', 'x,y\n1,2\n')]
    const { stdout, stderr, status } = await run(['filter', 'x NOT IN (2, NULL)', '--count', ...files])
    expect([stdout, status, stderr.match(/warning: \[NOT_IN_WITH_NULL\]/g)?.length]).toEqual(['0\n', 0, 1])
  })

  test('names the rule', async () => {
    const { stderr } = await run(['match', file('rules.json', '{"a": "x > 1", "b": "x = NULL"}')], '{"x":1}\n')
    expect(stderr).toMatch(/^scheelite: warning: \[COMPARISON_WITH_NULL\] In rule "b": /)
  })

  test('eval warns of a trap, but not of a constant', async () => {
    expect((await run(['eval', '1 = 1'])).stderr).toBe('')
    expect((await run(['eval', '1 NOT IN (NULL)'])).stderr).toContain('NOT_IN_WITH_NULL')
  })
})
