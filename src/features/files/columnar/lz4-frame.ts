// The LZ4 frame format, in which pandas and pyarrow compress Feather files by default. hyparquet-compressors reads
// only single blocks, while a frame's blocks refer back to one another.

const FRAME_MARK = 0x184d2204
const [HAS_DICTIONARY, HAS_CONTENT_SIZE, HAS_BLOCK_CHECKSUMS] = [1, 8, 16]
const IS_STORED = 2 ** 31
const SHORTEST_MATCH = 4

const damaged = (): Error => new Error('an LZ4 frame is damaged')

export function decompressLz4Frame(frame: Uint8Array, size: number): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.byteLength)
  const flags = frame[4]
  if (view.getUint32(0, true) !== FRAME_MARK || flags & HAS_DICTIONARY) throw damaged()
  const output = new Uint8Array(size)
  let written = 0
  let at = flags & HAS_CONTENT_SIZE ? 15 : 7
  for (let header = view.getUint32(at, true); header !== 0; header = view.getUint32(at, true)) {
    const block = frame.subarray(at + 4, at + 4 + (header % IS_STORED))
    if (header >= IS_STORED) output.set(block, written)
    written = header >= IS_STORED ? written + block.length : expandBlock(block, output, written)
    at += 4 + block.length + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0)
  }
  if (written !== size) throw damaged()
  return output
}

/** A block alternates between bytes as they are and copies of earlier output. Gives the new end of the output. */
function expandBlock(block: Uint8Array, output: Uint8Array, start: number): number {
  let at = 0
  let written = start
  const lengthFrom = (nibble: number): number => {
    let length = nibble
    if (nibble < 15) return length
    do length += block[at]
    while (block[at++] === 255)
    return length
  }
  while (at < block.length) {
    const token = block[at++]
    const literals = lengthFrom(token >> 4)
    if (!(at + literals <= block.length && written + literals <= output.length)) throw damaged()
    for (const end = at + literals; at < end; ) output[written++] = block[at++]
    if (at === block.length) break
    const distance = block[at++] | (block[at++] << 8)
    const end = written + lengthFrom(token & 15) + SHORTEST_MATCH
    if (!(distance > 0 && distance <= written && end <= output.length)) throw damaged()
    for (; written < end; written++) output[written] = output[written - distance]
  }
  return written
}
