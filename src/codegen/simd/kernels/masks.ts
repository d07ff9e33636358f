// Kernels that combine masks, and turn them to and from other forms.
import { FLAGS, MASKS, POSITION_TABLE, ROWS } from '../memory.ts'
import { advance, get, locals, maskAddress, overRows, packed, parameters, set, times } from './text-format.ts'

/** Writes the result to the mask in `$slot`. */
function maskKernel(name: string, combine: (own: string, other: string) => string): string {
  const result = combine(`(v128.load ${get('out')})`, `(v128.load ${get('in')})`)
  return `
  (func (export "${name}") ${parameters('slot rows otherSlot')} ${locals('i32', 'in out')}
    ${set('in', maskAddress(get('otherSlot')))}
    ${set('out', maskAddress(get('slot')))}
    ${overRows(128, `(v128.store ${get('out')} ${result}) ${advance('in', 16)} ${advance('out', 16)}`)})`
}

/** Clears the bits of a mask from `$rows` to the end of their 64-bit word, and counts the rest. */
const finish = `
  (func (export "finish") (param $slot i32) (param $rows i32) (result i32) (local $at i32) (local $count i64)
    (local.set $at (i32.add ${maskAddress(get('slot'))}
      (i32.shl (i32.shr_u (i32.sub ${get('rows')} (i32.const 1)) (i32.const 6)) (i32.const 3))))
    (i64.store ${get('at')} (i64.and
      (i64.load ${get('at')})
      (i64.shr_u (i64.const -1) (i64.extend_i32_u (i32.sub (i32.const 0) ${get('rows')})))))
    ${overRows(
      64,
      `(local.set $count (i64.add ${get('count')} (i64.popcnt (i64.load ${get('at')}))))
      ${advance('at', -8)}`,
    )}
    (i32.wrap_i64 ${get('count')}))`

/** Makes the first mask from the bytes at FLAGS, which are 0 or 1. */
const pack = `
  (func (export "pack") ${parameters('rows')} ${locals('i32', 'in out')}
    ${overRows(
      16,
      `(i32.store16 offset=${MASKS} ${get('out')} ${packed([`(i16x8.shl (v128.load offset=${FLAGS} ${get('in')}) (i32.const 7))`])})
      ${advance('in', 16)}
      ${advance('out', 2)}`,
    )})`

/** Writes the row number of each set bit of a mask to ROWS. A table has the positions for each byte. */
const expand = `
  (func (export "expand") (param $slot i32) (param $rows i32) (param $firstRow i32)
    (local $in i32) (local $out i32) (local $byte i32) (local $entry i32) (local $base v128) (local $eight v128)
    ${set('in', maskAddress(get('slot')))}
    (local.set $base (i32x4.splat ${get('firstRow')}))
    (local.set $eight (i32x4.splat (i32.const 8)))
    ${overRows(
      32,
      `${times(
        4,
        (i) => `
        (local.set $byte (i32.load8_u offset=${i} ${get('in')}))
        (local.set $entry (i32.shl ${get('byte')} (i32.const 5)))
        ${times(2, (half) => `(v128.store offset=${ROWS + 16 * half} ${get('out')} (i32x4.add ${get('base')} (v128.load offset=${POSITION_TABLE + 16 * half} ${get('entry')})))`)}
        (local.set $out (i32.add ${get('out')} (i32.shl (i32.popcnt ${get('byte')}) (i32.const 2))))
        (local.set $base (i32x4.add ${get('base')} ${get('eight')}))`,
      )}
      ${advance('in', 4)}`,
    )})`

export const MASK_KERNELS = [
  maskKernel('and', (own, other) => `(v128.and ${own} ${other})`),
  maskKernel('or', (own, other) => `(v128.or ${own} ${other})`),
  maskKernel('not', (own) => `(v128.not ${own})`),
  maskKernel('clear', () => '(v128.const i64x2 0 0)'),
  finish,
  pack,
  expand,
]
