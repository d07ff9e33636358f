// hyparquet believes the length of each run of levels or codes. A damaged one would grow an array until the heap is full.
import type { PageHeader } from 'hyparquet'
import { readVarInt } from 'hyparquet/src/thrift.js'
import type { Leaf } from './parquet-nesting.ts'

/** How far a writer may pad the last run. */
const MOST_PADDING = 1 << 16
/** Some runs follow their length in bytes. */
const PREFIX_BYTES = 4

export const bitsFor = (most: number): number => 32 - Math.clz32(most)

/** Checks the runs of a data page that is not compressed. */
export function checkRuns(view: DataView, header: PageHeader, { definedAt, slots }: Leaf): void {
  const v2 = header.data_page_header_v2
  const page = header.data_page_header ?? v2
  if (!page) return
  if (v2 && !(v2.num_nulls >= 0 && v2.num_nulls <= v2.num_values)) throw new Error('a page has too many NULLs')
  let at = 0
  for (const [most, bytes] of [
    [slots.mostRepetition, v2?.repetition_levels_byte_length],
    [definedAt, v2?.definition_levels_byte_length],
  ] as const) {
    const prefix = v2 || most === 0 ? 0 : PREFIX_BYTES
    if (most > 0) checkLengths(view, at + prefix, bitsFor(most), page.num_values)
    at += prefix ? prefix + view.getUint32(at, true) : (bytes ?? 0)
  }
  const count = page.num_values - (v2?.num_nulls ?? 0)
  if (at >= view.byteLength) return
  if (page.encoding === 'RLE') checkLengths(view, at + PREFIX_BYTES, 1, count)
  else if (page.encoding.endsWith('_DICTIONARY')) checkLengths(view, at + 1, view.getUint8(at), count)
}

/** A run is one value repeated, or groups of eight values of `width` bits. There are `count` values at most. */
function checkLengths(view: DataView, offset: number, width: number, count: number): void {
  const reader = { view, offset }
  for (let left = count; left > 0 && reader.offset < view.byteLength; ) {
    const header = readVarInt(reader)
    const [size, isPacked] = [header >>> 1, header & 1]
    left -= isPacked ? 8 * size : size
    if (left < -MOST_PADDING) throw new Error('a page has a run of too many values')
    reader.offset += isPacked ? size * width : (width + 7) >> 3
  }
}
