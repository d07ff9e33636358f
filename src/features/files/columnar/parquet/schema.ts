// A file's columns as a tree of lists, maps and structs. Parquet stores only the leaves, with two levels for each value.
import type { ArrowType } from '../../../../runtime/batch/arrow-types.ts'
import { decodeUtf8Range } from '../../../../runtime/strings/utf8.ts'
import type { Path } from '../../../json-lines/wanted.ts'
import { arrowType, variantType } from '../arrow-shapes.ts'
import type { Calendars } from './calendar.ts'
import { REPETITION, type SchemaElement } from './metadata.ts'
import { membersOf, type SparkParent, type SparkType } from './spark-schema.ts'
import { annotationOf, type Storage, storageOf } from './storage.ts'

/** Which of a leaf's levels start an element of some list, or at the top a row. */
export interface Slots {
  readonly leastDefinition: number
  readonly mostRepetition: number
}

interface Node {
  readonly name: string
  readonly slots: Slots
  /** The least definition level at which it is not NULL. */
  readonly definedAt: number
}

export interface Leaf extends Node {
  readonly kind: 'Leaf'
  /** Its place among the chunks of a row group. */
  readonly index: number
  /** For messages. */
  readonly path: string
  readonly storage: Storage
}

export interface Parent extends Node {
  readonly kind: 'Struct' | 'List' | 'Map' | 'Variant'
  readonly children: readonly Field[]
}

export type Field = Leaf | Parent

/** What is known of the columns beside the file's schema. */
interface Hints {
  readonly sparkSchema: SparkType
  readonly calendars: Calendars
  isDeclaredVariant(name: string): boolean
}

interface Tree {
  readonly element: SchemaElement
  readonly name: string
  readonly path: string
  readonly children: readonly Tree[]
}

const ROWS: Slots = { leastDefinition: 0, mostRepetition: 0 }
/** A level must fit a byte, and each field adds one at most. */
const MOST_DEPTH = 250

function treeOf(elements: readonly SchemaElement[]): Tree {
  let next = 0
  function take(parent: string, depth: number): Tree {
    const element = elements[next++]
    if (!element?.name) throw new Error('its schema is damaged')
    if (depth > MOST_DEPTH) throw new Error(`its schema nests more than ${MOST_DEPTH} deep`)
    const name = decodeUtf8Range(element.name, 0, element.name.length)
    const path = depth > 1 ? `${parent}.${name}` : name
    const children: Tree[] = []
    while (children.length < (element.childCount ?? 0)) children.push(take(path, depth + 1))
    return { element, name, path, children }
  }
  return take('', 0)
}

export function fieldsOf(elements: readonly SchemaElement[], hints: Hints): Field[] {
  let leafCount = 0

  function field(tree: Tree, slots: Slots, parentDefinedAt: number, spark: SparkType): Field {
    const { repetition } = tree.element
    const node = { name: tree.name, slots, definedAt: parentDefinedAt + Number(repetition === REPETITION.optional) }
    // A repeated field with no group around it is a list by itself.
    return repetition === REPETITION.repeated
      ? listOf('List', node, tree, false, undefined)
      : content(node, tree, spark)
  }

  function content(node: Node, { element, name, path, children }: Tree, spark: SparkType): Field {
    if (children.length === 0) {
      const storage = storageOf(element, hints.calendars, typeof spark === 'string' ? spark : '')
      return { ...node, kind: 'Leaf', index: leafCount++, path, storage }
    }
    const { elementType, keyType, valueType } = (spark ?? {}) as SparkParent
    const { kind } = annotationOf(element)
    const [repeated] = children
    if (children.length === 1 && repeated.element.repetition === REPETITION.repeated) {
      if (kind === 'MAP' && repeated.children.length === 2) {
        const fields = repeated.children.map((child, i) => ({ name: child.name, type: i === 0 ? keyType : valueType }))
        return listOf('Map', node, repeated, false, { fields })
      }
      // Early writers made the repeated field the element itself, and these names tell so.
      const isElement = repeated.children.length !== 1 || ['array', `${name}_tuple`].includes(repeated.name)
      if (kind === 'MAP' || kind === 'LIST') return listOf('List', node, repeated, !isElement, elementType)
    }
    const members = membersOf(spark)
    const fields = children.map((child) => field(child, node.slots, node.definedAt, members.get(child.name)))
    const isVariant = (kind === 'VARIANT' || spark === 'variant') && fields.some((each) => each.name === 'metadata')
    return { ...node, kind: isVariant ? 'Variant' : 'Struct', children: fields }
  }

  /** The repeated field is the element, or else only wraps it. */
  function listOf(kind: 'List' | 'Map', node: Node, repeated: Tree, wrapsElement: boolean, spark: SparkType): Field {
    const definedAt = node.definedAt + 1
    const slots = { leastDefinition: definedAt, mostRepetition: node.slots.mostRepetition + 1 }
    const element = wrapsElement
      ? field(repeated.children[0], slots, definedAt, spark)
      : content({ name: 'element', slots, definedAt }, repeated, spark)
    return { ...node, kind, children: [element] }
  }

  const columns = membersOf(hints.sparkSchema)
  return treeOf(elements).children.map((tree) =>
    field(tree, ROWS, 0, hints.isDeclaredVariant(tree.name) ? 'variant' : columns.get(tree.name)),
  )
}

export function leavesOf(field: Field): Leaf[] {
  return field.kind === 'Leaf' ? [field] : field.children.flatMap(leavesOf)
}

/** The leaves under some paths, which lead on from this field. Only a struct can be read in part. */
export function leavesAlong(field: Field, paths: readonly Path[]): Leaf[] {
  if (field.kind !== 'Struct' || paths.some((path) => path.length === 0)) return leavesOf(field)
  const leaves = field.children.flatMap((child) => {
    const rests = paths.filter(([name]) => name.toLowerCase() === child.name.toLowerCase()).map((path) => path.slice(1))
    return rests.length > 0 ? leavesAlong(child, rests) : []
  })
  return leaves.length > 0 ? leaves : leavesOf(field)
}

export function typeOfField(field: Field, typeOfLeaf = (leaf: Leaf): ArrowType => leaf.storage.type): ArrowType {
  if (field.kind === 'Leaf') return typeOfLeaf(field)
  const children = field.children.map((child) => ({ name: child.name, type: typeOfField(child, typeOfLeaf) }))
  return field.kind === 'Variant' ? variantType(children) : arrowType(field.kind, { children })
}
