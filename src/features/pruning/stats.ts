import { converterOf } from '../../language/tree/paths.ts'
import type { TypedOf } from '../../language/tree/typed.ts'
import { describeValue, isInstance, isRecord, readProperty } from '../../runtime/values/js-values.ts'
import { type DataType, isFloating, isIntervalOrTime, quoteName } from '../../types/data-type.ts'
import { abbreviate, ExpressionError, unlessRaises } from '../../types/errors.ts'
import { type CountedUnit, countedInterval, intervalOf } from './bounds.ts'
import { ANYTHING, exactly, type Outcomes } from './outcomes.ts'

type Count = number | bigint | null | undefined

/** What is known of one column in a block of rows. Any part may be missing. */
export interface ColumnStats {
  /** No value is less. It is given as a row would hold it, or text as its UTF-8 bytes. Text orders by code point. */
  readonly min?: unknown
  /** No value is greater, except that a NaN may be left out, as Parquet does. */
  readonly max?: unknown
  readonly nullCount?: Count
  readonly rowCount?: Count
  /** 0 says that the column holds no NaN, which would be greater than any `max`. */
  readonly nanCount?: Count
  /** What `min` and `max` count, if they are integers and the column is a TIME or an interval. */
  readonly unit?: CountedUnit | undefined
}

/** Statistics by column name. */
export type Stats = Readonly<Record<string, ColumnStats | undefined>>

export function requireRecord(value: unknown, what: string): asserts value is object {
  if (isRecord(value) && !isInstance(value, Map)) return
  throw new ExpressionError('INVALID_ARGUMENT', `${what} must be an object, not ${describeValue(value)}.`)
}

export function columnOutcomes(column: TypedOf<'column'>, stats: Stats, zone: string): Outcomes {
  const [{ name, isLenient }] = column.readers
  const given = readProperty(stats, name)
  if (given === undefined || given === null || column.readers.length > 1) return ANYTHING
  const what = `The statistics of ${quoteName(abbreviate(name))}`
  requireRecord(given, what)
  const parts: ColumnStats = given
  const [min, max] = [parts.min ?? undefined, parts.max ?? undefined]
  // A count that is missing is NaN here, and so equal to nothing.
  const [nulls, rows, nans] = (['nullCount', 'rowCount', 'nanCount'] as const).map((key) => {
    const count = parts[key] ?? undefined
    if (count === undefined || ((typeof count === 'bigint' || Number.isInteger(count)) && count >= 0))
      return Number(count)
    throw new ExpressionError('INVALID_ARGUMENT', `${what} have ${describeValue(count)} as their \`${key}\`.`)
  })
  if (nulls === rows || rows === 0) return { intervals: [], hasNull: rows > 0 }

  // Under `lenient` a misfit is NULL, but the null count took it for a value.
  const hasNull = nulls !== 0 || Boolean(isLenient)
  if (parts.unit && isIntervalOrTime(column.type)) {
    return { intervals: [countedInterval(column.type, min, max, parts.unit)], hasNull }
  }

  const convert = converterOf({ ...column.readers[0], isLenient: false }, zone)
  // Empty text is NULL in a column of another type, but the null count took it for a value.
  const mayHoldEmptyText =
    min === '' || (isInstance(min, Uint8Array) && min.length === 0 && column.type.kind !== 'binary')
  if (mayHoldEmptyText && unlessRaises(() => convert('')) === null) return ANYTHING

  const hasNaN = nans !== 0 && mayHoldNaN(column.type, [min, max], nans > 0)
  // Bounds that the column cannot hold prove nothing.
  const intervals = unlessRaises(() => [
    intervalOf(column, min, max, zone),
    ...(hasNaN ? exactly(convert(Number.NaN)).intervals : []),
  ])
  return intervals ? { intervals, hasNull } : ANYTHING
}

/**
 * Integer bounds prove nothing, since a column of 1, 5 and NaN has them. Only a `bigint` shows a column of integers.
 */
function mayHoldNaN(type: DataType, bounds: readonly unknown[], wasCounted: boolean): boolean {
  if (isFloating(type)) return true
  if (type.kind === 'number') return wasCounted || !bounds.some((bound) => typeof bound === 'bigint')
  const takesAnyNumber = type.kind === 'any' || type.kind === 'string'
  return takesAnyNumber && (wasCounted || bounds.some((bound) => typeof bound === 'number'))
}
