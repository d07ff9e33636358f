// The codecs of Parquet's pages and Arrow's buffers that kernels decode. All share one memory, so a result lasts only
// until the next call: copy what must be kept.
import { Machine } from './machine.ts'
import { FREE, SLACK } from './memory.ts'
import { finishHash, startHash } from './xxh64.ts'
import { expandZstd } from './zstd.ts'

/** `size` is that of the result. */
export type Decompress = (input: Uint8Array, size: number) => Uint8Array

const LZ4_FRAME_MARK = 0x184d2204
const [HAS_DICTIONARY, HAS_CONTENT_SIZE, HAS_BLOCK_CHECKSUMS] = [1, 8, 16]
const IS_STORED = 2 ** 31

let shared: Machine | undefined

function sharedMachine(): Machine {
  shared ??= new Machine()
  return shared
}

/** `expand` writes the output from FREE on, and gives its end. */
function codec(name: string, expand: (machine: Machine, input: Uint8Array, size: number) => number): Decompress {
  return (input, size) => {
    const machine = sharedMachine()
    if (size > 0 && expand(machine, input, size) !== FREE + size) throw new Error(`the ${name} data is damaged`)
    return machine.bytes.subarray(FREE, FREE + size)
  }
}

/** Appends a block's bytes at `out`. The block is put after the output's last byte. */
function expandBlock(machine: Machine, kernel: 'snappy' | 'lz4', block: Uint8Array, out: number, size: number): number {
  const at = FREE + size + SLACK
  machine.put(block, at)
  return machine.kernels[kernel](at, at + block.length, FREE, out, FREE + size)
}

const viewOf = ({ buffer, byteOffset, byteLength }: Uint8Array): DataView =>
  new DataView(buffer, byteOffset, byteLength)

export const decompressZstd = codec('Zstandard', expandZstd)

export const decompressSnappy = codec('Snappy', (machine, input, size) => {
  // The size comes first, in groups of seven bits.
  const start = input.findIndex((byte) => byte < 128) + 1
  return expandBlock(machine, 'snappy', input.subarray(start), FREE, size)
})

export const decompressLz4Block = codec('LZ4', (machine, input, size) => expandBlock(machine, 'lz4', input, FREE, size))

/** Hadoop puts two sizes before each block. Other writers gave the same name to one bare block. */
export const decompressHadoopLz4 = codec('LZ4', (machine, input, size) => {
  const view = viewOf(input)
  let [at, out] = [0, FREE]
  while (at + 8 <= input.length && out >= FREE) {
    const end = out + view.getUint32(at)
    at += 4
    // One size of output may be followed by several blocks.
    while (at + 4 <= input.length && out >= FREE && out < end) {
      const next = at + 4 + view.getUint32(at)
      out = next > input.length ? -1 : expandBlock(machine, 'lz4', input.subarray(at + 4, next), out, size)
      at = next
    }
  }
  return at === input.length && out === FREE + size ? out : expandBlock(machine, 'lz4', input, FREE, size)
})

/** The format of Feather files. A block may refer back to those before it. */
export const decompressLz4Frame = codec('LZ4', (machine, frame, size) => {
  const view = viewOf(frame)
  const flags = frame[4]
  if (view.getUint32(0, true) !== LZ4_FRAME_MARK || flags & HAS_DICTIONARY) return -1
  let out = FREE
  let at = flags & HAS_CONTENT_SIZE ? 15 : 7
  for (let header = view.getUint32(at, true); header !== 0 && out >= 0; header = view.getUint32(at, true)) {
    const block = frame.subarray(at + 4, at + 4 + (header % IS_STORED))
    if (header < IS_STORED) out = expandBlock(machine, 'lz4', block, out, size)
    else if (out + block.length > FREE + size) return -1
    else {
      machine.put(block, out)
      out += block.length
    }
    at += 4 + block.length + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0)
  }
  return out
})

export function xxh64(bytes: Uint8Array): bigint {
  const machine = sharedMachine()
  machine.put(bytes, FREE)
  startHash(machine)
  return finishHash(machine, FREE, FREE + bytes.length, bytes.length)
}
