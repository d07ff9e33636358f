// The kernel that checks lines of JSON and finds the wanted values. `npm run generate` assembles it into binary.ts.
// It refuses what is rare, such as NaN or a wanted key that stands twice, and the scanner for any order takes that line.
import { get, locals, parameters, set, times } from '../../../codegen/simd/kernels/text-format.ts'
import * as bytes from '../bytes.ts'
import { GUESSES, GUESSES_BYTES, NON_DIGITS, PLAN, STRING_STOPS } from '../kernel-memory.ts'
import {
  assign,
  byteAt,
  call,
  END_OF_LINE,
  increase,
  is,
  isBreak,
  isEither,
  isNot,
  isOutside,
  jumpIf,
  lineKernel,
  op,
  splat,
  store,
  when,
  wordAt,
} from './text-format.ts'

const DEEPEST = 64
/** A field of the plan is four integers and then its key, quotes included. kernel-scanner.ts writes them. */
const [NEXT_FIELD, KEY_LENGTH, SLOT, INNER_FIELD, KEY] = [0, 4, 8, 12, 16]
/** A guess has a key up to its colon, the inverse of the `fields` that it was looked up in, and the field that it is. */
const GUESSED = { bytes: GUESSES, length: GUESSES + 32, fields: GUESSES + 36, field: GUESSES + 40, next: GUESSES + 44 }
const GUESS_BYTES = 64

const LOOK = assign('byte', byteAt('at'))
const refuseIf = (condition: string): string => jumpIf('refused', condition)
const lowerCase = (byte: string): string => op('or', byte, bytes.LOWER_CASE_BIT)

/** Leaves the byte at `$at` in `$byte`. */
const SKIP_SPACES = `
  ${LOOK}
  ${when(
    op('le_u', 'byte', bytes.SPACE),
    `(loop $spaces ${when(isEither('byte', bytes.SPACE, bytes.TAB), `${increase('at', 1)} ${LOOK} (br $spaces)`)})`,
  )}`

/** Moves `$at` to the next byte whose bit is set. One read of a bitmap covers 57 bytes, without a jump for each. */
function skipTo(bitmap: number): string {
  const word = `(i64.load offset=${bitmap} ${op('shr_u', 'at', 3)})`
  const isClear = `(i64.eqz (local.tee $bits (i64.shr_u ${word} (i64.extend_i32_u ${op('and', 'at', 7)}))))`
  return `
    ${when(isClear, `(loop $search ${increase('at', 56)} ${jumpIf('search', isClear)})`)}
    ${increase('at', op('wrap_i64', `(i64.ctz ${get('bits')})`))}`
}

const SKIP_DIGITS = `${refuseIf(isOutside(byteAt('at'), bytes.ZERO, bytes.NINE))} ${skipTo(NON_DIGITS)}`

/** The loop is entered only at an escape, since V8 checks the stack on each way into one. */
function skipString(onEscape = ''): string {
  const toStop = increase('at', 1) + skipTo(STRING_STOPS)
  const goesOn = isNot(byteAt('at'), bytes.QUOTE)
  const skipEscape = assign('at', call('endOfEscape', 'at')) + refuseIf(op('eqz', 'at'))
  return `
    ${toStop}
    ${when(goesOn, `${onEscape} (loop $escape ${skipEscape} ${toStop} ${jumpIf('escape', goesOn)})`)}
    ${increase('at', 1)}`
}

const SKIP_NUMBER = `
  ${increase('at', is('byte', bytes.MINUS))}
  ${assign('first', 'at')}
  ${SKIP_DIGITS}
  ${refuseIf(op('and', is(byteAt('first'), bytes.ZERO), op('gt_u', op('sub', 'at', 'first'), 1)))}
  ${when(is(byteAt('at'), bytes.DOT), increase('at', 1) + SKIP_DIGITS)}
  ${when(
    is(lowerCase(byteAt('at')), bytes.LETTER_E),
    increase('at', op('add', 1, isEither(byteAt('at', 1), bytes.PLUS, bytes.MINUS))) + SKIP_DIGITS,
  )}`

const SKIP_WORD = when(
  isEither(wordAt('at'), bytes.NULL_WORD, bytes.TRUE_WORD),
  increase('at', 4),
  refuseIf(op('or', isNot(wordAt('at'), bytes.FALS_WORD), isNot(byteAt('at', 4), bytes.LETTER_E))) + increase('at', 5),
)

const SKIP_INNER = `
  ${assign('first', `(select ${wordAt('field', INNER_FIELD)} (i32.const 0) ${get('field')})`)}
  ${assign('at', call('items', 'at', 'first', op('add', 'depth', 1), 'record', op('xor', 'guess', GUESS_BYTES)))}
  ${refuseIf(op('eqz', 'at'))}`

/** Leaves in `$field` the field whose key runs from `$start` to `$at`, or 0. */
const FIND_FIELD = `
  ${assign('field', 'fields')}
  (block $found (loop $field
    ${jumpIf('found', op('eqz', 'field'))}
    ${when(
      is(wordAt('field', KEY_LENGTH), op('sub', 'at', 'start')),
      `${assign('first', 0)}
      (loop $compare
        ${assign(
          'byte',
          op(
            'ctz',
            op(
              'xor',
              `(i8x16.bitmask (i8x16.eq (v128.load ${op('add', 'start', 'first')}) (v128.load offset=${KEY} ${op('add', 'field', 'first')})))`,
              -1,
            ),
          ),
        )}
        ${increase('first', 'byte')}
        ${jumpIf('found', op('ge_u', 'first', op('sub', 'at', 'start')))}
        ${jumpIf('compare', is('byte', 16))})`,
    )}
    ${assign('field', wordAt('field', NEXT_FIELD))}
    (br $field)))`

/** Reads a key and its colon, and keeps them as the guess for the next time. Their hash is the guess after them. */
const LEARN_KEY = `
  ${refuseIf(isNot(byteAt('at'), bytes.QUOTE))}
  ${assign('start', 'at')}
  ${skipString(refuseIf('fields'))}
  ${FIND_FIELD}
  ${SKIP_SPACES}
  ${refuseIf(isNot('byte', bytes.COLON))}
  ${increase('at', 1)}
  ${times(2, (i) => `(v128.store offset=${GUESSED.bytes + 16 * i} ${get('guess')} (v128.load offset=${16 * i} ${get('start')}))`)}
  ${store('guess', GUESSED.length, op('sub', 'at', 'start'))}
  ${store('guess', GUESSED.fields, op('xor', 'fields', -1))}
  ${store('guess', GUESSED.field, 'field')}
  ${assign('first', op('add', op('mul', wordAt('start'), 0x2545f491), op('add', wordAt(op('sub', 'at', 4)), 'depth')))}
  ${store('guess', GUESSED.next, op('and', op('shr_u', op('mul', 'first', 0x1e3779b1), 16), GUESSES_BYTES - GUESS_BYTES))}`

const sameBytes = (offset: number): string =>
  `(i8x16.bitmask (i8x16.eq (v128.load offset=${offset} ${get('at')}) (v128.load offset=${GUESSED.bytes + offset} ${get('guess')})))`

/** Most keys follow the same key as they did the last time, and then one comparison checks them. */
const SKIP_KEY = `
  ${when(
    op(
      'and',
      op(
        'ge_u',
        op('ctz', op('xor', op('or', sameBytes(0), op('shl', sameBytes(16), 16)), -1)),
        wordAt('guess', GUESSED.length),
      ),
      is(wordAt('guess', GUESSED.fields), op('xor', 'fields', -1)),
    ),
    assign('field', wordAt('guess', GUESSED.field)) + increase('at', wordAt('guess', GUESSED.length)),
    LEARN_KEY,
  )}
  ${assign('guess', wordAt('guess', GUESSED.next))}
  ${SKIP_SPACES}`

const KEEP_VALUE = `
  ${assign('first', op('add', 'record', wordAt('field', SLOT)))}
  ${refuseIf(wordAt('first'))}
  ${store('first', 0, 'start')}
  ${store('first', 4, 'at')}`

/** From the bracket of an object or an array to the place after it, or 0. `fields` is its first wanted field, or 0. */
const ITEMS = `
  (func $items ${parameters('at fields depth record guess')} (result i32)
    ${locals('i32', 'close byte start first field')} ${locals('i64', 'bits')}
    (block $refused
      ${refuseIf(op('gt_u', 'depth', DEEPEST))}
      ${assign('close', op('add', byteAt('at'), bytes.CLOSE_BRACE - bytes.OPEN_BRACE))}
      ${increase('at', 1)}
      ${SKIP_SPACES}
      ${when(is('byte', 'close'), `(return ${op('add', 'at', 1)})`)}
      (loop $item
        ${when(is('close', bytes.CLOSE_BRACE), SKIP_KEY)}
        ${assign('start', 'at')}
        ${when(
          is('byte', bytes.QUOTE),
          skipString(),
          when(
            op('le_u', 'byte', bytes.NINE),
            SKIP_NUMBER,
            when(isEither('byte', bytes.OPEN_BRACE, bytes.OPEN_BRACKET), SKIP_INNER, SKIP_WORD),
          ),
        )}
        ${when('field', KEEP_VALUE)}
        ${SKIP_SPACES}
        ${increase('at', 1)}
        ${when(is('byte', bytes.COMMA), `${SKIP_SPACES} (br $item)`)})
      ${when(is('byte', 'close'), `(return ${get('at')})`)})
    (i32.const 0))`

const anyOf = (characters: string): string =>
  Array.from(characters, (each) => is('byte', each.charCodeAt(0))).reduce((one, other) => op('or', one, other))

/** The last byte of the escape at `at`, or 0 if there is none. */
const END_OF_ESCAPE = `
  (func $endOfEscape ${parameters('at')} (result i32) ${locals('i32', 'byte last')}
    (block $refused
      ${refuseIf(isNot(byteAt('at'), bytes.BACKSLASH))}
      ${increase('at', 1)}
      ${LOOK}
      ${when(anyOf('"\\/bfnrt'), `(return ${get('at')})`)}
      ${refuseIf(op('eqz', anyOf('u')))}
      ${assign('last', op('add', 'at', 4))}
      (loop $digit
        ${increase('at', 1)}
        ${LOOK}
        ${refuseIf(op('and', isOutside('byte', bytes.ZERO, bytes.NINE), isOutside(lowerCase('byte'), 0x61, 0x66)))}
        ${jumpIf('digit', isNot('at', 'last'))})
      (return ${get('at')}))
    (i32.const 0))`

const equals = (byte: number): string => `(i8x16.eq ${get('vector')} ${splat(byte)})`
const storeBits = (bitmap: number, lanes: string): string =>
  op(`store16 offset=${bitmap}`, op('shr_u', 'at', 3), `(i8x16.bitmask ${lanes})`)

const FILL_BITMAPS = `
  (loop $vector
    ${set('vector', `(v128.load ${get('at')})`)}
    ${storeBits(
      STRING_STOPS,
      `(v128.or (v128.or ${equals(bytes.QUOTE)} ${equals(bytes.BACKSLASH)}) (i8x16.le_u ${get('vector')} ${splat(bytes.SPACE - 1)}))`,
    )}
    ${storeBits(NON_DIGITS, `(i8x16.ge_u (i8x16.sub ${get('vector')} ${splat(bytes.ZERO)}) ${splat(10)})`)}
    ${increase('at', 16)}
    ${jumpIf('vector', op('le_u', 'at', 'length'))})`

const LINES = `
  (loop $line
    ${assign('end', 'size')}
    (loop $clear
      ${increase('end', -8)}
      (i64.store ${op('add', 'record', 'end')} (i64.const 0))
      ${jumpIf('clear', 'end')})
    ${store('record', 0, bytes.REFUSED)}
    ${assign('at', 'start')}
    ${when(is(byteAt('at'), bytes.OPEN_BRACE), assign('end', call('items', 'at', wordAt(PLAN), 0, 'record', 0)))}
    ${when('end', assign('at', 'end') + SKIP_SPACES)}
    (loop $rest
      ${when(op('eqz', isBreak(byteAt('at'))), `${assign('end', 0)} ${increase('at', 1)} (br $rest)`)})
    ${END_OF_LINE}
    (br $line))`

export const JSON_KERNEL = lineKernel(
  `${locals('i32', 'byte')} ${locals('v128', 'vector')}`,
  FILL_BITMAPS + LINES,
  END_OF_ESCAPE + ITEMS,
)
