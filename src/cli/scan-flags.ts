// What the flags say about reading files and writing matches.

import { csvOptionsOf } from '../features/files/csv/options.ts'
import { UsageError } from '../features/files/errors.ts'
import { FORMATS, type ReadOptions } from '../features/files/options.ts'
import type { Form } from '../features/files/scan/request.ts'
import { type Flags, orUsageError } from './flags.ts'

const FORMS = new Map<string, Form>([
  ['jsonl', 'json'],
  ['ndjson', 'json'],
  ['csv', 'cells'],
  ['parquet', 'record'],
])

export function readOptionsOf(flags: Flags): ReadOptions {
  const { encoding, 'header-line': headerLine } = flags
  const format = FORMATS.find((each) => each === flags.format?.toLowerCase().replace(/^(jsonl|ndjson)$/, 'json'))
  if (flags.format !== undefined && !format) {
    throw new UsageError(`--format takes one of ${FORMATS.join(', ')}, not "${flags.format}".`)
  }
  if (encoding !== undefined) orUsageError('--encoding: ', () => new TextDecoder(encoding))
  const options: ReadOptions = {
    format,
    encoding,
    delimiter: flags.delimiter,
    quote: flags.quote,
    escape: flags.escape,
    comment: flags.comment,
    keepBlanks: flags['keep-blanks'],
    headerLine: headerLine === undefined ? undefined : /^\d+$/.test(headerLine) ? Number(headerLine) : Number.NaN,
    noHeader: flags['no-header'],
    decimalMark: flags['decimal-mark'] as ReadOptions['decimalMark'],
    dateFormat: flags['date-format'],
    null: flags.null,
  }
  csvOptionsOf(options)
  return options
}

export function limitOf({ limit }: Flags): number {
  if (limit !== undefined && !/^\d+$/.test(limit)) throw new UsageError(`--limit takes a count, not "${limit}".`)
  return Number(limit ?? Infinity)
}

export function skipsFaults({ 'on-error': onError = 'stop' }: Flags): boolean {
  if (onError !== 'stop' && onError !== 'skip') throw new UsageError(`--on-error takes stop or skip, not "${onError}".`)
  return onError === 'skip'
}

export function formOf(command: string, flags: Flags): Form {
  const { to, out } = flags
  if (flags['count-each']) {
    if (command !== 'match') throw new UsageError('--count-each goes with match.')
    const other = (['count', 'select', 'limit', 'to'] as const).find((flag) => flag in flags)
    if (other) throw new UsageError(`Give --count-each or --${other}, not both.`)
  }
  if (flags.count && to !== undefined) throw new UsageError('Give --count or --to, not both.')
  if (/\.(gz|zst)$/i.test(out ?? ''))
    throw new UsageError('--out does not compress. Pipe the output through gzip or zstd.')
  if (flags['count-each']) return 'rule-counts'
  if (flags.count) return 'count'

  const extension = /\.(\w+)$/.exec(out ?? '')?.[1]
  const form = FORMS.get((to ?? extension ?? '').toLowerCase().replace(/^json$/, 'jsonl'))
  if (to !== undefined && !form) throw new UsageError(`--to takes jsonl, csv or parquet, not "${to}".`)
  if (form === 'record' && out === undefined && process.stdout.isTTY) {
    throw new UsageError('Parquet is not for a terminal. Give --out, or redirect the output.')
  }
  return form ?? 'printed'
}
