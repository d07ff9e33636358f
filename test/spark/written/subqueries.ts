import type { SubqueryCase } from '../../generators/subqueries.ts'

function matching(sql: string, [outerType, a]: [string, unknown], [innerType, x]: [string, unknown]): SubqueryCase {
  const t = { schema: `id INT, k INT, x ${innerType}`, rows: [{ id: 0, k: 1, x }] }
  const options = { ansi: true, timeZone: 'UTC', alias: 'o', tables: { t } } as const
  return { sql, schema: `id INT, k INT, a ${outerType}`, rows: [{ id: 0, k: 2, a }], options }
}

/** A string that no cast can read, in a row that has no partner. */
const failingCasts = [
  '(a) IN (SELECT x FROM t WHERE FALSE)',
  '(a) IN (SELECT x FROM t WHERE t.k > 1)',
  '(a) IN (SELECT x FROM t WHERE t.k = o.k)',
  'EXISTS (SELECT x FROM t WHERE t.k = o.k AND x = a)',
].flatMap((sql) => [matching(sql, ['STRING', 'x'], ['INT', 1]), matching(sql, ['INT', 1], ['STRING', 'x'])])

const mapsBesideMismatch = ['(a, a) IN (SELECT x, k FROM t)', '(a, k) IN (SELECT x, k FROM t)'].map((sql) =>
  matching(sql, ['MAP<INT, INT>', null], ['MAP<INT, INT>', null]),
)

export const writtenSubqueries: SubqueryCase[] = [...failingCasts, ...mapsBesideMismatch]
