import { mismatch } from '../../functions/parameters.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { BOOLEAN, typeSql } from '../../types/data-type.ts'
import { coerce } from './casts.ts'
import type { Context } from './context.ts'

/** The node as the condition of a WHERE clause. */
export function asFilter(node: Typed, context: Context): Typed {
  const { type, span } = node
  if (['boolean', 'any', 'void'].includes(type.kind)) return coerce(node, BOOLEAN, context)
  throw mismatch('FILTER_NOT_BOOLEAN', `A filter must be BOOLEAN, but this is ${typeSql(type)}.`, span)
}
