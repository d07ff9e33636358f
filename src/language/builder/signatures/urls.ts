// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Urls {
  /** The `'PROTOCOL'`, `'AUTHORITY'`, `'USERINFO'`, `'HOST'`, `'PATH'`, `'QUERY'`, `'FILE'` or `'REF'` of a URL as `java.net.URI` reads it, not decoded. With `'QUERY'` and a `key`, which is a regular expression, that parameter's first value. */
  parse_url(url: Operand, part: Operand, key?: Operand): Column
  /** Like `parse_url`, with NULL for text that is no URL. */
  try_parse_url(url: Operand, part: Operand, key?: Operand): Column
  /** Like `url_decode`, with NULL for a malformed escape. */
  try_url_decode(str: Operand): Column
  /** The string with a space for each `+`, and its `%` escapes read as UTF-8. */
  url_decode(str: Operand): Column
  /** The string as a form sends it: `+` for a space, and `%` escapes for all but ASCII letters, digits and `.-*_`. */
  url_encode(str: Operand): Column
}
