// The SQL types of stored columns and their values in rows, also where the batch path has no such type.
import type { ArrowVector } from '../../../runtime/batch/arrow.ts'
import { type ArrowField, type ArrowType, arrowLayout } from '../../../runtime/batch/arrow-types.ts'
import type { Zone } from '../../../runtime/datetime/zone.ts'
import { exactResultConverter } from '../../../runtime/values/results.ts'
import { normalizeCollation } from '../../../types/collation-name.ts'
import {
  ANY,
  arrayType,
  type DataType,
  mapType,
  type StructField,
  stringType,
  structType,
  VARIANT,
} from '../../../types/data-type.ts'
import { unlessRaises } from '../../../types/errors.ts'
import type { MapValue, Value } from '../../../types/value.ts'
import { parseExactly } from '../../json-lines/parse.ts'
import { collationOf, decoderOf, isVariant, TYPE_IDS } from './arrow-shapes.ts'
import { columnJson } from './column-json.ts'
import { variantReader } from './shredding.ts'

type Convert = (value: Value) => unknown

const partsOf = (type: ArrowType): ArrowType[] =>
  type.typeId === TYPE_IDS.Dictionary ? [type.dictionary] : (type.children?.map((child) => child.type) ?? [])

const holdsVariant = (type: ArrowType): boolean => isVariant(type) || partsOf(type).some(holdsVariant)
const hasLayout = (type: ArrowType): boolean => unlessRaises(() => arrowLayout(type, '')) !== undefined

export function isReadByBatchPath(type: ArrowType): boolean {
  return hasLayout(type) && !holdsVariant(type)
}

/** A column that has no SQL type, such as a union, takes one from its use. */
export function storedFields(fields: readonly ArrowField[]): StructField[] {
  return fields.map(({ name, type }) => ({ name, type: hasLayout(type) ? sqlTypeOf(type) : ANY }))
}

function sqlTypeOf(stored: ArrowType): DataType {
  const { type, encoding } = arrowLayout(stored, '')
  const [parts, collation] = [partsOf(stored), collationOf(stored)]
  if (collation) return stringType(normalizeCollation(collation))
  if (parts.length === 0) return type
  if (isVariant(stored)) return VARIANT
  switch (encoding) {
    case 'struct':
      return structType(storedFields(stored.children))
    case 'map':
      return mapType(...(partsOf(parts[0]).map(sqlTypeOf) as [DataType, DataType]))
    case 'dictionary':
    case 'runs':
      return sqlTypeOf(parts[parts.length - 1])
    default:
      return arrayType(sqlTypeOf(parts[0]))
  }
}

function converterOf(stored: ArrowType): Convert {
  const { type, encoding } = arrowLayout(stored, '')
  if (!holdsVariant(stored)) return exactResultConverter(type)
  if (isVariant(stored)) return variantReader(stored)
  const parts = partsOf(encoding === 'map' ? stored.children[0].type : stored).map(converterOf)
  const orNull =
    (convert: (value: never) => unknown): Convert =>
    (value) =>
      value === null ? null : convert(value as never)
  switch (encoding) {
    case 'struct':
      return orNull((values: Value[]) =>
        Object.fromEntries(stored.children.map(({ name }, i) => [name, parts[i](values[i])])),
      )
    case 'map':
      return orNull(({ keys, values }: MapValue) => new Map(keys.map((key, i) => [parts[0](key), parts[1](values[i])])))
    case 'dictionary':
    case 'runs':
      return parts[parts.length - 1]
    default:
      return orNull((elements: Value[]) => elements.map((element) => parts[0](element)))
  }
}

/** Each row's value, unrounded. A VARIANT keeps the types of its parts. */
export function rowValuesOf(name: string, vector: ArrowVector, zone: Zone): (row: number) => unknown {
  if (!hasLayout(vector.type)) {
    // What SQL has no type for is read as it is printed.
    const jsonAt = columnJson(name, vector, zone)
    return (row) => parseExactly(jsonAt(row), 'all')
  }
  const [valueAt, convert] = [decoderOf(name, vector), converterOf(vector.type)]
  return (row) => convert(valueAt(row))
}
