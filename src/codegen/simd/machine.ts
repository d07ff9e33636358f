import type { Numbers } from '../../runtime/batch/layout.ts'
import { type Expand, expandBits, MASK_BLOCK_ROWS, MASK_BLOCK_WORDS, type Pack } from '../../runtime/batch/masks.ts'
import { BINARY } from './binary.ts'
import { instantiate } from './instantiate.ts'
import { ENTRIES, FLAGS, HASHES, INPUT, MASK_BYTES, MASKS, OPERANDS, POSITION_TABLE, ROWS } from './memory.ts'
import { type TableSpace, tableSpace } from './table-space.ts'
import { type TextLoaders, textLoaders } from './text-loader.ts'

export type Lanes = 'Int32' | 'Int64' | 'Double'
export type TestKernel = `${'range' | 'list'}${Lanes | 'Int16'}`

/** Takes the slot of the mask that it writes, and the number of rows. */
type MaskKernel = (slot: number, rows: number, ...operands: number[]) => void

/** src/codegen/simd/kernels has their source. */
export interface Kernels
  extends Record<
    TestKernel | 'and' | 'or' | 'not' | 'clear' | 'testBits' | `keep${'Keys32' | 'Keys64' | 'Texts'}`,
    MaskKernel
  > {
  readonly memory: WebAssembly.Memory
  testByteCodes(slot: number, rows: number, entries: number): number
  fold(rows: number, multiplier: number): void
  placeTexts(rows: number, distance: number): number
  textKeys32(rows: number): void
  textKeys64(rows: number): void
  hashTexts(rows: number, multiplier: bigint): void
  hashEnds(rows: number, multiplier: bigint): void
  pack(rows: number): void
  finish(slot: number, rows: number): number
  expand(slot: number, rows: number, firstRow: number): void
}

/** The kernels, and the ways into and out of their memory. No caller's code may run between a load and `storeMask`. */
export interface Machine {
  readonly kernels: Kernels
  readonly load: Record<Lanes, (values: Numbers, start: number, end: number) => void>
  /** The loaded values, and their hashes. */
  readonly words: Int32Array
  readonly hashes: Int32Array
  readonly loadTexts: TextLoaders
  readonly addressOf: TableSpace
  loadOperands(bytes: Uint8Array): void
  loadBits(slot: number, rows: number, bytes: Uint8Array, firstBit: number): void
  /**
   * Marks the rows whose loaded codes have their bit set. True if it also proved every code to be in the dictionary.
   */
  lookUp(slot: number, rows: number, bits: Int32Array, entries: number): boolean
  markStrayCodes(slot: number, rows: number, entries: number): void
  countBits(slot: number, rows: number): number
  /** The numbers of the rows in a mask, as a view of the machine's memory. */
  listRows(slot: number, rows: number): Int32Array
  /** Takes the first `count` of these rows out of a mask. */
  clearBits(slot: number, rows: Int32Array, count: number): void
  /** Copies the first mask out, and counts its bits. */
  storeMask(rows: number, mask: Int32Array, at: number): number
  readonly pack: Pack
  readonly expand: Expand
}

/** With fewer matches to a word than this, finding each set bit beats the table. */
const DENSE_MATCHES_PER_WORD = 1

/** All filters share one instance. Its memory is scratch: a block loads all that it reads, except cached tables. */
let machine: Machine | null | undefined

/** Null where WebAssembly, or its SIMD, is missing or refused. */
export function simdMachine(): Machine | null {
  if (machine === undefined) {
    const exports = instantiate<Kernels>(BINARY)
    machine = exports ? machineOf(exports) : null
  }
  return machine
}

function machineOf(exports: Kernels): Machine {
  const { buffer } = exports.memory
  const memory = new Uint8Array(buffer)
  const words = new Int32Array(buffer, INPUT, 2 * MASK_BLOCK_ROWS)
  const doubles = new Float64Array(buffer, INPUT, MASK_BLOCK_ROWS)
  const operands = new Int32Array(buffer, OPERANDS)
  const entryBits = new Int32Array(buffer, ENTRIES)
  const rowNumbers = new Int32Array(buffer, ROWS)
  const masks = new Int32Array(buffer, MASKS)
  const firstMask = new Int32Array(buffer, MASKS, MASK_BLOCK_WORDS)
  fillPositionTable(new Int32Array(buffer, POSITION_TABLE))
  const { testBits, pack, finish, expand } = exports
  const storeMask: Machine['storeMask'] = (rows, mask, at) => {
    const count = finish(0, rows)
    mask.set(firstMask, at)
    return count
  }
  return {
    kernels: exports,
    // `set` also widens the elements of a narrower array.
    load: {
      Int32: (values, start, end) => words.set(values.subarray(start, end)),
      Int64: (values, start, end) => words.set(values.subarray(2 * start, 2 * end)),
      Double: (values, start, end) => doubles.set(values.subarray(start, end)),
    },
    words,
    hashes: new Int32Array(buffer, HASHES, MASK_BLOCK_ROWS),
    loadTexts: textLoaders(exports),
    addressOf: tableSpace(buffer),
    loadOperands: (bytes) => memory.set(bytes, OPERANDS),
    loadBits(slot, rows, bytes, firstBit) {
      const [from, to, shift, count] = [firstBit >>> 3, MASKS + slot * MASK_BYTES, firstBit & 7, (rows + 7) >> 3]
      if (shift === 0) return memory.set(bytes.subarray(from, from + count), to)
      const last = bytes.length - 1
      for (let i = 0; i < count; i++)
        memory[to + i] = (bytes[from + i] | (bytes[Math.min(from + i + 1, last)] << 8)) >> shift
    },
    lookUp(slot, rows, bits, entries) {
      entryBits.set(bits)
      if (entries <= 256) return exports.testByteCodes(slot, rows, entries) === 1
      testBits(slot, rows, INPUT, ENTRIES, entries, 0, 1, 0)
      return false
    },
    markStrayCodes(slot, rows, entries) {
      // The range from `entries` up, wrapping around to -1.
      operands[0] = -(2 ** 31) - entries
      operands[1] = 2 ** 31 - Math.max(1, entries)
      exports.rangeInt32(slot, rows, 2)
    },
    countBits: finish,
    listRows(slot, rows) {
      const count = finish(slot, rows)
      expand(slot, rows, 0)
      return rowNumbers.subarray(0, count)
    },
    clearBits(slot, rows, count) {
      for (let i = 0; i < count; i++) masks[slot * MASK_BLOCK_WORDS + (rows[i] >> 5)] &= ~(1 << rows[i])
    },
    storeMask,
    pack(flags, rows, mask, at) {
      memory.set(flags, FLAGS)
      pack(rows)
      return storeMask(rows, mask, at)
    },
    expand(block, mask, rows, filled) {
      if (block.count < DENSE_MATCHES_PER_WORD * block.words) return expandBits(block, mask, rows, filled)
      firstMask.set(mask.subarray(block.at, block.at + block.words))
      expand(0, 32 * block.words, block.firstRow)
      rows.set(new Uint32Array(buffer, ROWS, block.count), filled)
    },
  }
}

function fillPositionTable(table: Int32Array): void {
  for (let byte = 0; byte < 256; byte++) {
    for (let bit = 0, next = 8 * byte; bit < 8; bit++) if ((byte >> bit) & 1) table[next++] = bit
  }
}
