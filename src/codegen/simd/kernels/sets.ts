// Kernels that look rows up in a table.
import { ENTRIES, FLAGS, HASHES, INPUT } from '../memory.ts'
import {
  advance,
  gathered,
  get,
  int,
  keepingKernel,
  locals,
  maskAddress,
  narrowed,
  overRows,
  parameters,
  set,
  times,
  vectorAt,
} from './text-format.ts'

const splat = (name: string): string => `(i32x4.splat ${get(name)})`

/** Writes the bits of 16 rows, from a byte of a table for each and the place, 0 to 7, of its bit there. */
const storeBits = (bytes: string, places: string): string => `
  ${set('bits', `(i8x16.swizzle (v128.const i8x16 1 2 4 8 16 32 64 128 0 0 0 0 0 0 0 0) ${places})`)}
  (i32.store16 ${get('out')} (i8x16.bitmask (i8x16.eq (v128.and ${bytes} ${get('bits')}) ${get('bits')})))
  ${advance('in', 64)}
  ${advance('out', 2)}`

/**
 * Gives each 32-bit integer at `$in` the bit of `$table` at `(value - least) * multiplier >>> shift`, or the one at
 * `$limit` if that comes first. It has no jump, so the processor fetches many rows' bytes at once.
 */
function testBits(): string {
  const stirred = (i: number): string => `(i32x4.mul (i32x4.sub ${vectorAt(i)} ${get('leasts')}) ${get('multipliers')})`
  const locate = (i: number): string => `
    ${set(`index${i}`, `(i32x4.min_u (i32x4.shr_u ${stirred(i)} ${get('shift')}) ${get('limits')})`)}
    (v128.store ${int(FLAGS + 16 * i)} (i32x4.add (i32x4.shr_u ${get(`index${i}`)} ${int(3)}) ${get('tables')}))`
  const places = narrowed([0, 1, 2, 3].map((i) => `(v128.and ${get(`index${i}`)} (v128.const i32x4 7 7 7 7))`))
  const bytes = gathered(1, (row) => `(i32.load ${int(FLAGS + 4 * row)})`)
  return `
  (func (export "testBits") ${parameters('slot rows in table limit least multiplier shift')}
    ${locals('i32', 'out')} ${locals('v128', 'tables limits leasts multipliers bits gathered index0 index1 index2 index3')}
    ${set('out', maskAddress(get('slot')))}
    ${['table', 'limit', 'least', 'multiplier'].map((name) => set(`${name}s`, splat(name))).join('')}
    ${overRows(16, times(4, locate) + storeBits(bytes, places))})`
}

/**
 * Gives each code below 256 its bit at ENTRIES. Those bits are two vectors, so no row needs a load of its own. The result
 * is 1 if every code that it read, which may be a few past `$rows`, is among the `$entries`.
 */
function testByteCodes(): string {
  const half = (i: number): string => get(`half${i}`)
  // Narrowing keeps the sign, so a negative code counts as a great one.
  const loadHalf = (i: number): string => `
    ${set(`half${i}`, `(i16x8.narrow_i32x4_s ${vectorAt(2 * i)} ${vectorAt(2 * i + 1)})`)}
    ${set('greatest', `(i16x8.max_u ${get('greatest')} ${half(i)})`)}`
  const eachByte = (value: number): string => `(i8x16.splat ${int(value)})`
  // A swizzle gives zero for an index outside its vector.
  const bytes = `(v128.or
    (i8x16.swizzle (v128.load ${int(ENTRIES)}) ${get('index')})
    (i8x16.swizzle (v128.load ${int(ENTRIES + 16)}) (v128.xor ${get('index')} ${eachByte(16)})))`
  return `
  (func (export "testByteCodes") ${parameters('slot rows entries')} (result i32)
    ${locals('i32', 'in out')} ${locals('v128', 'half0 half1 greatest codes index bits')}
    ${set('in', int(INPUT))}
    ${set('out', maskAddress(get('slot')))}
    ${overRows(
      16,
      `${times(2, loadHalf)}
      ${set('codes', `(i8x16.narrow_i16x8_u ${half(0)} ${half(1)})`)}
      ${set('index', `(v128.and (i16x8.shr_u ${get('codes')} ${int(3)}) ${eachByte(31)})`)}
      ${storeBits(bytes, `(v128.and ${get('codes')} ${eachByte(7)})`)}`,
    )}
    (i16x8.all_true (i16x8.lt_u ${get('greatest')} (i16x8.splat ${get('entries')}))))`
}

/** Writes a hash of each 64-bit value to HASHES, as `foldedKeys` in key-probes.ts does. */
function fold(): string {
  const halves = (half: number): string =>
    `(i8x16.shuffle ${times(16, (i) => String(8 * (i >> 2) + 4 * half + (i & 3)))} ${vectorAt(0)} ${vectorAt(1)})`
  const stirred = `(v128.xor ${get('high')} (i32x4.shr_u ${get('high')} ${int(16)}))`
  return `
  (func (export "fold") ${parameters('rows multiplier')} ${locals('i32', 'in out')} ${locals('v128', 'high')}
    ${set('in', int(INPUT))}
    ${overRows(
      4,
      `${set('high', `(i32x4.mul ${halves(1)} ${splat('multiplier')})`)}
      (v128.store offset=${HASHES} ${get('out')} (i32x4.add ${halves(0)} ${stirred}))
      ${advance('in', 32)}
      ${advance('out', 16)}`,
    )})`
}

/** Keeps the rows whose values are in one of their two slots of a cuckoo table. */
function keepKeys(bits: 32 | 64): string {
  const type = `i${bits}`
  const key = `(${type}.load offset=${INPUT} (i32.mul ${get('at')} ${int(bits / 32)}))`
  const holdsKey = (hash: string): string => `
    (${type}.eq ${key} (${type}.load
      (i32.add ${get('table')} (i32.mul (i32.shr_u ${hash} ${get('shift')}) ${int(bits / 8)}))))`
  const otherHash = `(i32.mul (i32.xor ${get('hash')} (i32.shr_u ${get('hash')} ${int(16)})) ${get('second')})`
  const test = `
    ${set('hash', `(i32.mul (i32.load offset=${bits === 32 ? INPUT : HASHES} ${get('at')}) ${get('first')})`)}
    (i32.or ${holdsKey(get('hash'))} ${holdsKey(otherHash)})`
  return keepingKernel(`keepKeys${bits}`, 'table shift first second', locals('i32', 'hash'), test)
}

export const SET_KERNELS = [testBits(), testByteCodes(), fold(), keepKeys(32), keepKeys(64)]
