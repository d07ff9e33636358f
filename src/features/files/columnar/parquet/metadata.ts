// The parts of parquet.thrift that the reader uses: each struct's type, and the ids of its fields.
import type { Fields } from './thrift.ts'

export const PHYSICAL_TYPES = [
  'BOOLEAN',
  'INT32',
  'INT64',
  'INT96',
  'FLOAT',
  'DOUBLE',
  'BYTE_ARRAY',
  'FIXED_LEN_BYTE_ARRAY',
] as const
export type PhysicalType = (typeof PHYSICAL_TYPES)[number]

export const REPETITION = { required: 0, optional: 1, repeated: 2 }
export const PAGE_TYPE = { data: 0, dictionary: 2, dataV2: 3 }
export const ENCODING = {
  plain: 0,
  plainDictionary: 2,
  rle: 3,
  bitPacked: 4,
  deltas: 5,
  deltaLengths: 6,
  deltaPrefixes: 7,
  dictionary: 8,
  byteStreams: 9,
  alp: 10,
}

export const isDictionaryEncoding = (encoding: number): boolean =>
  encoding === ENCODING.dictionary || encoding === ENCODING.plainDictionary

/** A union: the one key names the type. */
export type LogicalType = { readonly [name: string]: Annotation | undefined }

export interface Annotation {
  readonly scale?: number
  readonly precision?: number
  readonly isAdjustedToUtc?: boolean
  readonly unit?: { readonly [name: string]: object }
  readonly bitWidth?: number
  readonly isSigned?: boolean
}

const TIME: Fields = { 1: 'isAdjustedToUtc', 2: ['unit', { 1: 'MILLIS', 2: 'MICROS', 3: 'NANOS' }] }
const LOGICAL_TYPE: Fields = {
  1: 'STRING',
  2: 'MAP',
  3: 'LIST',
  4: 'ENUM',
  5: ['DECIMAL', { 1: 'scale', 2: 'precision' }],
  6: 'DATE',
  7: ['TIME', TIME],
  8: ['TIMESTAMP', TIME],
  10: ['INTEGER', { 1: 'bitWidth', 2: 'isSigned' }],
  11: 'NULL',
  12: 'JSON',
  14: 'UUID',
  15: 'FLOAT16',
  16: 'VARIANT',
}

export interface SchemaElement {
  readonly type?: number
  readonly typeLength?: number
  readonly repetition?: number
  readonly name: Uint8Array
  readonly childCount?: number
  readonly convertedType?: number
  readonly scale?: number
  readonly precision?: number
  readonly logicalType?: LogicalType
}

const SCHEMA_ELEMENT: Fields = {
  1: 'type',
  2: 'typeLength',
  3: 'repetition',
  4: 'name',
  5: 'childCount',
  6: 'convertedType',
  7: 'scale',
  8: 'precision',
  10: ['logicalType', LOGICAL_TYPE],
}

export interface Statistics {
  readonly min?: Uint8Array | undefined
  readonly max?: Uint8Array | undefined
  /** These two are deprecated. They were found by signed comparison, whatever the column's type. */
  readonly signedMin?: Uint8Array
  readonly signedMax?: Uint8Array
  readonly nullCount?: number | undefined
}

export interface ChunkMetadata {
  readonly encodings: readonly number[]
  readonly codec: number
  readonly valueCount: number
  readonly size: number
  readonly dataOffset: number
  readonly dictionaryOffset?: number
  readonly statistics?: Statistics
  readonly pageCounts?: readonly { readonly pageType: number; readonly encoding: number }[]
  readonly bloomOffset?: number
  readonly bloomLength?: number
}

const CHUNK_METADATA: Fields = {
  2: 'encodings',
  4: 'codec',
  5: 'valueCount',
  7: 'size',
  9: 'dataOffset',
  11: 'dictionaryOffset',
  12: ['statistics', { 1: 'signedMax', 2: 'signedMin', 3: 'nullCount', 5: 'max', 6: 'min' }],
  13: ['pageCounts', { 1: 'pageType', 2: 'encoding' }],
  14: 'bloomOffset',
  15: 'bloomLength',
}

export interface ColumnChunk {
  readonly otherFile?: Uint8Array
  readonly metadata?: ChunkMetadata
  readonly offsetIndexOffset?: number
  readonly offsetIndexLength?: number
  readonly columnIndexOffset?: number
  readonly columnIndexLength?: number
  readonly encryption?: object
}

const COLUMN_CHUNK: Fields = {
  1: 'otherFile',
  3: ['metadata', CHUNK_METADATA],
  4: 'offsetIndexOffset',
  5: 'offsetIndexLength',
  6: 'columnIndexOffset',
  7: 'columnIndexLength',
  8: 'encryption',
}

export interface RowGroup {
  readonly chunks: readonly ColumnChunk[]
  /** Before compression. */
  readonly size: number
  readonly rows: number
}

export interface FileMetadata {
  /** The tree of fields, flattened: the root first, and each group before its children. */
  readonly schema: readonly SchemaElement[]
  readonly rows: number
  readonly groups: readonly RowGroup[]
  readonly notes?: readonly { readonly key: Uint8Array; readonly value?: Uint8Array }[]
  readonly writer?: Uint8Array
}

export const FILE_METADATA: Fields = {
  2: ['schema', SCHEMA_ELEMENT],
  3: 'rows',
  4: ['groups', { 1: ['chunks', COLUMN_CHUNK], 2: 'size', 3: 'rows' }],
  5: ['notes', { 1: 'key', 2: 'value' }],
  6: 'writer',
}

export interface PageHeader {
  readonly type: number
  readonly size: number
  readonly storedSize: number
  /** From whichever of the three kinds of page this is. */
  readonly content?: PageContent
}

export interface PageContent {
  /** NULLs count too. */
  readonly valueCount: number
  readonly encoding: number
  /** In the first version of data pages. */
  readonly definitionEncoding?: number
  readonly repetitionEncoding?: number
  /** In the second. */
  readonly rows?: number
  readonly definitionBytes?: number
  readonly repetitionBytes?: number
  readonly isCompressed?: boolean
}

export const PAGE_HEADER: Fields = {
  1: 'type',
  2: 'size',
  3: 'storedSize',
  5: ['content', { 1: 'valueCount', 2: 'encoding', 3: 'definitionEncoding', 4: 'repetitionEncoding' }],
  7: ['content', { 1: 'valueCount', 2: 'encoding' }],
  8: [
    'content',
    { 1: 'valueCount', 3: 'rows', 4: 'encoding', 5: 'definitionBytes', 6: 'repetitionBytes', 7: 'isCompressed' },
  ],
}

export interface PageLocation {
  readonly offset: number
  readonly firstRow: number
}

export const OFFSET_INDEX: Fields = { 1: ['pages', { 1: 'offset', 3: 'firstRow' }] }

/** Each list has an item for each page. */
export interface ColumnIndex {
  readonly areAllNull: readonly boolean[]
  readonly mins: readonly Uint8Array[]
  readonly maxes: readonly Uint8Array[]
  /** Of the pages' bounds: 0 for none, or else ascending or descending. */
  readonly order: number
  readonly nullCounts?: readonly number[]
}

export const COLUMN_INDEX: Fields = { 1: 'areAllNull', 2: 'mins', 3: 'maxes', 4: 'order', 5: 'nullCounts' }

/** Each of the unions has only one member so far. */
export interface BloomHeader {
  readonly size: number
  readonly algorithm?: { readonly splitBlocks?: object }
  readonly hash?: { readonly xxh64?: object }
  readonly compression?: { readonly none?: object }
}

export const BLOOM_HEADER: Fields = {
  1: 'size',
  2: ['algorithm', { 1: 'splitBlocks' }],
  3: ['hash', { 1: 'xxh64' }],
  4: ['compression', { 1: 'none' }],
}
