// Tells JSON from CSV.
import { InputError } from '../errors.ts'
import type { Input } from '../input.ts'
import type { Format, ReadOptions } from '../options.ts'
import { headText } from './text.ts'

/** How much of the text is looked at. */
const SEARCHED_BYTES = 4096
/** A file that starts with more blank bytes than this is taken for JSON. */
const MOST_BLANK_BYTES = 1 << 20

const TABLE_NAME = /\.[ct]sv(\.\w{2,4})?$/i
const JSON_NAME = /\.(json|jsonl|ndjson)(\.\w{2,4})?$/i
const OPENS_JSON = /^(\[\s*)?\{\s*("|\}|$)/
/** No JSON goes on like this after an object. */
const OBJECT_THEN_CELL = /^\{.*\}\t+[^\s,\]{}]/

export async function textFormatOf(input: Input, options: ReadOptions): Promise<Format> {
  const { encoding } = options
  const opening = await firstCharacter(input, encoding)
  if (opening === undefined) return 'json'
  const isTable = TABLE_NAME.test(input.name) || options.delimiter !== undefined
  const textOf = (head: Uint8Array): string => headText(head.subarray(0, SEARCHED_BYTES), encoding).trimStart()
  const peek = async (isEnough: (text: string) => boolean): Promise<string> =>
    textOf(await input.peek((head) => head.length >= SEARCHED_BYTES || isEnough(textOf(head))))

  if (opening === '{' || opening === '[') {
    // A title, a column's name or a cell may start with a bracket too.
    const text = await peek((text) => /[\r\n]/.test(text))
    const isNoJson = isTable ? !OPENS_JSON.test(text) || /^.*[}\]]\t/.test(text) : OBJECT_THEN_CELL.test(text)
    return isNoJson && !JSON_NAME.test(input.name) ? 'csv' : 'json'
  }
  // A log may start with a line of other text. Under a header with tabs, such a row is the first cell of a table.
  const hasJsonRow = (text: string): boolean => !isTable && !/^.*\t/.test(text) && /^\{ ?"/m.test(text)
  const text = await peek(hasJsonRow)
  if (hasJsonRow(text) || JSON_NAME.test(input.name)) return 'json'
  if (isBinary(text)) {
    throw new InputError(input.name, undefined, 'This is not JSON, CSV, Parquet or Arrow. If it is, give --format.')
  }
  return 'csv'
}

/** The first character of the text that is not blank. */
export async function firstCharacter(input: Input, encoding: string | undefined): Promise<string | undefined> {
  const firstOf = (head: Uint8Array): string | undefined =>
    // A mark that has come only in part is no character yet.
    headText(head, encoding)
      .trimStart()
      .replace(/\ufffd$/, '')[0]
  const isEnough = (head: Uint8Array): boolean =>
    head.length > MOST_BLANK_BYTES || ((head.length >= 4 || head.at(-1) === 0x0a) && firstOf(head) !== undefined)
  return headText(await input.peek(isEnough), encoding).trimStart()[0]
}

/** Text may hold a stray control character, but not many. */
function isBinary(text: string): boolean {
  const controls = (text.match(/[^\t-\r -\uffff]/g) ?? []).filter((character) => character < '\x1b')
  return controls.length > 2 + text.length / 50
}
