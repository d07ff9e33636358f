import { ExpressionError } from '../../types/errors.ts'

export function outOfBounds(what: string): never {
  const reason = `There is no TIME ${what}. It runs from 00:00:00 to just before 24:00:00.`
  throw new ExpressionError('DATETIME_FIELD_OUT_OF_BOUNDS.WITHOUT_SUGGESTION', reason)
}
