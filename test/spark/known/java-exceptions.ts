// Where Spark has no error class of its own.
import type { Answer } from '../answers.ts'
import type { Comparison } from '../compare.ts'
import { answerTo, callsOf, partsOf, resultOf } from './evidence.ts'
import type { KnownDifference } from './index.ts'

const FORMAT_FAULTS = [
  'DuplicateFormatFlags',
  'FormatFlagsConversionMismatch',
  'IllegalFormatCodePoint',
  'IllegalFormatArgumentIndex',
  'IllegalFormatConversion',
  'IllegalFormatFlags',
  'IllegalFormatPrecision',
  'IllegalFormatWidth',
  'MissingFormatArgument',
  'MissingFormatWidth',
  'UnknownFormatConversion',
]

/** What Spark lets through, from which functions, and the class that we raise in its place. */
const NEAREST_CLASSES: readonly (readonly [exception: string, functions: RegExp, ourClass: string])[] = [
  [
    'java.util.regex.PatternSyntaxException',
    /^(split|str_to_map|rlike|regexp(_like)?|(try_)?parse_url)$/,
    'INVALID_PARAMETER_VALUE.PATTERN',
  ],
  ['java.lang.IllegalArgumentException', /^unbase64$/, 'CONVERSION_INVALID_INPUT'],
  ['java.lang.IllegalArgumentException', /^format_number$/, 'INVALID_PARAMETER_VALUE.PATTERN'],
  ...FORMAT_FAULTS.map(
    (fault) => [`java.util.${fault}Exception`, /^(format_string|printf)$/, 'INVALID_PARAMETER_VALUE.PATTERN'] as const,
  ),
  ['java.lang.ArithmeticException', /^(try_)?make_timestamp(_ltz|_ntz)?$/, 'DATETIME_OVERFLOW'],
  ['java.lang.ArithmeticException', /^timestamp_(seconds|millis)$/, 'DATETIME_OVERFLOW'],
  ['java.lang.IllegalArgumentException', /^sequence$/, '_LEGACY_ERROR_TEMP_3243'],
  ['java.lang.NullPointerException', /^array_sort$/, 'COMPARATOR_RETURNS_NULL'],
  ['INTERNAL_ERROR', /^(try_)?to_timestamp(_ltz|_ntz)?$/, 'DATATYPE_MISMATCH.UNEXPECTED_INPUT_TYPE'],
]

/** Whether our error comes from a function that throws the exception of this answer of Spark's. */
export function standsForException(difference: Comparison, { error }: Answer): boolean {
  return NEAREST_CLASSES.some(
    ([exception, functions, ourClass]) =>
      error === exception &&
      difference.ours.error === ourClass &&
      callsOf(difference, functions).some((call) => answerTo(difference, call).error === ourClass),
  )
}

export const javaExceptions: readonly KnownDifference[] = [
  {
    name: 'error-without-class',
    reason: 'Spark lets a Java exception or an internal error through. We raise an error of the nearest class.',
    explains: (difference) => standsForException(difference, difference.spark),
  },
  {
    name: 'null-among-ilike-patterns',
    reason: 'Spark crashes on a NULL among the constant patterns of ILIKE ANY or ALL. We treat it as LIKE does.',
    explains: (difference) =>
      difference.spark.error === 'java.lang.NullPointerException' &&
      partsOf(difference).some(
        (part) =>
          part.kind === 'likeMany' &&
          part.name === 'ilike' &&
          part.args.slice(1).some((pattern) => resultOf(difference, pattern) === null),
      ),
  },
]
