// Parquet's binary encoding of a VARIANT.

import { getOrCreate } from '../../../runtime/evaluation/memoize.ts'
import { isElements, open, Scalar, type Variant } from '../../../runtime/json/variant.ts'
import type { Whole } from '../../../types/value.ts'
import { joinBytes } from '../input.ts'
import { looseJson } from '../json/json-text.ts'

const BASIC = { primitive: 0, shortString: 1, object: 2, array: 3 }
const PRIMITIVE = { null: 0, true: 1, false: 2, int8: 3, double: 7, decimal4: 8, timestamp: 12, binary: 15, string: 16 }
const VERSION = 1
const LONGEST_SHORT_STRING = 63

export function encodeVariant(root: Variant): { metadata: Uint8Array; value: Uint8Array } {
  const encoder = new TextEncoder()
  const ids = new Map<string, number>()

  function encode(variant: Variant): Uint8Array {
    const shape = open(variant)
    if (shape instanceof Scalar) return scalar(shape, encoder)
    if (isElements(shape)) return container(shape.map(encode), undefined)
    // Spark finds a field by bisection, in the order of Java's strings, which is JavaScript's.
    const names = [...shape.keys()].sort()
    const fieldIds = names.map((name) => getOrCreate(ids, name, () => ids.size))
    const values = names.map((name) => encode(shape.get(name)))
    return container(values, fieldIds)
  }

  const value = encode(root)
  const names = Array.from(ids.keys(), (name) => encoder.encode(name))
  const offsets = offsetsOf(names)
  const width = widthFor([names.length, ...offsets.slice(-1)])
  const header = Uint8Array.of(VERSION | ((width - 1) << 6))
  return { metadata: joinBytes([header, integers([names.length, ...offsets], width), ...names]), value }
}

/** An object if it has `fieldIds`, and else an array. */
function container(values: readonly Uint8Array[], fieldIds: readonly number[] | undefined): Uint8Array {
  const offsets = offsetsOf(values)
  const [offsetWidth, idWidth] = [widthFor(offsets), widthFor(fieldIds ?? [])]
  const isLarge = Number(values.length > 0xff)
  const sizes = (offsetWidth - 1) | (fieldIds ? ((idWidth - 1) << 2) | (isLarge << 4) : isLarge << 2)
  return joinBytes([
    Uint8Array.of((sizes << 2) | (fieldIds ? BASIC.object : BASIC.array)),
    integers([values.length], isLarge ? 4 : 1),
    integers(fieldIds ?? [], idWidth),
    integers(offsets, offsetWidth),
    ...values,
  ])
}

function scalar(given: Scalar, encoder: InstanceType<typeof TextEncoder>): Uint8Array {
  const { type, value } = given
  const primitive = (id: number, ...data: Uint8Array[]): Uint8Array => joinBytes([Uint8Array.of(id << 2), ...data])
  switch (type.kind) {
    case 'void':
      return primitive(PRIMITIVE.null)
    case 'boolean':
      return primitive(value ? PRIMITIVE.true : PRIMITIVE.false)
    case 'bigint': {
      const whole = BigInt(value as Whole)
      const step = [8, 16, 32, 64].findIndex((bits) => BigInt.asIntN(bits, whole) === whole)
      return primitive(PRIMITIVE.int8 + step, signed(whole, 1 << step))
    }
    case 'double':
      return primitive(PRIMITIVE.double, new Uint8Array(Float64Array.of(value as number).buffer))
    case 'decimal': {
      const step = Number(type.precision > 9) + Number(type.precision > 18)
      return primitive(PRIMITIVE.decimal4 + step, Uint8Array.of(type.scale), signed(BigInt(value as Whole), 4 << step))
    }
    case 'timestamp':
      return primitive(PRIMITIVE.timestamp, signed(BigInt(value as Whole), 8))
    case 'binary':
      return primitive(PRIMITIVE.binary, integers([(value as Uint8Array).length], 4), value as Uint8Array)
    default: {
      const text = encoder.encode(typeof value === 'string' ? value : JSON.parse(looseJson(given.toJs())))
      if (text.length > LONGEST_SHORT_STRING) return primitive(PRIMITIVE.string, integers([text.length], 4), text)
      return joinBytes([Uint8Array.of((text.length << 2) | BASIC.shortString), text])
    }
  }
}

function offsetsOf(parts: readonly Uint8Array[]): number[] {
  const offsets = [0]
  for (const [i, part] of parts.entries()) offsets.push(offsets[i] + part.length)
  return offsets
}

function widthFor(values: readonly number[]): number {
  const largest = values.reduce((a, b) => Math.max(a, b), 0)
  return Math.max(1, Math.ceil((32 - Math.clz32(largest)) / 8))
}

function integers(values: readonly number[], width: number): Uint8Array {
  return new Uint8Array(values.length * width).map((_, at) => values[Math.floor(at / width)] >>> (8 * (at % width)))
}

function signed(value: bigint, width: number): Uint8Array {
  return new Uint8Array(width).map((_, at) => Number((value >> BigInt(8 * at)) & 0xffn))
}
