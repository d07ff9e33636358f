// What the statistics of a chunk or a page prove, in the form that `mightMatch` takes.
import { arrowLayout } from '../../../../runtime/batch/arrow-types.ts'
import { SECONDS_PER_DAY } from '../../../../runtime/datetime/calendar.ts'
import { resultConverter } from '../../../../runtime/values/results.ts'
import { unlessRaises } from '../../../../types/errors.ts'
import type { ColumnStats } from '../../../pruning/stats.ts'
import { decoderOf, TYPE_IDS, vectorOf } from '../arrow-shapes.ts'
import { FIRST_MODERN_SECOND } from './calendar.ts'
import type { Statistics } from './metadata.ts'
import type { Leaf } from './schema.ts'
import { entriesOf, type Storage } from './storage.ts'

const NO_BYTES = new Uint8Array(0)
/** Rebasing keeps the order of timestamps only to within this. */
const REBASING_MILLIS = 2 * SECONDS_PER_DAY * 1000

/** `writer` is the program that wrote the file. */
export function statsOf(leaf: Leaf, statistics: Statistics, rowCount: number, writer: string): ColumnStats {
  const { storage } = leaf
  const usesOldBounds = !statistics.min && !statistics.max && hasSignedOrder(storage)
  const [min, max] = usesOldBounds ? [statistics.signedMin, statistics.signedMax] : [statistics.min, statistics.max]
  const isOrdered = hasKnownOrder(storage, writer)
  const isFloating = storage.type.typeId === TYPE_IDS.FloatingPoint
  return {
    // Text whose least value is not known may be empty, which --schema may read as NULL.
    min: isStoredAsItIs(storage) ? (isOrdered && min) || NO_BYTES : isOrdered ? boundOf(storage, min, -1) : undefined,
    max: !isOrdered ? undefined : isStoredAsItIs(storage) ? max : boundOf(storage, max, 1),
    nullCount: nullCountOf(leaf, statistics.nullCount, rowCount),
    rowCount,
    nanCount: isFloating ? undefined : 0,
  }
}

/** Text and binary, whose bounds stay bytes, since they may have been cut inside a character. */
export function isStoredAsItIs({ type, kind }: Storage): boolean {
  return (type.typeId === TYPE_IDS.Utf8 || type.typeId === TYPE_IDS.Binary) && kind !== 'UUID'
}

function hasSignedOrder({ physical, type }: Storage): boolean {
  return type.signed !== false && !physical.endsWith('BYTE_ARRAY')
}

function hasKnownOrder({ physical, kind }: Storage, writer: string): boolean {
  // Early Arrow, which signed its files with this name, could misorder decimals that it stored as bytes.
  if (kind === 'DECIMAL') return !(physical.endsWith('BYTE_ARRAY') && writer.startsWith('parquet-cpp version'))
  return physical !== 'INT96' && !['INTERVAL', 'BSON', 'NULL', 'UNKNOWN'].includes(kind)
}

function nullCountOf({ storage, definedAt }: Leaf, counted: number | undefined, rowCount: number): number | undefined {
  if (storage.kind === 'NULL') return rowCount
  if (definedAt === 0) return 0
  return counted !== undefined && counted >= 0 && counted <= rowCount ? counted : undefined
}

/** A bound is decoded as a row's value is. Undefined if no row could hold it, as for DuckDB's `infinity`. */
function boundOf(storage: Storage, stored: Uint8Array | undefined, outward: -1 | 1): unknown {
  if (!stored?.length || stored.length !== (storage.width || stored.length)) return undefined
  if (storage.type.typeId === TYPE_IDS.Int && storage.type.signed) {
    // The most usual bounds need no vector.
    const view = new DataView(stored.buffer, stored.byteOffset)
    return storage.width === 4 ? view.getInt32(0, true) : view.getBigInt64(0, true)
  }
  const bound = unlessRaises(() => {
    const offsets = storage.physical === 'BYTE_ARRAY' ? { offsets: Int32Array.of(0, stored.length) } : {}
    const entries = entriesOf(storage, { length: 1, bytes: new Uint8Array(stored), ...offsets })
    const value = decoderOf('', vectorOf(storage.type, [entries]))(0)
    return resultConverter(arrowLayout(storage.type, '').type)?.(value) ?? value
  })
  const mayBeOutOfOrder = storage.isRebased && storage.type.typeId === TYPE_IDS.Timestamp && bound instanceof Date
  if (!mayBeOutOfOrder || bound.getTime() > 1000 * FIRST_MODERN_SECOND + REBASING_MILLIS) return bound
  return new Date(bound.getTime() + outward * REBASING_MILLIS)
}
