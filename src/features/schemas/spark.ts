// What `df.schema.json()` prints.

import { parseType } from '../../language/sql/parse-type.ts'
import { describeValue } from '../../runtime/values/js-values.ts'
import { arrayType, type DataType, mapType, structType } from '../../types/data-type.ts'
import { DEFAULT_LIMITS } from '../../types/limits.ts'
import { invalidSchema, isNode, listOf, type Node } from './json.ts'

/** A field's metadata holds the collations inside it, by paths such as `tags.element`, with values like `icu.UNICODE`. */
export function sparkType(type: unknown, path = '', collations: Node = {}): DataType {
  if (typeof type === 'string') {
    const collation = Object.hasOwn(collations, path) ? ` COLLATE ${String(collations[path]).split('.').pop()}` : ''
    return parseType(type + collation, DEFAULT_LIMITS)
  }
  const node = isNode(type) ? type : {}
  const inner = (key: string): DataType => sparkType(node[`${key}Type`], `${path}.${key}`, collations)
  switch (node.type) {
    case 'struct':
      return structType(listOf(node.fields).map(field))
    case 'array':
      return arrayType(inner('element'))
    case 'map':
      return mapType(inner('key'), inner('value'))
    case 'udt':
      return inner('sql')
    default:
      throw invalidSchema(`Spark has no type like ${describeValue(type)}.`)
  }
}

function field(node: unknown): { name: string; type: DataType } {
  if (!isNode(node) || typeof node.name !== 'string') throw invalidSchema('Each field of a struct needs a `name`.')
  const collations = isNode(node.metadata) ? node.metadata.__COLLATIONS : undefined
  return { name: node.name, type: sparkType(node.type, node.name, isNode(collations) ? collations : {}) }
}
