// The recorded run judges values and error classes. These check what Spark cannot: parameters, toSql and messages.
import { expect, test } from 'vitest'
import { check, compile, prepare, ruleSet } from '../../src/index.ts'
import { evaluate, failure } from '../support/engines.ts'

test.each([
  ["mask(s, digitChar => '#')", 'Xx#-'],
  ["mask(OTHERCHAR => '*', `str` => s, lowerChar => NULL)", 'Xbn*'],
  ['mask(s, upperChar => :with)', '?xn-'],
  ["collate(s, 'UTF8_LCASE') = 'ab1-'", true],
  ["IDENTIFIER('`a b`.' || :field)", 7],
])('%s gives %s, and so does its toSql()', (sql, value) => {
  const [row, params] = [
    { s: 'Ab1-', 'a b': { c: 7 } },
    { with: '?', field: 'c' },
  ]
  expect(evaluate(sql, row, { params })).toBe(value)
  expect(evaluate(compile(sql, { params }).toSql(), row)).toBe(value)
})

test('toSql() keeps the names of arguments, and leaves IDENTIFIER a keyword', () => {
  expect(compile("mask(IDENTIFIER('s'), lowerChar => 'q')").toSql()).toMatch(
    /\(identifier\('s'\), `lowerChar` => 'q'\)$/,
  )
})

test('IDENTIFIER names another column for each binding and rule', () => {
  const row = { a: 1, b: 2 }
  const { bind } = prepare('IDENTIFIER(:name)')
  expect(['a', 'b'].map((name) => bind({ name }).evaluate(row))).toEqual([1, 2])
  expect(ruleSet({ a: "IDENTIFIER('a') = 2", b: "IDENTIFIER('b') = 2" }).match(row)).toEqual(['b'])
  expect(check("IDENTIFIER('a.b') = 1").paths).toEqual([['a', 'b']])
})

test('IDENTIFIER takes a name and nothing more', () => {
  expect(failure('IDENTIFIER(:name)', {}, { params: { name: 'a OR TRUE' } }).code).toBe('PARSE_SYNTAX_ERROR')
})

test.each([
  ['hll_sketch_estimate(a)', 'sketches'],
  ['kll_sketch_agg_float(a)', 'sketches'],
  ['st_srid(a)', 'geospatial'],
  ["xpath_int(a, 'b')", 'XML'],
  ["from_xml(a, 'b INT')", 'XML'],
  ['to_avro(a)', 'Avro'],
  ["from_protobuf(a, 'b')", 'Protobuf'],
  ['try_aes_decrypt(a, b)', 'encryption'],
  ["java_method('a', 'b')", 'reflection'],
  ['current_user()', 'Spark session'],
  ['input_file_name()', 'Spark session'],
  ['rank()', 'windows'],
  ['sum(a) OVER ()', 'window'],
  ['posexplode_outer(a)', 'generators'],
  ['stddev_pop(a)', 'aggregates'],
  ['array_agg(a)', 'aggregates'],
  ['(SELECT count(*) FILTER (WHERE a))', 'CASE WHEN'],
])('%s is left out, and the error says %s', (sql, words) => {
  expect(failure(sql)).toMatchObject({ code: 'UNSUPPORTED_FEATURE', reason: expect.stringContaining(words) })
})

test.each(['to_json(struct(*))', 'hash(t.*)'])('%s says that its * is left out', (sql) => {
  expect(failure(sql).reason).toContain('leaves out this use of *')
})

test('a user may supply a function that is left out', () => {
  const current_user = { args: [], returns: 'STRING', call: () => 'ann' }
  expect(evaluate('current_user()', {}, { functions: { current_user } })).toBe('ann')
  expect(evaluate('CURRENT_USER', {}, { functions: { current_user }, schema: 'a INT' })).toBe('ann')
})

test.each(['current_user', 'session_user', 'current_path'])('a bare %s is left out, unless it is a column', (name) => {
  expect(failure(name, {}, { schema: 'a INT' }).reason).toContain('Spark session')
  expect(evaluate(name, { [name]: 'ann' }, { schema: `${name} STRING` })).toBe('ann')
  expect(evaluate(name, { [name]: 'ann' })).toBe('ann')
})
