import { abbreviate, ExpressionError } from '../errors.ts'
import type { TypedOf } from '../expr/typed.ts'
import { toWhole } from '../runtime/numbers/whole.ts'
import { describeValue, isRecord, readProperty } from '../runtime/values/js-values.ts'
import { ordering } from '../runtime/values/ordering.ts'
import { type DataType, isComplex, isDatetime, isFloating, quoteName, STRING } from '../types/data-type.ts'
import type { Value, Whole } from '../types/value.ts'
import { ANYTHING, exactly, type Interval, type Outcomes } from './outcomes.ts'

type Count = number | bigint | null | undefined

/** What is known of one column in a block of rows. Any part may be missing. */
export interface ColumnStats {
  /** No value is less. It is given as a row would hold it. Strings order by code point, whatever their collation. */
  readonly min?: unknown
  /** No value is greater, except that a NaN may be left out, as Parquet does. */
  readonly max?: unknown
  readonly nullCount?: Count
  readonly rowCount?: Count
  /** 0 says that a FLOAT or DOUBLE column holds no NaN, which would be greater than any `max`. */
  readonly nanCount?: Count
}

/** Statistics by column name. */
export type Stats = Readonly<Record<string, ColumnStats | undefined>>

type Column = TypedOf<'column'>

export function requireRecord(value: unknown, what: string): asserts value is object {
  if (isRecord(value) && !(value instanceof Map)) return
  throw new ExpressionError('INVALID_ARGUMENT', `${what} must be an object, not ${describeValue(value)}.`)
}

export function columnOutcomes(column: Column, stats: Stats, zone: string): Outcomes {
  const [{ name }] = column.readers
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

  const { type } = column
  // Without a schema, whole bounds are taken for those of integers.
  const areWhole = [min, max].every((bound) => typeof bound === 'bigint' || Number.isInteger(bound))
  const mayHideNaN = nans > 0 || (nans !== 0 && (isFloating(type) || (type.kind === 'number' && !areWhole)))
  const isUntypedFraction = type.kind === 'any' && typeof min === 'number' && !areWhole
  const interval = isComplex(type) || isUntypedFraction ? {} : intervalOf(column, min, max, zone)
  const hasNaN = mayHideNaN && (isFloating(type) || type.kind === 'number' || type.kind === 'any')
  return { intervals: [interval, ...(hasNaN ? exactly(Number.NaN).intervals : [])], hasNull: nulls !== 0 }
}

function intervalOf({ type, readers: [{ convert }] }: Column, min: unknown, max: unknown, zone: string): Interval {
  // A writer that met a NaN may have got either end wrong.
  if (Number.isNaN(min) || Number.isNaN(max)) return {}
  const [low, high] = [min, max].map((bound) => (bound === undefined ? undefined : convert(bound)))
  if (low === 0 && high === 0 && (isFloating(type) || type.kind === 'number')) return { min: 0, max: 0 }
  const isOneDate = type.kind === 'date' && low === high
  if (low !== undefined && ((min === max && !(min instanceof Date)) || isOneDate)) return exactly(low).intervals[0]
  if (![min, max].every((bound) => bound === undefined || ordersAs(type, bound))) return {}
  if (type.kind === 'any' && typeof min !== typeof max) return {}

  const interval = { min: widened(low, min, type, -1), max: widened(high, max, type, 1) }
  if (low === undefined || high === undefined) return interval
  return ordering(type.kind === 'string' ? STRING : type, zone).compare(low, high) > 0 ? {} : interval
}

/** Text orders '10' before '9', so a bound counts only in a form that orders as the type does. */
function ordersAs(type: DataType, bound: unknown): boolean {
  if (type.kind === 'any') return typeof bound === 'string' || bound instanceof Date
  return typeof bound === 'string'
    ? type.kind === 'string' || type.kind === 'decimal' || isDatetime(type)
    : type.kind !== 'string'
}

/** Makes up for what the form of a bound may have lost. */
function widened(value: Value | undefined, given: unknown, type: DataType, outward: 1 | -1): Value | undefined {
  if (typeof value === 'string') {
    // From here on, JavaScript's `<` and code point order may disagree.
    const unsure = value.search(/[\ud800-\uffff]/)
    return unsure < 0 ? value : outward < 0 ? value.slice(0, unsure) : undefined
  }
  if (!(given instanceof Date) || type.kind === 'date') return value
  // A Date has no microseconds.
  if (type.kind === 'any') return new Date(given.getTime() + outward) as never
  return toWhole(BigInt(value as Whole) + BigInt(999 * outward))
}
