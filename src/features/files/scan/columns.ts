// The columns of several files as those of one table.

import { getOrCreate } from '../../../runtime/evaluation/memoize.ts'
import { widerNumericType } from '../../../types/coercion.ts'
import {
  ANY,
  arrayType,
  type DataType,
  mapType,
  STRING,
  type StructField,
  sameType,
  structType,
  VOID,
} from '../../../types/data-type.ts'

export interface TableColumns {
  /** Every column that some file has, in the order in which they were met. */
  readonly all: readonly StructField[]
  /** Those that some file must read as another type than it would take by itself. */
  readonly widened: readonly StructField[]
}

export const NO_COLUMNS: TableColumns = { all: [], widened: [] }

const byName = new WeakMap<readonly StructField[], ReadonlyMap<string, StructField>>()

/** The first column of this name, whatever its case. A file may have thousands, so they are indexed. */
export function columnNamed<Field extends StructField>(fields: readonly Field[], name: string): Field | undefined {
  const index = getOrCreate(
    byName,
    fields,
    () => new Map(fields.toReversed().map((each) => [each.name.toLowerCase(), each])),
  )
  return index.get(name.toLowerCase()) as Field | undefined
}

export interface FileColumns {
  readonly fields: readonly StructField[]
  /** Its cells can be read as any type. */
  readonly isCsv: boolean
}

/** A column whose types have nothing in common is STRING in CSV. Elsewhere it is `any`, and each file keeps its own. */
export function mergeColumns(files: readonly FileColumns[]): TableColumns {
  const merged = new Map<string, StructField>()
  const differing = new Set<string>()
  for (const { fields, isCsv } of files) {
    for (const { name, type } of fields) {
      const key = name.toLowerCase()
      const old = merged.get(key)
      if (old && sameType(old.type, type)) continue
      if (old) differing.add(key)
      const wider = old ? mergedType(old.type, type) : type
      const isText = isCsv && old && (wider === ANY || [old.type, type].includes(STRING))
      merged.set(key, { name: old?.name ?? name, type: isText ? STRING : wider })
    }
  }
  const isSpelt = ({ type }: StructField): boolean => type.kind !== 'any' && type.kind !== 'number'
  return { all: [...merged.values()], widened: [...differing].flatMap((key) => merged.get(key) ?? []).filter(isSpelt) }
}

/** Structs gain each other's fields. The result is `any` where no type holds both. */
export function mergedType(a: DataType, b: DataType): DataType {
  if (b === VOID || sameType(a, b)) return a
  if (a === VOID) return b
  if (a.kind === 'array' && b.kind === 'array') return arrayType(mergedType(a.element, b.element))
  if (a.kind === 'map' && b.kind === 'map') return mapType(mergedType(a.key, b.key), mergedType(a.value, b.value))
  if (a.kind === 'struct' && b.kind === 'struct') {
    const types = new Map(a.fields.map(({ name, type }) => [name, type]))
    for (const { name, type } of b.fields) types.set(name, mergedType(types.get(name) ?? VOID, type))
    return structType(Array.from(types, ([name, type]) => ({ name, type })))
  }
  return a === ANY || b === ANY ? ANY : (widerNumericType(a, b, true) ?? ANY)
}

/** Whether some struct in the wider type has a field that the file's own lacks. */
export function lacksFields(own: DataType, wider: DataType | undefined): boolean {
  if (own.kind === 'array' && wider?.kind === 'array') return lacksFields(own.element, wider.element)
  if (own.kind === 'map' && wider?.kind === 'map') return lacksFields(own.value, wider.value)
  if (own.kind !== 'struct' || wider?.kind !== 'struct') return false
  return wider.fields.some(({ name, type }) => {
    const field = own.fields.find((each) => each.name === name)
    return !field || lacksFields(field.type, type)
  })
}
