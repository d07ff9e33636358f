// Kernels over the bytes of a block of strings.
import { END_BYTES, HASHES, INPUT, OFFSETS } from '../memory.ts'
import { advance, gathered, get, int, keepingKernel, locals, overRows, parameters, set, times } from './text-format.ts'

const offsetsFrom = (row: number): string => `(v128.load offset=${OFFSETS + 4 * row} ${get('at')})`
const offsetOf = (row: number): string => `(i32.load offset=${OFFSETS + 4 * row} ${get('at')})`

/** Adds `$distance` to each offset, which makes it an address. Gives 1 if the offsets do not ascend. */
const placeTexts = `
  (func (export "placeTexts") ${parameters('rows distance')} (result i32) ${locals('i32', 'at')} ${locals('v128', 'descents')}
    ${overRows(
      4,
      `${set('descents', `(v128.or ${get('descents')} (i32x4.lt_s ${offsetsFrom(1)} ${offsetsFrom(0)}))`)}
      (v128.store offset=${OFFSETS} ${get('at')} (i32x4.add ${offsetsFrom(0)} (i32x4.splat ${get('distance')})))
      ${advance('at', 16)}`,
    )}
    (v128.any_true ${get('descents')}))`

/**
 * Writes an integer to INPUT for each string: as many of its bytes as fit, then zeros, and its length in the top byte.
 * The length stops at the integer's size, so a string that does not fit equals none that does.
 */
function textKeys(bits: 32 | 64): string {
  const bytes = bits / 8
  const rowsInVector = 16 / bytes
  const eachByte = (value: (place: number) => number): string =>
    `(v128.const i8x16 ${times(16, (i) => String(value(i % bytes)))})`
  const places = eachByte((place) => (place === bytes - 1 ? 127 : place))
  const tops = eachByte((place) => (place === bytes - 1 ? 255 : 0))
  const store = (i: number): string => {
    const lanes = times(16, (byte) => String(4 * (rowsInVector * i + Math.floor(byte / bytes)) + (byte & 3)))
    const lengths = bits === 32 ? get('lengths') : `(i8x16.shuffle ${lanes} ${get('lengths')} ${get('lengths')})`
    const texts = gathered(bytes, (lane) => offsetOf(rowsInVector * i + lane))
    return `(v128.store offset=${INPUT + 16 * i} (i32.mul ${get('at')} ${int(bytes / 4)})
      (v128.or (v128.and ${texts} (i8x16.gt_s ${lengths} ${places})) (v128.and ${lengths} ${tops})))`
  }
  const clamped = `(i32x4.min_u (i32x4.sub ${offsetsFrom(1)} ${offsetsFrom(0)}) (i32x4.splat ${int(bytes)}))`
  return `
  (func (export "textKeys${bits}") ${parameters('rows')} ${locals('i32', 'at')} ${locals('v128', 'lengths gathered')}
    ${overRows(
      4,
      `${set('lengths', `(i32x4.mul ${clamped} ${eachByte(() => 1)})`)}
      ${times(4 / rowsInVector, store)}
      ${advance('at', 16)}`,
    )})`
}

/** The first `$length` bytes of a vector, and then zeros. */
const firstBytes = (vector: string): string =>
  `(v128.and ${vector} (i8x16.gt_s (i8x16.splat ${get('length')}) (v128.const i8x16 ${times(16, String)})))`

/** Runs `body` on the bytes at `$from` until one vector holds the rest of `$length`. */
const overVectors = (body: string): string => `
  (if (i32.gt_u ${get('length')} ${int(16)}) (then (loop $vector
    ${body}
    ${advance('from', 16)}
    ${advance('length', -16)}
    (br_if $vector (i32.gt_u ${get('length')} ${int(16)})))))`

const findText = `
  ${set('from', offsetOf(0))}
  ${set('length', `(i32.sub ${offsetOf(1)} ${get('from')})`)}`

/** Writes a hash of all the bytes of each string to HASHES. */
function hashTexts(): string {
  const vector = `(v128.load ${get('from')})`
  const stir = `
    ${set('hash', `(i32x4.mul (v128.xor ${get('hash')} ${vector}) (i64x2.splat ${get('multiplier')}))`)}
    ${set('hash', `(v128.xor ${get('hash')} (i64x2.shr_u ${get('hash')} ${int(15)}))`)}`
  const half = (i: number): string => `(i64x2.extract_lane ${i} ${get('hash')})`
  const stirredHalf = `(i64.rotl (i64.mul ${half(1)} ${get('multiplier')}) (i64.const 29))`
  return `
  (func (export "hashTexts") ${parameters('rows')} (param $multiplier i64)
    ${locals('i32', 'at from length')} ${locals('v128', 'hash')}
    ${overRows(
      1,
      `${findText}
      ${set('hash', `(i32x4.splat (i32.shl ${get('length')} ${int(7)}))`)}
      ${overVectors(stir)}
      ${set('hash', `(v128.xor ${get('hash')} ${firstBytes(vector)})`)}
      (i64.store32 offset=${HASHES} ${get('at')}
        (i64.shr_u (i64.mul (i64.xor ${half(0)} ${stirredHalf}) ${get('multiplier')}) (i64.const 32)))
      ${advance('at', 4)}`,
    )})`
}

/**
 * Writes a hash of each string's length and its two ends to HASHES. It is unspecified for a string shorter than
 * END_BYTES.
 */
function hashEnds(): string {
  const stirred = (value: string): string => `(i64.mul ${value} ${get('multiplier')})`
  const store = (row: number): string => {
    const [from, to] = [offsetOf(row), offsetOf(row + 1)]
    const first = `(i64.rotl ${stirred(`(i64.load ${from})`)} (i64.const 29))`
    const last = `(i64.load (i32.sub ${to} ${int(END_BYTES)}))`
    const length = `(i64.extend_i32_u (i32.sub ${to} ${from}))`
    const hash = stirred(`(i64.xor (i64.add ${first} ${length}) ${last})`)
    return `(i64.store32 offset=${HASHES + 4 * row} ${get('at')} (i64.shr_u ${hash} (i64.const 32)))`
  }
  return `
  (func (export "hashEnds") ${parameters('rows')} (param $multiplier i64) ${locals('i32', 'at')}
    ${overRows(2, times(2, store) + advance('at', 8))})`
}

/** Keeps the rows whose strings are in a table with linear probing. text-probes.ts describes it. */
function keepTexts(): string {
  const field = (i: number): string =>
    `(i32.load offset=${4 * i} (i32.add ${get('table')} (i32.shl ${get('place')} ${int(3)})))`
  const difference = `(v128.xor (v128.load ${get('from')}) (v128.load (i32.add ${get('from')} ${get('distance')})))`
  const test = `
    ${set('place', `(i32.shr_u (i32.load offset=${HASHES} ${get('at')}) ${get('shift')})`)}
    (loop $slot (result i32)
      (drop (br_if $test ${int(0)} (i32.eqz ${field(0)})))
      ${findText}
      (if (i32.eq ${get('length')} ${field(1)}) (then
        ${set('distance', `(i32.sub (i32.add ${get('table')} ${field(0)}) ${get('from')})`)}
        ${set('differences', '(v128.const i64x2 0 0)')}
        ${overVectors(set('differences', `(v128.or ${get('differences')} ${difference})`))}
        (drop (br_if $test ${int(1)} (i32.eqz (v128.any_true (v128.or ${get('differences')} ${firstBytes(difference)})))))))
      ${set('place', `(i32.and (i32.add ${get('place')} ${int(1)}) (i32.shr_u ${int(-1)} ${get('shift')}))`)}
      (br $slot))`
  const own = `${locals('i32', 'place from length distance')} ${locals('v128', 'differences')}`
  return keepingKernel('keepTexts', 'table shift', own, test)
}

export const TEXT_KERNELS = [placeTexts, textKeys(32), textKeys(64), hashTexts(), hashEnds(), keepTexts()]
