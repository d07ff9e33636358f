import { BINARY } from './binary.ts'
import { FREE, SLACK } from './memory.ts'

type KernelName =
  | 'snappy'
  | 'lz4'
  | 'huffman'
  | 'huffman4'
  | 'sequences'
  | 'hashStripes'
  | 'runsToCodes'
  | 'runsToBytes'
  | 'pickCodes'
  | 'byteArrays'
  | 'keepFlags'
  | 'flagPositions'

/** Each gives -1 for input that makes no sense. */
type Kernels = Readonly<Record<KernelName, (...args: number[]) => number>>

const PAGE_BYTES = 1 << 16
/** A kernel's result is a signed address. */
const MOST_BYTES = 2 ** 31 - PAGE_BYTES

let compiled: WebAssembly.Module | undefined

function assembled(): Uint8Array<ArrayBuffer> {
  const text = atob(BINARY)
  const bytes = new Uint8Array(text.length)
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i)
  return bytes
}

/** The decoding kernels, with a memory of their own. */
export class Machine {
  readonly kernels: Kernels
  /** The whole memory. `reserve` may replace it, which empties every view of the old one. */
  bytes = new Uint8Array(0)
  view = new DataView(this.bytes.buffer)
  private readonly memory: WebAssembly.Memory

  constructor() {
    compiled ??= new WebAssembly.Module(assembled())
    const { exports } = new WebAssembly.Instance(compiled)
    this.kernels = exports as Kernels
    this.memory = exports.memory as WebAssembly.Memory
    this.reserve(FREE)
  }

  /** Makes the memory reach to this address. */
  reserve(end: number): void {
    if (end + SLACK <= this.bytes.length) return
    if (!(end + SLACK <= MOST_BYTES)) throw new Error('a page or a buffer has more than 2 GB')
    const size = Math.min(Math.max(end + SLACK, 2 * this.bytes.length), MOST_BYTES)
    this.memory.grow(Math.ceil((size - this.memory.buffer.byteLength) / PAGE_BYTES))
    this.bytes = new Uint8Array(this.memory.buffer)
    this.view = new DataView(this.memory.buffer)
  }

  /** Copies bytes to an address, and gives a later one that is free and aligned. */
  put(bytes: Uint8Array, at: number): number {
    this.reserve(at + bytes.length)
    this.bytes.set(bytes, at)
    return 16 * Math.ceil((at + bytes.length + SLACK) / 16)
  }
}
