// From JSON Schema to a type that holds every value that it allows. VOID stands for a schema that allows only null, and
// undefined for one that says nothing of the type.

import {
  arrayType,
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  mapType,
  STRING,
  type StructField,
  structType,
  TIMESTAMP,
  VARIANT,
  VOID,
} from '../../types/data-type.ts'
import { abbreviate } from '../../types/errors.ts'
import { invalidSchema, isNode, listOf, type Node } from './json.ts'
import { intersection, union } from './merge.ts'

/** Each use of a `$ref` is written out in full, so a small schema can stand for a huge type. */
const MOST_PARTS = 200_000
const SCALARS = new Map<unknown, DataType>(
  Object.entries({ null: VOID, boolean: BOOLEAN, integer: BIGINT, number: DOUBLE }),
)
const FORMATS = new Map<unknown, DataType>(Object.entries({ date: DATE, 'date-time': TIMESTAMP }))

export function jsonSchemaType(root: unknown): DataType {
  const open = new Set<unknown>()
  let parts = 0

  function typeOf(schema: unknown): DataType | undefined {
    if (schema === false) return VOID
    if (!isNode(schema)) return undefined
    // No type holds itself.
    if (open.has(schema)) return VARIANT
    if (++parts > MOST_PARTS) throw invalidSchema(`With each \`$ref\` written out, it has over ${MOST_PARTS} parts.`)
    open.add(schema)
    const alternatives = [schema.anyOf, schema.oneOf].map((each) => unionOf(listOf(each).map(typeOf)))
    const referred = typeof schema.$ref === 'string' ? typeOf(resolved(root, schema.$ref)) : undefined
    const type = [referred, ...listOf(schema.allOf).map(typeOf), ...alternatives].reduce(intersection, ownType(schema))
    open.delete(schema)
    return type
  }

  function ownType(schema: Node): DataType | undefined {
    const names = listOf(schema.type ?? (schema.properties ? 'object' : schema.items ? 'array' : undefined))
    const values = 'const' in schema ? [schema.const] : listOf(schema.enum)
    return unionOf(names.length > 0 ? names.map((name) => named(name, schema)) : values.map(typeOfValue))
  }

  function named(name: unknown, schema: Node): DataType | undefined {
    if (name === 'string') return FORMATS.get(schema.format) ?? STRING
    if (name === 'array')
      return arrayType(settled(unionOf([schema.prefixItems, schema.items].flatMap(listOf).map(typeOf))))
    if (name === 'object') return objectType(schema)
    const scalar = SCALARS.get(name)
    if (!scalar) throw invalidSchema(`JSON Schema has no type ${abbreviate(String(JSON.stringify(name)))}.`)
    return scalar
  }

  function objectType({ properties, patternProperties, additionalProperties }: Node): DataType | undefined {
    const entries = isNode(properties) ? Object.entries(properties) : []
    const field = ([name, schema]: [string, unknown]): StructField => ({ name, type: typeOf(schema) ?? VARIANT })
    if (entries.length > 0) return structType(entries.map(field))
    const values = [...Object.values(isNode(patternProperties) ? patternProperties : {}), additionalProperties].filter(
      isNode,
    )
    return values.length > 0 ? mapType(STRING, settled(unionOf(values.map(typeOf)))) : undefined
  }

  return withoutVoid(settled(typeOf(root)))
}

function unionOf(types: readonly (DataType | undefined)[]): DataType | undefined {
  return types.length === 0 || types.includes(undefined) ? undefined : (types as DataType[]).reduce(union)
}

function settled(type: DataType | undefined): DataType {
  return type ?? VARIANT
}

/** A part that is always null, or has no values at all, would refuse a row that the schema's author did not foresee. */
function withoutVoid(type: DataType): DataType {
  if (type.kind === 'struct')
    return structType(type.fields.map(({ name, type }) => ({ name, type: withoutVoid(type) })))
  if (type.kind === 'array') return arrayType(withoutVoid(type.element))
  if (type.kind === 'map') return mapType(STRING, withoutVoid(type.value))
  return type === VOID ? VARIANT : type
}

function typeOfValue(value: unknown): DataType {
  if (typeof value === 'string') return STRING
  return SCALARS.get(value === null ? 'null' : Number.isInteger(value) ? 'integer' : typeof value) ?? VARIANT
}

function resolved(root: unknown, reference: string): unknown {
  const [document, pointer = ''] = reference.split('#')
  const isLocal = document === '' || (isNode(root) && root.$id === document)
  let target = isLocal && /^(\/|$)/.test(pointer) ? root : undefined
  for (const step of pointer.split('/').slice(1)) {
    const key = step
      .replace(/(%[0-7][\da-f])+/gi, decodeURIComponent)
      .replaceAll('~1', '/')
      .replaceAll('~0', '~')
    target = Object.hasOwn(Object(target), key) ? (target as Node)[key] : undefined
  }
  if (target !== undefined) return target
  throw invalidSchema(
    `\`$ref\` ${abbreviate(reference)} is no path within the schema. Bundle what it names into \`$defs\`.`,
  )
}
