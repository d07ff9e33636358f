// Tells JSON from CSV.
import { InputError } from '../errors.ts'
import type { Input } from '../input.ts'
import type { Format, ReadOptions } from '../options.ts'
import { headText } from './text.ts'

/** How far to look for a row of JSON below a first line that is none. */
const SEARCHED_BYTES = 4096
/** A file that starts with more blank bytes than this is taken for JSON. */
const MOST_BLANK_BYTES = 1 << 20

export async function textFormatOf(input: Input, _options: ReadOptions): Promise<Format> {
  const first = await input.peek(() => true)
  const opening = await firstCharacter(input)
  // A title or a column's name may start with a bracket too.
  if (opening === '[' && /\.[ct]sv(\.gz|\.zst)?$/i.test(input.name) && !/^\s*\[\s*\{/.test(headText(first)))
    return 'csv'
  if (opening === undefined || opening === '{' || opening === '[') return 'json'
  const hasJsonRow = (head: Uint8Array): boolean => /^\{ ?"/m.test(headText(head.subarray(0, SEARCHED_BYTES)))
  const head = await input.peek((bytes) => bytes.length >= SEARCHED_BYTES || hasJsonRow(bytes))
  if (hasJsonRow(head) || /\.(json|jsonl|ndjson)(\.gz|\.zst)?$/i.test(input.name)) return 'json'
  if (isBinary(headText(head.subarray(0, SEARCHED_BYTES)))) {
    throw new InputError(input.name, undefined, 'This is not JSON, CSV, Parquet or Arrow. If it is, give --format.')
  }
  return 'csv'
}

/** The first character of the text that is not blank. */
export async function firstCharacter(input: Input): Promise<string | undefined> {
  const isEnough = (head: Uint8Array): boolean =>
    head.length > MOST_BLANK_BYTES || ((head.length >= 4 || head.at(-1) === 0x0a) && headText(head).trim() !== '')
  return headText(await input.peek(isEnough)).trimStart()[0]
}

/** Text may hold a stray control character, but not many. */
function isBinary(text: string): boolean {
  const controls = [...text].filter((character) => character < '\t' || (character > '\r' && character < '\x1b'))
  return controls.length > 2 + text.length / 50
}
