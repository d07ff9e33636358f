import type { Typed } from '../../language/tree/typed.ts'
import { numberFormat, readNumber, writeNumber } from '../../runtime/formats/number-format.ts'
import { withinPrecision } from '../../runtime/numbers/decimal.ts'
import { trimControls } from '../../runtime/numbers/number-text.ts'
import { BINARY, type DecimalType, decimalType, isDatetime, MAX_PRECISION, STRING } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Value, Whole } from '../../types/value.ts'
import { dateFormat } from '../dates/parsing.ts'
import type { Forms } from '../forms.ts'
import { decimalFor } from '../numbers/arguments.ts'
import { anything, mismatch, typedAs } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { asBytes } from '../strings/arguments.ts'
import { decoding } from '../strings/charsets.ts'
import { base64, hex } from '../strings/encoding.ts'
import { FORMAT } from '../work.ts'

/** The type of the numbers that the format holds. */
function checkedFormat(name: string, format: Value | undefined): DecimalType {
  if (format === undefined) throw mismatch('NON_FOLDABLE_INPUT', `The format of ${name} must be a constant.`)
  const { precision, scale } = format === null ? { precision: 10, scale: 0 } : numberFormat(format as string)
  return decimalType(precision, scale)
}

function toNumber(isTry: boolean): Computed {
  return {
    parameters: typedAs(STRING, 'str', 'fmt'),
    returns([text, format], { name }) {
      const returns = checkedFormat(name, format.constant(true))
      if (returns.precision <= MAX_PRECISION) return { parameters: [text.type, format.type], returns }
      const reason = `The format has ${returns.precision} digits, but a DECIMAL holds ${MAX_PRECISION}.`
      throw new ExpressionError('DECIMAL_PRECISION_EXCEEDS_MAX_PRECISION', reason)
    },
    nullable: isTry,
    raises: ({ returns }) => !isTry || (returns as DecimalType).precision === (returns as DecimalType).scale,
    prepares: [1],
    work: FORMAT,
    implement({ constants }) {
      const formatFor = preparer(constants[1], numberFormat)
      return (text: string, written: string) => {
        const format = formatFor(written)
        const value = readNumber(text, format)
        if (value === null ? isTry : withinPrecision(value, format.precision) !== null) return value
        const code = value === null ? 'INVALID_FORMAT.MISMATCH_INPUT' : 'NUMERIC_VALUE_OUT_OF_RANGE.WITH_SUGGESTION'
        throw new ExpressionError(code, `'${abbreviate(text)}' does not match the format '${written}'.`)
      }
    },
  }
}

const ofDecimal: Computed = {
  parameters: [...anything('expr'), ...typedAs(STRING, 'format')],
  returns([{ type }, format], { name }) {
    const decimal = decimalFor(name, type)
    checkedFormat(name, format.constant(true))
    return { parameters: [decimal, format.type], returns: STRING }
  },
  prepares: [1],
  work: FORMAT,
  implement({ parameters, constants }) {
    const formatFor = preparer(constants[1], numberFormat)
    const { scale } = parameters[0] as DecimalType
    return (value: Whole, format: string) => writeNumber(value, scale, formatFor(format))
  },
}

const BINARY_FORMAT = /^(base64|hex|utf-8)$/

const binaryFormatOf = (written: Value | undefined): string => trimControls(String(written), false).toLowerCase()

function bytesToChar(bytes: Typed, format: Typed, forms: Forms): Typed {
  const written = format.type.kind === 'string' ? forms.valueOf(format, true) : undefined
  const fault = `The format of ${forms.name} for bytes must be the constant 'base64', 'hex' or 'utf-8'.`
  if (written === undefined) throw new ExpressionError('NON_FOLDABLE_ARGUMENT', fault)
  if (written === null) throw new ExpressionError('INVALID_PARAMETER_VALUE.NULL', fault)
  const name = binaryFormatOf(written)
  if (!BINARY_FORMAT.test(name)) throw new ExpressionError('INVALID_PARAMETER_VALUE.BINARY_FORMAT', fault)
  return name === 'utf-8' ? forms.call(decoding, bytes, format) : forms.call(name === 'hex' ? hex : base64, bytes)
}

function toChar([value, format]: readonly Typed[], forms: Forms): Typed {
  const { type } = value
  if (type === BINARY) return bytesToChar(value, format, forms)
  if (isDatetime(type) || type.kind === 'time') return forms.call(dateFormat, value, format)
  if (type.kind !== 'any') return forms.call(ofDecimal, value, format)
  // Without a schema, the format says what the column holds.
  const written = binaryFormatOf(forms.valueOf(format))
  if (BINARY_FORMAT.test(written)) return bytesToChar(asBytes(value, forms), format, forms)
  return forms.call(/[09]/.test(written.replace(/'[^']*'/g, '')) ? ofDecimal : dateFormat, value, format)
}

export const numberFormatFunctions: FunctionFamily = {
  /** The DECIMAL that the string spells in a constant format such as `'S$999,999.99'`. The format has digits `0` or `9`, a point `.` or `D`, separators `,` or `G`, `$`, and a sign `S`, `MI` or `PR`. */
  to_number: toNumber(false),
  /** Like `to_number`, with NULL for text that does not match the format. */
  try_to_number: toNumber(true),
  /** A number as text in a format of `to_number`, all `#` if it does not fit. A date or time is written as by `date_format`, and bytes in `'base64'`, `'hex'` or `'utf-8'`. */
  to_char: {
    aliases: ['to_varchar'],
    parameters: anything('expr', 'format'),
    parts: { ofDecimal, dateFormat, decoding, hex, base64 },
    expand: toChar,
  },
}
