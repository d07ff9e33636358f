// The binary encoding of VARIANT, which Parquet and Spark share.
import { Budget } from '../../../runtime/evaluation/budget.ts'
import {
  Container,
  checkDepth,
  decimalScalar,
  type Parts,
  Scalar,
  VARIANT_NULL,
  type Variant,
} from '../../../runtime/json/variant.ts'
import { toWhole } from '../../../runtime/numbers/whole.ts'
import { decodeUtf8Range } from '../../../runtime/strings/utf8.ts'
import { BIGINT, BINARY, DATE, DOUBLE, FLOAT, TIMESTAMP, TIMESTAMP_NTZ, timeType } from '../../../types/data-type.ts'
import { ExpressionError } from '../../../types/errors.ts'
import { DEFAULT_LIMITS } from '../../../types/limits.ts'
import { hexOf } from '../input.ts'

const BASIC_TYPE = { primitive: 0, shortString: 1, object: 2 }
/** The size of each primitive type's value, in the order of their ids. Binary and strings have a length of four bytes. */
const PRIMITIVE_BYTES = [0, 0, 0, 1, 2, 4, 8, 8, 5, 9, 17, 4, 8, 8, 4, 4, 4, 8, 8, 8, 16]

/** The limits are for what an expression builds, and not for what a file holds. */
const UNLIMITED = new Budget({ ...DEFAULT_LIMITS, valueSize: Infinity })

export const malformed = (): ExpressionError =>
  new ExpressionError('MALFORMED_VARIANT', 'The bytes of a VARIANT are damaged.')

export const containerOf = (parts: Parts): Container => new Container(parts, UNLIMITED)

export function uuidText(bytes: Uint8Array): string {
  return hexOf(bytes).replace(/^(.{8})(.{4})(.{4})(.{4})/, '$1-$2-$3-$4-')
}

function unsignedAt(bytes: Uint8Array, at: number, size: number): number {
  if (at + size > bytes.length) throw malformed()
  let value = 0
  for (let i = size - 1; i >= 0; i--) value = value * 256 + bytes[at + i]
  return value
}

function signedAt(bytes: Uint8Array, at: number, size: number): bigint {
  let value = 0n
  for (let i = size - 1; i >= 0; i--) value = (value << 8n) | BigInt(bytes[at + i])
  return BigInt.asIntN(8 * size, value)
}

function textAt(bytes: Uint8Array, start: number, end: number): string {
  if (start > end || end > bytes.length) throw malformed()
  return decodeUtf8Range(bytes, start, end)
}

/** The names of the fields of all objects in a value. */
export function namesIn(metadata: Uint8Array): string[] {
  if ((metadata[0] & 15) !== 1) throw malformed()
  const size = (metadata[0] >> 6) + 1
  const count = unsignedAt(metadata, 1, size)
  const first = 1 + size * (count + 2)
  const startOf = (i: number): number => first + unsignedAt(metadata, 1 + size * (i + 1), size)
  if (first > metadata.length) throw malformed()
  return Array.from({ length: count }, (_, i) => textAt(metadata, startOf(i), startOf(i + 1)))
}

export function decodeVariant(bytes: Uint8Array, names: readonly string[]): Variant {
  // Each part has a byte of its own. Damaged offsets could make parts share their bytes, which multiplies them.
  let partsLeft = bytes.length

  function valueAt(at: number, depth: number): Variant {
    if (at >= bytes.length || partsLeft-- === 0) throw malformed()
    checkDepth(depth)
    const basicType = bytes[at] & 3
    const header = bytes[at] >> 2
    if (basicType === BASIC_TYPE.primitive) return primitiveAt(bytes, at + 1, header)
    if (basicType === BASIC_TYPE.shortString) return textAt(bytes, at + 1, at + 1 + header)

    // A count, an object's ids of names, the offsets of the parts and of their end, and the parts.
    const isObject = basicType === BASIC_TYPE.object
    const countSize = header & (isObject ? 16 : 4) ? 4 : 1
    const idSize = isObject ? ((header >> 2) & 3) + 1 : 0
    const offsetSize = (header & 3) + 1
    const count = unsignedAt(bytes, at + 1, countSize)
    const ids = at + 1 + countSize
    const offsets = ids + count * idSize
    const first = offsets + (count + 1) * offsetSize
    if (first > bytes.length) throw malformed()
    const partAt = (i: number): Variant =>
      valueAt(first + unsignedAt(bytes, offsets + i * offsetSize, offsetSize), depth + 1)
    if (!isObject) return containerOf(Array.from({ length: count }, (_, i) => partAt(i)))
    const fields = new Map<string, Variant>()
    for (let i = 0; i < count; i++) {
      const name = names[unsignedAt(bytes, ids + i * idSize, idSize)]
      if (name === undefined) throw malformed()
      fields.set(name, partAt(i))
    }
    return containerOf(fields)
  }

  return valueAt(0, 0)
}

const floats = new DataView(new ArrayBuffer(8))

function primitiveAt(bytes: Uint8Array, at: number, id: number): Variant {
  const size = PRIMITIVE_BYTES[id]
  if (!(at + size <= bytes.length)) throw malformed()
  switch (id) {
    case 0:
      return VARIANT_NULL
    case 1:
    case 2:
      return id === 1
    case 3:
    case 4:
    case 5:
      return (unsignedAt(bytes, at, size) << (32 - 8 * size)) >> (32 - 8 * size)
    case 6:
      return new Scalar(BIGINT, toWhole(signedAt(bytes, at, size)))
    case 7:
    case 14:
      for (let i = 0; i < size; i++) floats.setUint8(i, bytes[at + i])
      return id === 7 ? new Scalar(DOUBLE, floats.getFloat64(0, true)) : new Scalar(FLOAT, floats.getFloat32(0, true))
    case 8:
    case 9:
    case 10:
      return decimalScalar(signedAt(bytes, at + 1, size - 1), bytes[at])
    case 11:
      return new Scalar(DATE, unsignedAt(bytes, at, size) | 0)
    case 12:
    case 13:
      return new Scalar(id === 12 ? TIMESTAMP : TIMESTAMP_NTZ, toWhole(signedAt(bytes, at, size)))
    case 15:
    case 16: {
      const end = at + size + unsignedAt(bytes, at, size)
      if (end > bytes.length) throw malformed()
      return id === 15 ? new Scalar(BINARY, bytes.slice(at + size, end)) : textAt(bytes, at + size, end)
    }
    case 17:
      return new Scalar(timeType(6), 1000 * Number(signedAt(bytes, at, size)))
    case 18:
    case 19: {
      const nanos = signedAt(bytes, at, size)
      return new Scalar(id === 18 ? TIMESTAMP : TIMESTAMP_NTZ, toWhole(nanos / 1000n - BigInt(nanos % 1000n < 0n)))
    }
    default:
      return uuidText(bytes.subarray(at, at + size))
  }
}
