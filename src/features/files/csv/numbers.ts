// Numbers as spreadsheets write them.
import { digitsEnd, digitsValue } from '../../../runtime/datetime/digits.ts'
import { EXACT_DIGITS } from '../../json-lines/values.ts'
import { integerOrDouble } from '../text/numerals.ts'

export type DecimalMark = '.' | ','

const PLAIN = /^-?(?:0|[1-9]\d{0,14})(?:\.\d+)?$/
const CODE = /^(?:0\d[\d.,e]*|\+\d{7,}|\d{2,}e\d{2,}|\d{4,}e\d|\de(?:0\d+|[3-9]\d\d|\d{4,}))$/i
const MAY_BE_NUMBER = /^(?:[\d+−.,-]|inf|nan)/i
const SPECIAL = /^(?:[+-]?inf(?:inity)?|nan)$/i

/** Digits may be grouped in threes by the other mark, a space or an apostrophe. */
function spelling(mark: DecimalMark): RegExp {
  const group = `[${mark === '.' ? ',' : '.'} \u00a0\u202f'’]`
  const whole = `(?:\\d+|[1-9]\\d{0,2}(?:${group}\\d{3})+)`
  return new RegExp(`^[+−-]?(?:${whole}(?:[${mark}]\\d*)?|[${mark}]\\d+)(?:[eE][+-]?\\d+)?$`)
}
const SPELLINGS = { '.': spelling('.'), ',': spelling(',') }

/** The number in a cell as SQL writes it, or undefined if it holds none. */
export function numeralOf(cell: string, mark: DecimalMark): string | undefined {
  if (mark === '.' && PLAIN.test(cell)) return cell
  if (!MAY_BE_NUMBER.test(cell)) return undefined
  if (SPECIAL.test(cell)) return /nan/i.test(cell) ? 'NaN' : `${cell[0] === '-' ? '-' : ''}Infinity`
  if (!SPELLINGS[mark].test(cell)) return undefined
  return cell.replace(/^\+|[^\deE+-]/g, (other) => (other === mark ? '.' : other === '−' ? '-' : ''))
}

/** A postcode, a phone number or an article number such as `007.1` and `1234E567`. As a number it would lose something. */
export function isCode(cell: string): boolean {
  return CODE.test(cell)
}

/** An integer is exact. Undefined for a code, and for other text. */
export function numberIn(cell: string, mark: DecimalMark): number | bigint | undefined {
  const whole = smallInteger(cell)
  if (whole !== undefined) return whole
  if (mark === '.' && PLAIN.test(cell)) return Number(cell)
  const numeral = isCode(cell) ? undefined : numeralOf(cell, mark)
  return numeral === undefined ? undefined : integerOrDouble(numeral)
}

/** For a column of a declared type, which may hold more digits than a double. A long number stays a numeral. */
export function exactNumberIn(cell: string, mark: DecimalMark): number | string | undefined {
  return mark === '.' && cell.length <= EXACT_DIGITS && PLAIN.test(cell) ? Number(cell) : numeralOf(cell, mark)
}

/** The most common kind of number, read without a regular expression or a call of `Number`. */
export function smallInteger(cell: string): number | undefined {
  const start = cell[0] === '-' ? 1 : 0
  const digits = cell.length - start
  if (digits === 0 || digits > 9 || (cell[start] === '0' && cell.length > 1)) return undefined
  if (digitsEnd(cell, start, cell.length) < cell.length) return undefined
  const size = digitsValue(cell, start, cell.length)
  return start === 0 ? size : -size
}

/** Such as `$5`, `12 %`, `(3.50)` and `7-`. They are text, but their reader may expect a number. */
export function isDecoratedNumber(cell: string): boolean {
  return /^[-(]?\p{Sc}? ?-?\d[\d.,]* ?[\p{Sc}%]?[-)]?$/u.test(cell)
}

/**
 * A cell that leaves open which mark a column uses. Only a comma before a point settles that it groups digits. A point
 * before three digits is in doubt only if the file gives reason to expect decimal commas.
 */
export function doubtfulNumber(cells: readonly string[], expectsCommas: () => boolean): string | undefined {
  const fits = (cell: string, mark: DecimalMark): boolean => numeralOf(cell, mark) !== undefined
  const needsComma = cells.find((cell) => fits(cell, ',') && !fits(cell, '.'))
  if (needsComma) return needsComma
  if (cells.some((cell) => fits(cell, '.') && !fits(cell, ','))) return undefined
  return cells.find((cell) => fits(cell, '.') && (cell.includes(',') || (cell.includes('.') && expectsCommas())))
}
