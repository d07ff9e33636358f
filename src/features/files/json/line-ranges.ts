// A file as ranges of whole lines, which threads filter one by one.

import { BLOCK_BYTES, BlockCutter } from '../../json-lines/blocks.ts'
import { LINE_FEED, RETURN } from '../../json-lines/bytes.ts'
import { type LineFilter, MALFORMED, type Outcome } from '../../json-lines/line-filter.ts'
import { isLineBreak } from '../../json-lines/tokens.ts'
import type { RandomAccess } from '../input.ts'

export interface Range {
  readonly start: number
  readonly end: number
}

/** An outcome that can pass between threads, which an error's class cannot. */
export type Report = Omit<Outcome, 'fault'> & { readonly reason: string | undefined }

const RANGE_BYTES = 1 << 21
const PROBE_BYTES = 1 << 12

export function reportOf({ fault, ...outcome }: Outcome): Report {
  return { ...outcome, reason: fault?.code === MALFORMED ? fault.reason : fault?.message }
}

export async function* rangesOf({ size, readInto }: RandomAccess): AsyncGenerator<Range> {
  const probe = new Uint8Array(PROBE_BYTES)

  async function endOfLineAt(position: number): Promise<number> {
    for (let at = position; at < size; at += PROBE_BYTES - 1) {
      const length = Math.min(PROBE_BYTES, size - at)
      await readInto(probe.subarray(0, length), at)
      // The last byte is read only to see what follows a return.
      const found = probe.subarray(0, Math.min(length, PROBE_BYTES - 1)).findIndex(isLineBreak)
      if (found < 0) continue
      const isPair = probe[found] === RETURN && found + 1 < length && probe[found + 1] === LINE_FEED
      return at + found + (isPair ? 2 : 1)
    }
    return size
  }

  for (let start = 0; start < size; ) {
    const end = await endOfLineAt(start + RANGE_BYTES)
    yield { start, end }
    start = end
  }
}

export function rangeFilter(file: RandomAccess, filter: LineFilter): (range: Range) => Promise<Report[]> {
  const buffer = new Uint8Array(BLOCK_BYTES)
  const cutter = new BlockCutter()
  return async ({ start, end }) => {
    const outcomes: Outcome[] = []
    for (let at = start; at < end; ) {
      const length = Math.min(buffer.length, end - at)
      await file.readInto(buffer.subarray(0, length), at)
      at += length
      for (const outcome of filter.filter(cutter.take(buffer.subarray(0, length)))) outcomes.push(outcome)
    }
    return [...outcomes, ...filter.filter(cutter.finish())].map(reportOf)
  }
}
