import { expect, test } from 'vitest'
import { compile, interpret } from '../../src/index.ts'
import { checkMethods } from './engines.ts'

const schema = 'x INT, y INT'
const rows = [
  { x: 'bad', y: 0 },
  { x: 5, y: 1 },
]
const referenceFor = (sql: string) => interpret(sql, { schema, optimize: false })

test('an engine may skip a bad value that cannot change the answer', () => {
  const skipping = compile('y > 0 AND x > 1', { schema })
  expect(skipping.evaluate(rows[0])).toBe(false)
  checkMethods('the engine', skipping, referenceFor('x > 1 AND y > 0'), rows)
})

test.each([
  ['takes it for NULL', null],
  ['takes it for a number', 7],
])('an engine that needs a bad value and %s is caught', (_, standIn) => {
  const { dataType, evaluate } = compile('x + y', { schema })
  const lenient = { dataType, evaluate: (row) => evaluate(row.x === 'bad' ? { ...row, x: standIn } : row) }
  expect(() => checkMethods('the engine', lenient, referenceFor('x + y'), rows)).toThrow(/rows\[0\].*INVALID_ROW_VALUE/)
})
