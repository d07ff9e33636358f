import fc from 'fast-check'
import { expect, test } from 'vitest'
import { compile, interpret } from '../../../src/index.ts'
import { checkPruning } from '../../fuzz/pruning.ts'
import { simpleFilters } from '../../fuzz/simple-filters.ts'
import { thrownBy, upTo } from '../../support/engines.ts'

const day = (text: string) => new Date(`${text}T00:00:00Z`)

test.each([
  ['INT', 'x > 10', { min: 0, max: 10 }, false],
  ['INT', 'x >= 10', { min: 0, max: 10 }, true],
  ['INT', 'x > 10', { min: 0 }, true],
  ['INT', 'x < 0', { min: 0 }, false],
  ['INT', 'x > 10', {}, true],
  ['INT', 'x > 10.5', { min: 0n, max: 10n }, false],
  ['INT', 'x IN (1, 20, 40, 60)', { min: 21, max: 39 }, false],
  ['INT', 'x NOT IN (1, 2)', { min: 2, max: 2 }, false],
  ['INT', 'x NOT IN (1, 2)', { min: 2, max: 3 }, true],
  ['INT', 'x NOT IN (1, NULL)', {}, false],
  ['INT', 'NOT x BETWEEN 0 AND 9', { min: 0, max: 9 }, false],
  ['INT', 'x IS NULL', { nullCount: 0 }, false],
  ['INT', 'x IS NULL', { min: 1, max: 1 }, true],
  ['INT', 'x IS NOT NULL OR x = 1', { nullCount: 5n, rowCount: 5 }, false],
  ['INT', 'x <=> NULL', { nullCount: 5, rowCount: 5 }, true],
  ['INT', 'coalesce(x, 7) = 7', { min: 0, max: 3, nullCount: 0 }, false],
  ['INT', 'coalesce(x, 7) = 7', { min: 0, max: 3, nullCount: 1 }, true],
  ['INT', 'x IS NULL OR x > 0', { rowCount: 0 }, false],
  ['INT', 'x % 2 = 0', { min: '7', max: '7' }, false],
  ['INT', 'CAST(x AS STRING) = "9"', { min: 8, max: 10 }, true],
  ['INT', 'x = 50', { min: '100', max: '9' }, true],
  ['BIGINT', 'CAST(x AS INT) > 10', { min: 0, max: 10 }, false],
  ['DOUBLE', 'x < 0', { min: 0, max: 5 }, false],
  ['DOUBLE', 'x BETWEEN 6 AND 7', { min: 0, max: 5 }, false],
  ['DOUBLE', 'x > 10', { min: 0, max: 5 }, true],
  ['DOUBLE', 'x > 10', { min: 0, max: 5, nanCount: 0 }, false],
  ['DOUBLE', 'x < 0', { min: Number.NaN, max: Number.NaN }, true],
  ['DOUBLE', "string(x) = '-0.0'", { min: 0, max: 0, nanCount: 0 }, true],
  ['DECIMAL(5,2)', 'x > 10', { min: '9.00', max: '10.00' }, false],
  ['STRING', "x = 'b'", { min: 'A', max: 'Z' }, false],
  ['STRING COLLATE UTF8_LCASE', "x = 'b'", { min: 'A', max: 'Z' }, true],
  ['STRING COLLATE UTF8_LCASE', "x IN ('b', 'c')", { min: 'A', max: 'A' }, false],
  ['STRING COLLATE UTF8_LCASE', "x > 'b'", { min: 'A', max: 'Z' }, true],
  ['STRING', "x LIKE 'ab%'", { min: 'ac', max: 'z' }, false],
  ['STRING', "x LIKE 'ab%'", { min: 'abc', max: 'z' }, true],
  ['STRING', "lower(x) = 'us'", { min: 'EU', max: 'EU' }, false],
  ['STRING', "x = '😀'", { min: 'a', max: '\uff5e' }, true],
  ['DATE', 'year(x) = 2023', { min: '2024-01-01', max: '2024-06-01' }, false],
  ['TIMESTAMP', "x > '2024-01-02'", { min: day('2024-01-01'), max: day('2024-01-02') }, true],
  ['TIMESTAMP', "date(x) = '2024-01-03'", { min: day('2024-01-01'), max: day('2024-01-02') }, false],
  ['DECIMAL(38,18)', 'x = 590.31', { min: 590.3100000000001, max: 700 }, true],
  ['DECIMAL(38,18)', 'x = 590.3', { min: 590.3100000000001, max: 700 }, false],
  ['DECIMAL(38,18)', 'x > 1', { min: 1, max: 1 }, true],
  ['DECIMAL(38,0)', 'x > 1', { min: 1e38, max: 1e38 }, true],
  ['DECIMAL(5,2)', 'x = 590.31', { min: 590.3100000000001, max: 590.3100000000001 }, true],
  ['DECIMAL(5,2)', 'x <> 590.31', { min: 590.31, max: 590.31 }, false],
  ['BINARY', "x = X'FF'", { min: 'a', max: '\ufffd' }, true],
  ['BINARY', "x = X'FF'", { min: Uint8Array.of(1), max: Uint8Array.of(254, 9) }, false],
  ['STRING', "upper(x) = 'B'", { min: Uint8Array.of(97), max: Uint8Array.of(97) }, false],
  ['TIMESTAMP', "x > '2024-01-01'", { min: new Uint8Array(12), max: new Uint8Array(12) }, true],
  [undefined, 'x > 10', { min: 0, max: 10 }, true],
  [undefined, 'x > 10', { min: 0, max: 10, nanCount: 0 }, false],
  [undefined, 'x > 10', { min: 0n, max: 10n }, false],
  [undefined, "x IN ('NO', 'SE', 'US', 'ZA')", { min: 'AT', max: 'DK' }, false],
  [undefined, "x IN ('10', '9', '70', '80')", { min: '2', max: '3' }, false],
  [undefined, "x IN ('10', '9', '70', '80')", { min: '0', max: '2' }, true],
  [undefined, "x > '2024-02-01T10:00:00Z'", { min: '2024-01-01T10:00:00Z', max: '2024-01-20T10:00:00Z' }, false],
  [undefined, "x > '2024-02-01T10:00:00Z'", { min: '2024-02-01T01:00:00Z', max: '2024-02-01T09:00:00Z' }, true],
  [undefined, 'x = 11', { min: 0, max: 10 }, false],
  [undefined, "string(x) = 'NaN'", { min: 1, max: 1 }, true],
  [undefined, "x LIKE 'N%'", { min: 1, max: 1 }, true],
  [undefined, "x < '2024-01-01'", { min: '2024-02-01' }, false],
  [undefined, 'x > 10', { min: 0.5, max: 10 }, true],
  [undefined, "x >= '2024-02-01'", { min: '2024-01-01', max: '2024-01-31' }, false],
  [undefined, "x >= '2024-02-01'", { min: day('2024-01-01'), max: day('2024-01-31') }, false],
  [undefined, "x >= '2024-01-31'", { min: day('2024-01-01'), max: day('2024-01-31') }, true],
  [undefined, "x <= '2024-01-01'", { min: day('2024-01-01'), max: day('2024-01-31') }, true],
  ['INT', 'x > 10', null, true],
  ['STRUCT<a: INT>', 'x.a > 10', { min: 0, max: 5 }, true],
  [undefined, 'x.a > 10', { min: 0n, max: 5n }, true],
  ['INT', 'CASE WHEN x < 0 THEN false WHEN x < 5 THEN true ELSE false END', { min: 1, max: 2 }, true],
])('for a %s, %s with %o might match: %s', (type, sql, x, expected) => {
  for (const engine of [compile, interpret])
    expect(engine(sql, { schema: type && `x ${type}` }).mightMatch({ x })).toBe(expected)
})

test('a column without statistics rules nothing out, and the others still do', () => {
  const { mightMatch } = compile('x = 5 AND constructor = 1')
  expect([mightMatch({}), mightMatch({ x: { min: 1, max: 2 } })]).toEqual([true, false])
})

test('bounds of text say nothing of its order as numbers, beside a column of numbers', () => {
  const { test, mightMatch } = compile('x > y')
  expect(test({ x: '50', y: 20 })).toBe(true)
  expect(mightMatch({ x: { min: '10', max: '9' }, y: { min: 20, max: 20, nanCount: 0 } })).toBe(true)
})

test('two columns that are all NULL are never distinct', () => {
  const [nulls, some] = [3, 2].map((nullCount) => ({ nullCount, rowCount: 3 }))
  const { mightMatch } = compile('NOT x <=> y', { schema: 'x INT, y INT' })
  expect([nulls, some].map((y) => mightMatch({ x: nulls, y }))).toEqual([false, true])
})

test('a long list is searched for each block', () => {
  const ids = upTo(200_000, (i) => ((i * 7919) % 200_000) * 10)
  const { mightMatch } = compile('id IN (:ids)', { schema: 'id BIGINT', params: { ids } })
  const kept = upTo(100_000).filter((min) => mightMatch({ id: { min, max: min + 1 } }))
  expect(kept).toEqual(upTo(100_000).filter((min) => min % 10 === 0 || min % 10 === 9))
})

test.each([
  [null, 'INVALID_ARGUMENT'],
  [{ x: 5 }, 'INVALID_ARGUMENT'],
  [{ x: { nullCount: -1 } }, 'INVALID_ARGUMENT'],
])('the statistics %o are refused', (stats, code) => {
  expect(thrownBy(() => compile('x > 1', { schema: 'x INT' }).mightMatch(stats)).code).toBe(code)
})

test.each([
  ['x > 1', 'x INT', { min: 'low', max: 0 }],
  ['x > 1', 'x INT', { min: 0.25, max: 0.5 }],
  ['x > 1', undefined, { min: 'a', max: 'b' }],
  ["x = 'a'", undefined, { min: {}, max: [] }],
  ["x > '2024-01-15'", undefined, { min: 1, max: 2 }],
  ["x > '2024-01-15'", 'x TIMESTAMP', { min: new Date(Number.NaN), max: 5 }],
  ["x > '2024-01-15'", undefined, { min: '2020-01-01', max: '2020-01-02', nanCount: 1 }],
  ['x', undefined, { min: 2, max: 3 }],
])('%s with the schema %s might match bounds that it cannot use: %o', (sql, schema, x) => {
  for (const lenient of [false, true]) expect(compile(sql, { schema, lenient }).mightMatch({ x })).toBe(true)
})

test('the property test sees many blocks ruled out', () => {
  const skipped = fc.sample(simpleFilters, { seed: 1, numRuns: 200 }).map((drawn, seed) => checkPruning(drawn, seed))
  expect(skipped.reduce((sum, count) => sum + count)).toBeGreaterThan(300)
})

test.each([true, false])('the property test fails for a mightMatch that is always %s', (answer) => {
  const pruner = () => ({ mightMatch: () => answer })
  const property = fc.property(simpleFilters, fc.nat(), (drawn, seed) => void checkPruning(drawn, seed, pruner))
  const { errorInstance } = fc.check(property, { seed: 1, numRuns: 20, endOnFailure: true })
  expect(String(errorInstance)).toContain('mightMatch')
})
