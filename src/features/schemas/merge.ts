// One type for the schemas of `anyOf` and `oneOf`, and for those of `allOf`.

import {
  arrayType,
  type DataType,
  DOUBLE,
  isDatetime,
  isNumeric,
  mapType,
  STRING,
  type StructType,
  structType,
  TIMESTAMP,
  VARIANT,
  VOID,
} from '../../types/data-type.ts'

/** For a value of either type. An object gets the fields of both, since a missing one is NULL. */
export function union(a: DataType, b: DataType): DataType {
  if (a === b || b === VOID) return a
  if (a === VOID) return b
  if (isNumeric(a) && isNumeric(b)) return DOUBLE
  if (isDatetime(a) && isDatetime(b)) return TIMESTAMP
  const isText = (type: DataType): boolean => type === STRING || isDatetime(type)
  return isText(a) && isText(b) ? STRING : (partByPart(a, b, union) ?? VARIANT)
}

/** For a value of both types: the one that says more. */
export function intersection(a: DataType | undefined, b: DataType | undefined): DataType | undefined {
  if (!a || !b) return a ?? b
  const merged = partByPart(a, b, intersection as typeof union)
  return merged ?? (a === VARIANT || a === VOID || (a === STRING && isDatetime(b)) || b.kind === 'struct' ? b : a)
}

function partByPart(a: DataType, b: DataType, merge: typeof union): DataType | undefined {
  if (a.kind === 'array' && b.kind === 'array') return arrayType(merge(a.element, b.element))
  if (a.kind === 'map' && b.kind === 'map') return mapType(STRING, merge(a.value, b.value))
  return a.kind === 'struct' && b.kind === 'struct' ? mergedFields(a, b, merge) : undefined
}

function mergedFields(a: StructType, b: StructType, merge: typeof union): DataType {
  const types = new Map(a.fields.map(({ name, type }) => [name, type]))
  for (const { name, type } of b.fields) {
    const earlier = types.get(name)
    types.set(name, earlier ? merge(earlier, type) : type)
  }
  return structType(Array.from(types, ([name, type]) => ({ name, type })))
}
