import { UsageError } from '../errors.ts'
import { type DateForm, dateForm } from './dates.ts'
import type { LayoutOptions } from './layout.ts'
import type { DecimalMark } from './numbers.ts'

export const CSV_FLAGS = {
  delimiter: { type: 'string' },
  'header-line': { type: 'string' },
  'no-header': { type: 'boolean' },
  'decimal-mark': { type: 'string' },
  'date-format': { type: 'string', multiple: true },
  null: { type: 'string', multiple: true },
} as const

interface CsvFlags {
  readonly delimiter?: string | undefined
  readonly 'header-line'?: string | undefined
  readonly 'no-header'?: boolean | undefined
  readonly 'decimal-mark'?: string | undefined
  readonly 'date-format'?: readonly string[] | undefined
  readonly null?: readonly string[] | undefined
}

export interface CsvOptions extends LayoutOptions {
  readonly decimalMark: DecimalMark | undefined
  readonly dateForms: readonly DateForm[]
  /** The cells that are NULL. */
  readonly nulls: readonly string[]
}

export function csvOptionsOf(flags: CsvFlags, isTsv: boolean): CsvOptions {
  const { 'decimal-mark': decimalMark, 'header-line': headerLine, 'no-header': hasNoHeader } = flags
  const delimiter = flags.delimiter?.replace(/^(tab|\\t)$/, '\t') ?? (isTsv ? '\t' : undefined)
  if (delimiter !== undefined && !/^[^"\r\n]$/.test(delimiter)) {
    throw new UsageError('--delimiter takes one character, or the word tab.')
  }
  if (decimalMark !== undefined && decimalMark !== '.' && decimalMark !== ',') {
    throw new UsageError("--decimal-mark takes ',' or '.'.")
  }
  if (headerLine !== undefined && !/^[1-9]\d*$/.test(headerLine)) {
    throw new UsageError("--header-line takes a line's number, from 1.")
  }
  if (headerLine && hasNoHeader) throw new UsageError('Give --header-line or --no-header, not both.')
  return {
    delimiter,
    headerLine: hasNoHeader ? 0 : headerLine ? Number(headerLine) : undefined,
    decimalMark,
    dateForms: (flags['date-format'] ?? []).map(dateForm),
    nulls: ['', ...(flags.null ?? [])],
  }
}
