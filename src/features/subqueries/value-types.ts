import { coerce } from '../../compiler/analyze/casts.ts'
import type { Runner } from '../../compiler/seam.ts'
import { isOperator } from '../../functions/operators/calls.ts'
import { constant, type Typed } from '../../language/tree/typed.ts'
import { typeOfValue } from '../../runtime/values/untyped.ts'
import { UNTYPED_VS_TEXT } from '../../types/coercion.ts'
import { ANY, BINARY, BOOLEAN, type DataType, NUMBER, STRING, TIMESTAMP } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { needsOnlyOwnRow, type Query, scan } from './scan.ts'

/** The first of these that some value has is the type of all: a Date takes in ISO strings, and a string numbers. */
const BY_RANK: readonly DataType[] = [TIMESTAMP, STRING, NUMBER, BOOLEAN, BINARY]

/**
 * Where neither side of an equality has a type, the table's values give one, so that they can be hashed. Where the
 * `other` side is a STRING, they are hashed if all are strings, which then compare as nothing but text.
 */
export function typedByValues(node: Typed, query: Query, runner: Runner, other?: Typed): Typed {
  const { context } = runner
  const canRun = query.source.kind === 'constant' && needsOnlyOwnRow(node, query, context) && !node.volatile
  const meetsText = node.type === UNTYPED_VS_TEXT && other && isOperator(other, 'unchanged')
  if (!(node.type === ANY || meetsText) || !canRun) return node
  const types = unlessRaises(() => typesIn(scan(query, constant(BOOLEAN, true), node, Infinity, runner))) ?? [ANY]
  if (types.includes(ANY) || (meetsText && types.some((type) => type !== STRING))) return node
  if (meetsText) return context.operator('unchanged', [node], STRING, node.span)
  return coerce(node, BY_RANK.find((type) => types.includes(type)) ?? ANY, context)
}

/** Only ANY, if some value has a type without a rank. */
function typesIn(blocks: Iterable<Value[]>): DataType[] {
  const types: DataType[] = []
  for (const values of blocks) {
    for (const value of values) {
      const type = typeOfValue(value)
      if (type === types[0] || types.includes(type)) continue
      if (!BY_RANK.includes(type)) return [ANY]
      types.push(type)
    }
  }
  return types
}
