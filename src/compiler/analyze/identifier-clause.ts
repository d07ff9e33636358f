import { Cursor } from '../../language/sql/cursor.ts'
import { stringSql } from '../../language/sql/print-value.ts'
import { type Expr, type ExprOf, NO_ARGS } from '../../language/tree/expr.ts'
import { typeSql } from '../../types/data-type.ts'
import { abbreviate, ExpressionError, unlessRaises } from '../../types/errors.ts'
import { analyze } from './analyze.ts'
import { constantValue } from './constants.ts'
import type { Context } from './context.ts'

/** The column that `IDENTIFIER(text)` names, if the node is such a clause. The text may be a parameter. */
export function identifiedColumn(node: Expr, context: Context): ExprOf<'column'> | undefined {
  const isClause = node.kind === 'call' && node.name === 'identifier' && node.args.length === 1
  if (!isClause || context.environment.userFunctions.has(node.name)) return undefined
  const text = constantText(node.args[0], context)
  const { limits, doubleQuotedIdentifiers } = context.settings
  const path = unlessRaises(() => {
    const cursor = new Cursor(text, limits, doubleQuotedIdentifiers)
    const names = cursor.path('a name')
    cursor.expectEnd()
    return names
  })
  if (path) return { kind: 'column', path, args: NO_ARGS, span: node.span }
  const reason = `${stringSql(abbreviate(text))} is not a name. Put a name with spaces or symbols in backticks.`
  throw new ExpressionError(text.trim() ? 'PARSE_SYNTAX_ERROR' : 'PARSE_EMPTY_STATEMENT', reason)
}

function constantText(source: Expr, context: Context): string {
  const node = analyze(source, context)
  const value = constantValue(node, context, true)
  if (node.type.kind === 'string' && typeof value === 'string') return value
  const fault = value === undefined ? 'NOT_CONSTANT' : node.type.kind === 'string' ? 'NULL' : 'WRONG_TYPE'
  const found = { NOT_CONSTANT: 'one that depends on the row', NULL: 'NULL', WRONG_TYPE: typeSql(node.type) }[fault]
  throw new ExpressionError(`NOT_A_CONSTANT_STRING.${fault}`, `IDENTIFIER takes a constant string, not ${found}.`)
}
