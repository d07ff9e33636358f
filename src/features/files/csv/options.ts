import { UsageError } from '../errors.ts'
import type { ReadOptions } from '../options.ts'
import { type DateForm, dateForm } from './dates.ts'
import type { DecimalMark } from './numbers.ts'

export interface CsvOptions {
  readonly delimiter: string | undefined
  /** Empty if no cell is quoted. */
  readonly quote: string
  readonly escape: string | undefined
  readonly comment: string | undefined
  readonly keepBlanks: boolean
  /** The header's line, or 0 if there is none. */
  readonly headerLine: number | undefined
  readonly decimalMark: DecimalMark | undefined
  readonly dateForms: readonly DateForm[]
  /** The cells that are NULL, beside the empty one. */
  readonly nulls: readonly string[]
}

const BLANKS = [' ', '\t']

/** Throws a `UsageError` for a value that makes no sense. A dataset calls it before it opens any file. */
export function csvOptionsOf(options: ReadOptions): CsvOptions {
  const { decimalMark, headerLine, noHeader: hasNoHeader } = options
  const delimiter = options.delimiter?.replace(/^(tab|\\t)$/, '\t') ?? (options.format === 'tsv' ? '\t' : undefined)
  const { comment, escape: escapeMark } = options
  const quote = options.quote === 'none' ? '' : (options.quote ?? '"')
  requireCharacter(delimiter, [quote], '--delimiter takes one character other than the quote, or the word tab.')
  requireCharacter(
    options.quote === 'none' ? undefined : quote,
    BLANKS,
    '--quote takes one character, or the word none.',
  )
  requireCharacter(escapeMark, [delimiter, ...BLANKS], '--escape takes one character other than the delimiter.')
  requireCharacter(comment, [delimiter, quote], '--comment takes one character other than the delimiter and the quote.')
  if (decimalMark !== undefined && decimalMark !== '.' && decimalMark !== ',') {
    throw new UsageError("--decimal-mark takes ',' or '.'.")
  }
  if (headerLine !== undefined && !(Number.isInteger(headerLine) && headerLine > 0)) {
    throw new UsageError("--header-line takes a line's number, from 1.")
  }
  if (headerLine && hasNoHeader) throw new UsageError('Give --header-line or --no-header, not both.')
  return {
    delimiter,
    quote,
    escape: escapeMark,
    comment,
    keepBlanks: options.keepBlanks === true,
    headerLine: hasNoHeader ? 0 : headerLine,
    decimalMark,
    dateForms: [options.dateFormat ?? []].flat().map(dateForm),
    nulls: [options.null ?? []].flat(),
  }
}

function requireCharacter(given: string | undefined, taken: readonly (string | undefined)[], reason: string): void {
  if (given !== undefined && (!/^[^\r\n]$/.test(given) || taken.includes(given))) throw new UsageError(reason)
}
