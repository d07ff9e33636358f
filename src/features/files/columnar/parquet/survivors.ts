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
    // Two flags and a position for each row.
    this.machine.reserve(FREE + 6 * size)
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
    const { kernels, bytes } = this.machine
    const out = this.incoming.byteOffset + this.incoming.length
    kernels.flagPositions(this.kept.byteOffset, this.count, out)
    return new Uint32Array(bytes.buffer, out, this.count).slice()
  }
}
