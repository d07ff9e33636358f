// Generated code that checks the usual JSON where it stands, at `at` in `view`. Whatever it does not take goes to
// json/tokens.ts, which has the whole grammar.

import type { Expression, Statement } from 'estree'
import { literal, logical } from '../../codegen/nodes.ts'
import { js, jsExpr } from '../../codegen/template.ts'
import { DOT, LETTER_E, LOWER_CASE_BIT, MINUS, QUOTE, ZERO } from './bytes.ts'

// V8 compiles a function again when a branch first runs that computes something, so these have few such branches.

/** Code that may leave the end of a value in `end`, and a test of whether it has. */
export interface Attempt {
  readonly code: Statement[]
  readonly succeeds: Expression
}

export function scratch(): Statement[] {
  return js`let end = 0, first = 0, byte = 0, word = 0, stops = 0`
}

/** ASCII without escapes, by the arithmetic of `skipString`. Jumps find the last byte, since they can be predicted. */
export function plainString(): Attempt {
  const code = js`
    end = at
    if (${isNext(QUOTE)}) {
      for (end = end + 1 | 0; ; end = end + 4 | 0) {
        word = view.getInt32(end, true)
        stops = (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080
        if (stops !== 0) break
      }
      const inOne = stops & 0xff, inTwo = stops & 0xffff, inThree = stops & 0xffffff
      end = end + (inOne ? 1 : inTwo ? 2 : inThree ? 3 : 4) | 0
    }`
  return { code, succeeds: jsExpr`end !== at && view.getUint8(end - 1 | 0) === ${literal(QUOTE)}` }
}

/** A number without an exponent. `first` is where its last run of digits starts, and that run must not be empty. */
export function plainNumber(): Attempt {
  const isDigit = jsExpr`byte - ${literal(ZERO)} >>> 0 < 10`
  const advance = js`byte = view.getUint8(end = end + 1 | 0)`
  const code = js`
    first = end = at + (${isNext(MINUS)} ? 1 : 0) | 0
    word = byte = view.getUint8(end)
    while (${isDigit}) { ${advance}; if (word === ${literal(ZERO)}) break }
    if (byte === ${literal(DOT)} && end !== first) {
      first = end + 1 | 0
      do { ${advance} } while (${isDigit})
    }`
  return { code, succeeds: jsExpr`end !== first && (byte | ${literal(LOWER_CASE_BIT)}) !== ${literal(LETTER_E)}` }
}

export function isNext(byte: number): Expression {
  return jsExpr`view.getUint8(at) === ${literal(byte)}`
}

/**
 * Whether these bytes, at least four, come next. Eight are compared as a double, which is sound since text is never
 * zero or NaN. The last read overlaps the one before, and none follows a read that met the end of the line.
 */
export function areNext(bytes: Uint8Array): Expression {
  const expected = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  const width = bytes.length >= 8 ? 8 : 4
  const tests = Array.from({ length: Math.ceil(bytes.length / width) }, (_, i) => {
    const offset = Math.min(i * width, bytes.length - width)
    const position = offset === 0 ? jsExpr`at` : jsExpr`at + ${literal(offset)} | 0`
    return width === 8
      ? jsExpr`view.getFloat64(${position}, true) === ${literal(expected.getFloat64(offset, true))}`
      : jsExpr`view.getInt32(${position}, true) === ${literal(expected.getInt32(offset, true))}`
  })
  return logical('&&', tests)
}
