import { coerce } from '../../compiler/analyze/casts.ts'
import type { Runner } from '../../compiler/seam.ts'
import { constant, type Typed } from '../../language/tree/typed.ts'
import { typeOfValue } from '../../runtime/values/untyped.ts'
import { ANY, BINARY, BOOLEAN, type DataType, NUMBER, STRING, TIMESTAMP } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import { needsOnlyOwnRow, type Query, scan } from './scan.ts'

/** The first of these that some value has is the type of all: a Date takes in ISO strings, and a string numbers. */
const BY_RANK: readonly DataType[] = [TIMESTAMP, STRING, NUMBER, BOOLEAN, BINARY]

/** Where neither side of an equality has a type, the table's values give one, so that they can be hashed. */
export function typedByValues(node: Typed, query: Query, runner: Runner): Typed {
  const { context } = runner
  const canRun = query.source.kind === 'constant' && needsOnlyOwnRow(node, query, context) && !node.volatile
  if (node.type !== ANY || !canRun) return node
  const values = unlessRaises(() => scan(query, constant(BOOLEAN, true), node, Infinity, runner)) ?? []
  const types = new Set<DataType>()
  for (const value of values) {
    const type = typeOfValue(value)
    if (!BY_RANK.includes(type)) return node
    types.add(type)
  }
  return coerce(node, BY_RANK.find((type) => types.has(type)) ?? ANY, context)
}
