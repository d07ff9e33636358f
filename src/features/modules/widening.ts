// Where the tree for a wide value is right for narrower ones too, a module needs no other.

import { countDigits } from '../../compiler/analyze/binary-operands.ts'
import { Identities } from '../../compiler/optimize/identities.ts'
import type { Expr } from '../../language/tree/expr.ts'
import { bare, contains, type Typed } from '../../language/tree/typed.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { typeKey } from '../../types/coercion.ts'
import type { Check } from './runtime/bind.ts'

const MOST_PRECISION = 38

/** Their results follow from the values and scales of their decimals, whatever the precision. */
const IGNORE_PRECISION = new Set(
  `compare in isNull case coalesce let add subtract multiply divide remainder negate cast unchanged nullIfZero
  logic.greatest logic.least numbers.abs numbers.round`.split(/\s+/),
)

export const asksForDigits = ({ call }: Check): boolean => call === countDigits

/** Whether the tree, which is for integers of the most digits, gives the same results as one for fewer would. */
export function ignoresDigits(tree: Typed, written: Expr): boolean {
  const isDecimal = ({ type }: Typed): boolean => type.kind === 'decimal'
  const heedsPrecision = (node: Typed): boolean => {
    // At the most precision, Spark gives up some of the scale.
    if (node.type.kind === 'decimal' && node.type.precision === MOST_PRECISION) return true
    if (!node.args.some(isDecimal)) return false
    const name = node.kind === 'call' ? node.operation.entry : node.kind
    // The scale of a quotient grows with the precision of its divisor.
    const dividesByValue =
      name === 'divide' && contains(node.args[1], ({ kind }) => kind === 'slot' || kind === 'variable')
    return dividesByValue || !IGNORE_PRECISION.has(name)
  }
  const namesType = (node: Expr): boolean =>
    (node.kind === 'call' && node.name.toLowerCase() === 'typeof') || node.args.some(namesType)
  return !contains(tree, heedsPrecision) && !namesType(written)
}

/** Gives two trees the same key if they differ only in widenings that leave each number as it is. */
export function treeKeys(): (tree: Typed) => string {
  const leaves = new Identities()
  return (tree) => {
    const variables = new Map<number, number>()
    const variable = (id: number): number => getOrCreate(variables, id, () => variables.size)
    // A comparison gives the same answer in any type that holds its operands.
    const operand = (node: Typed): string => {
      const inner = bare(node)
      return inner.kind === 'slot' ? `:${inner.id}` : keyOf(inner)
    }
    const keyOf = (node: Typed): string => {
      if (bare(node).kind === 'slot') return `${operand(node)} ${typeKey(node.type)}`
      if (node.kind === 'variable') return `$${variable(node.id)}`
      if (node.args.length === 0) return `#${leaves.of(node)}`
      if (node.kind === 'compare') return `${node.operator}(${node.args.map(operand)})`
      if (node.kind === 'in') return `in(${node.args.map(operand)})`
      const bound = node.kind === 'let' ? [node.id] : node.kind === 'lambda' ? node.ids : []
      const name = node.kind === 'call' ? node.operation.key : node.kind
      return `${name} ${bound.map(variable)} ${typeKey(node.type)}(${node.args.map(keyOf)})`
    }
    return keyOf(tree)
  }
}
