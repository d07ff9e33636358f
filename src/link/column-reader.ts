import { acceptNull, pathFollower } from '../language/tree/paths.ts'
import type { Reader, TypedOf } from '../language/tree/typed.ts'
import { type Decode, decoder, type Shared } from '../runtime/batch/decode.ts'
import { columnPlace } from '../runtime/batch/errors.ts'
import { bitAt, type Chunk, type Layout } from '../runtime/batch/layout.ts'
import { namesMatching } from '../runtime/batch/open.ts'
import type { Piece, Storage } from '../runtime/batch/stretches.ts'
import { stepOf } from '../runtime/intervals/units.ts'
import { exactResultConverter } from '../runtime/values/results.ts'
import { type DataType, isAnsiInterval, isDatetime, quoteName, type StructType } from '../types/data-type.ts'
import { abbreviate, ExpressionError } from '../types/errors.ts'

/** For each kind of type, the other kinds that hold its values unchanged inside the engines. */
const WIDER_KINDS: Readonly<Record<string, readonly string[]>> = {
  tinyint: ['smallint', 'int', 'bigint', 'float', 'double', 'number', 'any'],
  smallint: ['int', 'bigint', 'float', 'double', 'number', 'any'],
  int: ['bigint', 'double', 'number', 'any'],
  bigint: ['number', 'any'],
  float: ['double', 'number', 'any'],
  double: ['number', 'any'],
  string: ['any'],
  boolean: ['any'],
}

/** Whether every value of `from` is already the engines' form of the same value in `to`. */
function needsNoConversion(from: DataType, to: DataType): boolean {
  if (from.kind === 'decimal') return to.kind === 'decimal' && to.scale === from.scale && to.precision >= from.precision
  if (from.kind === 'array') return to.kind === 'array' && needsNoConversion(from.element, to.element)
  if (from.kind === 'map') {
    return to.kind === 'map' && needsNoConversion(from.key, to.key) && needsNoConversion(from.value, to.value)
  }
  if (from.kind === 'struct') {
    const fields = to.kind === 'struct' && to.fields.length === from.fields.length && to.fields
    const isSame = ({ name, type }: StructType['fields'][number], i: number): boolean =>
      fields && fields[i].name === name && !fields[i].required && needsNoConversion(type, fields[i].type)
    return fields && from.fields.every(isSame)
  }
  if (from.kind === 'any') return false
  if (from.kind === 'time') return to.kind === 'time' && to.precision >= from.precision
  if (isAnsiInterval(from)) return isAnsiInterval(to) && to.kind === from.kind && stepOf(to) <= stepOf(from)
  const areTimestamps = [from, to].every((type) => isDatetime(type) && type.kind !== 'date')
  return from.kind === to.kind || areTimestamps || Boolean(WIDER_KINDS[from.kind]?.includes(to.kind))
}

/** Whether what is stored is the column's value, so that reading it can neither change it nor fail. */
export function isReadAsStored({ readers, type }: TypedOf<'column'>, { layout, hasNulls }: Storage): boolean {
  return readers.length === 1 && !(hasNulls && readers[0].required) && needsNoConversion(layout.type, type)
}

/** Reads a column, or a field of one, by the rules for a row's values. Rows count from the start of the stretch. */
export function columnReader(
  { readers, type }: TypedOf<'column'>,
  { layout, chunk, start }: Piece,
  shared: Shared,
  zone: string,
): Decode {
  const place = columnPlace(readers[0].name)

  function along(path: readonly Reader[], part: Layout, data: Chunk): Decode {
    const [reader, next] = path
    if (next && part.encoding === 'struct') {
      const field = fieldIndex(part.type as StructType, next, place)
      if (field === undefined) return () => null
      const read = along(path.slice(1), part.children[field], data.children[field])
      const { validity, firstBit } = data
      return validity ? (row) => (bitAt(validity, firstBit + row) ? read(row) : acceptNull(reader)) : read
    }
    const decode = decoder(part, data, place, shared)
    if (!next && needsNoConversion(part.type, type))
      return reader.required ? (row) => decode(row) ?? acceptNull(reader) : decode
    const toRowValue = exactResultConverter(part.type)
    const follow = pathFollower(path, zone)
    return (row) => follow(toRowValue(decode(row)))
  }

  const read = along(readers, layout, chunk)
  return start === 0 ? read : (row) => read(start + row)
}

function fieldIndex({ fields }: StructType, { name, isLenient }: Reader, place: string): number | undefined {
  const names = fields.map((field) => field.name)
  const found = namesMatching(name, names)
  if (found.length === 1 || (isLenient && found.length === 0)) return found[0]
  const [code, count] =
    found.length > 1 ? ['AMBIGUOUS_REFERENCE_TO_FIELDS', 'more than one'] : ['FIELD_NOT_FOUND', 'no']
  throw new ExpressionError(code, `${place} has ${count} field ${quoteName(abbreviate(name))} in the batch.`)
}
