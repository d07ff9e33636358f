import { type DataType, isDatetime, isNumeric } from '../../types/data-type.ts'
import { isIsoDatetime, isOtherDateSpelling } from '../datetime/text.ts'
import { isArrowDecimal, isThenable } from './js-values.ts'
import { offeredValue } from './value-objects.ts'

export const PARSE_THE_DATE = " Only ISO dates are read. Give the pattern of others, as in to_date(x, 'MM/dd/yyyy')."
export const CONVERT_THE_EPOCH =
  ' For a count since 1970, read the column as a number and write timestamp_millis(x) or timestamp_seconds(x).' +
  ' For rows of an Arrow table, pass the table itself.'

/** A sentence that says what to do about a value that does not fit a type, for the slips that are common. */
export function remedyFor(type: DataType, value: unknown): string {
  if (isThenable(value)) return ' Await it first.'
  if (isArrowDecimal(value)) return ' It has lost its scale. Pass the table itself, as in filter(table).'
  if (isDatetime(type)) {
    if (typeof value === 'string' && isOtherDateSpelling(value)) return PARSE_THE_DATE
    const isCount = typeof value === 'string' ? /^\d+$/.test(value) : ['number', 'bigint'].includes(typeof value)
    return isCount ? CONVERT_THE_EPOCH : ''
  }
  if (isNumeric(type) && (value instanceof Date || isIsoDatetime(offeredValue(value) ?? value))) {
    return ' To move a date, write date_add(x, 10) or x + INTERVAL 10 DAYS, or give a schema. Its number is unix_millis(x).'
  }
  return type.kind === 'string' && value instanceof Uint8Array ? ' For bytes as text, write CAST(x AS STRING).' : ''
}
