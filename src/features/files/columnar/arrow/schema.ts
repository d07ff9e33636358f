// Reads the schema of Arrow IPC. The numbers of the fields are those of Schema.fbs.
import type { ArrowField, ArrowType } from '../../../../runtime/batch/arrow-types.ts'
import { arrowType, codedType, MILLISECONDS, TYPE_IDS, type UnionType, variantType } from '../arrow-shapes.ts'
import type { FlatTable } from './flat-table.ts'

const SCHEMA = { endianness: 0, fields: 1 }
const FIELD = { name: 0, typeId: 2, type: 3, dictionary: 4, children: 5, metadata: 6 }
const DICTIONARY = { id: 0, indices: 1 }
const MOST_DEPTH = 250

export interface DictionaryType extends ArrowType {
  readonly id: number
}

export interface Schema {
  readonly fields: readonly ArrowField[]
  /** The type of each dictionary's entries, by its id. */
  readonly dictionaries: ReadonlyMap<number, ArrowType>
}

export function readSchema(schema: FlatTable): Schema {
  if (schema.byte(SCHEMA.endianness) !== 0) throw new Error('it is big-endian, which is not supported')
  const dictionaries = new Map<number, ArrowType>()
  // Damaged offsets can make fields share their children, which multiplies them.
  let fieldsLeft = schema.view.byteLength / 4

  function fieldOf(field: FlatTable, depth: number): ArrowField {
    if (fieldsLeft-- < 0 || depth > MOST_DEPTH) throw new Error('its schema has too many fields, or nests too deeply')
    const name = field.text(FIELD.name)
    const children = field.tables(FIELD.children).map((child) => fieldOf(child, depth + 1))
    const type = isVariantField(field, children) ? variantType(children) : typeOf(field, children)
    if (!field.placeOf(FIELD.dictionary)) return { name, type }
    const encoding = field.table(FIELD.dictionary)
    const id = encoding.long(DICTIONARY.id)
    dictionaries.set(id, type)
    const indices = encoding.placeOf(DICTIONARY.indices)
      ? { indices: integerOf(encoding.table(DICTIONARY.indices)) }
      : {}
    return { name, type: { ...codedType(type), ...indices, id } as DictionaryType }
  }

  return { fields: schema.tables(SCHEMA.fields).map((field) => fieldOf(field, 0)), dictionaries }
}

function isVariantField(field: FlatTable, children: readonly ArrowField[]): boolean {
  const isMark = (pair: FlatTable): boolean =>
    pair.text(0) === 'ARROW:extension:name' && pair.text(1) === 'arrow.parquet.variant'
  return children.some(({ name }) => name === 'metadata') && field.tables(FIELD.metadata).some(isMark)
}

const integerOf = (details: FlatTable): ArrowType =>
  arrowType('Int', { bitWidth: details.int(0), signed: details.byte(1) > 0 })

function typeOf(field: FlatTable, children: readonly ArrowField[]): ArrowType {
  const typeId = field.byte(FIELD.typeId)
  const details = field.table(FIELD.type)
  const type = (more: Partial<ArrowType> = {}): ArrowType => ({ typeId, children, ...more }) as ArrowType
  switch (typeId) {
    case TYPE_IDS.Int:
      return integerOf(details)
    case TYPE_IDS.FloatingPoint:
      return type({ precision: details.byte(0) })
    case TYPE_IDS.Decimal:
      return type({ precision: details.int(0), scale: details.int(1), bitWidth: details.int(2, 128) })
    case TYPE_IDS.Date:
    case TYPE_IDS.Duration:
      return type({ unit: details.byte(0, MILLISECONDS) })
    case TYPE_IDS.Time:
      return type({ unit: details.byte(0, MILLISECONDS), bitWidth: details.int(1, 32) })
    case TYPE_IDS.Timestamp:
      return type({ unit: details.byte(0), timezone: details.text(1) })
    case TYPE_IDS.Interval:
      return type({ unit: details.byte(0) })
    case TYPE_IDS.FixedSizeBinary:
    case TYPE_IDS.FixedSizeList:
      return type({ stride: details.int(0) })
    case TYPE_IDS.Union:
      return unionOf(details, children)
    default:
      return type()
  }
}

/** A dense union's offsets serve as the codes of its members. */
function unionOf(details: FlatTable, members: readonly ArrowField[]): UnionType {
  const isDense = details.byte(0) === 1
  const ids = details.items(1, 4).map((at) => details.view.getInt32(at, true))
  const fields = members.map(({ name, type }) => ({ name, type: isDense ? codedType(type) : type }))
  const children = [{ name: '', type: arrowType('Int', { bitWidth: 8, signed: true }) }, ...fields]
  return { ...arrowType('Union', { children }), isDense, memberIds: members.map((_, i) => ids[i] ?? i) }
}
