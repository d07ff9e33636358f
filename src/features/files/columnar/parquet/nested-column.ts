// Makes Arrow's lists, maps and structs from the levels of their leaves.
import type { ArrowVector } from '../../../../runtime/batch/arrow.ts'
import type { ArrowType } from '../../../../runtime/batch/arrow-types.ts'
import { getOrCreate } from '../../../../runtime/evaluation/memoize.ts'
import { type ArrowData, bitmapOf, codedType, vectorOf } from '../arrow-shapes.ts'
import type { ChunkReader } from './chunk.ts'
import { outsideDictionary } from './flat-column.ts'
import { countOf, type PageValues } from './page.ts'
import type { Rows } from './rows.ts'
import { type Field, type Leaf, leavesOf, type Parent, type Slots, typeOfField } from './schema.ts'

/** Some rows of a leaf. The arrays have an item for each value, NULLs included. */
interface LeafData {
  readonly definitions: Uint8Array
  readonly repetitions: Uint8Array
  readonly codes: Int32Array
  /** What the codes count through: the dictionary, and the values of the pages that do not use it. */
  readonly entries: readonly ArrowData[]
}

const types = new WeakMap<Field, ArrowType>()
const rowStarts = new WeakMap<PageValues, Int32Array>()

/** `readers` are those of the leaves that are wanted. A field that has none of them is NULL. */
export async function readNestedColumn(
  field: Parent,
  readers: readonly ChunkReader[],
  rows: Rows,
): Promise<ArrowVector> {
  const leaves = new Map<Leaf, LeafData>()
  for (const reader of readers) leaves.set(reader.leaf, await readLeaf(reader, rows))
  // Pages leave out their NULLs. As a dictionary, values of any type can stay where they are.
  const type = getOrCreate(types, field, () => typeOfField(field, ({ storage }) => codedType(storage.type)))
  return vectorOf(type, [nested(field, rows.length, leaves)])
}

/** Where each of a page's rows starts among its values, and where the last ends. */
function rowStartsOf(page: PageValues, repetitions: Uint8Array): Int32Array {
  return getOrCreate(rowStarts, page, () => {
    const starts = new Int32Array(countOf(repetitions.subarray(1), 0) + 2)
    for (let i = 1, row = 1; i < repetitions.length; i++) if (repetitions[i] === 0) starts[row++] = i
    starts[starts.length - 1] = repetitions.length
    return starts
  })
}

/** The index in a page of each value of the rows that it holds. `start` and `end` are the page's rows. */
function indexesIn(page: PageValues, start: number, end: number, rows: Rows): Int32Array {
  const [from, to] = [rows.countBefore(start), rows.countBefore(end)]
  if (!page.repetitions) return new Int32Array(to - from).map((_, i) => rows.at(from + i) - start)
  const starts = rowStartsOf(page, page.repetitions)
  let count = 0
  for (let i = from; i < to; i++) count += starts[rows.at(i) - start + 1] - starts[rows.at(i) - start]
  const indexes = new Int32Array(count)
  for (let i = from, next = 0; i < to; i++) {
    const row = rows.at(i) - start
    for (let index = starts[row]; index < starts[row + 1]; index++) indexes[next++] = index
  }
  return indexes
}

async function readLeaf(reader: ChunkReader, rows: Rows): Promise<LeafData> {
  const pieces: [PageValues, Int32Array][] = []
  for (const page of await reader.pagesOf(rows)) {
    const values = await reader.valuesOf(page, rows)
    pieces.push([values, indexesIn(values, page.start, page.end, rows)])
  }
  const length = pieces.reduce((sum, [, indexes]) => sum + indexes.length, 0)
  const { definedAt } = reader.leaf
  const definitions = new Uint8Array(length).fill(definedAt)
  const repetitions = new Uint8Array(length)
  const codes = new Int32Array(length)
  const firstCodes = new Map<ArrowData, number>()
  let [at, entryCount] = [0, 0]
  for (const [page, indexes] of pieces) {
    if (!firstCodes.has(page.entries)) {
      firstCodes.set(page.entries, entryCount)
      entryCount += page.entries.length
    }
    const firstCode = firstCodes.get(page.entries) as number
    for (let i = 0; i < indexes.length; i++, at++) {
      const index = indexes[i]
      if (page.definitions) definitions[at] = page.definitions[index]
      if (page.repetitions) repetitions[at] = page.repetitions[index]
      const code = page.codes ? page.codes[index] : index
      if (code >>> 0 >= page.entries.length && definitions[at] >= definedAt) throw outsideDictionary()
      codes[at] = firstCode + code
    }
  }
  return { definitions, repetitions, codes, entries: [...firstCodes.keys()] }
}

/** `length` is how many values its parent has for it. */
function nested(field: Field, length: number, leaves: ReadonlyMap<Leaf, LeafData>): ArrowData {
  const firstLeaf = leavesOf(field).find((each) => leaves.has(each))
  // The batch path makes up the buffers of rows that are all NULL.
  if (!firstLeaf) return { length, nullCount: length, validity: new Uint8Array((length + 7) >> 3) }
  const leaf = leaves.get(firstLeaf) as LeafData
  const indexes = indexesOfSlots(field.slots, leaf)
  if (indexes.length !== length) throw new Error(`the levels of the column ${firstLeaf.path} are damaged`)
  let nullCount = 0
  for (let i = 0; i < length; i++) if (leaf.definitions[indexes[i]] < field.definedAt) nullCount++
  const validity = nullCount > 0 ? bitmapOf(length, (i) => leaf.definitions[indexes[i]] >= field.definedAt) : null
  const presence = { length, nullCount, validity }
  if (field.kind === 'Leaf') {
    const values = length === leaf.codes.length ? leaf.codes : indexes.map((index) => leaf.codes[index])
    return { ...presence, values, dictionary: vectorOf(field.storage.type, leaf.entries) }
  }
  if (field.kind === 'Struct' || field.kind === 'Variant') {
    return { ...presence, children: field.children.map((child) => nested(child, length, leaves)) }
  }
  const [element] = field.children
  const offsets = offsetsOf(field.slots, element.slots, leaf, length)
  return { ...presence, offsets, children: [nested(element, offsets[length], leaves)] }
}

function startsSlot(slots: Slots, { definitions, repetitions }: LeafData, i: number): boolean {
  return definitions[i] >= slots.leastDefinition && repetitions[i] <= slots.mostRepetition
}

function indexesOfSlots(slots: Slots, leaf: LeafData): Int32Array {
  const indexes = new Int32Array(leaf.definitions.length)
  let count = 0
  for (let i = 0; i < indexes.length; i++) if (startsSlot(slots, leaf, i)) indexes[count++] = i
  return indexes.subarray(0, count)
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
