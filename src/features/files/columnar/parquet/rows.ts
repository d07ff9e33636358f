import type { Allocate } from './workspace.ts'

/** The first of so many indexes that passes a test which all later ones pass too, or else their count. */
export function firstIndexWhere(count: number, test: (index: number) => boolean): number {
  let low = 0
  for (let high = count; low < high; ) {
    const middle = (low + high) >>> 1
    if (test(middle)) high = middle
    else low = middle + 1
  }
  return low
}

/** Rows of a row group: all from `start` to `end`, or those at some positions, which count from `start` and ascend. */
export class Rows {
  readonly start: number
  readonly end: number
  readonly positions: Uint32Array | undefined
  readonly length: number
  /** Memory that lasts for as long as these rows are used. */
  readonly allocate: Allocate

  constructor(start: number, end: number, positions: Uint32Array | undefined, allocate: Allocate) {
    this.allocate = allocate
    this.start = start
    this.end = end
    this.length = positions?.length ?? end - start
    this.positions = this.length < end - start ? positions : undefined
  }

  at(index: number): number {
    return this.start + (this.positions ? this.positions[index] : index)
  }

  countBefore(row: number): number {
    const { start, positions, length } = this
    if (!positions) return Math.max(0, Math.min(length, row - start))
    return firstIndexWhere(length, (i) => start + positions[i] >= row)
  }

  holdsAny(start: number, end: number): boolean {
    return this.countBefore(start) < this.countBefore(end)
  }
}
