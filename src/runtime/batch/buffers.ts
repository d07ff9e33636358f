// How long a chunk's buffers must be, and how to fill in NULL rows that they lack. Offsets and codes are checked later,
// when they are read.
import { bitAt, type Chunk, type Layout, type Numbers, viewAs } from './layout.ts'

/** The number of elements in each buffer. */
interface Lengths {
  readonly values?: number
  readonly offsets?: number
  readonly sizes?: number
}

const VIEW_BYTES = 16

function lengthsFor({ encoding, width }: Layout, firstBit: number, rows: number): Lengths {
  if (rows === 0) return {}
  switch (encoding) {
    case 'nulls':
    case 'runs':
    case 'fixed list':
    case 'struct':
      return {}
    case 'bits':
      return { values: Math.ceil((firstBit + rows) / 8) }
    case 'bytes':
    case 'list':
    case 'map':
      return { offsets: width * (rows + 1) }
    case 'list views':
      return { offsets: width * rows, sizes: width * rows }
    case 'byte views':
      return { values: VIEW_BYTES * rows }
    default:
      return { values: width * rows }
  }
}

/** Whether the buffers are long enough for the chunk's first `rows`. */
export function holdsRows(chunk: Chunk, layout: Layout, rows: number): boolean {
  const { values = 0, offsets = 0, sizes = 0 } = lengthsFor(layout, chunk.firstBit, rows)
  return chunk.values.length >= values && (chunk.offsets?.length ?? 0) >= offsets && (chunk.sizes?.length ?? 0) >= sizes
}

/** How many rows are left when the NULLs at the end are taken away. */
export function rowsBeforeLastNulls({ validity, firstBit, length }: Chunk): number {
  let rows = length
  while (validity && rows > 0 && !bitAt(validity, firstBit + rows - 1)) rows--
  return rows
}

/** The padding of a bitmap may have stray bits. The null count shows where they begin. */
export function withoutStrayBits(chunk: Chunk, nullCount: number): Chunk {
  if (!chunk.validity) return chunk
  const validity = Uint8Array.from(chunk.validity)
  let valuesLeft = chunk.length - nullCount
  for (let bit = chunk.firstBit; bit < chunk.firstBit + chunk.length; bit++) {
    if (valuesLeft === 0) validity[bit >>> 3] &= ~(1 << (bit & 7))
    else if (bitAt(validity, bit)) valuesLeft--
  }
  return { ...chunk, validity }
}

/** Copies the buffers of a chunk that holds only its first `rows` into full ones, since kernels read NULL rows too. */
export function withFullBuffers(chunk: Chunk, layout: Layout, rows: number): Chunk {
  const held = lengthsFor(layout, chunk.firstBit, rows)
  const full = lengthsFor(layout, chunk.firstBit, chunk.length)
  const values = full.values ? zeros(layout, full.values) : undefined
  values?.set((chunk.values as Numbers).subarray(0, held.values ?? 0))
  // Repeating the last offset makes each of the added rows empty.
  const extended = (part: 'offsets' | 'sizes'): Int32Array => {
    const words = new Int32Array(full[part] ?? 0)
    const kept = held[part] ?? 0
    words.set(chunk[part]?.subarray(0, kept) ?? [])
    for (let i = Math.max(kept, layout.width); i < words.length; i++) words[i] = words[i - layout.width]
    return words
  }
  return { ...chunk, values: values ?? chunk.values, offsets: extended('offsets'), sizes: extended('sizes') }
}

function zeros({ element }: Layout, length: number): Numbers {
  return viewAs(element, new Uint8Array(length * element.BYTES_PER_ELEMENT))
}
