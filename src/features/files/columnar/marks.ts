import { InputError } from '../errors.ts'
import type { Format } from '../options.ts'

/** By their first bytes, in hexadecimal. */
const BINARY_FORMATS: readonly [mark: RegExp, format: Format][] = [
  // PAR1, then a byte that is no text, since a table's first column may have that name too.
  [/^50415231((?!09|0a|0d|[2-7])|(..)*00)/, 'parquet'],
  [/^4152524f57310000/, 'arrow'],
  [/^ffffffff/, 'arrow'],
  // Before Arrow 0.15 a stream began with its schema's length, and then the small offset of that FlatBuffer's root.
  [/^.[048c][\da-f]{2}0.00(0[48c]|1[048c]|20)000000/, 'arrow'],
]

/** `start` is the file's first eight bytes, in hexadecimal. Undefined if it is neither Parquet nor Arrow. */
export function columnarFormatOf(file: string, start: string): Format | undefined {
  // PARE, then a page header or the length of an encrypted one.
  if (/^50415245(15|(..)*00)/.test(start)) {
    throw new InputError(file, undefined, 'This is encrypted Parquet, which is not supported.')
  }
  return BINARY_FORMATS.find(([mark]) => mark.test(start))?.[1]
}
