// Reads single columns of a record batch. Its header lists the lengths and buffers of all fields, depth first.
import type { ArrowVector } from '../../../../runtime/batch/arrow.ts'
import type { ArrowType } from '../../../../runtime/batch/arrow-types.ts'
import { viewAs } from '../../../../runtime/batch/layout.ts'
import { decompressLz4Frame, decompressZstd } from '../../decoders/codecs.ts'
import type { Codecs } from '../../reader.ts'
import { type ArrowData, bitmapOf, TYPE_IDS, type UnionType, vectorOf } from '../arrow-shapes.ts'
import type { FlatTable } from './flat-table.ts'
import type { Body, Message } from './messages.ts'
import type { DictionaryType } from './schema.ts'

/** The numbers of the fields, in Message.fbs. */
const BATCH = { length: 0, nodes: 1, buffers: 2, compression: 3, variadicCounts: 4 }
const VERSION_5 = 4
const PAIR_BYTES = 16

type BufferName = 'validity' | 'values' | 'offsets' | 'sizes'

/** How many of each of the header's lists come before a field. */
interface Cursor {
  node: number
  buffer: number
  variadic: number
}

/** The entries that a dictionary had when the batch was written. */
export type Dictionaries = (id: number) => Promise<ArrowVector>

function buffersOf(type: ArrowType, version: number): BufferName[] {
  switch (type.typeId) {
    case TYPE_IDS.Null:
    case TYPE_IDS.RunEndEncoded:
      return []
    case TYPE_IDS.Struct:
    case TYPE_IDS.FixedSizeList:
      return ['validity']
    case TYPE_IDS.List:
    case TYPE_IDS.LargeList:
    case TYPE_IDS.Map:
      return ['validity', 'offsets']
    case TYPE_IDS.ListView:
    case TYPE_IDS.LargeListView:
      return ['validity', 'offsets', 'sizes']
    case TYPE_IDS.Binary:
    case TYPE_IDS.LargeBinary:
    case TYPE_IDS.Utf8:
    case TYPE_IDS.LargeUtf8:
      return ['validity', 'offsets', 'values']
    case TYPE_IDS.Union:
      return (['validity', 'values', 'offsets'] as const).slice(
        version < VERSION_5 ? 0 : 1,
        (type as UnionType).isDense ? 3 : 2,
      )
    default:
      // The buffers of the columns after it cannot be found either.
      if (type.typeId === 0 || type.typeId > TYPE_IDS.LargeListView) {
        throw new Error(`a column has the type number ${type.typeId}, which is not supported`)
      }
      return ['validity', 'values']
  }
}

/** The fields that have buffers of their own in the batch. */
function childrenOf(type: ArrowType): ArrowType[] {
  const children = type.children?.map((child) => child.type) ?? []
  if (type.typeId !== TYPE_IDS.Union) return children
  return children.slice(1).map((member) => ((type as UnionType).isDense ? member.dictionary : member))
}

const hasViews = ({ typeId }: ArrowType): boolean => typeId === TYPE_IDS.BinaryView || typeId === TYPE_IDS.Utf8View

export class RecordBatch {
  readonly length: number
  private readonly header: FlatTable
  private readonly version: number
  private readonly body: Body
  private readonly types: readonly ArrowType[]
  private readonly dictionaries: Dictionaries
  private readonly codecs: Codecs
  /** Where each column starts, as far as that has been needed. */
  private readonly starts: Cursor[] = [{ node: 0, buffer: 0, variadic: 0 }]

  constructor(
    { header, version, body }: Message,
    types: readonly ArrowType[],
    dictionaries: Dictionaries,
    codecs: Codecs,
  ) {
    this.length = header.long(BATCH.length)
    this.header = header
    this.version = version
    this.body = body
    this.types = types
    this.dictionaries = dictionaries
    this.codecs = codecs
    // A count reads no column, so the length must agree with that of one.
    if (this.length < 0 || (types.length > 0 && this.numberAt(BATCH.nodes, PAIR_BYTES, 0) !== this.length)) {
      throw new Error('a record batch has two lengths')
    }
  }

  async column(index: number): Promise<ArrowVector> {
    const { starts, types } = this
    while (starts.length <= index) {
      const cursor = { ...starts[starts.length - 1] }
      this.skip(types[starts.length - 1], cursor)
      starts.push(cursor)
    }
    const data = await this.read(types[index], { ...starts[index] })
    if (data.length !== this.length) throw new Error('a record batch has two lengths')
    return vectorOf(types[index], [data])
  }

  private skip(type: ArrowType, cursor: Cursor): void {
    cursor.node++
    cursor.buffer += buffersOf(type, this.version).length + this.variadicCount(type, cursor)
    for (const child of childrenOf(type)) this.skip(child, cursor)
  }

  private async read(type: ArrowType, cursor: Cursor): Promise<ArrowData> {
    const [length, nullCount] = [0, 8].map((offset) => this.numberAt(BATCH.nodes, PAIR_BYTES, cursor.node, offset))
    cursor.node++
    const buffers: Partial<Record<BufferName, Uint8Array>> = {}
    for (const name of buffersOf(type, this.version)) {
      const index = cursor.buffer++
      if (name !== 'validity' || nullCount > 0) buffers[name] = await this.bufferAt(index)
    }
    const data: Uint8Array[] = []
    for (let left = this.variadicCount(type, cursor); left > 0; left--) data.push(await this.bufferAt(cursor.buffer++))
    const children: ArrowData[] = []
    for (const child of childrenOf(type)) children.push(await this.read(child, cursor))
    const read = { length, nullCount, ...buffers, data, children }
    if (type.typeId === TYPE_IDS.Union) return unionAsStruct(type as UnionType, read)
    if (type.typeId !== TYPE_IDS.Dictionary || nullCount === length) return read
    return { ...read, dictionary: await this.dictionaries((type as DictionaryType).id) }
  }

  private variadicCount(type: ArrowType, cursor: Cursor): number {
    return hasViews(type) ? this.numberAt(BATCH.variadicCounts, 8, cursor.variadic++) : 0
  }

  /** One of the 64-bit numbers of an item of a list in the header. */
  private numberAt(field: number, itemBytes: number, index: number, offset = 0): number {
    const [start, length] = this.header.vector(field, itemBytes)
    const number = index < length ? Number(this.header.view.getBigInt64(start + index * itemBytes + offset, true)) : -1
    if (number < 0) throw new Error('a record batch lacks some of its columns')
    return number
  }

  private async bufferAt(index: number): Promise<Uint8Array> {
    const [start, length] = [0, 8].map((offset) => this.numberAt(BATCH.buffers, PAIR_BYTES, index, offset))
    if (length === 0) return new Uint8Array(0)
    if (start + length > this.body.size) throw new Error('a buffer lies outside its record batch')
    const bytes = await this.body.read(start, length)
    if (!this.header.placeOf(BATCH.compression)) return bytes
    // The buffer's size comes first. It is -1 if compressing gained nothing.
    const size = Number(new DataView(bytes.buffer, bytes.byteOffset, length).getBigInt64(0, true))
    if (size < 0) return bytes.subarray(8)
    const codec = this.header.table(BATCH.compression).byte(0)
    const decompress = [decompressLz4Frame, this.codecs.zstd ?? decompressZstd][codec]
    if (!decompress) throw new Error(`it is compressed with codec number ${codec}, which is not supported`)
    return new Uint8Array(decompress(bytes.subarray(8), size))
  }
}

function unionAsStruct(
  type: UnionType,
  { length, nullCount, validity = null, values, offsets, children = [] }: ArrowData,
): ArrowData {
  const ids = viewAs(Int8Array, values as ArrayBufferView)
  if (ids.length < length) throw new Error('a union lacks rows')
  const members = children.map((child, i): ArrowData => {
    if (!type.isDense) return child
    const validity = bitmapOf(length, (row) => ids[row] === type.memberIds[i])
    const nullCount = ids.subarray(0, length).filter((id) => id !== type.memberIds[i]).length
    const dictionary = vectorOf(type.children[i + 1].type.dictionary, [child])
    return { length, nullCount, validity, values: offsets as ArrayBufferView, dictionary }
  })
  return { length, nullCount, validity, children: [{ length, nullCount: 0, values: ids }, ...members] }
}
