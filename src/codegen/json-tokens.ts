// Generated code that checks the usual JSON where it stands, at `at` in `view`. Whatever it does not take goes to
// json/tokens.ts, which has the whole grammar.

import type { Expression, Statement } from 'estree'
import { DOT, LETTER_E, LOWER_CASE_BIT, MINUS, QUOTE, REFUSED, ZERO } from '../json/bytes.ts'
import { literal, logical } from './nodes.ts'
import { js, jsExpr } from './template.ts'

// Each of these two is the body of a function that gives the end of the value, or REFUSED if it is not of that kind.

/** ASCII without escapes, by the arithmetic of `skipString`. Jumps find the last byte, since they can be predicted. */
export function plainString(): Statement[] {
  return js`
    if (!${isNext(QUOTE)}) return ${literal(REFUSED)}
    for (let end = at + 1 | 0; ; end = end + 4 | 0) {
      const word = view.getInt32(end, true)
      const stops = (((word ^ 0x02020202) - 0x21212121) | ((word ^ 0x5c5c5c5c) - 0x01010101)) & 0x80808080
      if (stops === 0) continue
      end = end + ((stops & 0xff) !== 0 ? 0 : (stops & 0xffff) !== 0 ? 1 : (stops & 0xffffff) !== 0 ? 2 : 3) | 0
      return view.getUint8(end) === ${literal(QUOTE)} ? end + 1 | 0 : ${literal(REFUSED)}
    }`
}

/** A number without an exponent. `first` is where its last run of digits starts, and that run must not be empty. */
export function plainNumber(): Statement[] {
  const isDigit = jsExpr`byte - ${literal(ZERO)} >>> 0 < 10`
  const advance = js`byte = view.getUint8(end = end + 1 | 0)`
  return js`
    let first = at + (${isNext(MINUS)} ? 1 : 0) | 0, end = first, byte = view.getUint8(end)
    if (byte === ${literal(ZERO)}) ${advance};
    else while (${isDigit}) { ${advance} }
    if (byte === ${literal(DOT)} && end !== first) {
      first = end + 1 | 0
      do { ${advance} } while (${isDigit})
    }
    return end !== first && (byte | ${literal(LOWER_CASE_BIT)}) !== ${literal(LETTER_E)} ? end : ${literal(REFUSED)}`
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
