import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { bundle } from '../../scripts/bundle.ts'
import * as core from '../../src/core.ts'
import * as main from '../../src/index.ts'
import * as interpreter from '../../src/interpreter.ts'
import { RULES } from '../../src/language/stored/grammar.ts'
import { checkDamaged, damages, throughJson } from '../fuzz/stored.ts'
import { subqueryCases } from '../generators/subqueries.ts'
import { evaluate, thrownBy, upTo } from '../support/engines.ts'

const { col, compile, expr, fn, lit, liveSet, parse, ruleSet, when } = main
const stored = (tree) => ({ version: 1, tree }) as const
const column = (...path: string[]) => ({ op: 'column', path })
const node = (op: string, ...args: unknown[]) => ({ op, args })
const x = column('x')

// Users have stored trees like these. Add lines to the file, and never change one.
describe('the sample of version 1', () => {
  const text = readFileSync('test/fixtures/stored-v1.jsonl', 'utf8')
  const samples = text
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
  const row = { n: 6, s: 'Abc', id: 9007199254740993n, user: { name: 'Ann' }, tags: ['x', 'y'] }
  const options = {
    schema: 'n INT, s STRING, id BIGINT, missing INT, user STRUCT<name: STRING>, tags ARRAY<STRING>',
    params: { list: [5, 6] },
    timeZone: 'Europe/Paris',
    clock: () => Date.UTC(2024, 0, 15, 12),
    tables: { t: [{ k: 1 }, { k: 6 }, { k: 6 }] },
  }

  test.each(samples)('$sql', ({ sql, stored, answer }) => {
    expect(evaluate(expr(stored).cast('STRING'), row, options)).toBe(answer)
    expect(parse(sql)).toStrictEqual(stored)
  })

  test('has every op, and so has the manual', () => {
    const manual = readFileSync('docs/json-form.md', 'utf8').replaceAll('\\|', '|')
    const ops = [...RULES.keys()] as string[]
    expect(ops.filter((op) => !text.includes(`"op":"${op}"`))).toEqual([])
    const isListed = (op: string) =>
      manual.includes(`\`${op.replace('ilike ', 'like ')}\``) || manual.includes(`"${op}"`)
    expect(ops.filter((op) => !isListed(op))).toEqual([])
  })
})

test.each(Object.entries({ main, interpreter, core }))('every function of the %s entry takes a tree', (_, entry) => {
  const tree = throughJson(entry.parse('x > :least'))
  const options = { params: { least: 1 } }
  const make = 'compile' in entry ? entry.compile : entry.interpret
  expect([make(tree, options).test({ x: 2 }), entry.interpret(tree, options).test({ x: 1 })]).toEqual([true, false])
  expect(entry.prepare(tree).bind({ least: 1 }).test({ x: 2 })).toBe(true)
  expect(entry.check(tree)).toMatchObject({ problems: [], paths: [['x']], parameters: ['least'] })
  expect(entry.ruleSet({ a: tree }, options).set('b', tree).match({ x: 2 })).toEqual(['a', 'b'])
  expect(make(entry.expr(tree).not(), options).why({ x: 2 })).toMatchObject({ sql: 'NOT `x` > 1', value: false })
})

describe('a Column', () => {
  test.each([
    [col('a.b').gt(1).and(col('c').isin('x', null)).and(true), "a.b > 1 AND c IN ('x', NULL) AND TRUE"],
    [when(col('a'), 1.5).otherwise(7n), 'CASE WHEN a THEN 1.5D ELSE 7L END'],
    [fn.lower(col('s')).notEqual(expr('"a"')), "LOWER(s) != 'a'"],
    [lit([Number.NaN, -0]), "array(CAST('NaN' AS DOUBLE), -0D)"],
    [lit(new Date(0)), "TIMESTAMP '1970-01-01 00:00:00Z'"],
  ])('is written as its text is: %#', (built, sql) => {
    expect(throughJson(built)).toEqual(parse(sql))
  })

  test.each(["CAST('1 month 2 days' AS INTERVAL)", "CAST('01:02:03.5' AS TIME(1))", 'CAST(1.5 AS INTERVAL HOUR)'])(
    'keeps a value that has no literal: %s',
    (sql) => {
      const built = lit(compile(sql).evaluate({}) as object)
      const typeAndText = (value) => evaluate(fn.array(fn.typeof(value), value.cast('STRING')))
      expect(typeAndText(expr(throughJson(built)))).toEqual(typeAndText(built))
    },
  )

  test('with a long chain is flat', () => {
    const chain = upTo(5000).reduce((all, i) => all.or(col('x').eq(i)), lit(false))
    expect(throughJson(chain).tree).toMatchObject({ op: 'or', args: { length: 5001 } })
  })

  test('with a live set, or one that doubles at each level, is refused', () => {
    expect(() => JSON.stringify(col('x').isin(liveSet('INT', [1])))).toThrow('A live set cannot be stored')
    const doubled = upTo(60).reduce((sum) => sum.plus(sum), col('x'))
    expect(thrownBy(() => JSON.stringify(doubled)).code).toBe('LIMIT_EXCEEDED')
  })

  test('shares nothing with its form', () => {
    const built = col('x')
    Object.assign((built.toJSON().tree as typeof x).path, ['y'])
    expect(evaluate(built, { x: 1, y: 2 })).toBe(1)
  })
})

describe('parse', () => {
  test('takes doubleQuotedIdentifiers and limits, and no other option', () => {
    for (const given of ['"x"', expr('"x"')]) {
      expect([parse(given).tree, parse(given, { doubleQuotedIdentifiers: true }).tree]).toEqual(['x', x])
    }
    expect(() => parse('1 + 2 + 3', { limits: { nodes: 4 } })).toThrow('limits.nodes is 4')
    expect(thrownBy(() => parse('1', { timeZone: 'UTC' } as never)).code).toBe('INVALID_OPTION')
  })

  test('gives nothing that could not be read again', () => {
    expect(thrownBy(() => parse("d > DATE '2024-13-01'"))).toMatchObject({ position: { start: 4, end: 21 } })
    expect(thrownBy(() => parse('x::DEC', { limits: { textLength: 6 } })).code).toBe('LIMIT_EXCEEDED')
    const dense = "a+b.c IN(1,2L,3L,'')"
    expect(parse(dense, { limits: { textLength: dense.length } })).toEqual(parse(dense))
  })

  test('leaves the time zone open', () => {
    const moment = parse("unix_seconds(TIMESTAMP '1970-01-01 00:00:00')")
    expect(['UTC', '+01:00'].map((timeZone) => evaluate(moment, {}, { timeZone }))).toEqual([0n, -3600n])
  })

  test('keeps the name that an item of SELECT has from its text', () => {
    expect(evaluate(parse('(SELECT `1 + 2` FROM (SELECT 1 + 2, 4))'), { '1 + 2': 0 })).toBe(3)
  })

  test('keeps an operator apart from a function of your own', () => {
    const functions = { concat: { args: ['STRING', 'STRING'], returns: 'STRING', call: () => 'mine' } }
    expect(evaluate(parse("array('a' || 'b', concat('a', 'b'))"), {}, { functions })).toEqual(['ab', 'mine'])
  })

  test('keeps a long list small, and counts no node for its items', () => {
    for (const first of [1000n, 2n ** 60n]) {
      const sql = `x IN (${upTo(5000, (i) => first + BigInt(i))})`
      const options = { schema: 'x BIGINT', limits: { nodes: 10 } }
      expect(JSON.stringify(parse(sql)).length).toBeLessThan(1.2 * sql.length)
      expect(compile(parse(sql), options).test({ x: first + 4999n })).toBe(true)
    }
  })
})

describe('a tree from a stranger', () => {
  const literal = (type: string, text: unknown) => ({ op: 'literal', type, text })
  const table = { op: 'table', name: 't' }
  const named = (inner: object) => ({ op: 'table as', name: 'u', args: [inner] })

  test.each([
    [undefined, 'Expected a node, but found undefined'],
    [[x], 'Expected a node, but found an array'],
    [2 ** 53, 'Write a "literal"'],
    [Number.NaN, 'found NaN'],
    [1n, 'found 1n'],
    [col('x'), '`op` must be a string'],
    [Object.create(x), '`op` must be a string'],
    [node('constructor'), 'There is no op "constructor"'],
    [node('<>', x, 1), 'Put "not" around'],
    [node('slot'), 'There is no op'],
    [{ ...x, orCall: true }, 'There is no property "orCall"'],
    [JSON.parse('{"op":"star","__proto__":{}}'), 'Expected a value, but found "star"'],
    [JSON.parse('{"op":"column","path":["x"],"__proto__":{}}'), 'There is no property "__proto__"'],
    [{ op: 'call', name: 'expr', isOperator: true, args: ['1'] }, 'There is no property "isOperator"'],
    [{ op: 'call', name: 'count', distinct: 1, args: [x] }, '`distinct` must be true or false'],
    [{ op: 'call', name: 'count', distinct: true, args: [] }, 'needs an argument'],
    [{ op: 'call', name: 'count', args: [{ op: 'star', table: 't' }] }, 'to have a `table`'],
    [{ op: 'keyword', name: '1) OR (1' }, 'needs the name current_date'],
    [{ op: 'collate', name: 'unicode OR 1', args: [x] }, 'There is no collation'],
    [{ op: 'cast', type: 'INT) OR (1', args: [x] }, 'Expected the end of the text'],
    [{ op: 'not', args: { length: 1, 0: x } }, '`args` must be an array'],
    [{ op: 'and', args: new Array(100_000) }, 'found undefined'],
    [column(), '`path` must not be empty'],
    [{ op: 'column', path: 'a' }, '`path` must be an array of strings, not "a"'],
    [{ op: 'column', path: [1] }, 'Each of `path` must be a string'],
    [node('and', x), '"and" takes 2 or more in `args`, not 1'],
    [node('-', 1, 2, 3), '"-" takes 1 or 2'],
    [node('like', x, 'a', x), 'one character to escape with'],
    [node(':', x, x), 'a path such as'],
    [{ op: 'as', name: 'a', args: [1] }, 'Expected a value, but found "as"'],
    [{ op: 'literals', type: 'BIGINT', texts: ['1'] }, 'Expected a value'],
    [node('exists', table), 'Expected a query, but found "table"'],
    [node('exists', node('with', node('values', 1), node('values', 1))), 'Expected a definition'],
    [node('exists', node('select', named(named(table)), true, 1)), 'needs a "select" around it'],
    [literal('TINYINT', '128'), 'does not fit TINYINT'],
    [literal('BIGINT', '1.5'), 'is not a valid BIGINT'],
    [literal('BIGINT', 1), '`text` must be a string'],
    [literal('DECIMAL', '1'.repeat(39)), 'at most 38 digits'],
    [literal('DOUBLE', '1e999'), 'does not fit DOUBLE'],
    [literal('BINARY', 'xy'), 'only hexadecimal digits'],
    [literal('DATE', '2024-02-30'), 'is not a valid DATE'],
    [literal('INTERVAL DAY', '1 02'), 'is not a valid INTERVAL DAY'],
    [literal("DATE '1' OR DATE", '2024'), 'A literal cannot have the type'],
    [literal('toString', '1'), 'A literal cannot have the type'],
  ])('is refused with its place: %#', (tree, reason) => {
    const error = thrownBy(() => compile(stored(node('or', true, node('not', tree)))))
    expect(error.reason).toMatch(/^At tree\.args\[1\]\.args\[0\][.:]/)
    expect(error.reason).toContain(reason)
  })

  test.each([
    [{ version: 2, other: 1 }, 'UNSUPPORTED_TREE_VERSION'],
    [{ version: '1', tree: 1 }, 'INVALID_TREE'],
    [{ version: 1, tree: 1, sql: '2' }, 'INVALID_TREE'],
    [x, 'INVALID_ARGUMENT'],
    [Object.create(stored(1)), 'INVALID_ARGUMENT'],
  ])('needs its version: %j', (given, code) => {
    expect(thrownBy(() => compile(given)).code).toBe(code)
    expect(main.check(given).problems).toMatchObject([{ code }])
  })

  test('cannot have text parsed', () => {
    expect(thrownBy(() => compile(expr(stored({ op: 'call', name: 'expr', args: ['1'] })))).code).toBe(
      'UNRESOLVED_ROUTINE',
    )
  })

  test('has no getter called', () => {
    const getter = { enumerable: true, get: () => expect.fail('called') }
    const trees = [
      Object.defineProperty({}, 'op', getter),
      { op: 'not', args: Object.defineProperty([], 0, getter) },
      { op: 'column', path: Object.defineProperty([], 0, getter) },
    ]
    for (const tree of trees) expect(() => compile(stored(tree))).toThrow('is a getter')
  })

  test('meets the limits', () => {
    const cycle = node('not')
    cycle.args.push(cycle)
    const doubled = (leaf: unknown) => upTo(60).reduce((part) => node('+', part, part), leaf)
    const limits = { nodes: 1000, textLength: 10_000 }
    for (const [tree, limit] of [
      [cycle, 'depth'],
      [column(...upTo(300, String)), 'depth'],
      [doubled(x), 'nodes'],
      [doubled(node('in', x, ...upTo(1000))), 'textLength'],
      ['a'.repeat(10_001), 'textLength'],
    ]) {
      const { reason } = thrownBy(() => compile(stored(tree), { limits }))
      expect(reason).toContain(`limits.${limit} is`)
      expect(reason.length).toBeLessThan(250)
    }
    const endless = { limits: { depth: Infinity } }
    expect(thrownBy(() => parse(stored(cycle), endless)).code).toBe('LIMIT_EXCEEDED')
  })

  test('is not kept', () => {
    const { proxy, revoke } = Proxy.revocable(parse('1 / x > 0'), {})
    const [rules, prepared, built] = [ruleSet({ a: proxy }), main.prepare(proxy), expr(proxy)]
    revoke()
    expect(thrownBy(() => rules.match({ x: 0 }))).toMatchObject({ code: 'DIVIDE_BY_ZERO', ruleId: 'a' })
    expect([prepared.bind().test({ x: 1 }), evaluate(built, { x: 1 })]).toEqual([true, true])
  })
})

test('the fuzzer makes damaged trees that are accepted, and others that are refused', () => {
  const drawn = fc.sample(fc.tuple(subqueryCases({ isOursAlone: true }), damages), { seed: 1, numRuns: 40 })
  expect(new Set(drawn.map((each) => checkDamaged(...each)))).toEqual(new Set([true, false]))
})

test('a bundle that only compiles holds no writer', () => {
  const storedFiles = (name: string) => {
    const stdin = { contents: `export { ${name} } from './src/core.ts'`, resolveDir: '.' }
    return bundle('', { entryPoints: [], stdin }).code.match(/(?<=^\/\/ src\/language\/stored\/)(read|write)\.ts/gm)
  }
  expect([storedFiles('compile'), storedFiles('parse')]).toEqual([['read.ts'], ['read.ts', 'write.ts']])
})
