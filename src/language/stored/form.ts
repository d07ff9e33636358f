// The JSON form of an expression. Users store it, so a version's meaning never changes. docs/json-form.md describes it.

import type { Column } from '../builder/column.ts'

export const VERSION = 1

/** Whether the value claims to be a stored expression. */
export function isStored(value: unknown): value is object {
  return typeof value === 'object' && value !== null && Object.hasOwn(value, 'version')
}

/** An expression as plain JSON, from `parse` or `JSON.stringify(column)`. It is accepted wherever SQL text is. */
export interface StoredExpression {
  readonly version: 1
  readonly tree: ExpressionNode
}

/**
 * A part of a stored expression: a plain value, or an object with an `op` whose children are all in `args`. A number
 * means what its digits mean in SQL, so 9.99 is a DECIMAL.
 */
export type ExpressionNode =
  | null
  | boolean
  | number
  | string
  | (Leaf<'column'> & { readonly path: readonly string[] })
  | (Leaf<'parameter' | 'keyword' | 'table'> & { readonly name: string })
  | (Leaf<'literal'> & { readonly type: LiteralType; readonly text: string })
  | (Leaf<'literals'> & { readonly type: LiteralType; readonly texts: readonly string[] })
  | (Leaf<'star'> & { readonly table?: string })
  | Branch<Operator>
  | (Branch<'call'> & { readonly name: string; readonly distinct?: boolean })
  | (Branch<'cast' | 'try_cast'> & { readonly type: string })
  | (Branch<'field' | 'collate' | 'as' | '=>'> & { readonly name: string })
  | (Branch<'lambda'> & { readonly parameters: readonly string[] })
  | (Branch<'select'> & { readonly distinct?: boolean })
  | (Branch<'table as'> & { readonly name: string; readonly columns?: readonly string[] })

interface Leaf<Op> {
  readonly op: Op
  readonly args?: readonly never[]
}

interface Branch<Op> {
  readonly op: Op
  readonly args: readonly ExpressionNode[]
}

/** The nodes that have nothing but `args`. */
export type Operator =
  | ('and' | 'or' | 'not')
  | ('=' | '<=>' | '<' | '<=' | '>' | '>=' | 'between' | 'in' | 'is null' | 'is unknown')
  | ('like' | 'ilike' | 'rlike' | `${'' | 'not '}${'like' | 'ilike'} ${'any' | 'all'}`)
  | ('+' | '-' | '*' | '/' | '%' | 'div' | '||' | '&' | '|' | '^' | '~' | '<<' | '>>' | '>>>')
  | ('case' | 'case of' | 'row' | '[]' | ':')
  | ('in query' | 'exists' | 'subquery' | 'values' | 'limit' | 'with')

export type LiteralType =
  | ('TINYINT' | 'SMALLINT' | 'BIGINT' | 'FLOAT' | 'DOUBLE' | 'DECIMAL' | 'BINARY')
  | ('DATE' | 'TIME' | 'TIMESTAMP' | 'TIMESTAMP_LTZ' | 'TIMESTAMP_NTZ' | `INTERVAL ${string}`)

/** What the functions take as an expression. */
export type Expression = string | Column | StoredExpression
