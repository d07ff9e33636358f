import type { DataType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value, Whole } from '../../types/value.ts'
import type { CalendarInterval } from '../intervals/units.ts'
import { withUtf8 } from '../strings/utf8.ts'
import { describeValue } from '../values/js-values.ts'

/** The three inputs to which Spark reduces every value. */
export interface Hasher<Hash> {
  readonly int: (value: number, seed: Hash) => Hash
  readonly long: (value: Whole, seed: Hash) => Hash
  readonly bytes: (bytes: Uint8Array, length: number, seed: Hash) => Hash
}

type HashValue<Hash> = (value: Value, seed: Hash) => Hash

/** Spark keeps a decimal of up to this many digits in a long, and hashes that. */
const MAX_LONG_DIGITS = 18
/** Scratch: each use writes a number and reads its bits back at once. */
const bits = new DataView(new ArrayBuffer(8))

/** Hashes a value that may be NULL, which leaves the seed as it is. */
export function valueHasher<Hash>(type: DataType, hasher: Hasher<Hash>): HashValue<Hash> {
  const hash = presentHasher(type, hasher) as HashValue<Hash>
  return (value, seed) => (value === null ? seed : hash(value, seed))
}

function presentHasher<Hash>(type: DataType, hasher: Hasher<Hash>): (value: never, seed: Hash) => Hash {
  const { int, long, bytes } = hasher
  const whole = (value: Uint8Array, seed: Hash): Hash => bytes(value, value.length, seed)
  switch (type.kind) {
    case 'boolean':
      return (value: boolean, seed) => int(Number(value), seed)
    case 'bigint':
    case 'timestamp':
    case 'timestamp_ntz':
    case 'time':
    case 'day_time':
      return long
    case 'interval':
      return ([months, days, micros]: CalendarInterval, seed) => int(months, int(days, long(micros, seed)))
    case 'float':
      return (value: number, seed) => int(floatBits(value), seed)
    case 'double':
      return (value: number, seed) => long(doubleBits(value), seed)
    case 'decimal':
      return type.precision <= MAX_LONG_DIGITS ? long : (value: Whole, seed) => whole(twosComplement(value), seed)
    case 'binary':
      return whole
    case 'string':
      return (value: string, seed) => withUtf8(value, seed, bytes)
    case 'any':
    case 'number':
      return (value: unknown, seed) => (typeof value === 'string' ? withUtf8(value, seed, bytes) : refuseUntyped(value))
    case 'array': {
      const element = valueHasher(type.element, hasher)
      return (values: readonly Value[], seed) => values.reduce((hash: Hash, value) => element(value, hash), seed)
    }
    case 'struct': {
      const fields = type.fields.map((field) => valueHasher(field.type, hasher))
      return (values: readonly Value[], seed) => fields.reduce((hash, field, i) => field(values[i], hash), seed)
    }
    default:
      return int
  }
}

// Every NaN hashes as the one NaN that Java has. Adding 0 turns -0 into 0, which Spark hashes alike.

function floatBits(value: number): number {
  bits.setFloat32(0, value + 0)
  return Number.isNaN(value) ? 0x7fc00000 : bits.getInt32(0)
}

function doubleBits(value: number): bigint {
  bits.setFloat64(0, value + 0)
  return Number.isNaN(value) ? 0x7ff8n << 48n : bits.getBigInt64(0)
}

/** The fewest bytes that hold the value and its sign, the highest first. */
function twosComplement(value: Whole): Uint8Array {
  const bytes: number[] = []
  for (let rest = BigInt(value); ; rest >>= 8n) {
    bytes.unshift(Number(rest & 0xffn))
    if (BigInt.asIntN(8, rest) === rest) return Uint8Array.from(bytes)
  }
}

function refuseUntyped(value: unknown): never {
  const reason = `The hash of ${describeValue(value)} depends on its SQL type. Give a schema, or cast the column.`
  throw new ExpressionError('INVALID_ROW_VALUE', reason)
}
