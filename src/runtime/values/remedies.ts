import { type DataType, isAnsiInterval, isDatetime, isNumeric } from '../../types/data-type.ts'
import { isIsoDatetime, isOtherDateSpelling } from '../datetime/text.ts'
import { remedyForInterval, remedyForTime } from '../intervals/row-values.ts'
import { isArrowDecimal, isDate, isInstance, isThenable } from './js-values.ts'
import { unwrappedValue } from './value-objects.ts'

const PARSE_THE_DATE = " Only ISO dates are read. Give the pattern of others, as in to_date(x, 'MM/dd/yyyy')."
const CONVERT_THE_EPOCH =
  ' For a count since 1970, read the column as a number and write timestamp_millis(x) or timestamp_seconds(x).' +
  ' For rows of an Arrow table, pass the table itself.'

/** A sentence that says what to do about a value that does not fit a type, for the common mistakes. */
export type Remedy = (value: unknown) => string

export function remedyFor(type: DataType): Remedy {
  if (isDatetime(type)) return remedyForMoment
  if (type.kind === 'time') return remedyForTime
  if (isAnsiInterval(type) || type.kind === 'interval') return remedyForInterval
  if (isNumeric(type)) return remedyForNumber
  return type.kind === 'string' ? remedyForText : remedyForAny
}

export function remedyForAny(value: unknown): string {
  if (isThenable(value)) return ' Await it first.'
  if (Array.isArray(value)) return ' To look for a value in an array, write array_contains(x, value).'
  return isArrowDecimal(value) ? ' It has lost its scale. Pass the table itself, as in filter(table).' : ''
}

export function remedyForMoment(value: unknown): string {
  if (typeof value === 'string' && isOtherDateSpelling(value)) return PARSE_THE_DATE
  const isCount = typeof value === 'string' ? /^\d+$/.test(value) : ['number', 'bigint'].includes(typeof value)
  return isCount ? CONVERT_THE_EPOCH : remedyForAny(value)
}

export function remedyForNumber(value: unknown): string {
  return isDate(value) || isIsoDatetime(unwrappedValue(value) ?? value)
    ? ' To move a date, write date_add(x, 10) or x + INTERVAL 10 DAYS, or give a schema. Its number is unix_millis(x).'
    : remedyForAny(value)
}

export function remedyForText(value: unknown): string {
  return isInstance(value, Uint8Array) ? ' For bytes as text, write CAST(x AS STRING).' : remedyForAny(value)
}
