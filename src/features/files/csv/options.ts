import { UsageError } from '../errors.ts'
import type { ReadOptions } from '../options.ts'
import { type DateForm, dateForm } from './dates.ts'
import type { LayoutOptions } from './layout.ts'
import type { DecimalMark } from './numbers.ts'

export interface CsvOptions extends LayoutOptions {
  readonly decimalMark: DecimalMark | undefined
  readonly dateForms: readonly DateForm[]
  /** The cells that are NULL. */
  readonly nulls: readonly string[]
}

/** Throws a `UsageError` for a value that makes no sense. A dataset calls it before it opens any file. */
export function csvOptionsOf(options: ReadOptions): CsvOptions {
  const { decimalMark, headerLine, noHeader: hasNoHeader } = options
  const delimiter = options.delimiter?.replace(/^(tab|\\t)$/, '\t') ?? (options.format === 'tsv' ? '\t' : undefined)
  if (delimiter !== undefined && !/^[^"\r\n]$/.test(delimiter)) {
    throw new UsageError('--delimiter takes one character, or the word tab.')
  }
  if (decimalMark !== undefined && decimalMark !== '.' && decimalMark !== ',') {
    throw new UsageError("--decimal-mark takes ',' or '.'.")
  }
  if (headerLine !== undefined && !(Number.isInteger(headerLine) && headerLine > 0)) {
    throw new UsageError("--header-line takes a line's number, from 1.")
  }
  if (headerLine && hasNoHeader) throw new UsageError('Give --header-line or --no-header, not both.')
  return {
    delimiter,
    headerLine: hasNoHeader ? 0 : headerLine,
    decimalMark,
    dateForms: [options.dateFormat ?? []].flat().map(dateForm),
    nulls: ['', options.null ?? []].flat(),
  }
}
