// Half of all hashes are negative, and so are their remainders: `hash(id) % 100 < 10` keeps 55% of the rows.

import type { Expr } from '../../../language/tree/expr.ts'
import { type Problem, warning } from '../problem.ts'
import { isComparison, textOf } from './source.ts'

export function negativeRemainder(node: Expr): Problem | undefined {
  const remainder = isComparison(node) && node.args.find(isRemainderOfHash)
  if (!remainder) return undefined
  const bounds = node.args.filter((arg) => arg !== remainder).flatMap(numbersOf)
  const isEquality = node.kind === 'in' || (node.kind === 'compare' && /^(=|<=>)$/.test(node.operator))
  // A test for a remainder of 0 is unaffected, and whoever writes a negative bound knows about the sign.
  const isSound = bounds.some((bound) => bound < 0) || (isEquality && bounds.every((bound) => bound === 0))
  if (isSound) return undefined
  const [hash, divisor] = remainder.args.map(textOf)
  const reason = `Half of all hashes are negative, and so are their remainders. Write pmod(${hash}, ${divisor}).`
  return warning('NEGATIVE_REMAINDER', reason, remainder.span)
}

function isRemainderOfHash(node: Expr): boolean {
  const isRemainder = node.kind === 'arithmetic' ? node.operator === '%' : node.kind === 'call' && node.name === 'mod'
  const [dividend] = node.args
  return isRemainder && node.args.length === 2 && dividend.kind === 'call' && /^(hash|xxhash64)$/.test(dividend.name)
}

/** NaN stands for a value that is not known. */
function numbersOf(node: Expr): number[] {
  if (node.kind === 'literals') return Array.from(node.values, Number)
  return [node.kind === 'literal' && node.value !== null ? Number(node.value) : Number.NaN]
}
