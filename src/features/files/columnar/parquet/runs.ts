// Calls the kernels for Parquet's runs and byte arrays.
import { once } from '../../../../runtime/evaluation/memoize.ts'
import { Machine } from '../../decoders/machine.ts'
import { FREE, SLACK } from '../../decoders/memory.ts'
import type { PhysicalValues } from './storage.ts'
import { type Allocate, copyOf, wordsIn } from './workspace.ts'

const sharedMachine = once(() => new Machine())
const EACH_BYTE = new Uint8Array(256).map((_, i) => i)

const bitsFor = (most: number): number => 32 - Math.clz32(most)

const damaged = (): Error => new Error('a page does not hold the values that it counts')

/** Gives the address of the result. */
function decodeRuns(runs: Uint8Array, width: number, count: number, table?: Uint8Array): number {
  const machine = sharedMachine()
  const tableAt = machine.put(runs, FREE)
  const out = table ? machine.put(table, tableAt) : tableAt
  machine.reserve(out + (table ? count : 4 * count))
  const kernel = table ? machine.kernels.runsToBytes : machine.kernels.runsToCodes
  if (width > 32 || kernel(FREE, FREE + runs.length, width, count, out, tableAt) < 0) throw damaged()
  return out
}

export function readCodes(runs: Uint8Array, width: number, count: number, allocate: Allocate): Int32Array {
  // Some writers leave out the runs if there is only one code.
  if (width === 0) return new Int32Array(count)
  const at = decodeRuns(runs, width, count)
  return wordsIn(copyOf(sharedMachine().bytes.subarray(at, at + 4 * count), allocate))
}

/** The codes at some ascending positions, with no other code unpacked. The runs start at the position `first`. */
export function pickCodes(runs: Uint8Array, width: number, positions: Uint32Array, first: number): Int32Array {
  if (width === 0) return new Int32Array(positions.length)
  const machine = sharedMachine()
  const out = machine.put(runs, FREE)
  machine.put(new Uint8Array(positions.buffer, positions.byteOffset, positions.byteLength), out)
  const stop = out + positions.byteLength
  if (width > 32 || machine.kernels.pickCodes(FREE, FREE + runs.length, width, first, out, stop) < 0) throw damaged()
  return wordsIn(machine.bytes.slice(out, stop))
}

/**
 * The byte that `table` has for each code, with no code stored on the way. The table has `2 ** width` bytes. Unlike the
 * other results here, this one lasts only until the next call.
 */
export function lookUpCodes(runs: Uint8Array, width: number, count: number, table: Uint8Array): Uint8Array {
  if (width === 0) return new Uint8Array(count).fill(table[0])
  const at = decodeRuns(runs, width, count, table)
  return sharedMachine().bytes.subarray(at, at + count)
}

export function readLevels(runs: Uint8Array, most: number, count: number): Uint8Array {
  return lookUpCodes(runs, bitsFor(most), count, EACH_BYTE).slice()
}

/** Whether the runs start with one that repeats this level `count` times, as in a page without NULLs. */
export function isOneRun(runs: Uint8Array, level: number, count: number): boolean {
  let [header, at] = [0, 0]
  do header += (runs[at] & 127) * 128 ** at
  while (runs[at++] > 127)
  return header % 2 === 0 && header / 2 >= count && runs[at] === level
}

/** Values that each follow their length. */
export function readByteArrays(page: Uint8Array, length: number, allocate: Allocate): PhysicalValues {
  if (4 * length > page.length) throw damaged()
  const machine = sharedMachine()
  const offsetsAt = machine.put(page, FREE)
  const start = offsetsAt + 4 * (length + 1) + SLACK
  machine.reserve(start + page.length)
  const size = machine.kernels.byteArrays(FREE, FREE + page.length, length, offsetsAt, start)
  if (size < 0) throw damaged()
  const offsets = wordsIn(copyOf(machine.bytes.subarray(offsetsAt, start - SLACK), allocate))
  return { length, offsets, bytes: copyOf(machine.bytes.subarray(start, start + size), allocate) }
}
