// The rows of an Arrow table: as its library makes them, for `filter`, and as exact values, for FROM.

import { ANY, type StructField } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import { exactResultConverter } from '../values/results.ts'
import { type ArrowColumns, type ArrowVector, arrowColumn } from './arrow.ts'
import { arrowLayout } from './arrow-types.ts'
import { columnDecoder, sharing } from './decode.ts'
import { columnPlace } from './errors.ts'

/** The library's own objects for these rows, which are those that iterating over the table gives. */
export function rowsOfBatch(table: ArrowColumns, positions: Uint32Array): unknown[] {
  return Array.from(positions, (position) => table.get(position))
}

/** The columns' SQL types. One that has none, such as a Union, takes its type from its use. */
export function fieldsOfBatch({ schema }: ArrowColumns): StructField[] {
  return schema.fields.map(({ name, type }) => ({
    name,
    type: unlessRaises(() => arrowLayout(type, name))?.type ?? ANY,
  }))
}

const POSITION = Symbol('position')

interface ExactRow {
  readonly [POSITION]: number
}

/**
 * Lossless rows: the libraries' own drop a decimal's scale and give a date as a number. Each column is a getter, so one
 * that no query names is never decoded.
 */
export function exactRowsOfBatch(table: ArrowColumns): object[] {
  const getters: PropertyDescriptorMap = Object.fromEntries(
    fieldsOfBatch(table).map((field, i) => [field.name, getterOf(field, table.getChildAt(i))]),
  )
  const prototype: object = Object.defineProperties({}, getters)
  // An inherited `__proto__` is never read as a column, so each row needs that getter as its own.
  const ownGetters = Object.hasOwn(getters, '__proto__') ? getters : {}
  return Array.from({ length: table.numRows }, (_, position) => {
    const row = Object.create(prototype, ownGetters)
    row[POSITION] = position
    return row
  })
}

function getterOf(field: StructField, vector: ArrowVector): PropertyDescriptor {
  let valueAt: ((position: number) => unknown) | undefined
  return {
    get(this: ExactRow): unknown {
      valueAt ??= exactValues(field, vector)
      return valueAt(this[POSITION])
    },
  }
}

function exactValues({ name, type }: StructField, vector: ArrowVector): (position: number) => unknown {
  if (type === ANY) return (position) => vector.get(position)
  const place = columnPlace(name)
  const decode = columnDecoder(arrowColumn(vector, name), place, sharing())
  const toRowValue = exactResultConverter(type)
  return (position) => toRowValue(decode(position))
}
