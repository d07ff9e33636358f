// Spark counts and orders strings by code point, JavaScript by UTF-16 unit.

const SPACE = 0x20
const FIRST_SURROGATE = 0xd800
const ASTRAL = /[\ud800-\udbff][\udc00-\udfff]/

/** UTF8_BINARY order: negative, zero or positive. */
export function compareCodePoints(a: string, b: string): number {
  const shared = Math.min(a.length, b.length)
  for (let i = 0; i < shared; i++) {
    const left = a.charCodeAt(i)
    const right = b.charCodeAt(i)
    if (left !== right) return unitRank(left) - unitRank(right)
  }
  return a.length - b.length
}

/** Surrogates stand for code points above every other unit. */
function unitRank(unit: number): number {
  return (unit & 0xf800) === FIRST_SURROGATE ? unit + 0x10000 : unit
}

/** Whether the offset falls between the two halves of a code point. */
export function splitsPair(text: string, offset: number): boolean {
  return (
    offset > 0 &&
    offset < text.length &&
    (text.charCodeAt(offset) & 0xfc00) === 0xdc00 &&
    (text.charCodeAt(offset - 1) & 0xfc00) === FIRST_SURROGATE
  )
}

/** The offset after the code point at this one. */
export function nextOffset(text: string, offset: number): number {
  return splitsPair(text, offset + 1) ? offset + 2 : offset + 1
}

/** How many code points come before the offset. */
export function countCodePoints(text: string, end = text.length): number {
  if (!ASTRAL.test(text)) return end
  let count = 0
  for (let offset = 0; offset < end; offset = nextOffset(text, offset)) count++
  return count
}

/** The offset `count` code points after `from`, or -1 if the text ends before that. */
export function skipCodePoints(text: string, count: number, from = 0): number {
  let offset = from
  for (let left = count; left > 0; left--) {
    if (offset >= text.length) return -1
    offset = nextOffset(text, offset)
  }
  return offset
}

export const hasLoneSurrogate = (text: string): boolean => /\p{Surrogate}/u.test(text)
/** With the `?` that Java writes for one. */
export const withoutLoneSurrogates = (text: string): string => text.replace(/\p{Surrogate}/gu, '?')

export function isAscii(text: string): boolean {
  for (let i = 0; i < text.length; i++) if (text.charCodeAt(i) > 0x7f) return false
  return true
}

/** Where a stretch of the text ends once its trailing spaces (U+0020 only) are dropped. */
export function endWithoutSpaces(text: string, start: number, end: number): number {
  let offset = end
  while (offset > start && text.charCodeAt(offset - 1) === SPACE) offset--
  return offset
}

export function trimTrailingSpaces(text: string): string {
  const end = endWithoutSpaces(text, 0, text.length)
  return end === text.length ? text : text.slice(0, end)
}

/** Java's white space, which excludes the no-break spaces. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: the four separators are white space in Java.
const WHITESPACE = /(?![\xa0\u2007\u202f])[\t-\r\x1c-\x1f\p{Z}]/gu

export function withoutWhitespace(text: string): string {
  return text.replace(WHITESPACE, '')
}

/** V8 copies a slice of up to this length, and then compares it several times as fast as `startsWith` would. */
const COPIED_SLICE = 12

/** Like `startsWith`. Most texts that differ are rejected by the prefix's last unit. */
export function hasPrefix(text: string, prefix: string): boolean {
  const { length } = prefix
  if (length === 0) return true
  if (length > text.length || text.charCodeAt(length - 1) !== prefix.charCodeAt(length - 1)) return false
  return length === 1 || (length <= COPIED_SLICE ? text.slice(0, length) === prefix : text.startsWith(prefix))
}

/** As `endsWith`. */
export function hasSuffix(text: string, suffix: string): boolean {
  const { length } = suffix
  const start = text.length - length
  if (length === 0) return true
  if (start < 0 || text.charCodeAt(start) !== suffix.charCodeAt(0)) return false
  return length === 1 || (length <= COPIED_SLICE ? text.slice(start) === suffix : text.endsWith(suffix))
}
