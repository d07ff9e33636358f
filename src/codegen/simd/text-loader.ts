// Brings a block of Arrow's strings into the kernels' memory.
import type { Kernels } from './machine.ts'
import { INPUT, OFFSETS, TEXT, TEXT_BYTES } from './memory.ts'

/** Strings as integers of so many bits. They tell apart all strings that are at least a byte shorter. */
export type KeyLanes = 'Text32' | 'Text64'

export const KEY_BYTES: Record<KeyLanes, number> = { Text32: 4, Text64: 8 }

type Load = (offsets: Int32Array, bytes: Uint8Array, start: number, end: number) => boolean

/** Each gives false if the offsets are not valid. `Text` loads the whole bytes, and fails too if they do not fit. */
export type TextLoaders = Record<KeyLanes | 'Text', Load>

export function textLoaders(kernels: Kernels): TextLoaders {
  const { buffer } = kernels.memory
  const memory = new Uint8Array(buffer)
  const addresses = new Int32Array(buffer, OFFSETS)

  const loadOffsets: Load = (offsets, bytes, start, end) => {
    const rows = end - start
    addresses.set(offsets.subarray(start, end + 1))
    // The kernels take four rows at a time, so empty strings fill up the last four.
    for (let i = 1; i <= 4; i++) addresses[rows + i] = offsets[end]
    const descends = kernels.placeTexts(rows + 1, TEXT - offsets[start]) === 1
    return !descends && offsets[start] >= 0 && offsets[end] <= bytes.length
  }
  const loadBytes: Load = (offsets, bytes, start, end) => {
    if (offsets[end] - offsets[start] > TEXT_BYTES) return false
    memory.set(bytes.subarray(offsets[start], offsets[end]), TEXT)
    return true
  }
  const keyLoader =
    (size: number, makeKeys: (rows: number) => void): Load =>
    (offsets, bytes, start, end) => {
      if (!loadOffsets(offsets, bytes, start, end)) return false
      if (loadBytes(offsets, bytes, start, end)) makeKeys(end - start)
      else writeKeys(offsets.subarray(start, end + 1), bytes, size, memory.subarray(INPUT))
      return true
    }
  return {
    Text: (offsets, bytes, start, end) =>
      loadOffsets(offsets, bytes, start, end) && loadBytes(offsets, bytes, start, end),
    Text32: keyLoader(KEY_BYTES.Text32, kernels.textKeys32),
    Text64: keyLoader(KEY_BYTES.Text64, kernels.textKeys64),
  }
}

/** What the `textKeys` kernels do, but a string that is too long for a key leaves only its length. */
export function writeKeys(offsets: Int32Array | Uint32Array, bytes: Uint8Array, size: number, keys: Uint8Array): void {
  const rows = offsets.length - 1
  keys.fill(0, 0, size * rows)
  for (let row = 0; row < rows; row++) {
    const length = offsets[row + 1] - offsets[row]
    if (length < size) for (let i = 0; i < length; i++) keys[size * row + i] = bytes[offsets[row] + i]
    keys[size * row + size - 1] = Math.min(length, size)
  }
}
