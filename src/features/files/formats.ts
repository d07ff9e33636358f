// Tells a file's format from its first bytes, and loads the reader for it.
import { columnarFormatOf } from './columnar/marks.ts'
import { InputError } from './errors.ts'
import { hexOf, type Input } from './input.ts'
import type { Format, ReadOptions } from './options.ts'
import type { FormatReader } from './reader.ts'
import { textFormatOf } from './text/text-format.ts'

const OTHER_FILES: readonly [mark: RegExp, reason: string][] = [
  [/^(504b0304|d0cf11e0)/, 'This is a workbook or a zip archive. Save the sheet as CSV, or unpack it.'],
  [/^28b52ffd/, 'This was compressed twice. Pipe it through zstd -dc.'],
  [/^4f5243(0[0-8]|1)/, 'This is ORC, which is not supported. Write it as Parquet.'],
  [/^4f626a01/, 'This is Avro, which is not supported. Write it as Parquet.'],
  [/^425a68..3141/, 'This is bzip2 data. Pipe it through bzip2 -dc.'],
  [/^fd377a585a00/, 'This is xz data. Pipe it through xz -dc.'],
  [/^1f8b/, 'This was compressed twice. Pipe it through gunzip.'],
]
const LONGEST_MARK = 8

export async function formatOf(input: Input, options: ReadOptions): Promise<Format> {
  if (options.format) return options.format === 'jsonl' || options.format === 'ndjson' ? 'json' : options.format
  const first = await input.peek((head) => head.length >= LONGEST_MARK || head.at(-1) === 0x0a)
  const start = hexOf(first.subarray(0, LONGEST_MARK))
  const other = OTHER_FILES.find(([mark]) => mark.test(start))
  if (other) throw new InputError(input.name, undefined, other[1])
  return columnarFormatOf(input.name, start) ?? textFormatOf(input, options)
}

/** A format's code, and its library, are loaded only when a file needs them. */
export async function readerOf(format: Format): Promise<FormatReader> {
  switch (format) {
    case 'json':
      return (await import('./json/json-files.ts')).jsonReader
    case 'csv':
    case 'tsv':
      return (await import('./csv/read.ts')).csvReader
    case 'parquet':
      return (await import('./columnar/parquet.ts')).parquetReader
    case 'arrow':
      return (await import('./columnar/arrow.ts')).arrowReader
  }
}
