// A compressed block of Zstandard (RFC 8878, section 3.1.1.3): literals, and sequences that mix them with matches.
import type { Machine } from './machine.ts'
import { BLOCK, LITERALS, MAX_BLOCK_BYTES, RECENT_OFFSETS } from './memory.ts'
import {
  buildFseTable,
  buildHuffmanTable,
  damaged,
  onlySymbol,
  readDistribution,
  SEQUENCE_PARTS,
  topOfStream,
} from './zstd-tables.ts'

const LITERAL_KINDS = { raw: 0, repeated: 1, withTable: 2 }
const TABLE_MODES = { predefined: 0, oneSymbol: 1, described: 2 }

/** Decodes the blocks of one frame, each of which may use the tables of an earlier one. */
export class BlockDecoder {
  private readonly machine: Machine
  private hasHuffmanTable = false
  /** For each part of a sequence, the logarithm of its table's size, or -1 while it has none. */
  private readonly logs = [-1, -1, -1]
  /** The address of the block's next byte. */
  private at = 0

  constructor(machine: Machine) {
    this.machine = machine
    for (const [i, offset] of [1, 4, 8].entries()) machine.view.setInt32(RECENT_OFFSETS + 4 * i, offset, true)
  }

  /** Writes from `out` to `limit` at most, and gives the output's end. Matches may reach back to `start`. */
  decode(block: Uint8Array, start: number, out: number, limit: number): number {
    const { machine, logs } = this
    machine.bytes.set(block, BLOCK)
    this.at = BLOCK
    const end = BLOCK + block.length
    const literalsEnd = LITERALS + this.readLiterals(end)
    const count = this.readSequenceCount()
    if (count > 0) this.readTables()
    if (count === 0 && this.at !== end) throw damaged()
    const top = count > 0 ? topOfStream(machine, this.at, end) : 0
    const written = machine.kernels.sequences(
      count,
      8 * this.at,
      top,
      ...logs,
      LITERALS,
      literalsEnd,
      start,
      out,
      limit,
    )
    if (written < 0) throw damaged()
    return written
  }

  /** Gives how many there are. */
  private readLiterals(blockEnd: number): number {
    const { bytes, view } = this.machine
    const header = view.getUint32(BLOCK, true)
    const kind = header & 3
    const format = (header >> 2) & 3
    if (kind <= LITERAL_KINDS.repeated) {
      const headerBytes = [1, 2, 1, 3][format]
      const count = (header & (2 ** (8 * headerBytes) - 1)) >> (headerBytes === 1 ? 3 : 4)
      const start = BLOCK + headerBytes
      this.at = start + (kind === LITERAL_KINDS.raw ? count : 1)
      if (count > MAX_BLOCK_BYTES || this.at >= blockEnd) throw damaged()
      if (kind === LITERAL_KINDS.raw) bytes.copyWithin(LITERALS, start, this.at)
      else bytes.fill(bytes[start], LITERALS, LITERALS + count)
      return count
    }
    const width = [10, 10, 14, 18][format]
    const count = (header >>> 4) & ((1 << width) - 1)
    const size = (view.getUint32(BLOCK + 1, true) >>> (width - 4)) & ((1 << width) - 1)
    const start = BLOCK + (4 + 2 * width) / 8
    this.at = start + size
    this.hasHuffmanTable ||= kind === LITERAL_KINDS.withTable
    if (count > MAX_BLOCK_BYTES || this.at >= blockEnd || !this.hasHuffmanTable) throw damaged()
    const streams = kind === LITERAL_KINDS.withTable ? buildHuffmanTable(this.machine, start) : start
    if (this.decodeStreams(streams, this.at, count, format > 0) < 0) throw damaged()
    return count
  }

  private decodeStreams(start: number, end: number, count: number, hasFour: boolean): number {
    const { machine } = this
    const { view, kernels } = machine
    if (!hasFour) return kernels.huffman(8 * start, topOfStream(machine, start, end), LITERALS, LITERALS + count)
    const share = (count + 3) >> 2
    const bounds: number[] = []
    // The sizes of the first three streams come first.
    for (let stream = 0, from = start + 6; stream < 4; stream++) {
      const to = stream < 3 ? from + view.getUint16(start + 2 * stream, true) : end
      if (to > end || 3 * share > count) throw damaged()
      bounds.push(8 * from, topOfStream(machine, from, to))
      from = to
    }
    return kernels.huffman4(...bounds, LITERALS, share, LITERALS + count)
  }

  private readSequenceCount(): number {
    const { bytes } = this.machine
    const first = bytes[this.at++]
    if (first < 128) return first
    if (first < 255) return ((first - 128) << 8) + bytes[this.at++]
    return 0x7f00 + bytes[this.at++] + (bytes[this.at++] << 8)
  }

  private readTables(): void {
    const { machine, logs } = this
    const modes = machine.bytes[this.at++]
    for (const [i, [alphabet, predefined]] of SEQUENCE_PARTS.entries()) {
      const mode = (modes >> (6 - 2 * i)) & 3
      let distribution = mode === TABLE_MODES.predefined ? predefined : undefined
      if (mode === TABLE_MODES.oneSymbol) distribution = onlySymbol(machine.bytes[this.at++], alphabet)
      if (mode === TABLE_MODES.described) {
        const described = readDistribution(machine, this.at, alphabet)
        this.at = described.end
        distribution = described
      }
      if (distribution) buildFseTable(machine, alphabet, distribution)
      logs[i] = distribution?.log ?? logs[i]
      if (logs[i] < 0) throw damaged()
    }
  }
}
