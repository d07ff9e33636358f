import type { Expression } from 'estree'
import type { Inline, InlineKit } from '../behaviour.ts'

const SAFE = Number.MAX_SAFE_INTEGER

/** Code that is true if neither of two operands is a bigint. */
export function areNumbers({ js, args, known }: InlineKit): Expression {
  const isNumber = (i: number): Expression =>
    known[i] === undefined ? js`typeof ${args[i]} === 'number'` : js`${typeof known[i] === 'number'}`
  return js`${isNumber(0)} && ${isNumber(1)}`
}

export function isUnsafe({ js, result }: InlineKit): Expression {
  return js`!(${result} <= ${SAFE} && ${result} >= ${-SAFE})`
}

/** Arithmetic on two 64-bit integers, for as long as they and the result are safe integers. */
export function inlineWholes(operator: '+' | '-' | '*' | '/' | '%', code: InlineKit): Inline {
  const [left, right] = code.args
  const plain: Expression = { type: 'BinaryExpression', operator, left, right }
  // A bigint operand and a remainder by zero give NaN, which is not safe either.
  return { value: code.js`${areNumbers(code)} ? ${plain} + 0 : 0 / 0`, unless: isUnsafe(code) }
}
