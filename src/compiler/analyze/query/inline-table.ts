import type { Expr } from '../../../language/tree/expr.ts'
import { constantRows, ROWS, readsOuterRow } from '../../../language/tree/relations.ts'
import { type Typed, typed } from '../../../language/tree/typed.ts'
import { widerNumericType } from '../../../types/coercion.ts'
import { type DataType, typeSql, VOID } from '../../../types/data-type.ts'
import { ExpressionError } from '../../../types/errors.ts'
import { analyze } from '../analyze.ts'
import { coerce } from '../casts.ts'
import { settleCollations } from '../collations.ts'
import type { Context } from '../context.ts'
import { closedIfPossible } from './rows.ts'
import type { Source } from './sources.ts'

const invalid = (kind: string, reason: string, at: Expr | Typed): ExpressionError =>
  new ExpressionError(`INVALID_INLINE_TABLE.${kind}`, reason, at.span)

/** The parts of `(a, b)`, or else the one value. */
export function tupleParts(node: Expr): readonly Expr[] {
  return node.kind === 'call' && node.name === 'struct' ? node.args : [node]
}

/** VALUES. With no rows it stands for a missing FROM, which has one row of no columns. */
export function inlineTable(written: readonly Expr[], context: Context): Source {
  if (written.length === 0) return { fields: [], rows: () => constantRows([[]]) }
  const heads = tupleParts(written[0])
  const cells = written.map((row) => {
    const parts = tupleParts(row)
    if (parts.length === heads.length) return parts.map((part) => cell(part, context))
    throw invalid('NUM_COLUMNS_MISMATCH', `This row has ${parts.length} values, and the first ${heads.length}.`, row)
  })
  const columns = heads.map((_, i) =>
    ofOneType(
      cells.map((row) => row[i]),
      context,
    ),
  )
  const fields = columns.map(([{ type }], i) => ({ name: `col${i + 1}`, type }))
  const inOrder = cells.flatMap((_, i) => columns.map((column) => column[i]))
  const rows = closedIfPossible(typed({ kind: 'cells', width: heads.length }, ROWS, inOrder), context)
  return { fields, rows: () => rows }
}

function cell(source: Expr, context: Context): Typed {
  const node = analyze(source, context)
  if (!readsOuterRow(node, [])) return node
  throw invalid('CANNOT_EVALUATE_EXPRESSION_IN_INLINE_TABLE', 'VALUES cannot read a column.', node)
}

function ofOneType(given: readonly Typed[], context: Context): Typed[] {
  const nodes = settleCollations(given, context)
  const type = nodes.reduce<DataType>((common, node) => {
    const wider = widerNumericType(common, node.type, context.settings.ansi)
    if (wider) return wider
    const reason = `A column of VALUES cannot hold both ${typeSql(common)} and ${typeSql(node.type)}.`
    throw invalid('INCOMPATIBLE_TYPES_IN_INLINE_TABLE', reason, node)
  }, VOID)
  return nodes.map((node) => coerce(node, type, context))
}
