import { readdirSync, readFileSync } from 'node:fs'
import { parse } from 'acorn'
import { expect, test } from 'vitest'
import { compile, query } from '../../src/index.ts'
import { upTo } from '../support/engines.ts'

const schema = 'x INT, y INT, z INT'
const sourceOf = (sql: string) => compile(sql, { schema }).source
const helpersIn = (source: string) =>
  parse(source, { ecmaVersion: 'latest', allowReturnOutsideFunction: true }).body.filter(
    ({ type }) => type === 'FunctionDeclaration',
  )

test('a list of expressions is a scan with named states', () => {
  const source = sourceOf('x IN (y, z)')
  expect(source).toContain('const HAS_NULL = -1, NOT_MATCHED = 0, MATCHED = 1;')
  expect(helpersIn(source)).toEqual([])
})

test.each([
  ['IN', `x IN (${upTo(1000, (i) => `y + ${i}`)})`],
  ['IN of nested items', `x IN (${upTo(300, (i) => `abs(abs(y + ${i}) + z) * y`)})`],
  ['OR', upTo(1000, (i) => `x > y + ${i}`).join(' OR ')],
  ['AND', upTo(1000, (i) => `x > y + ${i}`).join(' AND ')],
  ['CASE', `CASE ${upTo(1000, (i) => `WHEN x > ${i} THEN y`).join(' ')} END`],
])('a long %s is split into helpers of bounded size', (_, sql) => {
  const helpers = helpersIn(sourceOf(sql))
  expect(helpers.length).toBeGreaterThan(1)
  for (const { start, end } of helpers) expect(end - start).toBeLessThan(40_000)
})

test('a huge list of few shapes is a loop, and a huge list of literals is data', () => {
  expect(sourceOf(`x IN (${upTo(20_000, (i) => (i % 3 ? `y + ${i}` : `z * ${i}`))})`).length).toBeLessThan(5000)
  expect(sourceOf(`x IN (${upTo(100_000, (i) => 7 * i)})`).length).toBeLessThan(2000)
})

test('a long text is data too', () => {
  expect(compile(`s > '${'a'.repeat(10_000)}'`, { schema: 's STRING' }).source.length).toBeLessThan(1000)
})

test('what cannot be NULL has no test for it', () => {
  expect(compile('x + 1 > 2', { schema: 'x INT NOT NULL' }).source).not.toContain('=== null) return')
  expect(sourceOf('x + 1 > 2')).toContain('return false')
})

test('a filter needs no third value', () => {
  expect(sourceOf('x > 1 AND NOT (y IN (1, 2) OR z < 3)')).not.toContain('HAS_NULL')
})

test('a filter of two terms is a dozen lines, in the names of its columns', () => {
  const { source } = compile("origin IN ('SFO', 'LAX') AND delay > 15", { schema: 'origin STRING, delay INT' })
  expect(source.trimEnd().split('\n').length).toBeLessThanOrEqual(12)
  expect(source).toContain('return delay > 15;')
})

test('a column may have the name of any word in a template', () => {
  const files = readdirSync('src/codegen', { recursive: true }).filter((file) => /(?<!binary|kernels)\.ts$/.test(file))
  const texts = files.flatMap((file) => readFileSync(`src/codegen/${file}`, 'utf8').match(/js(Expr)?`[^`]*`/g) ?? [])
  const words = new Set(texts.flatMap((text) => text.replace(/\$\{[^}]*\}/g, '').match(/[a-z]\w*/g)))
  expect(words).toContain('rowsLeft')
  for (const word of [...words, 'undefined', 'eval', 'constants', 'toInt', 'value', '__proto__', '9 lives']) {
    const sql = `k > 0 AND \`${word}\` % 2 = 1`
    const rows = upTo(4, (i) => ({ k: i, [word]: i }))
    const batch = { k: Int32Array.from(upTo(4)), [word]: upTo(4) }
    const { test, evaluate, filter, count, select } = compile(sql)
    const answers = [rows.map(test), rows.map(evaluate), filter(rows), count(rows), [...select(batch)]]
    const flags = [false, true, false, true]
    expect(answers, word).toEqual([flags, flags, [rows[1], rows[3]], 2, [1, 3]])
    expect(query(`SELECT k FROM t WHERE ${sql} LIMIT 1`, { tables: { t: rows } }), word).toEqual([{ k: 1 }])
  }
})
