// Under ANSI mode arithmetic can raise an error, so its term must run even for a row that a later term rules out. But
// it raises only for large operands or a zero divisor, and the kernels can find those rows.

import { isOperator } from '../../functions/operators/calls.ts'
import { bare, type Typed } from '../../language/tree/typed.ts'
import type { BatchColumns } from '../batch/columns.ts'
import { comparing } from './constants.ts'
import { complement, intersection, type Mask, NONE, union } from './masks.ts'

const GREATEST: Readonly<Record<string, number>> = {
  tinyint: 2 ** 7 - 1,
  smallint: 2 ** 15 - 1,
  int: 2 ** 31 - 1,
  // Far short of its range, so that the bounds stay exact as doubles.
  bigint: 2 ** 52,
}

/** All the rows for which a node raises an error, and perhaps others. Undefined if the kernels cannot tell. */
export function rowsAtRisk(root: Typed, columns: BatchColumns): Mask | undefined {
  function atRisk(given: Typed): Mask | undefined {
    const node = bare(given)
    if (!node.raises) return NONE
    if (node.kind !== 'call' || !node.operation.raises)
      return node.args.length > 0 ? unionOf(node.args.map(atRisk)) : undefined
    if (!isDivision(node)) return node.type.kind in GREATEST ? beyond(node, Infinity) : undefined
    const divisor = bare(node.args[1])
    const isNotZero = divisor.kind === 'constant' && divisor.value !== 0
    return unionOf([atRisk(node.args[0]), isNotZero ? NONE : compared(divisor, '=', 0)])
  }

  /** The rows for which an integer, or an intermediate result, may exceed `most` in magnitude or overflow its type. */
  function beyond(given: Typed, most: number): Mask | undefined {
    const node = bare(given)
    const bound = Math.floor(Math.min(most, GREATEST[node.type.kind] ?? -1))
    if (bound < 0) return undefined
    if (node.kind === 'constant') return Math.abs(Number(node.value)) <= bound ? NONE : undefined
    if (node.kind === 'column') {
      const [above, below] = [compared(node, '>=', -bound), compared(node, '<=', bound)]
      return above && below && complement(intersection([above, below]))
    }
    const isProduct = isOperator(node, 'multiply')
    if (!isProduct && !isOperator(node, 'add') && !isOperator(node, 'subtract')) return undefined
    const operands = node.args.map(bare)
    const factor = operands.find((operand) => operand.kind === 'constant')
    if (!factor) return unionOf(operands.map((operand) => beyond(operand, isProduct ? Math.sqrt(bound) : bound / 2)))
    const size = Math.abs(Number(factor.value))
    return beyond(operands[factor === operands[0] ? 1 : 0], isProduct ? bound / Math.max(1, size) : bound - size)
  }

  function compared(node: Typed, operator: '=' | '<=' | '>=', value: number): Mask | undefined {
    const layout = node.kind === 'column' && columns.asStored(node)
    return layout ? comparing({ column: node.readers[0].name, layout, isFallback: true }, operator, value) : undefined
  }

  return root.volatile ? undefined : atRisk(root)
}

/** A division that can fail only because of its divisor. A division of decimals can overflow too. */
function isDivision(node: Typed): boolean {
  const isPlain = node.type.kind === 'double' || node.type.kind in GREATEST
  return isPlain && (isOperator(node, 'divide') || isOperator(node, 'remainder'))
}

function unionOf(masks: readonly (Mask | undefined)[]): Mask | undefined {
  return masks.every((mask) => mask !== undefined) ? union(masks) : undefined
}
