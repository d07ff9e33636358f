import { tableFromJSON } from 'apache-arrow'
import { describe, expect, test } from 'vitest'
import * as core from '../../src/core.ts'
import { check, compile, filterJsonLines, interpret, prepare, query, ruleSet } from '../../src/index.ts'

const schema = 'raw VARIANT'
const events = [
  { raw: { user: { plan: 'pro', seats: 3 }, tags: ['a', null] } },
  { raw: { user: { plan: 'free', seats: '12' } } },
  { raw: 'text' },
  { raw: null },
]

function cycle() {
  const array: unknown[] = []
  array.push({ a: array })
  return array
}

describe.each([compile, interpret])('a VARIANT in a row (%#)', (build) => {
  const value = (sql: string, raw: unknown, limits = {}) => build(sql, { schema, limits }).evaluate({ raw })

  test('is read as one with or without a schema', () => {
    for (const options of [{ schema }, {}]) {
      expect(build("raw:user.plan::string = 'pro'", options).filter(events)).toEqual([events[0]])
      expect(build('raw:user.seats::int > 5', options).filter(events)).toEqual([events[1]])
    }
    expect(build('e.raw:a[1]::int').evaluate({ e: { raw: { a: [1, 2] } } })).toBe(2)
  })

  test('is handed back as the very same object, and only its path is read', () => {
    const user = { plan: 'pro' }
    const raw = {
      user,
      get other() {
        throw new Error('read')
      },
    }
    expect(value('raw:user', raw)).toBe(user)
    expect(value('raw', raw)).toBe(raw)
  })

  test('is never changed', () => {
    const raw = Object.freeze({ a: Object.freeze([1]), b: Object.freeze({}) })
    const result = value("variant_delete(variant_array_append(raw, '$.a', 2), '$.a[0]')", raw) as typeof raw
    expect(result).toEqual({ a: [2], b: {} })
    expect(result.b).toBe(raw.b)
  })

  test('has no inherited properties', () => {
    class Account {
      get plan() {
        throw new Error('read')
      }
    }
    for (const raw of [{}, [], 'text', new Account(), Object.create({ plan: 1 }), new Map(), new Date(0)]) {
      for (const name of ['plan', 'constructor', '__proto__', 'toString', 'length', 'size', '[0]'])
        expect(value(`raw:${name}`, raw)).toBeNull()
    }
    expect(value('raw:a.type', { a: 1 })).toBeNull()
    expect(value("parse_json('1.0'):type", 1)).toBeNull()
    expect(value('raw:__proto__', JSON.parse('{"__proto__":1}'))).toBe(1)
    expect(Object.keys(value('parse_json(raw::string)', '{"__proto__":{}}') as object)).toEqual(['__proto__'])
  })

  test('tells a missing part from a null', () => {
    const sql = 'array(raw:a IS NULL, is_variant_null(raw:a))'
    expect(value(sql, { a: null })).toEqual([false, true])
    expect(value(sql, { a: undefined })).toEqual([true, false])
    expect(value('raw::string', '')).toBe('')
  })

  test('may hold the values that rows may', () => {
    const raw = new Map<string, unknown>([
      ['at', new Date(0)],
      ['big', 2n ** 70n],
      ['bytes', Uint8Array.of(1)],
      ['id', { toJSON: () => 'x', __proto__: {} }],
      ['list', Float64Array.of(0.5, 1e30)],
    ])
    expect(value('schema_of_variant(raw)', raw)).toBe(
      'OBJECT<at: TIMESTAMP, big: DECIMAL(22,0), bytes: BINARY, id: STRING, list: ARRAY<DOUBLE>>',
    )
    expect(value('raw:list[0]::double', raw)).toBe(0.5)
  })

  test.each([() => 1, Symbol('s'), Promise.resolve(1), new Set(), new Date(Number.NaN), new Map([[1, 1]])])(
    'may not hold %s',
    (a) => {
      expect(() => value('to_json(raw)', { a })).toThrow('INVALID_ROW_VALUE')
      expect(() => value('try_cast(raw:a AS string)', { a })).toThrow('INVALID_ROW_VALUE')
    },
  )

  test('comes out with no digit lost', () => {
    const [small, long, wide] = value(
      'parse_json(raw::string)',
      '[1.50, 9007199254740993, 0.12345678901234567891]',
    ) as unknown[]
    expect([small, long, String(wide)]).toEqual([1.5, 9007199254740993n, '0.12345678901234567891'])
  })

  test.each(['to_json(raw)', 'raw::string', 'schema_of_variant(raw)', 'variant_strip_nulls(raw)'])(
    '%s stops at a cycle, and at a value that doubles',
    (sql) => {
      expect(() => value(sql, cycle())).toThrow('contains itself')
      const doubling = Array.from({ length: 60 }).reduce((part) => [part, part], 1)
      expect(() => value(sql, doubling, { valueSize: 1000 })).toThrow('limits.valueSize')
    },
  )

  test('may have a cycle where only a path is read', () => {
    expect(value('size(array(raw:[0].a[0].a))', cycle())).toBe(1)
    expect(() => build('to_json(raw)').evaluate({ raw: cycle() })).toThrow('INVALID_ROW_VALUE')
  })

  const wide = Array.from({ length: 100 }, (_, i) => `f${i} INT`).join()
  test.each([
    "variant_set(raw, '$[2000000000]', 1)",
    "aggregate(sequence(1, 60), raw, (v, i) -> variant_array_append(v, '$', v))",
    `raw::array<struct<${wide}>>`,
    `from_json(to_json(raw), 'ARRAY<STRUCT<${wide}>>')`,
    `to_json(array_repeat(named_struct('${'n'.repeat(100)}', raw:[0]), 100))`,
    "to_csv(struct(array_repeat(DATE '2024-01-15', size(raw::array<variant>) * 10)))",
  ])('obeys limits.valueSize (%#)', (sql) => {
    expect(() => value(sql, Array(100).fill({}), { valueSize: 5000 })).toThrow('limits.valueSize')
  })
})

describe('VARIANT beyond rows', () => {
  const sql = "raw:user['plan']::string = 'pro'"

  test('toSql gives the same filter', () => {
    expect(compile(sql).toSql()).toBe("CAST(variant_get(`raw`, '$.user[\\u0027plan\\u0027]') AS STRING) = 'pro'")
    expect(compile(compile(sql).toSql()).count(events)).toBe(1)
    expect(check(sql).paths).toEqual([['raw']])
  })

  test('parameters may be paths, JSON text and values to put in', () => {
    const prepared = prepare("to_json(variant_set(parse_json(:doc), :to, variant_get(raw, :from, 'int') + :n))")
    const row = { raw: { a: 1, b: 5 } }
    expect(prepared.bind({ doc: '{}', to: '$.x', from: '$.a', n: 1 }).evaluate(row)).toBe('{"x":2}')
    expect(prepared.bind({ doc: '[]', to: '$[0]', from: '$.b', n: 2 }).evaluate(row)).toBe('[7]')
    const reading = prepare("from_json(text, :schema, map('mode', :mode)).a")
    expect(reading.bind({ schema: 'a INT', mode: 'PERMISSIVE' }).evaluate({ text: '{"a":"x"}' })).toBeNull()
    expect(reading.bind({ schema: 'a STRING', mode: 'FAILFAST' }).evaluate({ text: '{"a":"x"}' })).toBe('x')
    expect(() => reading.bind({ schema: 'a INT', mode: 'FAILFAST' }).evaluate({ text: '{"a":"x"}' })).toThrow(
      'MALFORMED',
    )
  })

  test('rules that differ only in their paths stay apart', () => {
    const rules = ruleSet(Array.from({ length: 40 }, (_, i) => [i, `raw:k${i % 20}::int = ${i}`] as const))
    expect(rules.match({ raw: { k3: 23, k4: 4, k5: 6 } })).toEqual([4, 23])
  })

  test('lines of JSON keep their digits', async () => {
    const lines = [
      '{"raw":{"n":9007199254740993}}',
      '{"raw":{"n":9007199254740992}}',
      '{"raw":{"n":0.10000000000000000001}}',
    ]
    const filter = compile("raw:n::string IN ('9007199254740993', '0.10000000000000000001')", { schema })
    let text = ''
    for await (const chunk of filterJsonLines(filter, [Buffer.from(`${lines.join('\n')}\n`)]))
      text += Buffer.from(chunk)
    expect(text).toBe(`${lines[0]}\n${lines[2]}\n`)
  })

  test('a batch may hold one as an array of values, or as a struct', () => {
    const plain = { raw: events.map(({ raw }) => raw) }
    const arrow = tableFromJSON([{ raw: { user: { plan: 'free' } } }, { raw: { user: { plan: 'pro' } } }])
    for (const options of [{ schema }, {}]) expect([...compile(sql, options).select(plain)]).toEqual([0])
    expect([...compile(sql, { schema }).select(arrow)]).toEqual([1])
    expect(() => compile(sql).select(arrow)).toThrow('COLUMN_IS_NOT_VARIANT_TYPE')
  })

  test('subqueries pass it on', () => {
    const tables = { t: events }
    expect(query('SELECT raw:user.plan AS plan FROM t WHERE raw:user IS NOT NULL', { tables })).toEqual([
      { plan: 'pro' },
      { plan: 'free' },
    ])
    const filter = compile('(SELECT raw:user FROM t LIMIT 1):seats::int = n', { tables })
    expect(filter.test({ n: 3 })).toBe(true)
    expect(filter.explain()).not.toContain('[object')
    expect(() => query('SELECT DISTINCT raw:user FROM t', { tables })).toThrow('SET_OPERATION_ON_VARIANT_TYPE')
  })

  test('the core passes it through, and names the family for the rest', () => {
    expect(core.compile('raw', { schema }).evaluate(events[0])).toBe(events[0].raw)
    expect(() => core.compile('raw::int', { schema })).toThrow('variants')
    expect(() => core.compile(sql, { schema })).toThrow('variants')
    expect(core.compile(sql, { schema, functions: core.variants }).count(events)).toBe(1)
  })

  test('a comparison without a cast is refused', () => {
    expect(() => compile("raw:a = 'x'")).toThrow('Cast it first')
  })
})

describe('options of JSON and CSV', () => {
  test.each([
    "from_json(x, 'a INT', map('locale', 'de-DE'))",
    "from_json(x, 'a VARIANT', map('singleVariantColumn', 'a'))",
    "from_csv(x, 'a INT', map('unescapedQuoteHandling', 'SKIP_VALUE'))",
    "to_csv(struct(x), map('lineSep', ';'))",
  ])('%s is refused', (sql) => expect(() => compile(sql)).toThrow('is not supported'))

  test.each([compile, interpret])("a user's function gets JSON's null as null", (make) => {
    const functions = { is_null: { args: ['VARIANT'], returns: 'BOOLEAN', call: (value) => value === null } }
    expect(make('is_null(parse_json(text))', { functions }).evaluate({ text: 'null' })).toBe(true)
  })

  test('a flag must be true or false', () => {
    expect(() => compile("to_json(array(x), map('pretty', 'yes'))")).toThrow("pretty must be 'true' or 'false'")
  })

  test('without a schema, each value is written as what it is', () => {
    const row = { a: 1, b: 1.5, c: { d: [new Date(0), 'x'] }, e: null }
    expect(compile('to_json(struct(a, b, c, e))').evaluate(row)).toBe(
      '{"a":1,"b":1.5,"c":{"d":["1970-01-01T00:00:00.000Z","x"]}}',
    )
    expect(compile('to_csv(struct(a, b, e))').evaluate(row)).toBe('1,1.5,')
  })
})

test('format_string writes a VARIANT as JSON', () => {
  const filled = (v) => compile("format_string('%s %<b', v)", { schema: 'v VARIANT' }).evaluate({ v })
  expect([{ b: 1, a: [1.5] }, 'x', false].map(filled)).toEqual(['{"a":[1.5],"b":1} true', '"x" true', 'false true'])
})

test('[*] in a path names a remedy that works', () => {
  const remedy = 'transform(v:items::array<variant>, x -> x:name)'
  expect(() => compile('v:items[*].name')).toThrow(remedy)
  expect(compile(remedy).evaluate({ v: { items: [{ name: 'a' }] } })).toEqual(['a'])
})
