import {
  type DataType,
  type DecimalType,
  decimalType,
  isAnsiInterval,
  MAX_PRECISION,
  typeSql,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value, Whole } from '../../types/value.ts'
import { arithmetic } from '../numbers/arithmetic.ts'
import { doubleToDecimal, powerOfTen, withinPrecision } from '../numbers/decimal.ts'
import { add, fitsBits, multiply, roundedQuotient } from '../numbers/whole-math.ts'
import { ordering } from '../values/ordering.ts'
import { isUntyped } from '../values/untyped.ts'
import { distinctRows } from './distinct.ts'
import type { Row, Rows } from './tuples.ts'

/** What becomes of one column. Each aggregate skips NULLs, and all but `count` are NULL when no value is left. */
export interface Aggregate {
  readonly name: 'count' | 'min' | 'max' | 'sum' | 'avg'
  readonly isDistinct: boolean
  readonly takes: DataType
  readonly returns: DataType
  readonly ansi: boolean
  readonly timeZone: string
}

/** Spark averages decimals as doubles where the result has no more digits than this. */
const DOUBLE_DIGITS = 15
/** A sum of decimals has this many more digits than its input. */
const SUM_DIGITS = 10

export function sumType({ precision, scale }: DecimalType): DecimalType {
  return decimalType(Math.min(precision + SUM_DIGITS, MAX_PRECISION), scale)
}

export function mayRaise({ name, takes, returns, ansi }: Aggregate): boolean {
  if (name === 'count') return false
  // Values without a schema may have no order.
  if (name === 'min' || name === 'max') return isUntyped(takes)
  return isAnsiInterval(returns) || (ansi && (returns.kind === 'bigint' || returns.kind === 'decimal'))
}

/** Aggregates these rows, whose columns are the aggregates' arguments, into one row. */
export function aggregated(rows: Rows, aggregates: readonly Aggregate[]): Row {
  return aggregates.map((aggregate, column) => {
    const present = rows.map((row) => row[column]).filter((value) => value !== null)
    if (!aggregate.isDistinct) return resultOf(present, aggregate)
    const alone = present.map((value) => [value])
    return resultOf(distinctRows([aggregate.takes], alone).flat(), aggregate)
  })
}

function resultOf(values: readonly Value[], aggregate: Aggregate): Value {
  const { name, takes, timeZone } = aggregate
  if (name === 'count') return values.length
  if (values.length === 0) return null
  if (name === 'sum') return sum(values as Whole[], aggregate)
  if (name === 'avg') return average(values as Whole[], aggregate)
  const { compare } = ordering(takes, timeZone)
  const direction = name === 'max' ? 1 : -1
  return values.reduce((best, value) => (direction * compare(value, best) > 0 ? value : best))
}

function sum(values: readonly Whole[], aggregate: Aggregate): Whole | null {
  const { takes, returns, ansi } = aggregate
  if (takes.kind === 'decimal')
    return withinPrecision(values.reduce(add), sumType(takes).precision) ?? overflow(aggregate)
  const plus = isAnsiInterval(returns) ? intervalAdder(returns) : arithmetic('+', returns, returns, returns, ansi)
  return values.reduce(plus as typeof add, 0)
}

function intervalAdder(type: DataType): typeof add {
  return (a, b) => {
    const total = add(a, b)
    if (fitsBits(total, type.kind === 'year_month' ? 32 : 64)) return total
    throw new ExpressionError('INTERVAL_ARITHMETIC_OVERFLOW.WITH_SUGGESTION', `The sum does not fit ${typeSql(type)}.`)
  }
}

function average(values: readonly Whole[], aggregate: Aggregate): Whole | null {
  const { takes, returns } = aggregate
  const asDouble = (): number => values.reduce<number>((total, value) => total + Number(value), 0) / values.length
  if (returns.kind === 'double') return asDouble()
  const total = sum(values, aggregate)
  if (total === null) return null
  if (returns.kind !== 'decimal') return roundedQuotient(total, values.length)
  const { scale } = takes as DecimalType
  if (returns.precision <= DOUBLE_DIGITS) return doubleToDecimal(asDouble() / Number(powerOfTen(scale)), returns)
  const mean = roundedQuotient(multiply(total, powerOfTen(returns.scale - scale)), values.length)
  return withinPrecision(mean, returns.precision) ?? overflow(aggregate, 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION')
}

function overflow({ name, returns, ansi }: Aggregate, code = 'ARITHMETIC_OVERFLOW'): null {
  if (ansi) throw new ExpressionError(code, `The ${name} does not fit ${typeSql(returns)}.`)
  return null
}
