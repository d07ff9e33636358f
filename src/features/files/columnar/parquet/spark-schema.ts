// Spark puts its own schema in the footer, as JSON. It alone tells an interval from an integer, the collation of a
// string, and before Spark 4.1 a VARIANT from a struct.

export type SparkType = string | SparkParent | undefined

export interface SparkParent {
  readonly fields?: readonly SparkField[]
  readonly elementType?: SparkType
  readonly keyType?: SparkType
  readonly valueType?: SparkType
}

interface SparkField {
  readonly name: string
  readonly type: SparkType
  readonly metadata?: { readonly __COLLATIONS?: Collations }
}

/** Such as `{ 'tags.element': 'spark.UTF8_LCASE' }`. */
type Collations = Readonly<Record<string, unknown>>

export const COLLATED = 'string collate '

export function sparkSchemaOf(notes: ReadonlyMap<string, string>): SparkType {
  try {
    return JSON.parse(notes.get('org.apache.spark.sql.parquet.row.metadata') ?? '{}')
  } catch {
    // Early versions of Spark wrote no JSON here.
    return undefined
  }
}

/** The types of a struct's fields, by their names. */
export function membersOf(struct: SparkType): Map<string, SparkType> {
  const { fields } = (struct ?? {}) as SparkParent
  const entryOf = ({ name, type, metadata }: SparkField): [string, SparkType] => {
    const collations = metadata?.__COLLATIONS
    return [name, collations ? withCollations(type, name, collations) : type]
  }
  return new Map(Array.isArray(fields) ? fields.filter(Boolean).map(entryOf) : [])
}

function withCollations(type: SparkType, path: string, collations: Collations): SparkType {
  if (typeof type !== 'object' || type === null) {
    const name = collations[path]
    return typeof name === 'string' ? COLLATED + name.slice(name.indexOf('.') + 1) : type
  }
  return {
    ...type,
    elementType: withCollations(type.elementType, `${path}.element`, collations),
    keyType: withCollations(type.keyType, `${path}.key`, collations),
    valueType: withCollations(type.valueType, `${path}.value`, collations),
  }
}
