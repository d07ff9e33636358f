import { BIGINT, type DataType, type DecimalType, decimalType, MAX_PRECISION } from './data-type.ts'

export type BinaryOperator = '+' | '-' | '*' | '/' | '%' | 'div'

/** A result that is too wide gives up fraction digits, but no further than this. */
const MIN_REDUCED_SCALE = 6

/** The type of an operation on two decimals. For `div` it is the type of the quotient before that becomes a BIGINT. */
export function decimalResultType(
  op: '+' | '-' | '*' | '/' | '%' | 'div',
  left: DecimalType,
  right: DecimalType,
): DecimalType {
  const leftDigits = left.precision - left.scale
  const rightDigits = right.precision - right.scale
  const widerScale = Math.max(left.scale, right.scale)
  switch (op) {
    case '+':
    case '-':
      return fitted(Math.max(leftDigits, rightDigits) + 1, widerScale)
    case '*':
      return fitted(leftDigits + rightDigits + 1, left.scale + right.scale)
    case '/':
      return fitted(leftDigits + right.scale, Math.max(MIN_REDUCED_SCALE, left.scale + right.precision + 1))
    case '%':
      return fitted(Math.min(leftDigits, rightDigits), widerScale)
    case 'div':
      return fitted(Math.max(1, leftDigits + right.scale), 0)
  }
}

function fitted(wholeDigits: number, scale: number): DecimalType {
  if (wholeDigits + scale <= MAX_PRECISION) return decimalType(wholeDigits + scale, scale)
  return decimalType(MAX_PRECISION, Math.max(MAX_PRECISION - wholeDigits, Math.min(scale, MIN_REDUCED_SCALE)))
}

/** The type of `left operator right`, for operands that are cast already: both decimals, or else of one type. */
export function arithmeticResultType(operator: BinaryOperator, left: DataType, right: DataType): DataType {
  if (operator === 'div') return BIGINT
  return left.kind === 'decimal' && right.kind === 'decimal' ? decimalResultType(operator, left, right) : left
}
