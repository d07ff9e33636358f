// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Strings {
  /** The code point of the first character, or 0 for the empty string. */
  ascii(str: Operand): Column
  /** The bytes in Base64, with a line break after every 76 characters. */
  base64(bin: Operand): Column
  /** The number of bits, for a string in UTF-8. */
  bit_length(expr: Operand): Column
  /** `str` without the characters of `trimStr`, by default spaces, at either end. */
  btrim(str: Operand, trimStr?: Operand): Column
  /** The character whose code is the number modulo 256. Empty for a negative number. */
  chr(code: Operand): Column
  /** The character whose code is the number modulo 256. Empty for a negative number. */
  char(code: Operand): Column
  /** The full name of the string's collation. The string is not evaluated. */
  collation(str: Operand): Column
  /** Strings, bytes or arrays, one after another; also written `a || b`. */
  concat(...expr: Operand[]): Column
  /** The strings, and those in the arrays, with `sep` between them. NULLs are skipped. */
  concat_ws(sep: Operand, ...strOrArray: Operand[]): Column
  /** Whether the string, or the bytes, hold `substr`. */
  contains(str: Operand, substr: Operand): Column
  /** With two arguments, the string that bytes spell in one of the character sets of `encode`. With more, `decode(expr, search, result, ..., default)` gives the result after the first value that is `<=>` to `expr`. */
  decode(expr: Operand, charsetOrSearch: Operand, ...more: Operand[]): Column
  /** The `n`th of the strings or bytes that follow, from 1. Only that one is evaluated. */
  elt(n: Operand, input: Operand, ...more: Operand[]): Column
  /** The string's bytes in US-ASCII, ISO-8859-1, UTF-8, UTF-16, UTF-16BE, UTF-16LE or UTF-32. */
  encode(str: Operand, charset: Operand): Column
  /** Whether the string, or the bytes, end with `substr`. */
  endswith(str: Operand, substr: Operand): Column
  /** The position, from 1, of the first comma-separated segment of `list` that equals `str`, or 0. */
  find_in_set(str: Operand, list: Operand): Column
  /** The bytes that Base32 text stands for, up to the first `=`. Other characters are skipped. */
  from_base32(str: Operand): Column
  /** An integer, bytes or a string's UTF-8 in hexadecimal digits. */
  hex(expr: Operand): Column
  /** LIKE on the lower case of both the string and the pattern. */
  ilike(str: Operand, pattern: Operand, escapeChar?: Operand): Column
  /** Each word with a capital first letter and the rest in lower case. */
  initcap(str: Operand): Column
  /** The position, from 1, of an occurrence of `substr` in `str`, or 0. A negative `start` searches backwards. */
  instr(str: Operand, substr: Operand, start?: Operand, occurrence?: Operand): Column
  /** Whether the bytes are UTF-8. A string is, unless it has a lone surrogate. */
  is_valid_utf8(str: Operand): Column
  /** The Jaro-Winkler similarity, from 0 for strings with nothing in common to 1 for equal ones. */
  jaro_winkler_similarity(a: Operand, b: Operand): Column
  /** The first `len` characters or bytes. */
  left(str: Operand, len: Operand): Column
  /** The number of code points in a string, or of bytes in a binary value. */
  length(expr: Operand): Column
  /** The number of code points in a string, or of bytes in a binary value. */
  len(expr: Operand): Column
  /** The number of code points in a string, or of bytes in a binary value. */
  char_length(expr: Operand): Column
  /** The number of code points in a string, or of bytes in a binary value. */
  character_length(expr: Operand): Column
  /** How many characters must be added, dropped or replaced to turn `a` into `b`; -1 if that is above `threshold`. */
  levenshtein(a: Operand, b: Operand, threshold?: Operand): Column
  /** Whether the string matches a pattern in which `_` is any character and `%` any text. */
  like(str: Operand, pattern: Operand, escapeChar?: Operand): Column
  /** The position, from 1, of the first `substr` in `str` at or after `pos`, or 0. */
  locate(substr: Operand, str: Operand, pos?: Operand): Column
  /** The position, from 1, of the first `substr` in `str` at or after `pos`, or 0. */
  position(substr: Operand, str: Operand, pos?: Operand): Column
  /** The string in lower case. */
  lower(str: Operand): Column
  /** The string in lower case. */
  lcase(str: Operand): Column
  /** The string or bytes filled on the left with `pad` (a space, or a zero byte) to `len`, or cut to it. */
  lpad(str: Operand, len: Operand, pad?: Operand): Column
  /** `str` without the characters of `trimStr` at its start. A single argument loses its spaces. */
  ltrim(trimStr: Operand, str?: Operand): Column
  /** Whether the string is all digits, and ends in the check digit of Luhn's algorithm, as a card number does. */
  luhn_check(str: Operand): Column
  /** The string or bytes as a string, with U+FFFD for each sequence that is no UTF-8. */
  make_valid_utf8(str: Operand): Column
  /** The string with a constant character for each upper-case letter (`X` by default), lower-case letter (`x`), digit (`n`) and other character (NULL). NULL keeps that kind. */
  mask(str: Operand, upperChar?: Operand, lowerChar?: Operand, digitChar?: Operand, otherChar?: Operand): Column
  /** The number of bytes, for a string in UTF-8. */
  octet_length(expr: Operand): Column
  /** `input` with `len` characters or bytes from `pos` replaced. By default, as many as `replace` has. */
  overlay(input: Operand, replace: Operand, pos: Operand, len?: Operand): Column
  /** The string in single quotes, with a backslash before each single quote in it. Nothing else is escaped. */
  quote(str: Operand): Column
  /** How many matches the string holds. */
  regexp_count(str: Operand, regexp: Operand): Column
  /** Group `idx` (1 by default, 0 for all) of the first match, or the empty string. */
  regexp_extract(str: Operand, regexp: Operand, idx?: Operand): Column
  /** Group `idx` (1 by default, 0 for all) of every match. */
  regexp_extract_all(str: Operand, regexp: Operand, idx?: Operand): Column
  /** The position of the first match, from 1, or 0. `idx` has no effect. */
  regexp_instr(str: Operand, regexp: Operand, idx?: Operand): Column
  /** The string with every match from the constant `position` on replaced. In `rep`, `$1` stands for a group. */
  regexp_replace(str: Operand, regexp: Operand, rep: Operand, position?: Operand): Column
  /** The first match; NULL if there is none or it is empty. */
  regexp_substr(str: Operand, regexp: Operand): Column
  /** The string `n` times over. */
  repeat(str: Operand, n: Operand): Column
  /** The string with every `search` replaced, by default with nothing. */
  replace(str: Operand, search: Operand, replace?: Operand): Column
  /** The characters of a string, the bytes or the elements of an array, last first. */
  reverse(expr: Operand): Column
  /** The last `len` characters. */
  right(str: Operand, len: Operand): Column
  /** Whether a Java regular expression matches anywhere in the string. */
  rlike(str: Operand, regexp: Operand): Column
  /** Whether a Java regular expression matches anywhere in the string. */
  regexp(str: Operand, regexp: Operand): Column
  /** Whether a Java regular expression matches anywhere in the string. */
  regexp_like(str: Operand, regexp: Operand): Column
  /** The string or bytes filled on the right with `pad` (a space, or a zero byte) to `len`, or cut to it. */
  rpad(str: Operand, len: Operand, pad?: Operand): Column
  /** `str` without the characters of `trimStr` at its end. A single argument loses its spaces. */
  rtrim(trimStr: Operand, str?: Operand): Column
  /** The Soundex code of an English name. Text that starts with no ASCII letter stays as it is. */
  soundex(str: Operand): Column
  /** `n` spaces. */
  space(n: Operand): Column
  /** The parts of a string between the matches of a Java regular expression, at most `limit` if that is above 0. */
  split(str: Operand, regexp: Operand, limit?: Operand): Column
  /** One of the parts between delimiters, counted from 1 or, if negative, from the end. Empty if there is none. */
  split_part(str: Operand, delimiter: Operand, index: Operand): Column
  /** Whether the string, or the bytes, begin with `substr`. */
  startswith(str: Operand, substr: Operand): Column
  /** At most `len` characters or bytes from `pos`, which counts from 1, or from the end if it is negative. */
  substring(str: Operand, pos: Operand, len?: Operand): Column
  /** At most `len` characters or bytes from `pos`, which counts from 1, or from the end if it is negative. */
  substr(str: Operand, pos: Operand, len?: Operand): Column
  /** What comes before the `count`th delimiter or, if that is negative, after the one so far from the end. */
  substring_index(str: Operand, delimiter: Operand, count: Operand): Column
  /** The bytes in Base32, padded with `=`. */
  to_base32(bin: Operand): Column
  /** The bytes that the text stands for in a constant format: `'hex'`, the default, `'base64'` or `'utf-8'`. */
  to_binary(str: Operand, fmt?: Operand): Column
  /** The string with each character of `from` changed to the one in its place in `to`, or dropped if there is none. */
  translate(str: Operand, from: Operand, to: Operand): Column
  /** `str` without the characters of `trimStr` at either end. A single argument loses its spaces. */
  trim(trimStr: Operand, str?: Operand): Column
  /** Like `to_binary`, with NULL for bad text or an unknown format. */
  try_to_binary(str: Operand, fmt?: Operand): Column
  /** The string or bytes as a string, or NULL unless `is_valid_utf8`. */
  try_validate_utf8(str: Operand): Column
  /** The bytes that Base64 text stands for. Other characters are skipped. */
  unbase64(base64: Operand): Column
  /** The bytes that hexadecimal digits stand for; NULL for any other text. */
  unhex(hex: Operand): Column
  /** The string in upper case. */
  upper(str: Operand): Column
  /** The string in upper case. */
  ucase(str: Operand): Column
  /** The string or bytes as a string, or an error unless `is_valid_utf8`. */
  validate_utf8(str: Operand): Column
}
