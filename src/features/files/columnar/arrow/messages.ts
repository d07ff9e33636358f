// Cuts Arrow IPC into its messages, so that only one record batch is in memory at a time.
import { hexOf, type Input, type RandomAccess } from '../../input.ts'
import { FlatTable } from './flat-table.ts'

export interface Message {
  readonly kind: 'schema' | 'dictionary' | 'batch'
  /** Of the format, as Schema.fbs numbers them. */
  readonly version: number
  readonly header: FlatTable
  readonly body: Body
}

/** A message's buffers. Where the file can be read in any order, they are read only as they are asked for. */
export interface Body {
  readonly size: number
  read(start: number, length: number): Promise<Uint8Array>
}

/** ARROW1. */
const FILE_MARK = '4152524f5731'
const MARK_BYTES = 6
const KINDS = [undefined, 'schema', 'dictionary', 'batch'] as const
/** The numbers of the fields, in Arrow's Message.fbs and File.fbs. */
const MESSAGE = { version: 0, kind: 1, header: 2, bodyLength: 3 }
const FOOTER = { version: 0, schema: 1, dictionaries: 2, batches: 3 }
const BLOCK_BYTES = 24
/** A body of this size takes less time to read whole than buffer by buffer. */
const SMALL_BODY_BYTES = 1 << 17
const NO_BODY = heldBody(new Uint8Array(0))

const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, byteLength)

function heldBody(bytes: Uint8Array): Body {
  return { size: bytes.length, read: async (start, length) => bytes.subarray(start, start + length) }
}

export async function* messagesOf(input: Input): AsyncGenerator<Message> {
  const head = await input.peek(({ length }) => length >= MARK_BYTES)
  yield* hexOf(head.subarray(0, MARK_BYTES)) === FILE_MARK ? fileMessages(input) : streamMessages(input)
}

async function* streamMessages(input: Input): AsyncGenerator<Message> {
  while ((await input.peek(({ length }) => length > 0)).length > 0) {
    const length = viewOf(await input.read(4)).getInt32(0, true)
    // A mark of all ones stands before the length, but not in old streams. A length of 0 ends a stream, which another
    // may follow.
    if (length === -1 || length === 0) continue
    if (length < 0) throw new Error('a message has no length')
    const message = new FlatTable(viewOf(await input.read(length)), 0)
    yield described(message, heldBody(await input.read(message.long(MESSAGE.bodyLength))))
  }
}

/** A file is read by its footer, since writers differ in what else they put between the batches. */
async function* fileMessages(input: Input): AsyncGenerator<Message> {
  const file = await input.randomAccess()
  const { size, read } = file
  const tail = await read(size - 4 - MARK_BYTES, 4 + MARK_BYTES)
  if (hexOf(tail.subarray(4)) !== FILE_MARK) throw new Error('it has no footer, so it may be cut short')
  const length = viewOf(tail).getInt32(0, true)
  const view = viewOf(await read(size - tail.length - length, length))
  const footer = new FlatTable(view, 0)
  yield { kind: 'schema', version: footer.byte(FOOTER.version), header: footer.table(FOOTER.schema), body: NO_BODY }

  for (const field of [FOOTER.dictionaries, FOOTER.batches]) {
    for (const at of footer.items(field, BLOCK_BYTES)) {
      const [start, bodySize] = [at, at + 16].map((place) => Number(view.getBigInt64(place, true)))
      const headerSize = view.getInt32(at + 8, true)
      yield await messageAt(file, start, headerSize, bodySize)
      input.bytesRead = start + headerSize + bodySize
    }
  }
}

async function messageAt({ read }: RandomAccess, start: number, headerSize: number, size: number): Promise<Message> {
  const isSmall = size <= SMALL_BODY_BYTES
  const bytes = await read(start, headerSize + (isSmall ? size : 0))
  const message = new FlatTable(viewOf(bytes.subarray(viewOf(bytes).getInt32(0, true) === -1 ? 8 : 4, headerSize)), 0)
  const readPart: Body['read'] = (offset, length) => read(start + headerSize + offset, length)
  return described(message, isSmall ? heldBody(bytes.subarray(headerSize)) : { size, read: readPart })
}

function described(message: FlatTable, body: Body): Message {
  const kind = KINDS[message.byte(MESSAGE.kind)]
  if (!kind) throw new Error('a message is not part of a table')
  return { kind, version: message.byte(MESSAGE.version), header: message.table(MESSAGE.header), body }
}
