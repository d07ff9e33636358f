// Pieces of WebAssembly's text format that the kernels share.
import { MASK_BYTES, MASKS } from '../memory.ts'

export const times = (count: number, text: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => text(i)).join('\n')

export const get = (name: string): string => `(local.get $${name})`
export const set = (name: string, value: string): string => `(local.set $${name} ${value})`
export const int = (value: number): string => `(i32.const ${value})`
export const advance = (name: string, step: number): string => set(name, `(i32.add ${get(name)} ${int(step)})`)

export const maskAddress = (slot: string): string => `(i32.add ${int(MASKS)} (i32.mul ${slot} ${int(MASK_BYTES)}))`
export const vectorAt = (i: number): string => `(v128.load offset=${16 * i} ${get('in')})`

const declared = (kind: string, type: string, names: string): string =>
  names.replace(/\w+/g, (name) => `(${kind} $${name} ${type})`)

/** Names are separated by spaces. Every parameter is an i32. */
export const parameters = (names: string): string => declared('param', 'i32', names)
export const locals = (type: string, names: string): string => declared('local', type, names)

/** Runs `body` for every `step` of `$rows`. */
export const overRows = (step: number, body: string): string => `
  (loop $next
    ${body}
    ${advance('rows', -step)}
    (br_if $next (i32.gt_s ${get('rows')} ${int(0)})))`

/** Narrows vectors that hold 16 rows between them to a byte a row. It keeps a lane's sign, and a value that fits. */
export function narrowed(vectors: string[]): string {
  if (vectors.length === 1) return vectors[0]
  const narrow = vectors.length === 2 ? 'i8x16.narrow_i16x8_s' : 'i16x8.narrow_i32x4_s'
  return narrowed(vectors.flatMap((vector, i) => (i % 2 === 0 ? `(${narrow} ${vector} ${vectors[i + 1]})` : [])))
}

/** Packs vectors of 16 rows, whose lanes are all ones or all zeros, into 16 bits. */
export const packed = (vectors: string[]): string => `(i8x16.bitmask ${narrowed(vectors)})`

/**
 * Fills the local `$gathered` with values of so many bytes, each from an address of its own, and gives it. As one nested
 * expression it would read every address first, and run out of registers.
 */
export function gathered(bytes: number, addressOf: (lane: number) => string): string {
  const withLane = (lane: number): string =>
    lane === 0
      ? `(v128.load${Math.max(32, 8 * bytes)}_zero ${addressOf(0)})`
      : `(v128.load${8 * bytes}_lane ${lane} ${addressOf(lane)} ${get('gathered')})`
  return `(block (result v128) ${times(16 / bytes, (lane) => set('gathered', withLane(lane)))} ${get('gathered')})`
}

/**
 * A kernel that looks only at the rows of the mask in `$slot`, and keeps those for which `test` gives 1. The test has
 * four times the row's number in `$at`. The mask must have no bits past `$rows`.
 */
export function keepingKernel(name: string, ownParameters: string, ownLocals: string, test: string): string {
  return `
  (func (export "${name}") ${parameters(`slot rows ${ownParameters}`)}
    ${locals('i32', 'out firstRow at')} ${locals('i64', 'left kept bit')} ${ownLocals}
    ${set('out', maskAddress(get('slot')))}
    ${overRows(
      64,
      `${set('left', `(i64.load ${get('out')})`)}
      ${set('kept', '(i64.const 0)')}
      (if (i64.ne ${get('left')} (i64.const 0)) (then (loop $row
        ${set('bit', `(i64.ctz ${get('left')})`)}
        ${set('at', `(i32.shl (i32.add ${get('firstRow')} (i32.wrap_i64 ${get('bit')})) ${int(2)})`)}
        ${set('kept', `(i64.or ${get('kept')} (i64.shl (i64.extend_i32_u (block $test (result i32) ${test})) ${get('bit')}))`)}
        ${set('left', `(i64.and ${get('left')} (i64.sub ${get('left')} (i64.const 1)))`)}
        (br_if $row (i64.ne ${get('left')} (i64.const 0))))))
      (i64.store ${get('out')} ${get('kept')})
      ${advance('out', 8)}
      ${advance('firstRow', 64)}`,
    )})`
}
