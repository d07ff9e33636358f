// Cuts Arrow IPC into its messages, so that only one record batch is in memory at a time. Flechette decodes them.
// The headers are FlatBuffers, of which this needs just a few fields.
import { type Input, joinBytes } from '../input.ts'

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
const MESSAGE = { kind: 1, header: 2, bodyLength: 3 }
const DICTIONARY = { id: 0, isDelta: 2 }
const FOOTER = { version: 0, schema: 1, dictionaries: 2, batches: 3 }
const BLOCK_BYTES = 24

/** A table of a FlatBuffer. A field that is absent is 0. */
class FlatTable {
  readonly view: DataView
  readonly start: number

  /** `pointer` is the place of an offset to the table. */
  constructor(view: DataView, pointer: number) {
    this.view = view
    this.start = pointer + view.getUint32(pointer, true)
  }

  placeOf(field: number): number {
    const { view, start } = this
    const directory = start - view.getInt32(start, true)
    const entry = 4 + 2 * field
    const offset = entry < view.getUint16(directory, true) ? view.getUint16(directory + entry, true) : 0
    return offset && start + offset
  }

  byte(field: number): number {
    return this.placeOf(field) && this.view.getUint8(this.placeOf(field))
  }

  long(field: number): number {
    return this.placeOf(field) && Number(this.view.getBigInt64(this.placeOf(field), true))
  }

  table(field: number): FlatTable {
    return new FlatTable(this.view, this.placeOf(field))
  }
}

const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, byteLength)

export async function* messagesOf(input: Input): AsyncGenerator<Message> {
  const head = await input.peek(({ length }) => length >= FILE_MARK.length)
  yield* head.toString('latin1', 0, FILE_MARK.length) === FILE_MARK ? fileMessages(input) : streamMessages(input)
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
  yield { kind: 'schema', bytes: schemaMessage(bytes, footer) }

  for (const field of [FOOTER.dictionaries, FOOTER.batches]) {
    const blocks = footer.placeOf(field) && footer.table(field).start
    const count = blocks && view.getUint32(blocks, true)
    for (let i = 0, at = blocks + 4; i < count; i++, at += BLOCK_BYTES) {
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
  const message = new FlatTable(view, view.getInt32(0, true) === -1 ? 8 : 4)
  const kind = KINDS[message.byte(MESSAGE.kind)]
  if (!kind) throw new Error('a message is not part of a table')
  if (kind !== 'dictionary') return { kind, bytes }
  const header = message.table(MESSAGE.header)
  return { kind, bytes, dictionary: { id: header.long(DICTIONARY.id), isDelta: header.byte(DICTIONARY.isDelta) > 0 } }
}
