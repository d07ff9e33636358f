import type { Numbers } from '../../batch/layout.ts'
import { type Expand, expandBits, MASK_BLOCK_ROWS, MASK_BLOCK_WORDS, type Pack } from '../../batch/masks.ts'
import { BINARY } from './binary.ts'
import {
  FLAGS,
  INPUT,
  MASK_BYTES,
  MASKS,
  OFFSETS,
  OPERANDS,
  POSITION_TABLE,
  TABLE,
  TEXT,
  TEXT_BYTES,
} from './memory.ts'

export type Lanes = 'Int32' | 'Int64' | 'Double'
export type TestKernel = `${'range' | 'list'}${Lanes | 'Int16'}`

/** Each takes the slot of the mask that it writes, and the number of rows. src/codegen/simd/kernels.ts has their source. */
type Kernels = Record<TestKernel | 'and' | 'or' | 'not' | 'clear', (slot: number, rows: number, count: number) => void>

interface Exports extends Kernels {
  readonly memory: WebAssembly.Memory
  lookUp(slot: number, rows: number, codeBits: number): void
  pack(slot: number, rows: number, unused: number): void
  probeInt32(rows: number): void
  probeInt64(rows: number): void
  textKeys(row: number, rows: number, base: number): number
  finish(slot: number, rows: number): number
  expand(rows: number, firstRow: number): void
}

/** The kernels, and the ways into and out of their memory. No caller's code may run between a load and `storeMask`. */
export interface Machine {
  readonly kernels: Kernels
  readonly load: Record<Lanes, (values: Numbers, start: number, end: number) => void>
  /** Loads strings as 64-bit keys. False if their offsets are not valid. */
  loadTexts(offsets: Int32Array, bytes: Uint8Array, start: number, end: number): boolean
  loadOperands(bytes: Uint8Array): void
  /** Marks the rows whose loaded integers are in a `hashTable`. */
  probe(slot: number, rows: number, table: Uint8Array, isWide: boolean): void
  loadBits(slot: number, rows: number, bytes: Uint8Array, firstBit: number): void
  /** Marks the rows whose loaded codes have a 1 in the table. Its length is a power of two, and codes wrap around it. */
  lookUp(slot: number, rows: number, table: Uint8Array): void
  markStrayCodes(slot: number, rows: number, entries: number): void
  countBits(slot: number, rows: number): number
  /** Copies the first mask out, and counts its bits. */
  storeMask(rows: number, mask: Int32Array, at: number): number
  /** Writes the numbers of the rows in the first mask, of which there are `count`. */
  storeRows(rows: number, count: number, target: Int32Array): void
  readonly pack: Pack
  readonly expand: Expand
}

/** With fewer matches to a word than this, finding each set bit beats the table. */
const DENSE_MATCHES_PER_WORD = 1

/** All filters share one instance. Its memory is scratch: a block loads all that it reads, except a table still there. */
let machine: Machine | null | undefined

/** Null where WebAssembly, or its SIMD, is missing or refused. */
export function simdMachine(): Machine | null {
  if (machine === undefined) {
    const exports = instantiate()
    machine = exports ? machineOf(exports) : null
  }
  return machine
}

function instantiate(): Exports | undefined {
  const bytes = Uint8Array.from(atob(BINARY), (character) => character.charCodeAt(0))
  try {
    return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as Exports
  } catch {
    return undefined
  }
}

function machineOf(exports: Exports): Machine {
  const { buffer } = exports.memory
  const memory = new Uint8Array(buffer)
  const words = new Int32Array(buffer, INPUT, 2 * MASK_BLOCK_ROWS)
  const doubles = new Float64Array(buffer, INPUT, MASK_BLOCK_ROWS)
  const operands = new Int32Array(buffer, OPERANDS)
  const blockOffsets = new Int32Array(buffer, OFFSETS)
  const firstMask = new Int32Array(buffer, MASKS, MASK_BLOCK_WORDS)
  fillPositionTable(new Int32Array(buffer, POSITION_TABLE))
  const { lookUp, pack, finish, expand } = exports
  const storeMask: Machine['storeMask'] = (rows, mask, at) => {
    const count = finish(0, rows)
    mask.set(firstMask, at)
    return count
  }
  let loadedTable: Uint8Array | undefined
  const loadTable = (table: Uint8Array): void => {
    if (table !== loadedTable) memory.set(table, TABLE)
    loadedTable = table
  }
  return {
    kernels: exports,
    // `set` also widens the elements of a narrower array.
    load: {
      Int32: (values, start, end) => words.set(values.subarray(start, end)),
      Int64: (values, start, end) => words.set(values.subarray(2 * start, 2 * end)),
      Double: (values, start, end) => doubles.set(values.subarray(start, end)),
    },
    loadTexts(offsets, bytes, start, end) {
      blockOffsets.set(offsets.subarray(start, end + 1))
      for (let from = start, to = end; from < end; from = to, to = end) {
        // Of a single string that is too long to fit, only the length matters.
        while (to > from + 1 && offsets[to] - offsets[from] >= TEXT_BYTES) to = (from + to) >> 1
        memory.set(bytes.subarray(offsets[from], offsets[to]).subarray(0, TEXT_BYTES), TEXT + 8)
        if (exports.textKeys(from - start, to - from, offsets[from]) < 0) return false
      }
      return offsets[start] >= 0 && offsets[end] <= bytes.length
    },
    probe(slot, rows, table, isWide) {
      loadTable(table)
      exports[isWide ? 'probeInt64' : 'probeInt32'](rows)
      pack(slot, rows, 0)
    },
    loadOperands: (bytes) => memory.set(bytes, OPERANDS),
    loadBits(slot, rows, bytes, firstBit) {
      const [from, to, shift, count] = [firstBit >>> 3, MASKS + slot * MASK_BYTES, firstBit & 7, (rows + 7) >> 3]
      if (shift === 0) return memory.set(bytes.subarray(from, from + count), to)
      const last = bytes.length - 1
      for (let i = 0; i < count; i++)
        memory[to + i] = (bytes[from + i] | (bytes[Math.min(from + i + 1, last)] << 8)) >> shift
    },
    lookUp(slot, rows, table) {
      loadTable(table)
      lookUp(slot, rows, table.length - 1)
    },
    markStrayCodes(slot, rows, entries) {
      // The range from `entries` up, wrapping around to -1.
      operands[0] = -(2 ** 31) - entries
      operands[1] = 2 ** 31 - Math.max(1, entries)
      exports.rangeInt32(slot, rows, 2)
    },
    countBits: finish,
    storeMask,
    storeRows(rows, count, target) {
      expand(rows, 0)
      target.set(words.subarray(0, count))
    },
    pack(flags, rows, mask, at) {
      memory.set(flags, FLAGS)
      pack(0, rows, 0)
      return storeMask(rows, mask, at)
    },
    expand(block, mask, rows, filled) {
      if (block.count < DENSE_MATCHES_PER_WORD * block.words) return expandBits(block, mask, rows, filled)
      firstMask.set(mask.subarray(block.at, block.at + block.words))
      expand(32 * block.words, block.firstRow)
      rows.set(new Uint32Array(buffer, INPUT, block.count), filled)
    },
  }
}

function fillPositionTable(table: Int32Array): void {
  for (let byte = 0; byte < 256; byte++) {
    for (let bit = 0, next = 8 * byte; bit < 8; bit++) if ((byte >> bit) & 1) table[next++] = bit
  }
}
