import { afterEach, describe, expect, test, vi } from 'vitest'
import { col, compile, interpret } from '../../src/index.ts'
import { engines, evaluate, thrownBy, upTo } from '../support/engines.ts'

describe.each(Object.entries(engines))('%s', (_, engine) => {
  const rows = [{ x: 1 }, { x: null }, { x: 2 }, { x: 9 }, {}]

  test('methods work unbound, and NULL keeps no row', () => {
    const { test: keeps, filter, count, evaluate: value, explain } = engine('x NOT IN (2, 3)')
    expect(rows.map(value)).toEqual([true, null, false, true, null])
    expect(rows.filter(keeps)).toEqual([{ x: 1 }, { x: 9 }])
    expect(filter(rows)[1]).toBe(rows[3])
    expect(count(rows)).toBe(2)
    expect(explain()).toContain('`x`')
  })

  test.each([0, 1, 1023, 1024, 1025, 5000, 70_000])(
    'filter and count take %i rows from an array or an iterable',
    (length) => {
      const many = upTo(length, (x) => ({ x }))
      const wanted = many.filter(({ x }) => x % 3 !== 1)
      const { filter, count } = engine('x % 3 IN (0, 2)')
      for (const source of [() => many, () => new Set(many), () => many.values()]) {
        const kept = filter(source())
        expect(kept.length).toBe(wanted.length)
        expect(kept.every((row, i) => row === wanted[i])).toBe(true)
        expect(count(source())).toBe(wanted.length)
      }
    },
  )

  test('an iterable may reuse one object for its rows', () => {
    function* cursor() {
      const row = { x: 0 }
      for (; row.x < 10; row.x++) yield row
    }
    expect(engine('x < 3').count(cursor())).toBe(3)
  })

  test('rows that are arrays stay whole', () => {
    const pairs = [
      [1, 2],
      [3, 4],
    ]
    expect(engine('`0` > 0').filter(pairs.values())).toEqual(pairs)
  })

  test("a getter may call the same filter, which leaves the outer call's result alone", () => {
    const { filter } = engine('x > 1')
    const inner = upTo(50, (x) => ({ x }))
    const outer = [
      { x: 0 },
      { x: 5 },
      {
        get x() {
          return filter(inner).length
        },
      },
      { x: 1 },
      { x: 7 },
    ]
    expect(filter(outer).map((row) => outer.indexOf(row))).toEqual([1, 2, 4])
  })

  test('only a BOOLEAN can filter', () => {
    const { test: keeps, filter } = engine('x + 1')
    expect(thrownBy(() => keeps({ x: 1 })).code).toBe('DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN')
    expect(thrownBy(() => filter([])).code).toBe('DATATYPE_MISMATCH.FILTER_NOT_BOOLEAN')
    expect(engine('flag').filter([{ flag: true }, { flag: false }, {}])).toEqual([{ flag: true }])
  })

  test.each([null, undefined, 5, 'abc'])('%s is no row', (row) => {
    const evaluator = engine('length > 1')
    expect(thrownBy(() => evaluator.test(row)).code).toBe('INVALID_ROW_VALUE')
    expect(thrownBy(() => evaluator.filter([{}, row])).code).toBe('INVALID_ROW_VALUE')
    expect(thrownBy(() => evaluator.filter(row)).code).toBe('INVALID_ARGUMENT')
  })

  test('columns and dataType describe the expression', () => {
    const { columns, dataType } = engine('CASE WHEN A > 0 THEN s.price * 2 END', {
      schema: { a: 'INT', s: 'STRUCT<price: DECIMAL(5,2)>', b: 'INT' },
    })
    expect(columns).toEqual(['a', 's'])
    expect(String(dataType)).toBe('decimal(7,2)')
  })

  test('a list is copied: neither changed nor watched', () => {
    const ids = Int32Array.of(9, 3, 7, 3, 500, 1)
    const evaluators = [engine('x IN (:ids)', { params: { ids } }), engine(col('x').isin(ids))]
    expect([...ids]).toEqual([9, 3, 7, 3, 500, 1])
    ids.fill(0)
    for (const { test: keeps } of evaluators) expect([keeps({ x: 500 }), keeps({ x: 0 })]).toEqual([true, false])
  })

  test('changing a result changes no later one', () => {
    const { evaluate: value } = engine("struct(array(1), X'01')")
    const first = value()
    first.col1.push(2)
    first.col2[0] = 9
    expect(value()).toEqual({ col1: [1], col2: Uint8Array.of(1) })
  })
})

describe('parameters', () => {
  test.each([
    [[1, 5]],
    [new Set([1, 5])],
    [Float64Array.of(1, 5)],
    [BigInt64Array.of(1n, 5n)],
    [Uint8Array.of(1, 5)],
    [5],
  ])('%o is a list in IN', (ids) =>
    expect([5, 6, 7].map((x) => evaluate('x IN (7, :ids)', { x }, { params: { ids } }))).toEqual([true, false, true]),
  )

  test('an array elsewhere is an ARRAY, and text stays text', () => {
    expect(evaluate('array_contains(:tags, s)', { s: "' OR 1" }, { params: { tags: ['a', "' OR 1"] } })).toBe(true)
  })

  test.each([{}, { constructor: undefined }])('one without a value is an error', (params) => {
    expect(thrownBy(() => compile('x = :constructor', { params })).code).toBe('UNBOUND_SQL_PARAMETER')
  })

  test('one that has no SQL type is an error', () => {
    const loop = []
    loop.push(loop)
    for (const p of [Symbol('p'), () => 1, new Date(Number.NaN), /a/, loop]) {
      expect(thrownBy(() => compile('x = :p', { params: { p } })).code).toBe('UNSUPPORTED_FEATURE.LITERAL_TYPE')
    }
  })
})

describe('options', () => {
  test.each([
    [{ shema: 'x INT' }, /no option `shema`. Did you mean `schema`/],
    [{ optimize: false }, /no option `optimize`/],
    [{ ansi: 'no' }, /`ansi` must be true or false/],
    [{ schema: { x: 5 } }, /type of `x`/],
    [{ limits: { dept: 1 } }, /`limits.dept`/],
    [null, /must be an object/],
    [{ timeZone: 'Mars/Olympus' }, /INVALID_TIMEZONE/],
  ])('%o is refused', (options, message) => expect(thrownBy(() => compile('1', options)).message).toMatch(message))

  test('without ANSI an empty list keeps a NULL, unless told otherwise', () => {
    expect(evaluate('x IN ()', {}, { ansi: false })).toBe(null)
    expect(evaluate('x IN ()', {}, { ansi: false, legacyNullInEmptyBehavior: false })).toBe(false)
  })
})

describe('fallback', () => {
  afterEach(() => vi.unstubAllGlobals())
  const stubFunction = (construct) => vi.stubGlobal('Function', new Proxy(Function, { construct }))

  test('the interpreter runs while code generation is refused, and only then', () => {
    stubFunction(() => {
      throw new EvalError('refused')
    })
    const refused = compile('x IN (1, 2)')
    expect([refused.engine, refused.source, refused.test({ x: 2 })]).toEqual(['interpreter', '', true])
    expect(refused.explain()).toContain('code generation was refused')
    vi.unstubAllGlobals()
    expect(compile('x IN (1, 2)').engine).toBe('codegen')
  })

  test('a fault in generated source is thrown', () => {
    stubFunction((target, args) => new target(...args.map((text) => text.replace('return', 'return return'))))
    expect(() => compile('x IN (1, 2)').test({ x: 1 })).toThrow(SyntaxError)
  })

  test('interpret never asks for generated code', () => {
    const construct = vi.fn()
    stubFunction(construct)
    expect(interpret('x IN (1, 2)').filter([{ x: 1 }])).toHaveLength(1)
    expect(construct).not.toHaveBeenCalled()
  })
})
