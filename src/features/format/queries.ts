// Where Spark's parser needs more words around a query than ours does, the shared printer adds them. These do not.

import { OR, type Print, type Printed } from '../../language/sql/print.ts'
import type { Expr } from '../../language/tree/expr.ts'

/** A query in the place of a value or a list, which only its first word tells from an expression. */
export function querySql(node: Expr, sql: Print): string {
  const text = sql(node)
  return text.startsWith('(') ? `SELECT * FROM (${text})` : text
}

export function relationSql(node: Expr, sql: Print): Printed | undefined {
  const [first, second, ...rest] = node.args
  switch (node.kind) {
    case 'limit':
      return [
        `${first.kind === 'limit' || first.kind === 'with' ? `(${sql(first)})` : sql(first)} LIMIT ${sql(second)}`,
        OR,
      ]
    case 'select': {
      const isAlone =
        first.kind === 'rows' && first.args.length === 0 && second.kind === 'literal' && second.value === true
      return isAlone
        ? [`SELECT ${node.isDistinct ? 'DISTINCT ' : ''}${rest.map((item) => sql(item)).join(', ')}`, OR]
        : undefined
    }
    default:
      return undefined
  }
}
