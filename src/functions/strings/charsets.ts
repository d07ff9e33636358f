import type { Typed } from '../../language/tree/typed.ts'
import { charsetNamed, decodeValidUtf8 } from '../../runtime/strings/charsets.ts'
import { hasLoneSurrogate } from '../../runtime/strings/text.ts'
import { decodeUtf8, encodeUtf8 } from '../../runtime/strings/utf8.ts'
import { rowConverter } from '../../runtime/values/row-values.ts'
import { BINARY, BOOLEAN, type DataType, STRING } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import type { Forms } from '../forms.ts'
import { isOperator } from '../operators/calls.ts'
import { anything, repeated, typedAs } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Computed, Expanded, FunctionFamily } from '../spec.ts'
import { CONVERT } from '../work.ts'
import { asBytes, ownStringType } from './arguments.ts'

function malformed(reason: string): never {
  throw new ExpressionError('MALFORMED_CHARACTER_CODING', reason)
}

export const decoding: Computed = {
  parameters: [...typedAs(BINARY, 'bin'), ...typedAs(STRING, 'charset')],
  returns: STRING,
  raises: true,
  prepares: [1],
  work: CONVERT,
  implement({ constants, budget }) {
    const charsetFor = preparer(constants[1], charsetNamed)
    // Reading a string's UTF-8 as ISO-8859-1 may double it, each time anew.
    return (bytes: Uint8Array, name: string) =>
      budget.sized(charsetFor(name).decode(bytes) ?? malformed(`The bytes are no ${name}.`))
  },
}

function firstMatch(subject: Typed, rest: readonly Typed[], forms: Forms): Typed {
  // Spark's default is a NULL of type STRING, which has a say in the result's type.
  const fallback = rest.length % 2 === 0 ? [forms.constant(STRING, null)] : []
  const isSearched = (i: number): boolean => i % 2 === 0 && i < rest.length - 1
  return forms.once(subject, (value) =>
    forms.caseWhen([...rest.map((each, i) => (isSearched(i) ? forms.compare('<=>', value, each) : each)), ...fallback]),
  )
}

type TextOrBytes = string | Uint8Array

/** Null for bytes that are no UTF-8, and for a JavaScript string that has none. */
function validText(value: TextOrBytes): string | null {
  if (typeof value !== 'string') return decodeValidUtf8(value)
  return hasLoneSurrogate(value) ? null : value
}

function invalidUtf8(): never {
  throw new ExpressionError('INVALID_UTF8_STRING', 'The value is no UTF-8. try_validate_utf8 gives NULL for it.')
}

/** Our strings cannot hold bad bytes, so these functions look at a BINARY before it is cast. */
function utf8Check(
  check: (value: TextOrBytes) => Value,
  { returns, nullable, raises }: { returns?: DataType; nullable?: true; raises?: true },
): Expanded {
  const checking: Computed = {
    parameters: anything('str', 'ofType'),
    returns([value, { type }]) {
      const isKept = value.type === BINARY || value.type.kind === 'any'
      return { parameters: [isKept ? value.type : type, type], returns: returns ?? type }
    },
    nullable,
    raises: ({ parameters }) => raises ?? parameters[0].kind === 'any',
    work: CONVERT,
    implement({ name, parameters, settings }) {
      if (parameters[0].kind !== 'any') return check
      const toText = rowConverter(`The argument of ${name}`, STRING, settings.timeZone)
      return (value: Value) => check(value instanceof Uint8Array ? value : (toText(value) as string))
    },
  }
  return {
    parameters: anything('str'),
    parts: { checking },
    expand([value], forms) {
      const type = ownStringType(forms.name, value)
      const isCastOfBytes = isOperator(value, 'cast') && value.type.kind === 'string' && value.args[0].type === BINARY
      return forms.call(checking, isCastOfBytes ? value.args[0] : value, forms.constant(type, ''))
    },
  }
}

export const charsetFunctions: FunctionFamily = {
  /** The string's bytes in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32. */
  encode: {
    parameters: typedAs(STRING, 'str', 'charset'),
    returns: BINARY,
    raises: true,
    prepares: [1],
    work: CONVERT,
    implement({ constants, budget }) {
      const charsetFor = preparer(constants[1], charsetNamed)
      return (text: string, name: string) =>
        charsetFor(name).encode(text, budget) ?? malformed(`The string has a character that ${name} lacks.`)
    },
  },
  /** With two arguments, the string that bytes spell in one of the character sets of `encode`. With more, `decode(expr, search, result, ..., default)` gives the result after the first value that is `<=>` to `expr`. */
  decode: {
    parameters: [...anything('expr', 'charsetOrSearch'), repeated('more', 'anything')],
    parts: { decoding },
    expand: ([value, ...rest], forms) =>
      rest.length === 1 ? forms.call(decoding, asBytes(value, forms), rest[0]) : firstMatch(value, rest, forms),
  },
  /** Whether the bytes are UTF-8. A string is, unless it has a lone surrogate. */
  is_valid_utf8: utf8Check((value) => validText(value) !== null, { returns: BOOLEAN }),
  /** The string or bytes as a string, or an error unless `is_valid_utf8`. */
  validate_utf8: utf8Check((value) => validText(value) ?? invalidUtf8(), { raises: true }),
  /** The string or bytes as a string, or NULL unless `is_valid_utf8`. */
  try_validate_utf8: utf8Check(validText, { nullable: true }),
  /** The string or bytes as a string, with U+FFFD for each sequence that is no UTF-8. */
  make_valid_utf8: utf8Check(
    (value) => (typeof value === 'string' ? (validText(value) ?? decodeUtf8(encodeUtf8(value))) : decodeUtf8(value)),
    {},
  ),
}
