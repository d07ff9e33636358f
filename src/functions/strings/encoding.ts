import { lowWord } from '../../runtime/numbers/whole.ts'
import {
  fromBase32,
  fromBase64,
  fromHex,
  isBase64,
  toBase32,
  toBase64,
  toHex,
} from '../../runtime/strings/encodings.ts'
import { editDistance, jaroWinkler, soundex } from '../../runtime/strings/similarity.ts'
import { encodeUtf8, utf8Length } from '../../runtime/strings/utf8.ts'
import { rowConverter } from '../../runtime/values/row-values.ts'
import { BIGINT, BINARY, DOUBLE, INDETERMINATE, INT, isNumeric, STRING } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { anything, collated, mismatch, optional, typedAs } from '../parameters.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { CONVERT, FIXED, PARSE, QUADRATIC, SCAN } from '../work.ts'
import { onlyStringType, ownStringType, takingBytes, textOrBytes } from './arguments.ts'

function lengthIn(unitsPerByte: number): Expanded {
  return textOrBytes(
    anything('expr'),
    INT,
    (_, { parameters }) =>
      parameters[0] === BINARY
        ? (bytes: Uint8Array) => bytes.length * unitsPerByte
        : (text: string) => utf8Length(text) * unitsPerByte,
    SCAN,
  )
}

function bytesToText(write: (bytes: Uint8Array) => string, growth: number): Computed {
  return {
    parameters: typedAs(BINARY, 'bin'),
    returns: STRING,
    work: CONVERT,
    implement:
      ({ budget }) =>
      (bytes: Uint8Array) => {
        budget.reserve(Math.ceil(bytes.length * growth))
        return write(bytes)
      },
  }
}

export const base64 = takingBytes(bytesToText(toBase64, 4 / 3))

export const hex: Computed = {
  parameters: anything('expr'),
  returns([value], { name }) {
    const { type } = value
    if (isNumeric(type) || type.kind === 'void') return { parameters: [BIGINT], returns: STRING }
    if (type === BINARY || type.kind === 'any') return { parameters: [type], returns: STRING }
    return { parameters: [ownStringType(name, value)], returns: ownStringType(name, value) }
  },
  raises: ({ parameters }) => parameters[0].kind === 'any',
  work: CONVERT,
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
}

/** Each gives null for text that is not in its format. */
const BINARY_READERS: Readonly<Record<string, (text: string) => Uint8Array | null>> = {
  hex: fromHex,
  base64: (text) => (isBase64(text) ? fromBase64(text) : null),
  'utf-8': encodeUtf8,
  utf8: encodeUtf8,
}

function toBinary(isTry: boolean): Expanded {
  const reading: Computed = {
    parameters: typedAs(STRING, 'str', 'fmt'),
    returns: BINARY,
    nullable: isTry,
    raises: !isTry,
    work: CONVERT,
    implement:
      ({ budget }) =>
      (text: string, format: string) => {
        const bytes = budget.sized(BINARY_READERS[format](text))
        if (bytes || isTry) return bytes
        const reason = `'${abbreviate(text)}' is not in the format ${format}. try_to_binary gives NULL for such text.`
        throw new ExpressionError('CONVERSION_INVALID_INPUT', reason)
      },
  }
  return {
    parameters: [...anything('str'), optional('fmt', STRING)],
    parts: { reading },
    expand([text, given], forms) {
      const written = given ? forms.valueOf(given, true) : 'hex'
      if (written === undefined) throw mismatch('NON_FOLDABLE_INPUT', `The format of ${forms.name} must be a constant.`)
      const format = String(written).toLowerCase()
      const isKnown = Object.hasOwn(BINARY_READERS, format)
      if (!isKnown && !isTry && written !== null) {
        throw mismatch(
          'INVALID_ARG_VALUE',
          `The format of to_binary is 'hex', 'base64' or 'utf-8', not '${abbreviate(format)}'.`,
        )
      }
      const bytes = forms.call(reading, text, forms.constant(STRING, format))
      return isKnown ? bytes : forms.constant(BINARY, null)
    },
  }
}

export const encodingFunctions: FunctionFamily = {
  /** The code point of the first character, or 0 for the empty string. */
  ascii: {
    parameters: typedAs(STRING, 'str'),
    returns: INT,
    work: FIXED,
    implement: () => (text: string) => text.codePointAt(0) ?? 0,
  },
  /** The character whose code is the number modulo 256. Empty for a negative number. */
  chr: {
    aliases: ['char'],
    parameters: typedAs(BIGINT, 'code'),
    returns: STRING,
    work: FIXED,
    implement: () => (code: Whole) => (code < 0 ? '' : String.fromCharCode(lowWord(code) & 0xff)),
  },
  /** The number of bytes, for a string in UTF-8. */
  octet_length: lengthIn(1),
  /** The number of bits, for a string in UTF-8. */
  bit_length: lengthIn(8),
  /** An integer, bytes or a string's UTF-8 in hexadecimal digits. */
  hex,
  /** The bytes that hexadecimal digits stand for; NULL for any other text. */
  unhex: {
    parameters: typedAs(STRING, 'hex'),
    returns: BINARY,
    nullable: true,
    work: CONVERT,
    implement: () => fromHex,
  },
  /** The bytes in Base64, with a line break after every 76 characters. */
  base64,
  /** The bytes that Base64 text stands for. Other characters are skipped. */
  unbase64: {
    parameters: typedAs(STRING, 'base64'),
    returns: BINARY,
    raises: true,
    work: PARSE,
    implement: () => fromBase64,
  },
  /** The bytes in Base32, padded with `=`. */
  to_base32: takingBytes(bytesToText(toBase32, 8 / 5)),
  /** The bytes that Base32 text stands for, up to the first `=`. Other characters are skipped. */
  from_base32: { parameters: typedAs(STRING, 'str'), returns: BINARY, work: CONVERT, implement: () => fromBase32 },
  /** The bytes that the text stands for in a constant format: `'hex'`, the default, `'base64'` or `'utf-8'`. */
  to_binary: toBinary(false),
  /** Like `to_binary`, with NULL for bad text or an unknown format. */
  try_to_binary: toBinary(true),
  /** The string in single quotes, with a backslash before each single quote in it. Nothing else is escaped. */
  quote: {
    parameters: typedAs(STRING, 'str'),
    returns: STRING,
    work: CONVERT,
    implement:
      ({ budget }) =>
      (text: string) => {
        const quoteCount = text.length - text.replaceAll("'", '').length
        budget.reserve(text.length + quoteCount + 2)
        return `'${text.replaceAll("'", "\\'")}'`
      },
  },
  /** How many characters must be added, dropped or replaced to turn `a` into `b`; -1 if that is above `threshold`. */
  levenshtein: {
    parameters: [...collated('a', 'b'), optional('threshold', INT)],
    ignoresCollation: true,
    returns: INT,
    work: QUADRATIC,
    implement:
      ({ budget }) =>
      (a: string, b: string, threshold = Infinity) => {
        const distance = editDistance(a, b, budget)
        return distance > threshold ? -1 : distance
      },
  },
  /** The Jaro-Winkler similarity, from 0 for strings with nothing in common to 1 for equal ones. */
  jaro_winkler_similarity: {
    parameters: typedAs(STRING, 'a', 'b'),
    returns: DOUBLE,
    work: QUADRATIC,
    implement:
      ({ budget }) =>
      (a: string, b: string) =>
        jaroWinkler(a, b, budget),
  },
  /** The Soundex code of an English name. Text that starts with no ASCII letter stays as it is. */
  soundex: {
    parameters: anything('str'),
    returns: ([text], { name }) => ({ parameters: [onlyStringType(name, text)], returns: STRING }),
    work: CONVERT,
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
