// Pieces of WebAssembly's text format that the kernels for JSON and CSV share. Only `npm run generate` runs this.
import { get, int, locals, parameters, set } from '../../../codegen/simd/kernels/text-format.ts'
import { LINE_FEED, RETURN } from '../bytes.ts'
import { RECORDS, RECORDS_BYTES } from '../kernel-memory.ts'

/** An expression, a constant, or the name of a local. */
type Operand = string | number

const operand = (value: Operand): string =>
  typeof value === 'number' ? int(value) : /^\w+$/.test(value) ? get(value) : value

export const op = (name: string, ...operands: Operand[]): string => `(i32.${name} ${operands.map(operand).join(' ')})`
export const assign = (name: string, value: Operand): string => set(name, operand(value))
export const increase = (name: string, step: Operand): string => set(name, op('add', name, step))
export const byteAt = (address: Operand, offset = 0): string => op(`load8_u offset=${offset}`, address)
export const wordAt = (address: Operand, offset = 0): string => op(`load offset=${offset}`, address)
export const store = (address: Operand, offset: number, value: Operand): string =>
  op(`store offset=${offset}`, address, value)
export const is = (left: Operand, right: Operand): string => op('eq', left, right)
export const isNot = (left: Operand, right: Operand): string => op('ne', left, right)
export const isEither = (value: Operand, one: Operand, other: Operand): string =>
  op('or', is(value, one), is(value, other))
export const isBreak = (byte: Operand): string => isEither(byte, LINE_FEED, RETURN)
export const isOutside = (value: Operand, least: Operand, most: Operand): string =>
  op('gt_u', op('sub', value, least), op('sub', most, least))
export const when = (condition: Operand, then: string, otherwise = ''): string =>
  `(if ${operand(condition)} (then ${then}) (else ${otherwise}))`
export const jumpIf = (label: string, condition: Operand): string => `(br_if $${label} ${operand(condition)})`
export const splat = (byte: Operand): string => `(i8x16.splat ${operand(byte)})`
export const call = (name: string, ...operands: Operand[]): string =>
  `(call $${name} ${operands.map(operand).join(' ')})`
const choose = (condition: string, one: number, other: number): string =>
  `(select ${int(one)} ${int(other)} ${condition})`

/** The first byte from `at` on that is not UTF-8, or a place past `length`. The rules are those of `skipWideCharacter`. */
const INVALID_FROM = `
  (func $invalidFrom ${parameters('at length')} (result i32) ${locals('i32', 'lead size bits')}
    (block $found (loop $next
      ${jumpIf('found', op('gt_u', 'at', 'length'))}
      ${assign('bits', `(i8x16.bitmask (v128.or (v128.load ${get('at')}) (v128.load offset=16 ${get('at')})))`)}
      ${when(op('eqz', 'bits'), `${increase('at', 32)} (br $next)`)}
      ${increase('at', op('ctz', op('or', `(i8x16.bitmask (v128.load ${get('at')}))`, 1 << 16)))}
      (loop $character
        ${assign('lead', byteAt('at'))}
        ${jumpIf('next', op('lt_u', 'lead', 0x80))}
        ${jumpIf('found', isOutside('lead', 0xc2, 0xf4))}
        ${jumpIf(
          'found',
          isOutside(
            byteAt('at', 1),
            op('add', choose(is('lead', 0xe0), 0xa0, 0x80), choose(is('lead', 0xf0), 0x10, 0)),
            op('sub', choose(is('lead', 0xed), 0x9f, 0xbf), choose(is('lead', 0xf4), 0x30, 0)),
          ),
        )}
        ${assign('size', op('clz', op('shl', op('xor', 'lead', 0xff), 24)))}
        ${jumpIf('found', op('and', op('gt_u', 'size', 2), isOutside(byteAt('at', 2), 0x80, 0xbf)))}
        ${jumpIf('found', op('and', op('gt_u', 'size', 3), isOutside(byteAt('at', 3), 0x80, 0xbf)))}
        ${increase('at', 'size')}
        (br $character))))
    ${get('at')})`

/**
 * Ends the record at `$record` for the line from `$start` to the break at `$at`, and returns if it was the last.
 * `$end` is 0 if the line is refused. `$start` then moves to the next line.
 */
export const END_OF_LINE = `
  ${when(op('gt_u', 'at', 'invalid'), assign('end', 0) + assign('invalid', call('invalidFrom', 'at', 'length')))}
  ${store('record', 0, 'start')}
  ${store('record', 4, `(select ${get('at')} ${int(-1)} ${get('end')})`)}
  ${assign('start', op('add', op('add', 'at', 1), is(op('load16_u', 'at'), RETURN | (LINE_FEED << 8))))}
  ${when(
    op(
      'or',
      op('gt_u', 'start', 'length'),
      op('gt_u', op('add', 'record', op('shl', 'size', 1)), RECORDS + RECORDS_BYTES),
    ),
    `(return ${op('shr_u', op('sub', 'record', RECORDS), 2)})`,
  )}
  ${increase('record', 'size')}`

/**
 * A module whose function `scan` takes the window's length and the bytes in a record. It gives
 * the index of the last record, which does not count, since the window may have cut its line.
 */
export function lineKernel(ownLocals: string, body: string, functions = ''): string {
  const pages = Math.ceil((RECORDS + RECORDS_BYTES) / 2 ** 16)
  return `(module
    (memory (export "memory") ${pages} ${pages})
    ${INVALID_FROM}
    ${functions}
    (func (export "scan") ${parameters('length size')} (result i32)
      ${locals('i32', 'at start end invalid record')} ${ownLocals}
      ${op('store8', 'length', LINE_FEED)}
      ${assign('record', RECORDS)}
      ${assign('invalid', call('invalidFrom', 0, 'length'))}
      ${body}
      (unreachable)))`
}
