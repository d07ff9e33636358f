// Tells the kinds of schema apart, and writes their columns as DDL.

import { fieldNameSql, withBareFields } from '../../language/sql/bare-names.ts'
import { type ArrowField, arrowLayout } from '../../runtime/batch/arrow-types.ts'
import { describeValue } from '../../runtime/values/js-values.ts'
import { type DataType, structType, typeSql, VARIANT } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import { withinStack } from '../../types/limits.ts'
import { invalidSchema, isNode, type Node } from './json.ts'
import { jsonSchemaType } from './json-schema.ts'
import { sparkType } from './spark.ts'
import { standardJsonSchema } from './standard.ts'

export function ddlFrom(source: unknown): string {
  return withinStack(undefined, () => {
    const type = typeOf(typeof source === 'string' ? parsed(source) : source)
    if (type.kind !== 'struct') throw invalidSchema('The schema must describe an object with named properties.')
    return type.fields.map(({ name, type }) => `${fieldNameSql(name)} ${withBareFields(typeSql(type))}`).join(', ')
  })
}

function parsed(text: string): unknown {
  try {
    // Some editors save a byte-order mark, which `trim` takes off.
    return JSON.parse(text.trim())
  } catch (error) {
    throw invalidSchema(`The text is not JSON: ${(error as Error).message}. DDL needs no \`schemaFrom\`.`)
  }
}

function typeOf(source: unknown): DataType {
  // An ArkType schema is a function.
  if ((isNode(source) || typeof source === 'function') && '~standard' in source) {
    return jsonSchemaType(standardJsonSchema(source['~standard'] as Node))
  }
  if (!isNode(source)) {
    throw invalidSchema(
      `It takes JSON Schema or a schema of zod, ArkType, Spark or Arrow, not ${describeValue(source)}.`,
    )
  }
  if (source.type === 'struct') return sparkType(source)
  // A table has its schema in `schema`.
  const { fields } = isNode(source.schema) ? source.schema : source
  return Array.isArray(fields) ? structType(fields.map(arrowField)) : jsonSchemaType(source)
}

function arrowField(field: ArrowField): { name: string; type: DataType } {
  if (typeof field?.name !== 'string' || typeof field.type?.typeId !== 'number') {
    throw invalidSchema('This has `fields`, but is neither an Arrow schema nor a struct of Spark.')
  }
  const { name, type } = field
  return { name, type: unlessRaises(() => arrowLayout(type, name).type) ?? VARIANT }
}
