// Cuts Arrow IPC into its messages, so that only one record batch is in memory at a time. Flechette decodes them.
// The headers are FlatBuffers, of which this needs just a few fields.
import { type Input, joinBytes } from '../input.ts'
import { checkBatchCounts, checkDictionaryCounts, checkSchemaCounts, OFFSET_BYTES } from './arrow-counts.ts'
import { FlatTable } from './flat-table.ts'

export interface Message {
  readonly kind: 'schema' | 'dictionary' | 'batch'
  /** For a dictionary: which one it is, and whether it only adds entries. */
  readonly dictionary?: { readonly id: number; readonly isDelta: boolean }
  /** As a stream holds it. */
  readonly bytes: Uint8Array
}

const FILE_MARK = 'ARROW1'
const KINDS = [undefined, 'schema', 'dictionary', 'batch'] as const
/** The numbers of the fields, in Arrow's Message.fbs and File.fbs. */
const MESSAGE = { kind: 1, header: 2, bodyLength: 3, metadata: 4 }
const DICTIONARY = { id: 0, batch: 1, isDelta: 2 }
const FOOTER = { version: 0, schema: 1, dictionaries: 2, batches: 3 }
const BLOCK_BYTES = 24

const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, byteLength)

export async function* messagesOf(input: Input): AsyncGenerator<Message> {
  const head = await input.peek(({ length }) => length >= FILE_MARK.length)
  yield* String.fromCharCode(...head.subarray(0, FILE_MARK.length)) === FILE_MARK
    ? fileMessages(input)
    : streamMessages(input)
}

async function* streamMessages(input: Input): AsyncGenerator<Message> {
  while ((await input.peek(({ length }) => length > 0)).length > 0) {
    const length = viewOf(await input.read(4)).getInt32(0, true)
    // A mark of all ones stands before the length. A length of 0 ends a stream, which another may follow.
    if (length === -1 || length === 0) continue
    if (length < 0) throw new Error('a message has no length')
    const header = await input.read(length)
    const body = await input.read(new FlatTable(viewOf(header), 0).long(MESSAGE.bodyLength))
    yield described(joinBytes([prefixFor(length), header, body]))
  }
}

/** A file is read by its footer, since writers differ in what else they put between the batches. */
async function* fileMessages(input: Input): AsyncGenerator<Message> {
  const { size, read } = await input.randomAccess()
  const tail = await read(size - 4 - FILE_MARK.length, 4 + FILE_MARK.length)
  if (Buffer.from(tail).toString('latin1', 4) !== FILE_MARK) throw new Error('it has no footer, so it may be cut short')
  const length = viewOf(tail).getInt32(0, true)
  const bytes = await read(size - tail.length - length, length)
  const view = viewOf(bytes)
  const footer = new FlatTable(view, 0)
  yield described(schemaMessage(bytes, footer))

  for (const field of [FOOTER.dictionaries, FOOTER.batches]) {
    for (const at of footer.items(field, BLOCK_BYTES)) {
      const start = Number(view.getBigInt64(at, true))
      const message = await read(start, view.getInt32(at + 8, true) + Number(view.getBigInt64(at + 16, true)))
      input.bytesRead = start + message.length
      yield described(message)
    }
  }
}

function prefixFor(headerLength: number): Uint8Array {
  return new Uint8Array(Int32Array.of(-1, headerLength).buffer)
}

/** A message whose header is the footer's schema. Offsets are relative, so the footer can follow it unchanged. */
function schemaMessage(footerBytes: Uint8Array, footer: FlatTable): Uint8Array {
  const root = Uint32Array.of(16)
  // Its own size, the table's size, and where the version, the kind and the header are in the table.
  const directory = Uint16Array.of(10, 16, 4, 6, 8, 0)
  const versionAndKind = footer.byte(FOOTER.version) | (KINDS.indexOf('schema') << 16)
  const table = Uint32Array.of(directory.byteLength, versionAndKind, 8 + footer.table(FOOTER.schema).start, 0)
  const header = joinBytes([...[root, directory, table].map(({ buffer }) => new Uint8Array(buffer)), footerBytes])
  return joinBytes([prefixFor(header.length), header])
}

function described(bytes: Uint8Array): Message {
  const view = viewOf(bytes)
  const start = view.getInt32(0, true) === -1 ? 8 : 4
  const message = new FlatTable(viewOf(bytes.subarray(start, start + view.getUint32(start - 4, true))), 0)
  const kind = KINDS[message.byte(MESSAGE.kind)]
  if (!kind) throw new Error('a message is not part of a table')
  const header = message.table(MESSAGE.header)
  message.items(MESSAGE.metadata, OFFSET_BYTES)
  if (kind === 'schema') checkSchemaCounts(header)
  if (kind === 'batch') checkBatchCounts(header)
  if (kind !== 'dictionary') return { kind, bytes }
  checkDictionaryCounts(header.table(DICTIONARY.batch))
  return { kind, bytes, dictionary: { id: header.long(DICTIONARY.id), isDelta: header.byte(DICTIONARY.isDelta) > 0 } }
}
