// Intervals from text, as literals and CAST read it. For bad text, each function gives Spark's error class.

import { type AnsiIntervalType, typeSql } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { trimControls } from '../numbers/number-text.ts'
import { add, fitsBits, multiply, wrapToBits } from '../numbers/whole-math.ts'
import { SEPARATORS } from './format.ts'
import { amountOf, bitsOf, type CalendarInterval, FIELD_SIZES, fieldsOf, fitsCalendarInterval, UNITS } from './units.ts'

const fault = (kind: string): string => `INVALID_INTERVAL_FORMAT.${kind}`

/** Counts with their units, such as `1 day -2.5 seconds`. */
export function parseUnits(given: string): CalendarInterval | string {
  const text = trimControls(given, true).toLowerCase()
  if (text === '' || text === 'interval') return fault('INPUT_IS_EMPTY')
  if (/^interval\S/.test(text)) return fault('INVALID_PREFIX')
  const term = /\s*([+-]?)\s*(0*)(\d*)(?:\.(\d*))?(\S*)\s*(\S*)/y
  term.lastIndex = text.startsWith('interval') ? 'interval'.length : 0
  const parts: Whole[] = [0, 0, 0]
  while (term.lastIndex < text.length) {
    const [, sign, zeros, whole, fraction, stray, word] = term.exec(text) as RegExpExecArray
    const hasWhole = zeros !== '' || whole !== ''
    if (!hasWhole && fraction === undefined && !(sign && stray))
      return fault(sign ? 'MISSING_NUMBER' : 'UNRECOGNIZED_NUMBER')
    if (whole.length > 19 || !fitsBits(amountOf(whole, '', 1), 64)) return fault('ARITHMETIC_EXCEPTION')
    if (fraction?.length > 9) return fault('INVALID_PRECISION')
    if (stray || (word && !(sign || hasWhole || fraction))) return fault('INVALID_VALUE')
    if (!word) return fault('MISSING_UNIT')
    if (fraction !== undefined && word[0] !== 's') return fault('INVALID_FRACTION')
    const unit = UNITS.get(word.replace(/s$/, ''))
    if (!unit) return fault('INVALID_UNIT')
    const [place, size] = unit
    const amount = multiply(amountOf(whole, fraction, size), sign === '-' ? -1 : 1)
    parts[place] = add(parts[place], amount)
    if (!fitsBits(amount, size === 1 && place < 2 ? 32 : 64) || !fitsCalendarInterval(parts))
      return fault('ARITHMETIC_EXCEPTION')
  }
  return parts as unknown as CalendarInterval
}

/** How many digits the first field may have. */
const LEADING_DIGITS = { year: '+', month: '+', day: '{1,9}', hour: '{1,10}', minute: '{1,12}', second: '{1,13}' }
/** Spark's pattern for a sign lets a bar through. */
const SIGN = '([+|-]?)'

/**
 * Reads exactly the fields of the type, bare as in `1 02:03` or inside their literal. `asCast` repeats two slips of
 * Spark's CAST with one field: a huge count wraps around, and -0.5 seconds loses its sign.
 */
export function fieldsParser(type: AnsiIntervalType, asCast = false): (text: string) => Whole | string {
  const fields = fieldsOf(type)
  const isMonths = type.kind === 'year_month'
  const digits = fields.map((field, i) =>
    i === 0 ? `(\\d${LEADING_DIGITS[field]})` : `${SEPARATORS[field]}(\\d${isMonths ? '+' : '\\d?'})`,
  )
  const body = SIGN + digits.join('') + (type.end === 'second' ? '(?:\\.(\\d{1,9}))?' : '')
  const bare = new RegExp(`^()${body}$`)
  const [keyword, ...names] = typeSql(type).split(' ')
  const literal = new RegExp(`^${[keyword, `${SIGN}'${body}'`, ...names].join('\\s+')}$`, 'i')
  const mismatch = fault(isMonths ? 'UNMATCHED_FORMAT_STRING' : 'UNMATCHED_FORMAT_STRING_WITH_NOTICE')
  return (given) => {
    const text = trimControls(given, true)
    const match = bare.exec(text) ?? literal.exec(text)
    if (!match) return mismatch
    const [, outerSign, innerSign, ...counts] = match
    let total: Whole = 0
    for (const [i, field] of fields.entries()) {
      const limit = i === 0 ? 2 ** 63 : FIELD_SIZES[fields[i - 1]] / FIELD_SIZES[field]
      if (Number(counts[i]) >= limit) return fault('INTERVAL_PARSING')
      total = add(total, amountOf(counts[i], field === 'second' ? counts[i + 1] : '', FIELD_SIZES[field]))
    }
    const value = multiply(total, (outerSign === '-') === (innerSign === '-') ? 1 : -1)
    if (asCast && !isMonths && fields.length === 1) {
      if (type.end !== 'second') return wrapToBits(value, 64)
      if (total < FIELD_SIZES.second) return total
    }
    return fitsBits(value, bitsOf(type)) ? value : fault('INTERVAL_PARSING')
  }
}
