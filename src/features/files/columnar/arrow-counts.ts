// Flechette believes each count in a header, and makes that many objects. A damaged one would exhaust the heap.
import { FlatTable } from './flat-table.ts'

/** The numbers of the fields, in Arrow's Schema.fbs and Message.fbs. */
const SCHEMA = { fields: 1, metadata: 2 }
const FIELD = { typeKind: 2, type: 3, children: 5, metadata: 6 }
const UNION = { kind: 14, typeIds: 1 }
const BATCH = { length: 0, nodes: 1, buffers: 2, variadicCounts: 4 }
export const OFFSET_BYTES = 4
const PAIR_BYTES = 16

export function checkSchemaCounts(schema: FlatTable): void {
  const { view } = schema
  schema.items(SCHEMA.metadata, OFFSET_BYTES)
  const pending = schema.items(SCHEMA.fields, OFFSET_BYTES)
  for (let count = 0; pending.length > 0; count++) {
    // Damaged offsets can make fields share their children, which multiplies them.
    if (count * OFFSET_BYTES > view.byteLength) throw new Error('the schema has more fields than it can hold')
    const field = new FlatTable(view, pending.pop() as number)
    field.items(FIELD.metadata, OFFSET_BYTES)
    if (field.byte(FIELD.typeKind) === UNION.kind) field.table(FIELD.type).items(UNION.typeIds, 4)
    for (const child of field.items(FIELD.children, OFFSET_BYTES)) pending.push(child)
  }
}

export function checkBatchCounts(batch: FlatTable): void {
  batch.items(BATCH.nodes, PAIR_BYTES)
  batch.items(BATCH.buffers, PAIR_BYTES)
  batch.items(BATCH.variadicCounts, 8)
}

/** Flechette makes every entry of a dictionary at once. Its length is written twice, so damage shows. */
export function checkDictionaryCounts(batch: FlatTable): void {
  checkBatchCounts(batch)
  const [node] = batch.items(BATCH.nodes, PAIR_BYTES)
  const length = node === undefined ? 0 : Number(batch.view.getBigInt64(node, true))
  if (length !== batch.long(BATCH.length)) throw new Error('a dictionary has two lengths')
}
