import type { Value } from '../../types/value.ts'
import { bloomFilter } from './bloom-filter.ts'
import { GOLDEN_RATIO, SEED, tableShift } from './hashing.ts'
import { THRESHOLDS } from './thresholds.ts'
import type { ValueSet } from './value-set.ts'

/** A range if the values have no gap, a bitmap if they are dense, else a hash table. */
export function int32Set(values: ArrayLike<number>): ValueSet {
  let min = values[0] | 0
  let max = min
  for (let i = 1; i < values.length; i++) {
    const value = values[i] | 0
    if (value < min) min = value
    if (value > max) max = value
  }
  return suitsBitmap(max - min, values.length) ? bitmap(values, min, max) : table(values)
}

/** Whether this many values are dense enough for a bitmap, if the greatest is `span` above the least. */
export function suitsBitmap(span: number, count: number): boolean {
  return span / 8 <= Math.max(THRESHOLDS.smallBitmapBytes, THRESHOLDS.bitmapBytesPerValue * count) && span < 2 ** 30
}

function guarded(hasInt32: (value: number) => boolean): { has: (value: Value) => boolean; hasInt32: typeof hasInt32 } {
  return { hasInt32, has: (value) => typeof value === 'number' && (value | 0) === value && hasInt32(value | 0) }
}

function bitmap(values: ArrayLike<number>, min: number, max: number): ValueSet {
  const words = new Int32Array(((max - min) >>> 5) + 1)
  let size = 0
  for (let i = 0; i < values.length; i++) {
    const offset = values[i] - min
    size += 1 - ((words[offset >>> 5] >>> offset) & 1)
    words[offset >>> 5] |= 1 << offset
  }
  if (size === max - min + 1) return range(min, max)
  const hasInt32 = (value: number): boolean =>
    value >= min && value <= max && ((words[(value - min) >>> 5] >>> (value - min)) & 1) === 1
  return { strategy: 'bitmap', size, min, words, ...guarded(hasInt32) }
}

function range(min: number, max: number): ValueSet {
  return { strategy: 'range', size: max - min + 1, min, max, ...guarded((value) => value >= min && value <= max) }
}

/** Open addressing with linear probing. An empty slot holds 0, so 0 itself is kept aside. */
function table(values: ArrayLike<number>): ValueSet {
  const shift = tableShift(values.length)
  const mask = -1 >>> shift
  const slots = new Int32Array(mask + 1)
  const { add: note, mayHave } = bloomFilter(values.length)
  // V8 builds a closure's constants into machine code, but not a module's.
  const [seed, golden] = [SEED, GOLDEN_RATIO]
  let size = 0
  let zeros = 0
  for (let i = 0; i < values.length; i++) {
    const value = values[i] | 0
    const hash = Math.imul(value ^ seed, golden)
    let at = hash >>> shift
    while (slots[at] !== 0 && slots[at] !== value) at = (at + 1) & mask
    if (value === 0) zeros = 1
    else if (slots[at] === 0) size++
    slots[at] = value
    note(hash)
  }
  const hasZero = zeros === 1
  const has = (value: number): boolean => {
    const hash = Math.imul(value ^ seed, golden)
    if (!mayHave(hash)) return false
    for (let at = hash >>> shift; slots[at] !== 0; at = (at + 1) & mask) if (slots[at] === value) return true
    return hasZero && value === 0
  }
  return { strategy: 'int32 table', size: size + zeros, ...guarded(has) }
}
