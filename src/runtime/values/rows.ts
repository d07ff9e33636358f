import { ExpressionError } from '../../errors.ts'
import { describeValue } from './js-values.ts'

export function requireRow(row: unknown): void {
  if (typeof row === 'object' && row !== null) return
  throw new ExpressionError('INVALID_ROW_VALUE', `A row must be an object, not ${describeValue(row)}.`)
}
