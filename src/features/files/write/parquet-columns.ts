// How each SQL type is stored in Parquet, as Spark stores it.

import type { ParquetWriter } from 'hyparquet-writer'
import type { Zone } from '../../../runtime/datetime/zone.ts'
import { isRecord } from '../../../runtime/values/js-values.ts'
import { rowConverter } from '../../../runtime/values/row-values.ts'
import { entriesOf } from '../../../runtime/values/rows.ts'
import { type DataType, DEFAULT_COLLATION, quoteName, type StructField, typeSql } from '../../../types/data-type.ts'
import { ExpressionError } from '../../../types/errors.ts'
import type { Whole } from '../../../types/value.ts'
import { looseJson } from '../json/json-text.ts'
import { cellOf, type Row } from '../scan/value-types.ts'
import { encodeVariant } from './variant.ts'
import { WriteFault } from './writer.ts'

export type SchemaElement = ParquetWriter['schema'][number]

export interface ParquetColumn {
  /** Its part of the schema, depth first. */
  readonly elements: readonly SchemaElement[]
  /** From a row's value to what the library takes. It throws an `ExpressionError` for one that does not fit. */
  readonly convert: (value: unknown) => unknown
}

type Convert = ParquetColumn['convert']
type Storage = Omit<SchemaElement, 'name'>
type Leaf = readonly [storage: Storage, store?: (value: never) => unknown]

const INT64: Leaf = [{ type: 'INT64' }, BigInt]

export function parquetColumn(field: StructField, zone: Zone): ParquetColumn {
  const elements: SchemaElement[] = []
  const place = `Column ${quoteName(field.name)}`

  function add(name: string, type: DataType, isRequired = false): Convert {
    const start = (storage: Storage): void => {
      elements.push({ name, repetition_type: isRequired ? 'REQUIRED' : 'OPTIONAL', ...storage })
    }
    const convert = converterFor(type, start)
    return (value) => (value === null || value === undefined ? null : convert(value))
  }

  function converterFor(type: DataType, start: (storage: Storage) => void): Convert {
    const read = rowConverter(place, type, zone.id)
    // For a value of another shape, `read` throws.
    const refuse = (value: unknown): never => read(value) as never
    switch (type.kind) {
      case 'array': {
        start({ converted_type: 'LIST', num_children: 1 })
        elements.push({ name: 'list', repetition_type: 'REPEATED', num_children: 1 })
        const element = add('element', type.element)
        return (value) => (Array.isArray(value) ? value.map(element) : refuse(value))
      }
      case 'map': {
        start({ converted_type: 'MAP', num_children: 1 })
        elements.push({ name: 'key_value', repetition_type: 'REPEATED', num_children: 2 })
        const [key, value] = [add('key', type.key, true), add('value', type.value)]
        const entry = ([k, v]: readonly unknown[]): object => ({ key: key(k), value: value(v) })
        return (map) => (isRecord(map) ? entriesOf(map).map(entry) : refuse(map))
      }
      case 'struct': {
        if (type.fields.length === 0) throw unwritable(field)
        start({ num_children: type.fields.length })
        const members = new Map(type.fields.map(({ name, type }) => [name, add(name, type)]))
        return (value) => (isRecord(value) ? structOf(value as Row, members, place) : refuse(value))
      }
      case 'variant':
        // As Spark 4.0 writes it. With the logical type, the library would leave out the version that Spark demands.
        start({ num_children: 2 })
        for (const name of ['metadata', 'value'])
          elements.push({ name, repetition_type: 'REQUIRED', type: 'BYTE_ARRAY' })
        return encodeVariant
      default: {
        const [storage, store] = leafOf(type, field)
        start(storage)
        if (type.kind === 'string') return (value) => (typeof value === 'string' ? value : textOf(value))
        return (value) => {
          const plain = read(value)
          return store && plain !== null ? store(plain as never) : plain
        }
      }
    }
  }

  return { convert: add(field.name, field.type), elements }
}

function structOf(given: Row, members: ReadonlyMap<string, Convert>, place: string): object {
  const other = Object.keys(given).find((name) => !members.has(name))
  if (other !== undefined) {
    throw new ExpressionError('FIELD_NOT_FOUND', `${place} has the field ${quoteName(other)}, which its type lacks.`)
  }
  return Object.fromEntries(Array.from(members, ([name, convert]) => [name, convert(cellOf(given, name))]))
}

function textOf(value: unknown): string {
  const json = looseJson(value)
  return json.startsWith('"') ? JSON.parse(json) : json
}

function leafOf(type: DataType, field: StructField): Leaf {
  switch (type.kind) {
    case 'boolean':
      return [{ type: 'BOOLEAN' }]
    case 'tinyint':
    case 'smallint':
      // The library writes the logical type's width as a field of the wrong size, which Spark refuses.
      return [{ type: 'INT32', converted_type: `INT_${type.kind === 'tinyint' ? 8 : 16}` }]
    case 'int':
    case 'year_month':
      return [{ type: 'INT32' }]
    case 'bigint':
    case 'day_time':
      return INT64
    case 'float':
      return [{ type: 'FLOAT' }]
    case 'double':
      return [{ type: 'DOUBLE' }]
    case 'decimal': {
      const { precision, scale } = type
      const width: Storage = precision <= 18 ? { type: 'INT64' } : { type: 'FIXED_LEN_BYTE_ARRAY', type_length: 16 }
      return [{ ...(precision <= 9 ? { type: 'INT32' } : width), converted_type: 'DECIMAL', precision, scale }, BigInt]
    }
    case 'string':
      return [{ type: 'BYTE_ARRAY', converted_type: 'UTF8' }]
    case 'binary':
      return [{ type: 'BYTE_ARRAY' }]
    case 'date':
      return [{ type: 'INT32', converted_type: 'DATE' }]
    case 'timestamp':
    case 'timestamp_ntz': {
      const isAdjustedToUTC = type.kind === 'timestamp'
      return [{ type: 'INT64', logical_type: { type: 'TIMESTAMP', isAdjustedToUTC, unit: 'MICROS' } }, BigInt]
    }
    case 'time': {
      const unit = type.precision > 6 ? 'NANOS' : 'MICROS'
      const store = (nanos: Whole): bigint => BigInt(nanos) / (unit === 'NANOS' ? 1n : 1000n)
      return [{ type: 'INT64', logical_type: { type: 'TIME', isAdjustedToUTC: false, unit } }, store]
    }
    default:
      throw unwritable(field)
  }
}

function unwritable({ name, type }: StructField): WriteFault {
  return new WriteFault(`Parquet cannot hold ${quoteName(name)}, which is ${typeSql(type)}. Cast it in --select.`)
}

const SPARK_NAMES: Record<string, string> = { tinyint: 'byte', smallint: 'short', int: 'integer', bigint: 'long' }

/** The JSON of Spark's `StructType`. */
export function sparkSchemaJson(fields: readonly StructField[]): string {
  return JSON.stringify(sparkType({ kind: 'struct', fields }))
}

function sparkType(type: DataType): unknown {
  if (type.kind === 'array') return { type: 'array', elementType: sparkType(type.element), containsNull: true }
  if (type.kind === 'map') {
    return { type: 'map', keyType: sparkType(type.key), valueType: sparkType(type.value), valueContainsNull: true }
  }
  if (type.kind !== 'struct') return type.kind === 'string' ? 'string' : (SPARK_NAMES[type.kind] ?? String(type))
  const fields = type.fields.map(({ name, type }) => {
    const collations = collationsIn(name, type)
    const metadata = collations.length > 0 ? { __COLLATIONS: Object.fromEntries(collations) } : {}
    return { name, type: sparkType(type), nullable: true, metadata }
  })
  return { type: 'struct', fields }
}

/** Spark keeps them beside the nearest field, by their path in it. */
function collationsIn(path: string, type: DataType): [path: string, collation: string][] {
  if (type.kind === 'array') return collationsIn(`${path}.element`, type.element)
  if (type.kind === 'map')
    return [...collationsIn(`${path}.key`, type.key), ...collationsIn(`${path}.value`, type.value)]
  if (type.kind !== 'string' || type.collation === DEFAULT_COLLATION) return []
  return [[path, `${type.collation.startsWith('UTF8') ? 'spark' : 'icu'}.${type.collation}`]]
}
