import { Machine } from '../../decoders/machine.ts'
import { FREE, SLACK } from '../../decoders/memory.ts'
import { outsideDictionary } from './flat-column.ts'

export const MOST_ROWS = 1 << 17

/** The rows of a range that have passed every test so far. Each has a byte of 0 or 1. */
export class Survivors {
  /** Where the next test writes its flags. */
  readonly incoming: Uint8Array
  count = 0
  private readonly machine = new Machine()
  private readonly kept: Uint8Array
  private rows = 0

  constructor() {
    const size = MOST_ROWS + SLACK
    this.machine.reserve(FREE + 2 * size)
    this.kept = this.machine.bytes.subarray(FREE, FREE + size)
    this.incoming = this.machine.bytes.subarray(FREE + size, FREE + 2 * size)
  }

  reset(rows: number): void {
    this.rows = this.count = rows
    this.kept.fill(1, 0, rows)
    this.incoming.fill(0, rows, rows + SLACK)
  }

  keepIncoming(): void {
    this.count = this.machine.kernels.keepFlags(this.kept.byteOffset, this.incoming.byteOffset, this.rows)
    if (this.count < 0) throw outsideDictionary()
  }

  keep(positions: Uint32Array): void {
    const { incoming } = this
    incoming.fill(0, 0, this.rows)
    for (let i = 0; i < positions.length; i++) incoming[positions[i]] = 1
    this.keepIncoming()
  }

  positions(): Uint32Array {
    const words = new Int32Array(this.kept.buffer, this.kept.byteOffset)
    const positions = new Uint32Array(this.count)
    for (let i = 0, next = 0; next < positions.length; i++) {
      // `word & -word` is the lowest set bit, and `word & (word - 1)` clears it.
      for (let word = words[i]; word !== 0; word &= word - 1)
        positions[next++] = 4 * i + ((31 - Math.clz32(word & -word)) >> 3)
    }
    return positions
  }
}
