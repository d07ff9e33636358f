import { quoteName } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'

export function columnPlace(name: string): string {
  return `Column ${quoteName(abbreviate(name))}`
}

export function invalidBatch(reason: string): ExpressionError {
  return new ExpressionError('INVALID_BATCH', reason)
}

export function brokenBuffers(place: string): ExpressionError {
  return invalidBatch(`${place} is not valid Arrow data: a length, an offset or a code points outside its buffer.`)
}
