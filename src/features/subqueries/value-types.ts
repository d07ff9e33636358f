import { coerce } from '../../compiler/analyze/casts.ts'
import type { Runner } from '../../compiler/seam.ts'
import { constant, type Typed } from '../../language/tree/typed.ts'
import { typeOfValue } from '../../runtime/values/untyped.ts'
import { ANY, BINARY, BOOLEAN, type DataType, NUMBER, STRING, TIMESTAMP } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { needsOnlyOwnRow, type Query, scan } from './scan.ts'

/** The first of these that some value has is the type of all: a Date takes in ISO strings, and a string numbers. */
const BY_RANK: readonly DataType[] = [TIMESTAMP, STRING, NUMBER, BOOLEAN, BINARY]

/** Where neither side of an equality has a type, the table's values give one, so that they can be hashed. */
export function typedByValues(node: Typed, query: Query, runner: Runner): Typed {
  const { context } = runner
  const canRun = query.source.kind === 'constant' && needsOnlyOwnRow(node, query, context) && !node.volatile
  if (node.type !== ANY || !canRun) return node
  const types = unlessRaises(() => typesIn(scan(query, constant(BOOLEAN, true), node, Infinity, runner))) ?? []
  if (types.includes(ANY)) return node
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
