import type { DataType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { MapValue, Value, Whole } from '../../types/value.ts'
import { Interval, Time } from '../intervals/public-values.ts'
import { Decimal } from '../numbers/decimal.ts'
import { exportVariant } from './built-variant.ts'

type Export = (value: never) => unknown

const MILLIS_PER_DAY = 86_400_000

/** Turns the engines' form of a value into the one that users get. Undefined where the two are the same. */
export function resultConverter(type: DataType, timestamp = toTimestamp): ((value: Value) => unknown) | undefined {
  const convert = exporter(type, timestamp)
  return convert && ((value) => (value === null ? null : convert(value as never)))
}

/** Like `resultConverter`, but a timestamp that a `Date` would round becomes ISO text, which rows may hold too. */
export function exactResultConverter(type: DataType): (value: Value) => unknown {
  return partConverter(type, (micros) => {
    const date = toTimestamp(micros) as Date
    const rest = Number(BigInt(micros) - BigInt(date.getTime()) * 1000n)
    return rest === 0 ? date : date.toISOString().replace('Z', `${String(rest).padStart(3, '0')}Z`)
  })
}

function partConverter(type: DataType, timestamp: typeof toTimestamp): (value: Value) => unknown {
  return resultConverter(type, timestamp) ?? ((value) => value)
}

function toTimestamp(micros: Whole): unknown {
  return toDate(floorToMillis(micros))
}

function exporter(type: DataType, timestamp: typeof toTimestamp): Export | undefined {
  const part = (inner: DataType): ((value: Value) => unknown) => partConverter(inner, timestamp)
  switch (type.kind) {
    case 'bigint':
      return BigInt
    case 'decimal':
      return (unscaled: Whole) => new Decimal(BigInt(unscaled), type.scale)
    case 'date':
      return (days: number) => toDate(days * MILLIS_PER_DAY)
    case 'timestamp':
    case 'timestamp_ntz':
      return timestamp
    case 'time':
      return (nanos: number) => new Time(nanos, type)
    case 'year_month':
    case 'day_time':
    case 'interval':
      return (value: Value) => new Interval(value, type)
    case 'binary':
      // A copy, so that changing a result changes no constant.
      return (bytes: Uint8Array) => new Uint8Array(bytes)
    case 'variant':
      return exportVariant
    case 'array': {
      const element = part(type.element)
      return (elements: readonly Value[]) => elements.map(element)
    }
    case 'struct': {
      const fields = type.fields.map(({ name, type }) => ({ name, convert: part(type) }))
      return (values: readonly Value[]) => Object.fromEntries(fields.map((f, i) => [f.name, f.convert(values[i])]))
    }
    case 'map': {
      const [key, value] = [part(type.key), part(type.value)]
      return ({ keys, values }: MapValue) => new Map(keys.map((k, i) => [key(k), value(values[i])]))
    }
    default:
      return undefined
  }
}

function floorToMillis(micros: Whole): number {
  if (typeof micros === 'bigint') return Number(micros / 1000n) - Number(micros % 1000n < 0n)
  const rest = micros % 1000
  return (micros - rest) / 1000 - Number(rest < 0)
}

function toDate(millis: number): Date {
  const date = new Date(millis)
  if (!Number.isNaN(date.getTime())) return date
  throw new ExpressionError('DATETIME_OVERFLOW', 'The result lies beyond what a Date can hold. Cast it to STRING.')
}
