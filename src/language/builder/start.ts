import { ExpressionError } from '../../types/errors.ts'
import { DEFAULT_LIMITS } from '../../types/limits.ts'
import { parseOrDefer } from '../sql/deferred.ts'
import { isStored, type StoredExpression } from '../stored/form.ts'
import { readStored } from '../stored/read.ts'
import { type Expr, NO_ARGS } from '../tree/expr.ts'
import { Column, columnOf, type Operand, textArgument, treeOf } from './column.ts'
import { withTree } from './trees.ts'

const NAME_PART = /`((?:[^`]|``)*)`(\.|$)|([^.`]+)(\.|$)/y

/** A column by name. As in Spark, a dot goes to a field, and backticks keep a dot in a name: ``col('`a.b`')``. */
export function col(name: string): Column {
  const text = textArgument(name, 'A column name')
  const path: string[] = []
  NAME_PART.lastIndex = 0
  for (let hasMore = true; hasMore; ) {
    const part = NAME_PART.exec(text)
    if (!part) {
      const reason = `${JSON.stringify(text)} is not a column name. Put a name with a dot in backticks, and double a backtick.`
      throw new ExpressionError('INVALID_ATTRIBUTE_NAME_SYNTAX', reason)
    }
    path.push(part[3] ?? part[1].replaceAll('``', '`'))
    hasMore = (part[2] ?? part[4]) === '.'
  }
  return columnOf({ kind: 'column', path, args: NO_ARGS })
}

/** A literal. A whole number is an INT or a BIGINT, any other a DOUBLE, and a `Date` a TIMESTAMP. */
export function lit(value: Operand): Column {
  return columnOf(treeOf(value))
}

/** A `Column` from SQL text, or from what `parse` gave. */
export function expr(sql: string | StoredExpression): Column {
  if (isStored(sql)) return columnOf(readStored(sql, DEFAULT_LIMITS))
  return columnOf(parseOrDefer(textArgument(sql, 'SQL text')))
}

/** `NOT operand` */
export function not(operand: Operand): Column {
  return lit(operand).not()
}

/** Starts `CASE WHEN condition THEN result`. Without `otherwise`, a row that meets no condition gives NULL. */
export function when(condition: Operand, result: Operand): CaseColumn {
  return caseOf({ parts: [treeOf(condition), treeOf(result)], earlier: undefined })
}

interface Branches {
  readonly parts: readonly Expr[]
  readonly earlier: Branches | undefined
}

const branchesOf = new WeakMap<CaseColumn, Branches>()

/** A CASE that can take more branches. */
export class CaseColumn extends Column {
  /** Adds `WHEN condition THEN result`. */
  when(condition: Operand, result: Operand): CaseColumn {
    return caseOf({ parts: [treeOf(condition), treeOf(result)], earlier: branchesOf.get(this) })
  }

  /** Ends with `ELSE result`. */
  otherwise(result: Operand): Column {
    return columnOf(caseTree({ parts: [treeOf(result)], earlier: branchesOf.get(this) }))
  }
}

function caseOf(branches: Branches): CaseColumn {
  const column = withTree(new CaseColumn(), () => caseTree(branches))
  branchesOf.set(column, branches)
  return column
}

function caseTree(last: Branches): Expr {
  const parts: (readonly Expr[])[] = []
  for (let branch: Branches | undefined = last; branch; branch = branch.earlier) parts.push(branch.parts)
  return { kind: 'case', hasSubject: false, args: parts.reverse().flat() }
}
