import { RE2JS } from 're2js'
import { describe, expect, test } from 'vitest'
import { col, compile, fn, prepare } from '../../src/index.ts'
import { engines, evaluate, failure, thrownBy, upTo } from '../support/engines.ts'

describe("the user's functions", () => {
  const define = (call, more = {}) => ({ functions: { f: { args: ['INT'], returns: 'INT', call, ...more } } })

  test('arguments are cast and checked, and arrive as results do', () => {
    const functions = {
      show: {
        args: ['BIGINT', 'DATE', 'ARRAY<INT>'],
        returns: 'STRING',
        call: (n, day, list) => `${typeof n} ${day.getUTCDate()} ${list}`,
      },
    }
    expect(evaluate("SHOW(1, '2024-01-15', array(1, 2))", {}, { functions })).toBe('bigint 15 1,2')
    expect(failure('show(1)', {}, { functions }).code).toContain('WRONG_NUM_ARGS')
    expect(failure('f(array(1))', {}, define(Number)).code).toContain('UNEXPECTED_INPUT_TYPE')
    expect(
      evaluate(
        fn.call_function('f', col('x')),
        { x: 2 },
        define((n) => 2 * n),
      ),
    ).toBe(4)
  })

  test('NULL in gives NULL out without a call, and undefined out is NULL', () => {
    expect(
      evaluate(
        'f(x)',
        {},
        define(() => expect.fail('called')),
      ),
    ).toBeNull()
    expect(
      evaluate(
        'f(1)',
        {},
        define(() => undefined),
      ),
    ).toBeNull()
  })

  test.each([
    [true, 1 + 3],
    [false, 3 * 3],
  ])('with deterministic: %s, three rows make %d calls', (deterministic, expected) => {
    let calls = 0
    compile(
      'f(1) + f(x) + f(x) > 0',
      define(() => ++calls, { deterministic }),
    ).count(upTo(3, (x) => ({ x })))
    expect(calls).toBe(expected)
  })

  test('a wrong result and a throw are errors that say so', () => {
    expect(
      failure(
        'f(1)',
        {},
        define(() => 1.5),
      ).code,
    ).toBe('INVALID_FUNCTION_RESULT')
    const cause = new Error('down')
    const error = failure(
      '1 + f(x)',
      { x: 1 },
      define(() => {
        throw cause
      }),
    )
    expect([error.code, error.cause, error.position]).toEqual(['FAILED_EXECUTE_UDF', cause, { start: 4, end: 8 }])
  })

  test("an unknown name gets near ones, the user's among them", () => {
    const functions = { is_internal: { args: [], returns: 'BOOLEAN', call: () => true } }
    expect(failure('is_internl()', {}, { functions }).reason).toContain('`is_internal`')
    expect(failure("lowr('A')").reason).toContain('`lower`')
  })
})

describe('the clock', () => {
  test.each(Object.entries(engines))('%s reads it once a call, and not when compiling', (_, engine) => {
    let readings = 0
    const clock = () => Date.UTC(2024, 0, ++readings, 12)
    const { count, select } = engine('ts > current_timestamp() - INTERVAL 1 DAY AND ts <= now()', { clock })
    const ts = upTo(5000, (i) => new Date(Date.UTC(2024, 0, i < 10 ? 1 : 2)))
    const rows = ts.map((each) => ({ ts: each }))
    expect([readings, count(rows), count(rows), select({ ts }).length, readings]).toEqual([0, 10, 4990, 0, 3])
  })

  test('the date is that of the time zone', () => {
    const options = { clock: () => new Date('2024-01-15T23:30:00Z'), timeZone: 'Asia/Tokyo' }
    expect(evaluate('string(current_date)', {}, options)).toBe('2024-01-16')
  })
})

describe('forbiddenFunctions', () => {
  test.each([
    "s RLIKE 'a'",
    "regexp_like(s, 'a')",
    "regexp_count(s, 'a') > 0",
    col('s').rlike('a'),
    "EXISTS (SELECT 1 WHERE s REGEXP 'a')",
  ])('refuses %s', (expression) => {
    expect(failure(expression, {}, { forbiddenFunctions: ['rlike', 'regexp_*'] }).code).toBe('FORBIDDEN_FUNCTION')
  })

  describe('with the regular expressions inside other functions', () => {
    const options = { forbiddenFunctions: ['rlike'] }

    test.each([
      "parse_url(s, 'QUERY', '(a+)+$')",
      "try_parse_url(s, 'QUERY', s)",
      "str_to_map(s, concat('a', '*'))",
      "str_to_map(s, ',', r'\\c\\+')",
    ])('refuses %s', (sql) => {
      expect(thrownBy(() => compile(sql, options)).code).toBe('FORBIDDEN_FUNCTION')
    })

    test('allows plain text, and looks at each binding', () => {
      expect(evaluate("str_to_map('a=1+b=2', r'\\+', '=')['b']", {}, options)).toBe('2')
      const { bind } = prepare("parse_url(s, 'QUERY', :key)", options)
      expect(bind({ key: 'a.b' }).evaluate({ s: 'http://x/?a.b=1' })).toBe('1')
      expect(thrownBy(() => bind({ key: '(a+)+' })).code).toBe('FORBIDDEN_FUNCTION')
    })
  })

  test('a misspelt name is an error, not a function left allowed', () => {
    expect(thrownBy(() => compile('1', { forbiddenFunctions: ['rlik'] })).reason).toContain('`rlike`')
  })
})

describe('regexEngine', () => {
  const options = { regexEngine: RE2JS }

  test.each([
    "s RLIKE '^\\\\w+ \\\\d'",
    "regexp_extract(s, '(\\\\d+)-(\\\\d+)', 2)",
    "regexp_extract_all(s, '(\\\\d)(x)?', 2)",
    "regexp_replace(s, '(\\\\d+)', '<$1>')",
    "regexp_instr(s, 'é')",
    "split(s, '[ -]')",
    "s COLLATE UTF8_LCASE RLIKE 'ROOM'",
  ])('re2js gives the same for %s', (sql) => {
    const row = { s: 'room 12-34 😀é' }
    expect(evaluate(sql, row, options)).toEqual(evaluate(sql, row))
  })

  test('a pattern that backtracks without end is answered', () => {
    const row = { s: `${'a'.repeat(5000)}!` }
    expect(evaluate("s RLIKE '^(a+)+$' OR size(split(s, '(a|aa)+$')) > 1", row, options)).toBe(false)
  })

  test('what the engine refuses is an error of ours', () => {
    expect(failure("s RLIKE '(?=a)'", { s: 'a' }, options).code).toBe('INVALID_PARAMETER_VALUE.PATTERN')
  })
})

test('a hash needs to know the type of a number', () => {
  expect(evaluate('hash(x)', { x: 1 }, { schema: 'x INT' })).not.toBe(
    evaluate('hash(x)', { x: 1 }, { schema: 'x BIGINT' }),
  )
  expect(failure('hash(x)', { x: 1 }).reason).toMatch(/schema|cast/i)
})
