// Prints the values of Arrow columns, also of the types that SQL lacks or would round.
import type { ArrowVector } from '../../../runtime/batch/arrow.ts'
import { type ArrowType, arrowLayout } from '../../../runtime/batch/arrow-types.ts'
import type { Zone } from '../../../runtime/datetime/zone.ts'
import { getOrCreate } from '../../../runtime/evaluation/memoize.ts'
import { formatDecimal } from '../../../runtime/numbers/decimal.ts'
import { toWhole } from '../../../runtime/numbers/whole.ts'
import { MAX_PRECISION, VARIANT } from '../../../types/data-type.ts'
import type { Value, Whole } from '../../../types/value.ts'
import {
  arrayWriter,
  isoSeconds,
  isoTimestamp,
  jsonWriter,
  mapWriter,
  orNull,
  structWriter,
  type Writer,
} from '../json/json-text.ts'
import { arrowType, decoderOf, isVariant, NANOSECONDS, TYPE_IDS, type UnionType } from './arrow-shapes.ts'
import { variantReader } from './shredding.ts'

/** A type that the batch path can read from the same memory, and how to write the values that it then gives. */
type Printable = readonly [type: ArrowType, write: Writer]

/** A damaged scale would make each number millions of digits long. */
const MOST_SCALE = 1000

const printables = new WeakMap<Zone, WeakMap<ArrowType, Printable>>()

export function printableOf(type: ArrowType, zone: Zone): Printable {
  const known = getOrCreate(printables, zone, () => new WeakMap())
  return getOrCreate(known, type, () => printable(type, zone))
}

/** Gives the JSON of a column's value in a row. */
export function columnJson(name: string, vector: ArrowVector, zone: Zone): (row: number) => string {
  const [type, write] = printableOf(vector.type, zone)
  const valueAt = decoderOf(name, vector, type)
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
    const { scale } = type
    if (Math.abs(scale) > MOST_SCALE) throw new Error(`a column of decimals has a scale of ${scale}`)
    const write = orNull((unscaled: Whole) =>
      scale < 0 ? String(BigInt(unscaled) * 10n ** BigInt(-scale)) : formatDecimal(unscaled, scale),
    )
    return [{ ...type, precision: MAX_PRECISION, scale: 0 }, write]
  }
  if (isVariant(type)) {
    const [read, write] = [variantReader(type), jsonWriter(VARIANT, zone)]
    return [type, (stored) => write(read(stored) as Value)]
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
  if (given.typeId === TYPE_IDS.Union) {
    const write = (values: Value[]): string => {
      const field = 1 + (given as UnionType).memberIds.indexOf(values[0] as number)
      if (field === 0) throw new Error('a row of a union has none of its members')
      return writers[field](values[field])
    }
    return [{ ...type, typeId: TYPE_IDS.Struct }, orNull(write)]
  }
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
