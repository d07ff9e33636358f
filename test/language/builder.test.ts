import { expect, test } from 'vitest'
import { col, expr, fn, lit, not, when } from '../../src/index.ts'
import { treeOf } from '../../src/language/builder/column.ts'
import { Arguments } from '../../src/language/parameters/arguments.ts'
import { normalize } from '../../src/language/tree/normalize.ts'
import { DEFAULT_LIMITS } from '../../src/types/limits.ts'
import { evaluate, thrownBy } from '../support/engines.ts'

const [a, b] = [col('a'), col('b')]
const shapeOf = ({ span: _, args, ...rest }) => ({ ...rest, args: args.map(shapeOf) })
const tree = (column) => shapeOf(normalize(treeOf(column), new Arguments({}, {}), DEFAULT_LIMITS))

test.each([
  ["a IN (1, 2, NULL, b, 'x')", a.isin(1, 2, null, b, 'x')],
  ['a IN (1, 2, 3)', a.isin([1, 2, 3])],
  ['a IN (1, 2, 3)', a.isin(new Set([1, 2, 3]))],
  ['a IN (1, 2, 3)', a.isin(Int16Array.of(1, 2, 3))],
  ['a IN (1L, 0.5D)', a.isin(1n, lit(0.5))],
  ['a NOT IN ()', not(a.isin())],
  ['a = 1 AND b <> 2 AND a <=> b', a.eq(1).and(b.notEqual(2)).and(a.eqNullSafe(b))],
  ['a < 1 OR a <= 2 OR (a > 3 OR a >= 4)', a.lt(1).or(a.leq(2)).or(a.gt(3)).or(a.geq(4))],
  ['a IS NULL AND b IS NOT NULL', a.isNull().and(b.isNotNull())],
  ['a BETWEEN -1 AND b', a.between(-1, b)],
  ['(-a + 1 - b) * 2 / 3 % 4', a.negate().plus(1).minus(b).multiply(2).divide(3).mod(4)],
  ["CASE WHEN a THEN 1 WHEN b THEN 2 ELSE 'x' END", when(a, 1).when(b, 2).otherwise('x')],
  ['CASE WHEN a THEN true END', when(a, true)],
  ['TRY_CAST(CAST(a AS DECIMAL(9, 2)) AS INT)', a.cast('decimal(9,2)').tryCast('int')],
  ['LOWER(a) COLLATE utf8_lcase', fn.lower(a).collate('UTF8_LCASE')],
  ['`IMDB Rating` > `a.b`.`c``d`', col('IMDB Rating').gt(col('`a.b`.`c``d`'))],
  ['a[0].name -- the first\n', a.getItem(0).getField('name')],
  ["a LIKE 'x%' /* or */ OR a ILIKE b", a.like('x%').or(a.ilike(b))],
  ["find_in_set('x', a)", a.findInSet('x')],
])('%s is the tree that the builder gives', (sql, built) => expect(tree(built)).toEqual(tree(expr(sql))))

test('a Column can be extended in two ways', () => {
  const start = when(a.eq(1), 'one')
  const [withTwo, withOther] = [start.when(a.eq(2), 'two'), start.otherwise('other')]
  expect([start, withTwo, withOther].map((column) => evaluate(column, { a: 2 }))).toEqual([null, 'two', 'other'])
})

test.each(['', 'a.', '.a', 'a`b', '`a'])('%j is no column name', (name) => {
  expect(thrownBy(() => col(name)).code).toBe('INVALID_ATTRIBUTE_NAME_SYNTAX')
})
