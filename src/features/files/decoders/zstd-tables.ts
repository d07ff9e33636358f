// Builds the FSE and Huffman tables that a Zstandard block describes (RFC 8878, section 4), in the kernels' memory.
import type { Machine } from './machine.ts'
import {
  FSE_ENTRY_BYTES,
  HUFFMAN_BITS,
  HUFFMAN_LENGTHS,
  HUFFMAN_SYMBOLS,
  LITERAL_LENGTH_TABLE,
  MATCH_LENGTH_TABLE,
  OFFSET_TABLE,
  WEIGHT_TABLE,
} from './memory.ts'

/** What the symbols of an FSE table stand for: each is a base, to which so many extra bits are added. */
export interface Alphabet {
  readonly table: number
  readonly maxLog: number
  readonly bases: readonly number[]
  readonly extraBits: readonly number[]
}

/** How many of a table's `2 ** log` states each symbol has. -1 is one state, for a symbol that is rarer still. */
export interface Distribution {
  readonly log: number
  readonly counts: readonly number[]
}

export const damaged = (): Error => new Error('the Zstandard data is damaged')

const repeated = (value: number, count: number): number[] => new Array(count).fill(value)
const highestBit = (value: number): number => 31 - Math.clz32(value)

/** Each symbol's values start where those of the one before it end. */
function alphabet(table: number, maxLog: number, least: number, extraBits: readonly number[]): Alphabet {
  const bases = [least]
  for (const bits of extraBits.slice(0, -1)) bases.push(bases[bases.length - 1] + 2 ** bits)
  return { table, maxLog, bases, extraBits }
}

const LONG_LENGTH_BITS = [7, 8, 9, 10, 11, 12, 13, 14, 15, 16]
const WEIGHTS = alphabet(WEIGHT_TABLE, 6, 0, repeated(0, HUFFMAN_BITS + 1))

/** The parts of a sequence in the order of their tables, each with the distribution that it has by default. */
export const SEQUENCE_PARTS: readonly (readonly [Alphabet, Distribution])[] = [
  [
    alphabet(LITERAL_LENGTH_TABLE, 9, 0, [...repeated(0, 16), 1, 1, 1, 1, 2, 2, 3, 3, 4, 6, ...LONG_LENGTH_BITS]),
    { log: 6, counts: [4, 3, ...repeated(2, 11), 1, 1, 1, ...repeated(2, 9), 3, 2, ...repeated(1, 5), -1, -1, -1, -1] },
  ],
  [
    alphabet(OFFSET_TABLE, 8, 1, [...new Array(32).keys()]),
    { log: 5, counts: [...repeated(1, 6), 2, 2, 2, ...repeated(1, 15), ...repeated(-1, 5)] },
  ],
  [
    alphabet(MATCH_LENGTH_TABLE, 9, 3, [...repeated(0, 32), 1, 1, 1, 1, 2, 2, 3, 3, 4, 4, 5, ...LONG_LENGTH_BITS]),
    { log: 6, counts: [1, 4, 3, ...repeated(2, 6), ...repeated(1, 37), ...repeated(-1, 7)] },
  ],
]

/** So many bits from an address that is given in bits. */
function bitsAt(view: DataView, position: number, count: number): number {
  return (view.getUint32(position >>> 3, true) >>> (position & 7)) & ((1 << count) - 1)
}

/** The position, in bits, at which a stream that is read backwards starts. Its last byte's highest bit is a mark. */
export function topOfStream({ bytes }: Machine, start: number, end: number): number {
  if (end <= start || bytes[end - 1] === 0) throw damaged()
  return 8 * (end - 1) + highestBit(bytes[end - 1])
}

/** The distribution that is described at an address, and where that description ends. */
export function readDistribution(
  { view }: Machine,
  at: number,
  { maxLog, bases }: Alphabet,
): Distribution & { end: number } {
  const log = bitsAt(view, 8 * at, 4) + 5
  if (log > maxLog) throw damaged()
  const counts: number[] = []
  let position = 8 * at + 4
  for (let left = 1 << log; left > 0; ) {
    // A count is stored as one more. The least values, which cannot be mistaken, take one bit less.
    const width = highestBit(left + 1) + 1
    const shortValues = (1 << width) - 2 - left
    const short = bitsAt(view, position, width - 1)
    const full = bitsAt(view, position, width)
    const count = (short < shortValues || full === short ? short : full - shortValues) - 1
    position += short < shortValues ? width - 1 : width
    counts.push(count)
    left -= Math.abs(count)
    for (let zeros = count === 0 ? 3 : 0; zeros === 3 && counts.length <= bases.length; position += 2) {
      zeros = bitsAt(view, position, 2)
      for (let i = 0; i < zeros; i++) counts.push(0)
    }
    if (counts.length > bases.length) throw damaged()
  }
  return { log, counts, end: (position + 7) >>> 3 }
}

const symbolOfState = new Uint8Array(512)
const nextNumber = new Uint16Array(64)

export function buildFseTable(
  { view }: Machine,
  { table, bases, extraBits }: Alphabet,
  { log, counts }: Distribution,
): void {
  const size = 1 << log
  let firstRare = size
  for (let symbol = 0; symbol < counts.length; symbol++) {
    if (counts[symbol] < 0) symbolOfState[--firstRare] = symbol
    nextNumber[symbol] = Math.abs(counts[symbol])
  }
  const step = (size >> 1) + (size >> 3) + 3
  for (let symbol = 0, state = 0; symbol < counts.length; symbol++) {
    for (let i = 0; i < counts[symbol]; i++) {
      symbolOfState[state] = symbol
      do state = (state + step) & (size - 1)
      while (state >= firstRare)
    }
  }
  for (let state = 0; state < size; state++) {
    const symbol = symbolOfState[state]
    const number = nextNumber[symbol]++
    const bits = log - highestBit(number)
    const entry = table + FSE_ENTRY_BYTES * state
    view.setInt32(entry, bases[symbol], true)
    view.setInt32(entry + 4, ((number << bits) - size) | (bits << 16) | (extraBits[symbol] << 24), true)
  }
}

/** A table that always gives one symbol, and reads no bits for its state. */
export function onlySymbol(symbol: number, { bases }: Alphabet): Distribution {
  if (symbol >= bases.length) throw damaged()
  return { log: 0, counts: [...repeated(0, symbol), 1] }
}

const weights = new Uint8Array(258)

/** Two states take turns on one stream, until it runs out. Gives how many weights there are. */
function readCompressedWeights(machine: Machine, at: number, end: number): number {
  const { view, bytes } = machine
  const distribution = readDistribution(machine, at, WEIGHTS)
  buildFseTable(machine, WEIGHTS, distribution)
  const { log, end: start } = distribution
  let position = topOfStream(machine, start, end) - 2 * log
  if (position < 8 * start) throw damaged()
  let state = bitsAt(view, position + log, log)
  let other = bitsAt(view, position, log)
  for (let count = 0; count < 255; ) {
    const entry = WEIGHT_TABLE + FSE_ENTRY_BYTES * state
    weights[count++] = bytes[entry]
    if (position < 8 * start) return count
    position -= bytes[entry + 6]
    state = other
    other = view.getUint16(entry + 4, true) + bitsAt(view, position, bytes[entry + 6])
  }
  throw damaged()
}

/** Builds the table that is described at an address, and gives where that description ends. */
export function buildHuffmanTable(machine: Machine, at: number): number {
  const { bytes } = machine
  const isCompressed = bytes[at] < 128
  const end = at + 1 + (isCompressed ? bytes[at] : (bytes[at] - 126) >> 1)
  const count = isCompressed ? readCompressedWeights(machine, at + 1, end) : bytes[at] - 127
  if (!isCompressed) for (let i = 0; i < count; i++) weights[i] = (bytes[at + 1 + (i >> 1)] >> (i & 1 ? 0 : 4)) & 15

  // The last symbol's weight is left out, since it brings the total to a power of two.
  let total = 0
  for (let i = 0; i < count; i++) total += (1 << weights[i]) >> 1
  const log = highestBit(total) + 1
  const rest = (1 << log) - total
  if (total === 0 || log > HUFFMAN_BITS || rest & (rest - 1)) throw damaged()
  weights[count] = highestBit(rest) + 1

  // Codes are given out from the longest on. `next` is first the size of each weight's part, and then its place.
  const next = new Uint16Array(log + 2)
  const scale = HUFFMAN_BITS - log
  for (let i = 0; i <= count; i++) next[weights[i] + 1] += ((1 << weights[i]) >> 1) << scale
  for (let weight = 1; weight <= log; weight++) {
    next[weight + 1] += next[weight]
    bytes.fill(log + 1 - weight, HUFFMAN_LENGTHS + next[weight], HUFFMAN_LENGTHS + next[weight + 1])
  }
  for (let symbol = 0; symbol <= count; symbol++) {
    const weight = weights[symbol]
    const first = HUFFMAN_SYMBOLS + next[weight]
    const size = ((1 << weight) >> 1) << scale
    for (let i = 0; i < size; i++) bytes[first + i] = symbol
    next[weight] += size
  }
  return end
}
