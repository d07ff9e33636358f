// Fills a format as java.util.Formatter does. Spark hands it the inner form of each value, so a DATE is its days.

import { type DataType, DOUBLE, isComplex, isFloating, typeSql } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value, Whole } from '../../types/value.ts'
import { formatter } from '../cast/to-string.ts'
import { UTC } from '../datetime/zone.ts'
import type { Budget } from '../evaluation/budget.ts'
import { variantJson } from '../json/variant-text.ts'
import { isWhole } from '../numbers/arithmetic.ts'
import { magnitude } from '../numbers/whole-math.ts'
import { withoutLoneSurrogates } from '../strings/text.ts'
import { aroundPoint, type Digits, digitsOfDouble, grouped, rounded } from './digits.ts'
import { badSpecifier, type Specifier } from './printf-template.ts'

/** The types that are integers inside Spark. */
const INTEGER_BITS: Partial<Record<DataType['kind'], number>> = {
  tinyint: 8,
  smallint: 16,
  int: 32,
  date: 32,
  year_month: 32,
  bigint: 64,
  timestamp: 64,
  timestamp_ntz: 64,
  time: 64,
  day_time: 64,
}
const DEFAULT_PRECISION = 6
const MAX_CODE_POINT = 0x10ffff

export function printf(
  template: readonly (string | Specifier)[],
  values: readonly Value[],
  types: readonly DataType[],
  budget: Budget,
): string {
  let text = ''
  for (const piece of template) {
    const written = typeof piece === 'string' ? piece : field(piece, values[piece.index], types[piece.index], budget)
    budget.reserve(written.length)
    text += written
    if (text.length > budget.limits.valueSize) budget.reserve(text.length)
  }
  // Java counts a precision in UTF-16 units, so it may cut a character in half.
  return withoutLoneSurrogates(text)
}

function field(specifier: Specifier, value: Value | undefined, type: DataType, budget: Budget): string {
  const { conversion, flags, width, precision = 0 } = specifier
  budget.reserve(Math.max(width, 'efg'.includes(conversion) ? precision : 0))
  const text = converted(specifier, value, type, budget)
  const cased = specifier.isUpperCase ? text.toUpperCase() : text
  return flags.includes('-') ? cased.padEnd(width) : cased.padStart(width)
}

function converted(specifier: Specifier, value: Value | undefined, type: DataType, budget: Budget): string {
  const { conversion, precision, written } = specifier
  if (conversion === '%' || conversion === 'n') return conversion === 'n' ? '\n' : '%'
  if (value === undefined) throw badSpecifier(written, 'has no argument')
  if (conversion === 'b')
    return String(value !== null && (value !== false || type.kind === 'variant')).slice(0, precision)
  if (conversion === 's' || value === null) return plainText(value, type, budget).slice(0, precision)

  // A number without a schema is of whichever type the conversion takes.
  const isUntyped = type.kind === 'number'
  const bits = isUntyped && isWhole(value as Whole) ? (conversion === 'c' ? 32 : 64) : INTEGER_BITS[type.kind]
  if ('efg'.includes(conversion)) {
    if (isFloating(type) || isUntyped) return floating(Number(value), specifier)
  } else if (conversion !== 'c') {
    if (bits) return integer(value as Whole, bits, specifier)
  } else if (bits && bits <= 32) {
    if ((value as number) >= 0 && (value as number) <= MAX_CODE_POINT) return String.fromCodePoint(value as number)
    throw badSpecifier(written, `cannot take ${value}, which is no code point`)
  }
  const remedy = type.kind === 'decimal' ? `. Cast it to ${typeSql(DOUBLE)}` : ''
  throw badSpecifier(written, `cannot take ${isUntyped ? value : typeSql(type)}${remedy}`)
}

function plainText(value: Value, type: DataType, budget: Budget): string {
  if (value === null || INTEGER_BITS[type.kind]) return String(value)
  if (type.kind === 'variant') return variantJson(value, UTC, budget)
  if (isComplex(type) || type.kind === 'binary') {
    const reason = `Spark has no fixed text for ${typeSql(type)} in format_string. Cast it to STRING.`
    throw new ExpressionError('UNSUPPORTED_FEATURE', reason)
  }
  return formatter(type, UTC, false)(value as never)
}

function integer(value: Whole, bits: number, specifier: Specifier): string {
  const { conversion, flags, width, written } = specifier
  if (conversion === 'd') return signed(withCommas(String(magnitude(value)), flags), value < 0, specifier)
  if (/[+ (]/.test(flags)) throw badSpecifier(written, 'cannot have a sign')
  const [base, mark] = conversion === 'x' ? [16, '0x'] : [8, '0']
  const prefix = flags.includes('#') ? mark : ''
  const digits = BigInt.asUintN(bits, BigInt(value)).toString(base)
  return prefix + digits.padStart(flags.includes('0') ? width - prefix.length : 0, '0')
}

const withCommas = (whole: string, flags: string): string => (flags.includes(',') ? grouped(whole, 3) : whole)

function signed(size: string, isNegative: boolean, { flags, width }: Specifier): string {
  const [minus, closing] = flags.includes('(') ? '()' : ['-', '']
  const [before, after] = isNegative ? [minus, closing] : [/[+ ]/.exec(flags)?.[0] ?? '', '']
  return before + (size + after).padStart(flags.includes('0') ? width - before.length : 0, '0')
}

/** Java rounds the digits that the double prints as, with a half going up. */
function floating(value: number, specifier: Specifier): string {
  if (Number.isNaN(value)) return 'NaN'
  const isNegative = value < 0 || Object.is(value, -0)
  if (!Number.isFinite(value)) return signed('Infinity', isNegative, { ...specifier, width: 0 })
  return signed(finite(digitsOfDouble(value), specifier), isNegative, specifier)
}

function finite(exact: Digits, { conversion, flags, precision = DEFAULT_PRECISION }: Specifier): string {
  function fixed(digits: Digits, places: number): string {
    const [whole, fraction] = aroundPoint(digits)
    return (
      withCommas(whole || '0', flags) + (places > 0 || flags.includes('#') ? '.' : '') + fraction.padEnd(places, '0')
    )
  }
  if (conversion === 'f') return fixed(rounded(exact, exact.point + precision, false), precision)
  const count = conversion === 'e' ? precision + 1 : Math.max(precision, 1)
  const digits = rounded(exact, count, false)
  const exponent = digits.text ? digits.point - 1 : 0
  if (conversion === 'g' && exponent >= -4 && exponent < count) return fixed(digits, count - exponent - 1)
  const power = (exponent < 0 ? '-' : '+') + String(Math.abs(exponent)).padStart(2, '0')
  return `${fixed({ text: digits.text, point: 1 }, count - 1)}e${power}`
}
