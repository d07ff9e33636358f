import { decodeUtf8Range } from '../../../../runtime/strings/utf8.ts'
import type { RandomAccess } from '../../input.ts'
import type { Reading } from '../../reader.ts'
import { calendarsOf } from './calendar.ts'
import { FILE_METADATA, type FileMetadata, type RowGroup } from './metadata.ts'
import { type Field, fieldsOf, type Leaf, leavesOf } from './schema.ts'
import { sparkSchemaOf } from './spark-schema.ts'
import { ThriftReader } from './thrift.ts'

export interface Footer {
  readonly fields: readonly Field[]
  readonly groups: readonly RowGroup[]
  readonly rows: number
  /** The program that wrote the file, and its version. */
  readonly writer: string
}

/** The footer's length, and the mark. */
const TAIL_BYTES = 8
/** Most footers come with the first read. */
const GUESSED_BYTES = 1 << 16

const textOf = (bytes: Uint8Array | undefined): string => (bytes ? decodeUtf8Range(bytes, 0, bytes.length) : '')

export async function readFooter(file: RandomAccess, reading: Reading): Promise<Footer> {
  const { schema, groups, rows, notes: pairs = [], writer } = await readMetadata(file)
  if (!schema?.length || !Array.isArray(groups)) throw new Error('its footer is damaged')
  const notes = new Map(pairs.map(({ key, value }) => [textOf(key), textOf(value)]))
  const fields = fieldsOf(schema, {
    sparkSchema: sparkSchemaOf(notes),
    calendars: calendarsOf(notes, reading.zone),
    isDeclaredVariant: (name) => reading.declaredField(name)?.type.kind === 'variant',
  })
  const leaves = fields.flatMap(leavesOf)
  for (const [i, group] of groups.entries()) checkGroup(group, i + 1, leaves)
  const held = groups.reduce((sum, group) => sum + group.rows, 0)
  // Some early writers left the file's own count at 0.
  if (rows !== held && rows !== 0) {
    throw new Error(`its footer is damaged: it counts ${rows} rows, but its row groups hold ${held}`)
  }
  return { fields, groups, rows: held, writer: textOf(writer) }
}

async function readMetadata({ size, read }: RandomAccess): Promise<FileMetadata> {
  const end = await read(Math.max(0, size - GUESSED_BYTES), Math.min(size, GUESSED_BYTES))
  const mark = end.length < TAIL_BYTES ? '' : textOf(end.subarray(-4))
  if (mark === 'PARE') throw new Error('it is encrypted, which is not supported')
  if (mark !== 'PAR1') throw new Error('it has no footer, so it may be cut short')
  const length = new DataView(end.buffer).getUint32(end.length - TAIL_BYTES, true)
  const isHeld = length + TAIL_BYTES <= end.length
  const bytes = isHeld
    ? end.subarray(-TAIL_BYTES - length, -TAIL_BYTES)
    : await read(size - TAIL_BYTES - length, length)
  return new ThriftReader(bytes).struct(FILE_METADATA)
}

/** A count is answered from the footer alone, so its numbers must agree before any of them is believed. */
function checkGroup({ chunks, rows }: RowGroup, number: number, leaves: readonly Leaf[]): void {
  const fault = (text: string): Error => new Error(`its footer is damaged: row group ${number} ${text}`)
  if (!(Number.isSafeInteger(rows) && rows >= 0)) throw fault('has no count of rows')
  if (rows === 0 && !chunks?.length) return
  if (chunks?.length !== leaves.length) throw fault(`has ${chunks?.length ?? 0} of the ${leaves.length} columns`)
  for (const { index, path, slots } of leaves) {
    const count = chunks[index].metadata?.valueCount ?? rows
    const agrees = slots.mostRepetition > 0 && rows > 0 ? count >= rows : count === rows
    if (!agrees) throw fault(`counts ${rows} rows, but its column ${path} has ${count} values`)
  }
}
