import { formatExact, formatFloating } from '../../runtime/formats/decimal-format.ts'
import { type DecimalPattern, decimalPattern } from '../../runtime/formats/decimal-pattern.ts'
import { printf } from '../../runtime/formats/printf.ts'
import { printfTemplate } from '../../runtime/formats/printf-template.ts'
import { rowConverter } from '../../runtime/values/row-values.ts'
import { typeOfValue } from '../../runtime/values/untyped.ts'
import { type DataType, INT, isFloating, NUMBER, STRING } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value, Whole } from '../../types/value.ts'
import { ownNumberType } from '../numbers/arguments.ts'
import { anything, collated, repeated, wrongType } from '../parameters.ts'
import { preparer } from '../prepared.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { FORMAT } from '../work.ts'

const DEFAULT_PATTERN = '#,##0'
/** Java writes no more places for any number but a decimal. */
const MAX_PLACES = 340

function withPlaces(pattern: DecimalPattern, minFraction: number, maxFraction: number, type: DataType): DecimalPattern {
  const most = type.kind === 'decimal' ? Infinity : MAX_PLACES
  return { ...pattern, minFraction: Math.min(minFraction, most), maxFraction: Math.min(maxFraction, most) }
}

const formatNumber: Computed = {
  parameters: anything('expr', 'placesOrPattern'),
  returns([{ type }, { type: format }], { name }) {
    if (type.kind === 'string') throw wrongType(name, 'a number', type)
    const number = ownNumberType(name, type)
    if (!['int', 'string', 'void', 'any'].includes(format.kind)) throw wrongType(name, 'an INT or a string', format)
    return { parameters: [number, format.kind === 'void' ? INT : format], returns: STRING }
  },
  nullable: true,
  raises: ({ parameters }) => parameters[1] !== INT,
  prepares: [1],
  work: FORMAT,
  implement({ parameters: [type], constants, budget, settings }) {
    const patternFor = preparer(constants[1], (text) => {
      const pattern = decimalPattern(text || DEFAULT_PATTERN)
      return withPlaces(pattern, pattern.minFraction, pattern.maxFraction, type)
    })
    const usual = decimalPattern(DEFAULT_PATTERN)
    const toPlaces = rowConverter('The places of format_number', INT, settings.timeZone)
    return (value: Whole, format: Value) => {
      const places = typeof format === 'string' ? 0 : (toPlaces(format) as number)
      if (places < 0) return null
      const pattern = typeof format === 'string' ? patternFor(format) : withPlaces(usual, places, places, type)
      budget.reserve(pattern.minFraction)
      const isDouble = isFloating(type) || (type === NUMBER && typeof value === 'number')
      const scale = type.kind === 'decimal' ? type.scale : 0
      return budget.sized(isDouble ? formatFloating(value as number, pattern) : formatExact(value, scale, pattern))
    }
  },
}

const filling: Computed = {
  ignoresCollation: true,
  parameters: [...collated('format'), repeated('args', 'anything')],
  returns: 'collated',
  acceptsNull: true,
  nullable: true,
  raises: true,
  prepares: [0],
  claim: ({ claims }) => claims()[0],
  work: FORMAT,
  implement({ parameters, constants, budget, settings }) {
    const templateFor = preparer(constants[0], printfTemplate)
    const declared = parameters.slice(1)
    const hasUntyped = declared.some(({ kind }) => kind === 'any')
    return (format: string | null, ...values: Value[]) => {
      if (format === null) return null
      if (!hasUntyped) return printf(templateFor(format), values, declared, budget)
      const types = declared.map((type, i) =>
        type.kind === 'any' && values[i] !== null ? typeOfValue(values[i]) : type,
      )
      const read = values.map((value, i) =>
        types[i] === declared[i]
          ? value
          : rowConverter('An argument of format_string', types[i], settings.timeZone)(value),
      )
      return printf(templateFor(format), read, types, budget)
    }
  },
}

export const javaFormatFunctions: FunctionFamily = {
  /** The number with commas and so many decimal places, or by a pattern of `java.text.DecimalFormat` such as `'#,##0.00'`. A half goes to the even digit. */
  format_number: formatNumber,
  /** The format filled as by `java.util.Formatter`, with `%s`, `%d`, `%x`, `%o`, `%c`, `%b`, `%f`, `%e` and `%g`. As in Spark, a DECIMAL fits only `%s`. */
  format_string: {
    aliases: ['printf'],
    ignoresCollation: true,
    parameters: filling.parameters,
    parts: { filling },
    expand(args, forms) {
      const [format] = args
      const isLiteral = format.kind === 'constant' || format.kind === 'slot'
      if (isLiteral && String(forms.valueOf(format)).includes('%0$')) {
        throw new ExpressionError('INVALID_PARAMETER_VALUE.ZERO_INDEX', 'A format counts its arguments from %1$.')
      }
      return forms.call(filling, ...args)
    },
  },
}
