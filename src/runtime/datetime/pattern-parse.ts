import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { fromLocalSeconds, joinMicros, timestampOverflow } from './convert.ts'
import { digitsEnd, digitsValue } from './digits.ts'
import {
  type Field,
  fieldNames,
  isField,
  readPattern,
  readTimePattern,
  type Token,
  unsupportedPattern,
} from './pattern.ts'
import {
  assign,
  FAILED,
  type FieldParser,
  NANO,
  OFFSET,
  type Parsed,
  resolveLocalSeconds,
  resolveNanosOfDay,
  SLOTS,
  valueOr,
} from './pattern-fields.ts'
import { offsetStep, zoneIdStep, zoneNameStep } from './pattern-zone.ts'
import { MAX_OFFSET, type Zone } from './zone.ts'

/**
 * Gives null for text that does not fit the pattern. The zone is for text that names none. With a null zone the
 * result is a TIMESTAMP_NTZ, and a zone in the text is ignored.
 */
export type TimestampParser = (text: string, zone: Zone | null) => Whole | null

const MIN_SECONDS = -9_223_372_036_854

/** Compiles a pattern, or throws Spark's error for a bad one. */
export function patternParser(pattern: string): TimestampParser {
  const read = fieldReader(readPattern(pattern, 'parse'), pattern)
  return (text, zone) => {
    const parsed = read(text)
    if (!parsed) return null
    const { values } = parsed
    let seconds = resolveLocalSeconds(values)
    if (Number.isNaN(seconds)) return null
    if (zone) {
      const offset = values[OFFSET]
      if (parsed.zone || Number.isNaN(offset)) seconds = fromLocalSeconds(seconds, parsed.zone ?? zone)
      else if (Math.abs(offset) > MAX_OFFSET) return null
      else seconds -= offset
    }
    // Spark scales the seconds first, which overflows in the earliest, partial second of the range.
    if (zone && seconds < MIN_SECONDS) timestampOverflow()
    return joinMicros(seconds, Math.floor(valueOr(values, NANO, 0) / 1000)) ?? timestampOverflow()
  }
}

/** Like `patternParser`, for a TIME. */
export function timeParser(pattern: string): (text: string) => number | null {
  const read = fieldReader(readTimePattern(pattern, 'parse'), pattern)
  return (text) => {
    const parsed = read(text)
    const nanos = parsed ? resolveNanosOfDay(parsed.values) : Number.NaN
    return Number.isNaN(nanos) ? null : nanos
  }
}

/** The fields of a text that fits the pattern. They last until the next call. */
function fieldReader(tokens: readonly Token[], pattern: string): (text: string) => Parsed | null {
  const read = sequenceStep(tokens, pattern)
  const parsed: Parsed = { values: new Float64Array(SLOTS.length), zone: null }
  const { values } = parsed
  return (text) => {
    for (let slot = 0; slot < values.length; slot++) values[slot] = Number.NaN
    parsed.zone = null
    return read(text, 0, parsed) === text.length ? parsed : null
  }
}

/** What ANSI mode raises where a `TimestampParser` gives null. */
export function cannotParse(text: string, pattern: string): never {
  throw new ExpressionError(
    'CANNOT_PARSE_TIMESTAMP',
    `'${abbreviate(text)}' is not a date or time of the form '${abbreviate(pattern)}'. ` +
      'Correct the value or the pattern, or set ansi to false to get NULL.',
  )
}

function sequenceStep(tokens: readonly Token[], pattern: string): FieldParser {
  const steps = tokens.map((token, index) => {
    if (typeof token === 'string') return literalStep(token)
    if (isField(token)) return fieldStep(token, reservedDigits(tokens, index + 1), pattern)
    return optionalStep(sequenceStep(token, pattern))
  })
  return (text, start, parsed) => {
    let at = start
    for (let index = 0; index < steps.length && at !== FAILED; index++) at = steps[index](text, at, parsed)
    return at
  }
}

function optionalStep(section: FieldParser): FieldParser {
  const saved = new Float64Array(SLOTS.length)
  return (text, at, parsed) => {
    const { zone } = parsed
    saved.set(parsed.values)
    const end = section(text, at, parsed)
    if (end !== FAILED) return end
    parsed.values.set(saved)
    parsed.zone = zone
    return at
  }
}

/** Matches in any letter case. */
function literalStep(literal: string): FieldParser {
  const lower = literal.toLowerCase()
  const upper = literal.toUpperCase()
  return (text, at) => {
    for (let index = 0; index < literal.length; index++) {
      const found = text[at + index]
      if (found !== literal[index] && (!found || (found !== lower[index] && found !== upper[index]))) return FAILED
    }
    return at + literal.length
  }
}

function fieldStep(field: Field, reserved: number, pattern: string): FieldParser {
  const { letter, count } = field
  if (letter === 'g') throw unsupportedPattern(pattern, "'g', the Julian day, is not supported for parsing")
  if (letter === 'V') return zoneIdStep
  if ('zv'.includes(letter)) return zoneNameStep(field, pattern)
  if ('XxZO'.includes(letter)) return offsetStep(field)
  if (letter === 'S') return fractionStep(count)
  const slot = SLOTS.indexOf(letter === 'L' ? 'M' : letter)
  const names = fieldNames(field)
  return names ? nameStep(names, slot, 'ML'.includes(letter) ? 1 : 0) : numberStep(field, slot, reserved)
}

function nameStep(names: readonly string[], slot: number, first: number): FieldParser {
  const steps = names.map(literalStep)
  return (text, at, parsed) => {
    for (let index = 0; index < steps.length; index++) {
      const end = steps[index](text, at, parsed)
      if (end !== FAILED) return assign(parsed.values, slot, first + index) ? end : FAILED
    }
    return FAILED
  }
}

function fractionStep(maxDigits: number): FieldParser {
  return (text, at, { values }) => {
    const end = digitsEnd(text, at, Math.min(text.length, at + maxDigits))
    let nanos = digitsValue(text, at, end)
    for (let digits = end - at; digits < 9; digits++) nanos *= 10
    return end > at && assign(values, NANO, nanos) ? end : FAILED
  }
}

const ANY_WIDTH = 19

/** The most digits that a number field takes. The fewest is its count of letters. */
function maxWidth({ letter, count }: Field): number {
  if (letter === 'S') return count
  if (letter === 'D') return count === 1 ? ANY_WIDTH : 3
  return count === 2 ? 2 : ANY_WIDTH
}

/** The digits that a number leaves to the fixed-width numbers right after it, as `yyyy` does in `yyyyMMdd`. */
function reservedDigits(tokens: readonly Token[], from: number): number {
  let reserved = 0
  for (const token of tokens.slice(from)) {
    if (!isField(token) || !'uyMLdDHkKhmsS'.includes(token.letter) || fieldNames(token)) break
    if (token.letter === 'S' && token.count > 1) break
    // Java forgets the reservation when the run ends in another number of varying width.
    if (maxWidth(token) !== token.count) return 0
    reserved += token.count
  }
  return reserved
}

function numberStep(field: Field, slot: number, reserved: number): FieldParser {
  const { count } = field
  const width = maxWidth(field)
  const base = count === 2 && 'uy'.includes(field.letter) ? 2000 : 0
  const takesMinus = width === ANY_WIDTH
  // A year of four or more letters has a plus exactly when it has more digits than letters.
  const takesPlus = count >= 4
  return (text, at, { values }) => {
    const isNegative = takesMinus && text[at] === '-'
    const hasPlus = takesPlus && text[at] === '+'
    const start = isNegative || hasPlus ? at + 1 : at
    const available = digitsEnd(text, start, Math.min(text.length, start + width + reserved)) - start
    if (available < count) return FAILED
    const end = start + Math.max(count, available - reserved)
    const size = digitsValue(text, start, end)
    if (isNegative ? size === 0 : takesPlus && hasPlus !== end - start > count) return FAILED
    return assign(values, slot, isNegative ? -size : base + size) ? end : FAILED
  }
}
