// Kernels read only their own memory, which all filters share. So a list's tables are copied there, and stay until the
// space is full. An instance for each list would need no copies, but each reserves gigabytes of addresses.
import { TABLES, TABLES_BYTES } from './memory.ts'

/** Gives a table's address, where a word of zeros follows it. Undefined if copying it for so few rows would not pay. */
export type TableSpace = (table: Int32Array, rows: number) => number | undefined

export const LARGEST_TABLE_BYTES = TABLES_BYTES / 2
/** A table of up to this size always gets an address. */
export const SMALL_TABLE_BYTES = 1 << 17
/** Each row that is probed without its table loses about the time that it takes to copy this many bytes. */
const BYTES_PER_ROW = 64

interface Place {
  readonly address: number
  readonly era: number
  /** How many rows were probed without the table since it was evicted. */
  rowsMissed: number
}

export function tableSpace(buffer: ArrayBuffer): TableSpace {
  const words = new Int32Array(buffer)
  const places = new WeakMap<Int32Array, Place>()
  /** Goes up each time that the space is emptied. */
  let era = 0
  let free = TABLES

  return (table, rows) => {
    const place = places.get(table)
    if (place?.era === era) return place.address
    if (place && table.byteLength > SMALL_TABLE_BYTES) {
      // Otherwise filters that take turns on short batches could spend their time evicting each other's tables.
      place.rowsMissed += rows
      if (place.rowsMissed * BYTES_PER_ROW < table.byteLength) return undefined
    }
    if (free + table.byteLength > TABLES + TABLES_BYTES) {
      era++
      free = TABLES
    }
    const address = free
    words.set(table, address / 4)
    words[address / 4 + table.length] = 0
    free += table.byteLength + 8
    // The next table of the same filter may evict a new one at once, so its first reload is always allowed.
    places.set(table, { address, era, rowsMissed: place ? 0 : Infinity })
    return address
  }
}
