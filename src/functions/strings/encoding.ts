import { lowWord } from '../../runtime/numbers/whole.ts'
import { fromBase64, fromHex, toBase64, toHex } from '../../runtime/strings/encodings.ts'
import { editDistance, soundex } from '../../runtime/strings/similarity.ts'
import { encodeUtf8, utf8Length } from '../../runtime/strings/utf8.ts'
import { rowConverter } from '../../runtime/values/row-values.ts'
import { BIGINT, BINARY, INDETERMINATE, INT, isNumeric, STRING } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { anything, collated, optional, typedAs } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { asBytes, onlyStringType, ownStringType, textOrBytes } from './arguments.ts'

function lengthIn(unitsPerByte: number): Expanded {
  return textOrBytes(anything('expr'), INT, (_, { parameters }) =>
    parameters[0] === BINARY
      ? (bytes: Uint8Array) => bytes.length * unitsPerByte
      : (text: string) => utf8Length(text) * unitsPerByte,
  )
}

const base64OfBytes: Computed = {
  parameters: typedAs(BINARY, 'bin'),
  returns: STRING,
  implement:
    ({ budget }) =>
    (bytes: Uint8Array) => {
      budget.reserve((bytes.length * 4) / 3)
      return toBase64(bytes)
    },
}

export const encodingFunctions: FunctionFamily = {
  /** The code point of the first character, or 0 for the empty string. */
  ascii: {
    parameters: typedAs(STRING, 'str'),
    returns: INT,
    implement: () => (text: string) => text.codePointAt(0) ?? 0,
  },
  /** The character whose code is the number modulo 256. Empty for a negative number. */
  chr: {
    aliases: ['char'],
    parameters: typedAs(BIGINT, 'code'),
    returns: STRING,
    implement: () => (code: Whole) => (code < 0 ? '' : String.fromCharCode(lowWord(code) & 0xff)),
  },
  /** The number of bytes, for a string in UTF-8. */
  octet_length: lengthIn(1),
  /** The number of bits, for a string in UTF-8. */
  bit_length: lengthIn(8),
  /** An integer, bytes or a string's UTF-8 in hexadecimal digits. */
  hex: {
    parameters: anything('expr'),
    returns([value], { name }) {
      const { type } = value
      if (isNumeric(type) || type.kind === 'void') return { parameters: [BIGINT], returns: STRING }
      if (type === BINARY || type.kind === 'any') return { parameters: [type], returns: STRING }
      return { parameters: [ownStringType(name, value)], returns: ownStringType(name, value) }
    },
    raises: ({ parameters }) => parameters[0].kind === 'any',
    implement({ settings, budget }) {
      const toLong = rowConverter('The argument of hex', BIGINT, settings.timeZone)
      return (value: Whole | string | Uint8Array) => {
        const bytes = typeof value === 'string' ? encodeUtf8(value) : value
        if (!(bytes instanceof Uint8Array))
          return BigInt.asUintN(64, BigInt(toLong(bytes) as Whole))
            .toString(16)
            .toUpperCase()
        budget.reserve(2 * bytes.length)
        return toHex(bytes)
      }
    },
  },
  /** The bytes that hexadecimal digits stand for; NULL for any other text. */
  unhex: { parameters: typedAs(STRING, 'hex'), returns: BINARY, nullable: true, implement: () => fromHex },
  /** The bytes in Base64, with a line break after every 76 characters. */
  base64: {
    parameters: anything('bin'),
    parts: { base64OfBytes },
    expand: ([value], forms) => forms.call(base64OfBytes, asBytes(value, forms)),
  },
  /** The bytes that Base64 text stands for. Other characters are skipped. */
  unbase64: { parameters: typedAs(STRING, 'base64'), returns: BINARY, raises: true, implement: () => fromBase64 },
  /** How many characters must be added, dropped or replaced to turn `a` into `b`; -1 if that is above `threshold`. */
  levenshtein: {
    parameters: [...collated('a', 'b'), optional('threshold', INT)],
    ignoresCollation: true,
    returns: INT,
    implement:
      ({ budget }) =>
      (a: string, b: string, threshold = Infinity) => {
        const distance = editDistance(a, b, budget)
        return distance > threshold ? -1 : distance
      },
  },
  /** The Soundex code of an English name. Text that starts with no ASCII letter stays as it is. */
  soundex: {
    parameters: anything('str'),
    returns: ([text], { name }) => ({ parameters: [onlyStringType(name, text)], returns: STRING }),
    implement: () => soundex,
  },
  /** The full name of the string's collation. The string is not evaluated. */
  collation: {
    parameters: anything('str'),
    expand([text], forms) {
      const { collation } = onlyStringType(forms.name, text)
      return forms.constant(STRING, collation === INDETERMINATE ? collation : `SYSTEM.BUILTIN.${collation}`)
    },
  },
}
