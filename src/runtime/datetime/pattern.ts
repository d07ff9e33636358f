/** Spark's datetime patterns, which are Java's less some letters, read into tokens for the parser and formatter. */
import { abbreviate, ExpressionError } from '../../types/errors.ts'

/** A run of one letter, text that stands for itself, or an optional section. */
export type Token = Field | string | readonly Token[]

export interface Field {
  /** As in Java, `u` is the signed year. It replaces `y` in a pattern that has no era. */
  readonly letter: string
  readonly count: number
}

export type PatternUse = 'parse' | 'format'

const MONTHS = 'January February March April May June July August September October November December'.split(' ')
const WEEKDAYS = 'Monday Tuesday Wednesday Thursday Friday Saturday Sunday'.split(' ')
const MAX_PATTERN_LENGTH = 1000

/** The letters, with the lengths that each may have. */
const VALID_FIELD = /^(?:[aF]|([dhHkKms])\1?|D{1,3}|([GMLEQqzv])\2{0,3}|VV|O|OOOO|([XxZ])\3{0,4}|S{1,9}|y+|g{1,19})$/

/** The words for a field's values, the lowest first, or undefined if the field is a number. */
export function fieldNames({ letter, count }: Field): readonly string[] | undefined {
  const isFull = count === 4
  if (letter === 'a') return ['AM', 'PM']
  if (letter === 'G') return isFull ? ['Before Christ', 'Anno Domini'] : ['BC', 'AD']
  if (letter === 'E') return isFull ? WEEKDAYS : WEEKDAYS.map((name) => name.slice(0, 3))
  if (count < 3) return undefined
  if ('ML'.includes(letter)) return isFull ? MONTHS : MONTHS.map((name) => name.slice(0, 3))
  if (!'Qq'.includes(letter)) return undefined
  return ['1st', '2nd', '3rd', '4th'].map((rank) => (isFull ? `${rank} quarter` : `Q${rank[0]}`))
}

/** How an `X`, `x` or `Z` field writes an offset. */
export interface OffsetStyle {
  readonly zero: string
  readonly separator: string
  readonly optionalMinutes: boolean
  readonly allowsSeconds: boolean
}

/** Undefined for `O` and `ZZZZ`, which write `GMT+1` and `GMT+01:00`. */
export function offsetStyle({ letter, count }: Field): OffsetStyle | undefined {
  if (letter === 'O' || (letter === 'Z' && count === 4)) return undefined
  if (letter === 'Z') return offsetStyle(count === 5 ? { letter: 'X', count } : { letter: 'x', count: 2 })
  const separator = count === 3 || count === 5 ? ':' : ''
  const zero = letter === 'X' ? 'Z' : count === 1 ? '+00' : `+00${separator}00`
  return { zero, separator, optionalMinutes: count === 1, allowsSeconds: count > 3 }
}

export function isField(token: Token | undefined): token is Field {
  return typeof token === 'object' && 'letter' in token
}

export function unsupportedPattern(pattern: string, reason: string): ExpressionError {
  return new ExpressionError(
    'UNSUPPORTED_FEATURE',
    `Cannot use the datetime pattern '${abbreviate(pattern)}': ${reason}.`,
  )
}

export function readPattern(pattern: string, use: PatternUse): readonly Token[] {
  if (pattern.length > MAX_PATTERN_LENGTH) {
    throw unsupportedPattern(pattern, `keep it within ${MAX_PATTERN_LENGTH} characters`)
  }
  const unquoted = pattern.split("'").filter((_, index) => index % 2 === 0)
  for (const part of unquoted) checkLetters(pattern, part, use)
  const year = unquoted.some((part) => part.includes('G')) ? 'y' : 'u'

  const root: Token[] = []
  const enclosing: Token[][] = []
  let section = root
  for (const piece of use === 'parse' && pattern.includes('S') ? looselyQuotedPieces(pattern) : pieces(pattern)) {
    if (piece === '[') {
      const optional: Token[] = []
      section.push(optional)
      enclosing.push(section)
      section = optional
    } else if (piece === ']') {
      section = enclosing.pop() ?? refuse(pattern, "a ']' has no '[' before it")
    } else if (/^[a-z]/i.test(piece)) {
      if (!VALID_FIELD.test(piece) || /^vvv?$/.test(piece)) refuse(pattern, `'${abbreviate(piece)}' is not a field`)
      section.push({ letter: piece[0] === 'y' ? year : piece.charAt(0), count: piece.length })
    } else if (piece.length > 1) {
      section.push(piece.slice(1, -1).replaceAll("''", "'") || "'")
    } else {
      if ("'{}#".includes(piece)) refuse(pattern, piece === "'" ? 'a quote is not closed' : `'${piece}' needs quotes`)
      section.push(piece)
    }
  }
  return root
}

/** For a TIME, Spark has one class for every bad pattern. */
export function readTimePattern(pattern: string, use: PatternUse): readonly Token[] {
  try {
    return readPattern(pattern, use)
  } catch (error) {
    if (!(error instanceof ExpressionError) || error.code === 'UNSUPPORTED_FEATURE') throw error
    throw new ExpressionError('INVALID_DATETIME_PATTERN.WITH_SUGGESTION', error.reason)
  }
}

/** Runs of a letter, quoted texts with their quotes, and single other characters. */
function pieces(pattern: string): string[] {
  return pattern.match(/([a-zA-Z])\1*|'(?:[^']|'')*'(?!')|./gs) ?? []
}

/** To parse with a fraction, Spark cuts the pattern at every quote, and so forgives one that is left open. */
function looselyQuotedPieces(pattern: string): string[] {
  const parts = pattern.replace(/'+$/, '').split("'")
  return parts.flatMap((part, index) => {
    if (index % 2 === 1 || (index > 0 && !part)) return `'${part}'`
    if (/S.*[\n\r\x85\u2028\u2029]/.test(part)) {
      refuse(pattern, 'a line break after the fraction needs quotes', 'INVALID_DATETIME_PATTERN.SECONDS_FRACTION')
    }
    return pieces(part)
  })
}

function checkLetters(pattern: string, part: string, use: PatternUse): void {
  const weekBased = /[YWwuec]/.exec(part)
  if (weekBased) {
    const reason = `the week-based '${weekBased}' is not allowed (the year is 'y', the day 'd')`
    refuse(pattern, reason, 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_WEEK_BASED_PATTERN')
  }
  const banned = (use === 'parse' ? /[ABnNpEFqQ]/ : /[ABnNp]/).exec(part)
  if (banned) refuse(pattern, `'${banned}' cannot be used to ${use}`, 'INVALID_DATETIME_PATTERN.ILLEGAL_CHARACTER')
  const tooLong = /([GMLEQq])\1{4}|y{7}/.exec(part)
  if (tooLong) refuse(pattern, `'${tooLong[0]}' has too many letters`, 'INVALID_DATETIME_PATTERN.LENGTH')
}

function refuse(pattern: string, reason: string, code = 'INVALID_DATETIME_PATTERN.WITH_SUGGESTION'): never {
  throw new ExpressionError(
    wasValidInSpark2(pattern) ? 'INCONSISTENT_BEHAVIOR_CROSS_VERSION.DATETIME_PATTERN_RECOGNITION' : code,
    `In the datetime pattern '${abbreviate(pattern)}', ${reason}. A valid pattern looks like 'yyyy-MM-dd HH:mm:ss'.`,
  )
}

function wasValidInSpark2(pattern: string): boolean {
  return !/'|XXXX|(?![GyMdkHmsSEDFwWahKzZYuXL])[a-zA-Z]/.test(pattern.replace(/'[^']*'/g, ' '))
}
