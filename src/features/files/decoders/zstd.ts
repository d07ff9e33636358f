// The frames of Zstandard (RFC 8878). Node 20 and most browsers have no decoder of their own.
import { Machine } from './machine.ts'
import { FREE, MAX_BLOCK_BYTES } from './memory.ts'
import { finishHash, startHash } from './xxh64.ts'
import { BlockDecoder } from './zstd-block.ts'
import { damaged } from './zstd-tables.ts'

/** Yields how many bytes it needs next, and is given just those. */
type Parser<Result = void> = Generator<number, Result, Uint8Array>

const FRAME_MARK = 0xfd2fb528
/** The mark of a frame that holds no data, but for its lowest four bits. */
const SKIPPABLE_MARK = 0x184d2a5
const MARK_BYTES = 4
const BLOCK_KINDS = { raw: 0, repeated: 1, compressed: 2 }
const MOST_WINDOW_BYTES = 2 ** 29

const cutShort = (): Error => new Error('the Zstandard data is cut short')
const integerOf = (bytes: Uint8Array): number => bytes.reduceRight((value, byte) => value * 256 + byte, 0)

interface FrameHeader {
  /** How far back a match may reach. */
  readonly window: number
  readonly size: number | undefined
  readonly hasChecksum: boolean
}

function* frameHeader(): Parser<FrameHeader> {
  const [flags] = yield 1
  const isOneSegment = (flags & 0x20) !== 0
  const [exponent] = isOneSegment ? [0] : yield 1
  if (flags & 8) throw damaged()
  if (integerOf(yield [0, 1, 2, 4][flags & 3]) !== 0) throw new Error('the Zstandard data needs a dictionary')
  const sizeBytes = [Number(isOneSegment), 2, 4, 8][flags >> 6]
  const size = sizeBytes === 0 ? undefined : integerOf(yield sizeBytes) + (sizeBytes === 2 ? 256 : 0)
  const window = isOneSegment ? Infinity : 2 ** (7 + (exponent >> 3)) * (8 + (exponent & 7))
  return { window: Math.min(window, size ?? Infinity), size, hasChecksum: (flags & 4) !== 0 }
}

/** Decodes frames into a machine's memory, from FREE to `end`. */
class FrameDecoder {
  end = FREE
  /** For a stream: where the output starts that has not been handed on. */
  taken = FREE
  private readonly machine: Machine
  /** The size of the whole output, or undefined for a stream, of which only a window is kept. */
  private readonly size: number | undefined

  constructor(machine: Machine, size?: number) {
    this.machine = machine
    this.size = size
  }

  *frame(): Parser {
    const mark = integerOf(yield MARK_BYTES)
    if (mark === FRAME_MARK) return yield* this.blocks(yield* frameHeader())
    if (mark >>> 4 !== SKIPPABLE_MARK) throw new Error('the Zstandard data holds bytes that are not part of it')
    for (let left = integerOf(yield 4); left > 0; left -= MAX_BLOCK_BYTES) yield Math.min(left, MAX_BLOCK_BYTES)
  }

  private *blocks({ window, size, hasChecksum }: FrameHeader): Parser {
    const { machine } = this
    const isStream = this.size === undefined
    if (isStream && window > MOST_WINDOW_BYTES) throw new Error('the Zstandard data needs a window of more than 512 MB')
    const decoder = new BlockDecoder(machine)
    if (isStream) this.end = this.taken = FREE
    const start = this.end
    const kept = Math.max(window, MAX_BLOCK_BYTES)
    let [hashed, dropped] = [start, 0]
    if (hasChecksum) startHash(machine)
    for (let isLast = false; !isLast; ) {
      const header = integerOf(yield 3)
      const [kind, length] = [(header >> 1) & 3, header >> 3]
      isLast = (header & 1) === 1
      if (length > MAX_BLOCK_BYTES || kind > BLOCK_KINDS.compressed) throw damaged()
      const block = yield kind === BLOCK_KINDS.repeated ? 1 : length
      if (isStream && this.end - start > 2 * kept) {
        const excess = this.end - start - kept
        machine.bytes.copyWithin(start, start + excess, this.end)
        this.end = this.taken = start + kept
        hashed -= excess
        dropped += excess
      }
      const limit = Math.min(this.end + MAX_BLOCK_BYTES, FREE + (this.size ?? Infinity))
      machine.reserve(limit)
      if (kind === BLOCK_KINDS.compressed) this.end = decoder.decode(block, start, this.end, limit)
      else if (this.end + length > limit) throw damaged()
      else {
        if (kind === BLOCK_KINDS.raw) machine.bytes.set(block, this.end)
        else machine.bytes.fill(block[0], this.end, this.end + length)
        this.end += length
      }
      if (hasChecksum) hashed = machine.kernels.hashStripes(hashed, this.end)
    }
    const length = dropped + this.end - start
    if (length !== (size ?? length)) throw damaged()
    if (hasChecksum && integerOf(yield 4) !== Number(finishHash(machine, hashed, this.end, length) & 0xffffffffn))
      throw damaged()
  }
}

/** Writes up to `size` bytes to the machine's memory from FREE on, and gives their end. */
export function expandZstd(machine: Machine, input: Uint8Array, size: number): number {
  const decoder = new FrameDecoder(machine, size)
  for (let at = 0; at < input.length; ) {
    const frame = decoder.frame()
    for (let step = frame.next(); !step.done; step = frame.next(input.subarray(at - step.value, at))) {
      at += step.value
      if (at > input.length) throw cutShort()
    }
  }
  return decoder.end
}

/** Decompresses a stream of any length, and checks its checksums. For bad data it throws a plain `Error`. */
export class ZstdStream {
  private readonly machine = new Machine()
  private readonly decoder = new FrameDecoder(this.machine)
  /** Gathers the bytes that the frame needs next. */
  private readonly held = new Uint8Array(MAX_BLOCK_BYTES)
  private filled = 0
  private needed = 0
  private frame: Parser | undefined;

  /** Gives the blocks that end in this chunk, each in memory of its own. Take them all before the next call. */
  *push(chunk: Uint8Array): Generator<Uint8Array<ArrayBuffer>> {
    const { decoder, held } = this
    for (let at = 0; at < chunk.length || (this.frame && this.needed === 0); ) {
      if (!this.frame) {
        this.frame = decoder.frame()
        this.needed = this.frame.next().value as number
      }
      const part = chunk.subarray(at, at + this.needed - this.filled)
      held.set(part, this.filled)
      at += part.length
      this.filled += part.length
      if (this.filled < this.needed) return
      const step = this.frame.next(held.subarray(0, this.needed))
      this.filled = 0
      if (step.done) this.frame = undefined
      else this.needed = step.value
      if (decoder.end > decoder.taken) yield this.machine.bytes.slice(decoder.taken, decoder.end)
      decoder.taken = decoder.end
    }
  }

  end(): void {
    if (this.frame) throw cutShort()
  }
}
