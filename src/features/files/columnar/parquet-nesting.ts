// Parquet stores only the leaves of a nested column, with two levels for each value. This makes Arrow's lists, maps
// and structs from those levels.

import type { SchemaTree } from 'hyparquet'
import type { ArrowVector } from '../../../runtime/batch/arrow.ts'
import type { ArrowType } from '../../../runtime/batch/arrow-types.ts'
import type { AnsiIntervalType } from '../../../types/data-type.ts'
import { type ArrowData, arrowType, bitmapOf, vectorOf } from './arrow-shapes.ts'
import type { LeafData } from './parquet-pages.ts'
import { type Storage, storageOf } from './parquet-values.ts'

/** Which of a leaf's levels start an element of some list, or at the top a row. */
interface Slots {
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
  /** Its place among the columns of a row group. */
  readonly index: number
  readonly path: readonly SchemaTree[]
  readonly storage: Storage
}

export type Field = Leaf | (Node & { readonly kind: 'Struct' | 'List' | 'Map'; readonly children: readonly Field[] })

const ROWS: Slots = { leastDefinition: 0, mostRepetition: 0 }
const CODES = arrowType('Int', { bitWidth: 32, signed: true })

/** The file's columns. `intervals` has the types of those that Spark wrote as intervals. */
export function fieldsOf(root: SchemaTree, intervals: ReadonlyMap<string, AnsiIntervalType>): Field[] {
  let leafCount = 0

  function field(path: readonly SchemaTree[], slots: Slots, parentDefinedAt: number): Field {
    const { name, repetition_type: repetition } = lastOf(path).element
    const node = { name, slots, definedAt: parentDefinedAt + Number(repetition === 'OPTIONAL') }
    // A repeated field with no group around it is a list by itself.
    return repetition === 'REPEATED' ? listOf('List', node, path, false) : content(node, path)
  }

  function content(node: Node, path: readonly SchemaTree[]): Field {
    const { element, children } = lastOf(path)
    if (children.length === 0) {
      const storage = storageOf(element, lastOf(path).path.length === 1 ? intervals.get(element.name) : undefined)
      return { ...node, kind: 'Leaf', index: leafCount++, path, storage }
    }
    const [repeated] = children
    const holdsList = children.length === 1 && repeated.element.repetition_type === 'REPEATED'
    const annotation = (holdsList && (element.logical_type?.type ?? element.converted_type)) || ''
    const isMap = annotation.startsWith('MAP')
    if (isMap && repeated.children.length === 2) return listOf('Map', node, [...path, repeated], false)
    if (isMap || annotation === 'LIST') {
      // Early writers made the repeated field the element itself, and these names tell so.
      const isElement =
        repeated.children.length !== 1 || ['array', `${element.name}_tuple`].includes(repeated.element.name)
      return listOf('List', node, [...path, repeated], !isElement)
    }
    return {
      ...node,
      kind: 'Struct',
      children: children.map((child) => field([...path, child], node.slots, node.definedAt)),
    }
  }

  /** `path` leads to the repeated field, which is the element or else only wraps it. */
  function listOf(kind: 'List' | 'Map', node: Node, path: readonly SchemaTree[], wrapsElement: boolean): Field {
    const definedAt = node.definedAt + 1
    const slots = { leastDefinition: definedAt, mostRepetition: node.slots.mostRepetition + 1 }
    const element = wrapsElement
      ? field([...path, lastOf(path).children[0]], slots, definedAt)
      : content({ name: 'element', slots, definedAt }, path)
    return { ...node, kind, children: [element] }
  }

  return root.children.map((child) => field([root, child], ROWS, 0))
}

const lastOf = (path: readonly SchemaTree[]): SchemaTree => path[path.length - 1]

export function leavesOf(field: Field): Leaf[] {
  return field.kind === 'Leaf' ? [field] : field.children.flatMap(leavesOf)
}

export function typeOfField(field: Field, typeOfLeaf = (leaf: Leaf): ArrowType => leaf.storage.type): ArrowType {
  if (field.kind === 'Leaf') return typeOfLeaf(field)
  const children = field.children.map((child) => ({ name: child.name, type: typeOfField(child, typeOfLeaf) }))
  return arrowType(field.kind, { children })
}

export function vectorOfField(field: Field, leaves: ReadonlyMap<Leaf, LeafData>): ArrowVector {
  const dataOf = (leaf: Leaf): LeafData => leaves.get(leaf) as LeafData
  if (field.kind === 'Leaf') {
    const { hasDictionary, codes, definitions, entries } = dataOf(field)
    if (!hasDictionary && codes.length === definitions.length) return vectorOf(field.storage.type, entries)
  }
  // Pages leave out their NULLs. As a dictionary, values of any type can stay where they are.
  const type = typeOfField(field, ({ storage }) =>
    arrowType('Dictionary', { indices: CODES, dictionary: storage.type }),
  )
  return vectorOf(type, [nested(field, dataOf)])
}

function nested(field: Field, dataOf: (leaf: Leaf) => LeafData): ArrowData {
  const leaf = dataOf(leavesOf(field)[0])
  const dictionary = field.kind === 'Leaf' ? vectorOf(field.storage.type, leaf.entries) : undefined
  if (dictionary && leaf.codes.length === leaf.definitions.length) {
    return { length: leaf.codes.length, nullCount: 0, values: leaf.codes, dictionary }
  }

  const levels = field.slots === ROWS && field.kind === 'Leaf' ? leaf.definitions : definitionsAt(field.slots, leaf)
  const { length } = levels
  let nullCount = 0
  for (let i = 0; i < length; i++) if (levels[i] < field.definedAt) nullCount++
  const presence = { length, nullCount, validity: bitmapOf(length, (i) => levels[i] >= field.definedAt) }
  if (field.kind === 'Leaf') {
    const values = new Int32Array(length)
    for (let i = 0, next = 0; i < length; i++) if (levels[i] >= field.definedAt) values[i] = leaf.codes[next++]
    return { ...presence, values, dictionary }
  }
  const children = field.children.map((child) => nested(child, dataOf))
  if (field.kind === 'Struct') return { ...presence, children }
  return { ...presence, children, offsets: offsetsOf(field.slots, field.children[0].slots, leaf, length) }
}

function startsSlot(slots: Slots, { definitions, repetitions }: LeafData, i: number): boolean {
  return definitions[i] >= slots.leastDefinition && repetitions[i] <= slots.mostRepetition
}

function definitionsAt(slots: Slots, leaf: LeafData): Uint8Array {
  const levels = new Uint8Array(leaf.definitions.length)
  let count = 0
  for (let i = 0; i < levels.length; i++) if (startsSlot(slots, leaf, i)) levels[count++] = leaf.definitions[i]
  return levels.subarray(0, count)
}

function offsetsOf(lists: Slots, elements: Slots, leaf: LeafData, listCount: number): Int32Array {
  const offsets = new Int32Array(listCount + 1)
  let [list, elementCount] = [0, 0]
  for (let i = 0; i < leaf.definitions.length; i++) {
    if (startsSlot(lists, leaf, i)) offsets[list++] = elementCount
    if (startsSlot(elements, leaf, i)) elementCount++
  }
  offsets[listCount] = elementCount
  return offsets
}
