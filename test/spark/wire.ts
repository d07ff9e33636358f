import { Interval, Time } from '../../src/runtime/intervals/public-values.ts'
import type { DataType } from '../../src/types/data-type.ts'

/**
 * Values as JSON. What JSON cannot hold is an object with one tag:
 *
 *   either way   $bigint, $binary (hex), $map (entries)
 *   to Spark     $double ('NaN', 'Infinity', '-Infinity', '-0'), $date (ISO text)
 *   from Spark   $bits (a double's, in hex), $decimal, $days, $micros, $nanos (a TIME), $struct (entries),
 *                $interval (months, days, seconds, microseconds), $variant (JSON text)
 *
 * Intervals and times go to Spark as ISO 8601 text, and a VARIANT as the JSON that it is, or as text under $json.
 */
export type Wire = null | boolean | number | string | Wire[] | { [key: string]: Wire }

const mapValues = <A, B>(object: Record<string, A>, change: (value: A) => B) =>
  Object.fromEntries(Object.entries(object).map(([key, value]) => [key, change(value)]))

export function toWire(value: unknown): Wire {
  if (value === null || value === undefined) return null
  if (typeof value === 'bigint') return { $bigint: String(value) }
  if (Object.is(value, -0)) return { $double: '-0' }
  if (typeof value === 'number' && !Number.isFinite(value)) return { $double: String(value) }
  if (value instanceof Date) return { $date: value.toISOString() }
  if (value instanceof Interval || value instanceof Time) return value.toJSON()
  if (value instanceof Uint8Array) return { $binary: Buffer.from(value).toString('hex') }
  if (value instanceof Map) return { $map: [...value].map(toWire) }
  if (Array.isArray(value)) return value.map(toWire)
  return typeof value === 'object' ? mapValues(value as Record<string, unknown>, toWire) : (value as Wire)
}

class DecimalText extends String {}
/** A value of Spark's that is kept only as `show` prints it. */
class Shown extends String {}

const showInterval = (counts: number[]) => `INTERVAL(${counts.join(', ')})`
const showTime = (nanos: number) => `TIME(${nanos})`

/** As JSON with sorted keys, and with each number as the nearest double. */
function showVariant(value: unknown): string {
  const sorted = (_: string, part: unknown) => {
    if (typeof part === 'bigint') return Number(part)
    if (typeof part !== 'object' || part === null || Array.isArray(part)) return part
    return Object.fromEntries(Object.entries(part).sort(([a], [b]) => (a < b ? -1 : 1)))
  }
  return `VARIANT(${JSON.stringify(value, sorted)})`
}

function floorToMillis(micros: bigint): number {
  return Number(micros / 1000n - (micros % 1000n < 0n ? 1n : 0n))
}

/** The value as the public API has it, so that a timestamp loses its microseconds. */
export function fromWire(wire: Wire): unknown {
  if (wire === null || typeof wire !== 'object') return wire
  if (Array.isArray(wire)) return wire.map(fromWire)
  const [tag, content] = Object.entries(wire)[0] ?? []
  const text = content as string
  switch (tag) {
    case '$bigint':
      return BigInt(text)
    case '$double':
      return Number(text)
    case '$bits':
      return Buffer.from(text, 'hex').readDoubleBE()
    case '$decimal':
      return new DecimalText(text)
    case '$date':
      return new Date(text)
    case '$days':
      return new Date(Number(content) * 86_400_000)
    case '$micros':
      return new Date(floorToMillis(BigInt(text)))
    case '$nanos':
      return new Shown(showTime(content as number))
    case '$interval':
      return new Shown(showInterval(content as number[]))
    case '$variant':
      // A variant's own null is null in JavaScript, as SQL's is.
      return text === 'null' ? null : new Shown(showVariant(JSON.parse(text)))
    case '$binary':
      return Uint8Array.from(Buffer.from(text, 'hex'))
    case '$map':
      return new Map(fromWire(content) as [unknown, unknown][])
    case '$struct':
      return Object.fromEntries(fromWire(content) as [string, unknown][])
    default:
      return mapValues(wire, fromWire)
  }
}

/** Spark prints a small decimal with an exponent or without, as ANSI mode says. */
function plainDecimal(text: string): string {
  const [, sign, first, rest = '', exponent] = /^(-?)(\d)(?:\.(\d+))?E-(\d+)$/.exec(text) ?? []
  return exponent ? `${sign}0.${'0'.repeat(Number(exponent) - 1)}${first}${rest}` : text
}

/** Text that is equal for two public values only if they are the same. Our decimals are known by their type. */
export function show(value: unknown, type?: DataType): string {
  if (value === null) return 'NULL'
  if (value instanceof Shown) return String(value)
  if (type?.kind === 'variant') return showVariant(value)
  if (value instanceof Interval) return showInterval([value.months, value.days, value.seconds, value.microseconds])
  if (value instanceof Time) {
    const { hour, minute, second, millisecond, microsecond, nanosecond } = value
    return showTime(((hour * 60 + minute) * 60 + second) * 1e9 + millisecond * 1e6 + microsecond * 1e3 + nanosecond)
  }
  if (value instanceof DecimalText || type?.kind === 'decimal') return `${plainDecimal(String(value))}BD`
  if (typeof value === 'string') return JSON.stringify(value)
  if (typeof value === 'bigint') return `${value}L`
  if (typeof value !== 'object') return Object.is(value, -0) ? '-0' : String(value)
  if (value instanceof Date) return value.toJSON() ?? 'a time beyond the range of Date'
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString('hex')}'`
  if (Array.isArray(value))
    return `[${value.map((item) => show(item, type?.kind === 'array' ? type.element : undefined)).join(', ')}]`
  if (value instanceof Map) {
    const map = type?.kind === 'map' ? type : undefined
    return `{${[...value].map(([key, item]) => `${show(key, map?.key)} -> ${show(item, map?.value)}`).join(', ')}}`
  }
  const fieldType = (name: string) =>
    type?.kind === 'struct' ? type.fields.findLast((field) => field.name === name)?.type : undefined
  return `(${Object.entries(value)
    .map(([name, item]) => `${name}: ${show(item, fieldType(name))}`)
    .join(', ')})`
}
