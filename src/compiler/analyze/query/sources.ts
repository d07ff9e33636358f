import { type Expr, type ExprOf, NO_ARGS } from '../../../language/tree/expr.ts'
import { ROWS } from '../../../language/tree/relations.ts'
import { type Typed, typed } from '../../../language/tree/typed.ts'
import { once } from '../../../runtime/evaluation/memoize.ts'
import { quoteName, type StructField } from '../../../types/data-type.ts'
import { abbreviate, ExpressionError, locate } from '../../../types/errors.ts'
import { suggest } from '../../../types/suggest.ts'
import type { Context } from '../context.ts'
import { inlineTable } from './inline-table.ts'
import { rowsOf } from './rows.ts'
import { analyzeQuery, type Select } from './select.ts'

/** What FROM reads. */
export interface Source {
  readonly name?: string
  /** Undefined for a table without a schema. */
  readonly fields: readonly StructField[] | undefined
  /** A table's rows, which an Arrow table leaves out. Other sources have arrays of values in the engines' form. */
  readonly objects?: readonly object[] | undefined
  /** The node for its rows. */
  rows(): Typed
}

export function analyzeSource(node: Expr, context: Context): Source {
  try {
    if (node.kind === 'table') return table(node.name, context)
    if (node.kind === 'rows') return inlineTable(node.args, context)
    return node.kind === 'named' ? named(node, context) : derived(node, context)
  } catch (error) {
    throw locate(error, node.span)
  }
}

function table(name: string, context: Context): Source {
  const { definitions, environment } = context
  const wanted = name.toLowerCase()
  const defined = definitions.findLast((source) => source.name?.toLowerCase() === wanted)
  if (defined) return defined
  const data = environment.tables.get(wanted)
  if (!data) {
    const known = [...definitions.map((source) => source.name as string), ...environment.tables.keys()]
    const reason = `There is no table ${quoteName(abbreviate(name))} in \`tables\`.${suggest(name, known)}`
    throw new ExpressionError('TABLE_OR_VIEW_NOT_FOUND', reason)
  }
  const objects = data.batch ? NO_ARGS : data.rows()
  return {
    name: name.slice(name.lastIndexOf('.') + 1),
    fields: data.schema,
    objects,
    rows: () => typed({ kind: 'table', name: wanted }, ROWS, NO_ARGS),
  }
}

function derived(node: Expr, context: Context): Source {
  return sourceOf(analyzeQuery(node, context), context)
}

export function sourceOf(select: Select, context: Context): Source {
  // `*` over an empty table without a schema must still have every column.
  if (select.outputs.length === 0 && select.from.source.objects?.length === 0) return select.from.source
  return {
    fields: select.outputs.map(({ name, node }) => ({ name, type: node.type })),
    rows: once(() => rowsOf(select, context)),
  }
}

function named({ name, columns, args: [relation] }: ExprOf<'named'>, context: Context): Source {
  // Columns are renamed by position, and a table's row objects have no positions.
  const source = columns && relation.kind === 'table' ? derived(relation, context) : analyzeSource(relation, context)
  if (!columns) return { ...source, name }
  const { fields = [] } = source
  if (columns.length !== fields.length) {
    const code = relation.kind === 'rows' ? 'INVALID_INLINE_TABLE.NUM_COLUMNS_MISMATCH' : 'ASSIGNMENT_ARITY_MISMATCH'
    throw new ExpressionError(code, `There are ${columns.length} names for ${fields.length} columns.`)
  }
  return { ...source, name, fields: fields.map(({ type }, i) => ({ name: columns[i], type })) }
}
