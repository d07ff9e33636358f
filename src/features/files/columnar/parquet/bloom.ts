// Parquet's Bloom filters: a row group can be skipped if the filter needs one of some values, and its column has none.
import { unmetered } from '../../../../compiler/meter.ts'
import { againstConstant, bare, type Typed } from '../../../../language/tree/typed.ts'
import { arrowLayout } from '../../../../runtime/batch/arrow-types.ts'
import { getOrCreate } from '../../../../runtime/evaluation/memoize.ts'
import { encodeUtf8, survivesUtf8 } from '../../../../runtime/strings/utf8.ts'
import { type DataType, DEFAULT_COLLATION, typeSql } from '../../../../types/data-type.ts'
import { unlessRaises } from '../../../../types/errors.ts'
import type { Value, ValueList, Whole } from '../../../../types/value.ts'
import { xxh64 } from '../../decoders/codecs.ts'
import type { RandomAccess } from '../../input.ts'
import { MICROSECONDS, TYPE_IDS } from '../arrow-shapes.ts'
import { BLOOM_HEADER, type BloomHeader, type ChunkMetadata } from './metadata.ts'
import type { Leaf } from './schema.ts'
import { isStoredAsItIs } from './statistics.ts'
import type { Storage } from './storage.ts'
import { ThriftReader } from './thrift.ts'

const BLOCK_BYTES = 32
const HEADER_BYTES = 64
const SALTS = [0x47b6137b, 0x44974d91, 0x8824ad5b, 0xa2b7289d, 0x705495c7, 0x2df1424b, 0x9efc4947, 0x5c6bfb31]
const INTEGER_KINDS = ['tinyint', 'smallint', 'int', 'bigint']

/** Undefined if the chunk has none, or one of a kind that is not known. */
export async function readBloomFilter(
  file: RandomAccess,
  { bloomOffset, bloomLength }: ChunkMetadata,
): Promise<DataView | undefined> {
  if (!bloomOffset) return undefined
  const first = await file.read(bloomOffset, bloomLength ?? Math.min(HEADER_BYTES, file.size - bloomOffset))
  const reader = new ThriftReader(first)
  const { size, algorithm, hash, compression } = reader.struct<BloomHeader>(BLOOM_HEADER)
  if (!(algorithm?.splitBlocks && hash?.xxh64 && compression?.none && size > 0 && size % BLOCK_BYTES === 0))
    return undefined
  if (reader.at + size <= first.length) return new DataView(first.buffer, reader.at, size)
  return new DataView((await file.read(bloomOffset + reader.at, size)).buffer)
}

/** The hash's high half picks a block, and its low half a bit in each of the block's words. */
function mayHold(filter: DataView, hash: bigint): boolean {
  const block = BLOCK_BYTES * Number(((hash >> 32n) * BigInt(filter.byteLength / BLOCK_BYTES)) >> 32n)
  const key = Number(hash & 0xffffffffn)
  return SALTS.every((salt, i) => (filter.getInt32(block + 4 * i, true) >>> (Math.imul(key, salt) >>> 27)) & 1)
}

/** The bytes that a column has for a value. Undefined if several stored values may equal it. */
type Encoder = (value: Value) => Uint8Array | undefined

function littleEndian(value: Value, width: number): Uint8Array {
  const bits = BigInt(value as Whole)
  return new Uint8Array(width).map((_, i) => Number((bits >> BigInt(8 * i)) & 255n))
}

/** For values of the type that the filter reads the column as. */
function encoderOf(storage: Storage, type: DataType): Encoder | undefined {
  const { physical, width } = storage
  const stored = unlessRaises(() => arrowLayout(storage.type, '').type)
  if (!stored || storage.isRebased) return undefined
  if (INTEGER_KINDS.includes(stored.kind) && INTEGER_KINDS.includes(type.kind))
    return (value) => littleEndian(value, width)
  if (typeSql(stored) !== typeSql(type)) return undefined
  switch (type.kind) {
    case 'string':
      if (type.collation !== DEFAULT_COLLATION) return undefined
      if (!isStoredAsItIs(storage)) return uuidBytes
      return (value) => (survivesUtf8(value) ? encodeUtf8(value) : undefined)
    case 'binary':
      return (value) => value as Uint8Array
    case 'float':
    case 'double': {
      const Floats = width === 4 ? Float32Array : Float64Array
      // Zero has two forms, and NaN many.
      return (value) => (value && width >= 4 ? new Uint8Array(Floats.of(value as number).buffer) : undefined)
    }
    case 'date':
      return (value) => littleEndian(value, width)
    case 'decimal':
      if (physical === 'BYTE_ARRAY') return undefined
      return (value) => (physical.startsWith('INT') ? littleEndian(value, width) : littleEndian(value, width).reverse())
    default: {
      const isMicros = storage.type.typeId === TYPE_IDS.Timestamp && storage.type.unit === MICROSECONDS
      return isMicros && physical === 'INT64' ? (value) => littleEndian(value, width) : undefined
    }
  }
}

function uuidBytes(text: Value): Uint8Array {
  return Uint8Array.from((text as string).match(/[\da-f]{2}/g) ?? [], (digits) => Number.parseInt(digits, 16))
}

/** A column, and the values of which it must have one. */
interface Lookup {
  readonly leaf: Leaf
  readonly lists: readonly ValueList[]
  readonly encode: Encoder
  /** Of the values so far, in order. A long list is seldom hashed to its end, since one of its values soon passes. */
  readonly hashes: (bigint | undefined)[]
}

/** Asks the Bloom filters of each row group of one file about a predicate. */
export class BloomPruner {
  private readonly root: Typed
  private readonly leafNamed: (name: string) => Leaf | undefined
  private readonly lookups = new Map<Typed, Lookup | undefined>()

  constructor(predicate: Typed, leafNamed: (name: string) => Leaf | undefined) {
    this.root = unmetered(predicate)
    this.leafNamed = leafNamed
  }

  async mightMatch(filterOf: (leaf: Leaf) => Promise<DataView | undefined>, node = this.root): Promise<boolean> {
    const { kind, args } = bare(node)
    if (kind === 'and' || kind === 'or') {
      const decisive = kind === 'or'
      for (const term of args) if ((await this.mightMatch(filterOf, term)) === decisive) return decisive
      return !decisive
    }
    const lookup = getOrCreate(this.lookups, node, () => this.lookupOf(bare(node)))
    const filter = lookup && (await filterOf(lookup.leaf))
    return !lookup || !filter || mayHoldAny(filter, lookup)
  }

  private lookupOf(node: Typed): Lookup | undefined {
    const sought = soughtValues(node)
    if (sought?.subject.kind !== 'column' || sought.subject.readers.length > 1) return undefined
    const leaf = this.leafNamed(sought.subject.readers[0].name)
    const encode = leaf && encoderOf(leaf.storage, sought.subject.type)
    return leaf && encode && { leaf, encode, lists: sought.lists, hashes: [] }
  }
}

/** For `subject = constant` and `subject IN (constants)`. */
function soughtValues(node: Typed): { subject: Typed; lists: ValueList[] } | undefined {
  const compared = againstConstant(node)
  if (compared?.operator === '=' || compared?.operator === '<=>') {
    const subject = node.args[node.args[0].kind === 'constant' ? 1 : 0]
    return { subject: unwidened(subject), lists: [[compared.value]] }
  }
  if (node.kind !== 'in') return undefined
  const lists: ValueList[] = []
  for (const item of node.args.slice(1)) {
    if (item.kind === 'values') lists.push(item.values)
    else if (item.kind !== 'constant') return undefined
    else if (item.value !== null) lists.push([item.value])
  }
  return { subject: unwidened(node.args[0]), lists }
}

/** The column inside the wrappers that keep its value, if the comparison is of the same kind of value. */
function unwidened(subject: Typed): Typed {
  const inner = bare(subject)
  const areIntegers = [subject, inner].every(({ type }) => INTEGER_KINDS.includes(type.kind))
  return areIntegers || typeSql(inner.type) === typeSql(subject.type) ? inner : subject
}

function mayHoldAny(filter: DataView, { lists, encode, hashes }: Lookup): boolean {
  let i = 0
  for (const list of lists) {
    for (const value of list) {
      if (i === hashes.length) {
        const bytes = encode(value)
        hashes.push(bytes && xxh64(bytes))
      }
      const hash = hashes[i++]
      if (hash === undefined || mayHold(filter, hash)) return true
    }
  }
  return false
}
