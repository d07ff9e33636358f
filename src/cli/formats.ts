// Tells a file's format from its first bytes.
import { InputError } from './errors.ts'
import type { Input } from './input.ts'
import { headText } from './text.ts'

export const FORMATS = ['json', 'csv', 'tsv', 'parquet', 'arrow'] as const
export type Format = (typeof FORMATS)[number]

/** By their first bytes, in hexadecimal. */
const BINARY_FORMATS: readonly [mark: RegExp, format: Format][] = [
  // PAR1, then a byte that is no text, since a table's first column may have that name too.
  [/^50415231(?!09|0a|0d|[2-7])/, 'parquet'],
  [/^4152524f57310000/, 'arrow'],
  [/^ffffffff/, 'arrow'],
]
const OTHER_FILES: readonly [mark: RegExp, reason: string][] = [
  [/^(504b0304|d0cf11e0)/, 'This is a workbook or a zip archive. Save the sheet as CSV, or unpack it.'],
  [/^28b52ffd/, 'This is Zstandard data. Pipe it through zstd -dc.'],
  [/^425a68..3141/, 'This is bzip2 data. Pipe it through bzip2 -dc.'],
  [/^fd377a585a00/, 'This is xz data. Pipe it through xz -dc.'],
  [/^1f8b/, 'This was compressed twice. Pipe it through gunzip.'],
  [/^50415245(15|00)/, 'This is encrypted Parquet, which is not supported.'],
]
const LONGEST_MARK = 8
/** How far to look for a row of JSON below a first line that is none. */
const SEARCHED_BYTES = 4096
/** A file that starts with more blank bytes than this is taken for JSON. */
const MOST_BLANK_BYTES = 1 << 20

export async function formatOf(input: Input): Promise<Format> {
  const first = await input.peek((head) => head.length >= LONGEST_MARK || head.at(-1) === 0x0a)
  const start = first.toString('hex', 0, LONGEST_MARK)
  const binary = BINARY_FORMATS.find(([mark]) => mark.test(start))
  if (binary) return binary[1]
  const other = OTHER_FILES.find(([mark]) => mark.test(start))
  if (other) throw new InputError(input.name, undefined, other[1])

  const opening = await firstCharacter(input)
  // A title or a column's name may start with a bracket too.
  if (opening === '[' && /\.[ct]sv(\.gz)?$/i.test(input.name) && !/^\s*\[\s*\{/.test(headText(first))) return 'csv'
  if (opening === undefined || opening === '{' || opening === '[') return 'json'
  const hasJsonRow = (head: Buffer): boolean => /^\{ ?"/m.test(headText(head.subarray(0, SEARCHED_BYTES)))
  const head = await input.peek((bytes) => bytes.length >= SEARCHED_BYTES || hasJsonRow(bytes))
  if (hasJsonRow(head) || /\.(json|jsonl|ndjson)(\.gz)?$/i.test(input.name)) return 'json'
  if (isBinary(headText(head.subarray(0, SEARCHED_BYTES)))) {
    throw new InputError(input.name, undefined, 'This is not JSON, CSV, Parquet or Arrow. If it is, give --format.')
  }
  return 'csv'
}

/** The first character of the text that is not blank. */
export async function firstCharacter(input: Input): Promise<string | undefined> {
  const isEnough = (head: Buffer): boolean =>
    head.length > MOST_BLANK_BYTES || ((head.length >= 4 || head.at(-1) === 0x0a) && headText(head).trim() !== '')
  return headText(await input.peek(isEnough)).trimStart()[0]
}

/** Text may hold a stray control character, but not many. */
function isBinary(text: string): boolean {
  const controls = [...text].filter((character) => character < '\t' || (character > '\r' && character < '\x1b'))
  return controls.length > 2 + text.length / 50
}
