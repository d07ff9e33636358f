// Prints the values of Arrow columns, also of the types that SQL lacks or would round.
import { type ArrowVector, arrowColumn } from '../../../runtime/batch/arrow.ts'
import { type ArrowType, arrowLayout } from '../../../runtime/batch/arrow-types.ts'
import { columnDecoder, type Decode, sharing } from '../../../runtime/batch/decode.ts'
import { columnPlace } from '../../../runtime/batch/errors.ts'
import type { Zone } from '../../../runtime/datetime/zone.ts'
import { formatDecimal } from '../../../runtime/numbers/decimal.ts'
import { toWhole } from '../../../runtime/numbers/whole.ts'
import { MAX_PRECISION } from '../../../types/data-type.ts'
import { unlessRaises } from '../../../types/errors.ts'
import type { Whole } from '../../../types/value.ts'
import {
  arrayWriter,
  isoSeconds,
  isoTimestamp,
  jsonWriter,
  looseJson,
  mapWriter,
  orNull,
  structWriter,
  type Writer,
} from '../json/json-text.ts'
import { arrowType, NANOSECONDS, TYPE_IDS } from './arrow-shapes.ts'

/** A type that the batch path can read from the same memory, and how to write the values that it then gives. */
type Printable = readonly [type: ArrowType, write: Writer]

export function valuesOf(name: string, vector: ArrowVector, type = vector.type): Decode {
  const place = columnPlace(name)
  const { length, data, get } = vector
  return columnDecoder(arrowColumn({ type, length, data, get }, place), place, sharing())
}

/** Gives the JSON of a column's value in a row. */
export function columnJson(name: string, vector: ArrowVector, zone: Zone): (row: number) => string {
  const found = unlessRaises(() => printable(vector.type, zone))
  // Only Flechette reads unions.
  if (!found) return (row) => looseJson(vector.get(row))
  const [type, write] = found
  const valueAt = valuesOf(name, vector, type)
  return (row) => write(valueAt(row))
}

function printable(type: ArrowType, zone: Zone): Printable {
  const asInteger = (text: (count: bigint) => string): Printable => [
    arrowType('Int', { bitWidth: 64, signed: true }),
    orNull((count: Whole) => `"${text(BigInt(count))}"`),
  ]
  if (type.typeId === TYPE_IDS.Duration) return asInteger((count) => isoSeconds(count, 3 * type.unit))
  if (type.typeId === TYPE_IDS.Timestamp && type.unit === NANOSECONDS) {
    return asInteger((count) => {
      const nanos = ((count % 1000n) + 1000n) % 1000n
      return isoTimestamp(toWhole((count - nanos) / 1000n), type.timezone ? zone : undefined, Number(nanos))
    })
  }
  if (type.typeId === TYPE_IDS.Decimal) {
    const write = orNull((unscaled: Whole) => formatDecimal(unscaled, type.scale))
    return [{ ...type, precision: MAX_PRECISION, scale: 0 }, write]
  }
  if (type.typeId === TYPE_IDS.Dictionary) {
    const [dictionary, write] = printable(type.dictionary, zone)
    return [{ ...type, dictionary }, write]
  }
  return type.children?.length ? printableParent(type, zone) : [type, jsonWriter(arrowLayout(type, '').type, zone)]
}

function printableParent(given: ArrowType, zone: Zone): Printable {
  const parts = given.children.map((child) => printable(child.type, zone))
  const type = { ...given, children: given.children.map((child, i) => ({ ...child, type: parts[i][0] })) }
  const writers = parts.map(([, write]) => write)
  switch (arrowLayout(type, '').encoding) {
    case 'struct':
      return [type, structWriter(given.children.map(({ name }, i) => [name, writers[i]]))]
    case 'map': {
      const [key, value] = given.children[0].type.children.map((child) => printable(child.type, zone)[1])
      return [type, mapWriter(key, value)]
    }
    case 'runs':
      return [type, writers[1]]
    default:
      return [type, arrayWriter(writers[0])]
  }
}
