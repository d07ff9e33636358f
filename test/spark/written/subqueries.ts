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

const mapBesideCollation = matching(
  "(a, 'a' COLLATE UTF8_LCASE) IN (SELECT x, 'a' FROM t)",
  ['MAP<INT, INT>', null],
  ['MAP<INT, INT>', null],
)

const values = [
  '(a) = (SELECT x FROM t WHERE t.k + 1 = o.k)',
  '(a) = (SELECT x FROM t WHERE t.k = o.k)',
  '(a) = (SELECT x, k FROM t)',
  '(a) = (SELECT col1 FROM VALUES 1, 1)',
  '(a) = (SELECT col1 FROM VALUES (1, 2), (1, 2) WHERE col2 = o.k)',
  '(a) > (SELECT count(*) FROM t WHERE t.k = o.k)',
  '(a) = (SELECT sum(x + a) FROM t)',
  '(a) = (SELECT sum(a) FROM t)',
  '(a) = (SELECT x + count(*) FROM t)',
  '(a) = (SELECT max(min(x)) FROM t)',
  '(a) = (SELECT x FROM t WHERE max(x) > 0)',
].map((sql) => matching(sql, ['INT', 1], ['INT', 1]))

export const writtenSubqueries: SubqueryCase[] = [...failingCasts, ...mapsBesideMismatch, mapBesideCollation, ...values]
