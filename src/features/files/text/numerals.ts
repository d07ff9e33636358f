import { Decimal, parseDecimal } from '../../../runtime/numbers/decimal.ts'
import { MAX_PRECISION } from '../../../types/data-type.ts'
import { LONGEST_NUMERAL } from '../../json-lines/parse.ts'

export const JSON_NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i
const INTEGER = /^-?\d+$/

/** A JSON number, as SQL reads it: exact unless it has an exponent, or is a fraction too long for a DECIMAL. */
export function numberOf(numeral: string): number | bigint | Decimal {
  if (INTEGER.test(numeral) || /e/i.test(numeral)) return integerOrDouble(numeral)
  return numbersOf([numeral])[0]
}

/**
 * The JSON numbers of a list, all exact if one DECIMAL can hold them. Otherwise the fractions are DOUBLEs, since IN
 * would round them to fit beside the largest.
 */
export function numbersOf(numerals: readonly string[]): (number | bigint | Decimal)[] {
  let [mostWholeDigits, mostScale] = [0, 0]
  const exact = numerals.map((numeral) => {
    if (INTEGER.test(numeral)) {
      mostWholeDigits = Math.max(mostWholeDigits, numeral.replace('-', '').length)
      return integerOrDouble(numeral)
    }
    const decimal = decimalOf(numeral)
    const wholeDigits = decimal ? String(decimal.unscaled).replace('-', '').length - decimal.scale : Infinity
    mostWholeDigits = Math.max(mostWholeDigits, wholeDigits)
    mostScale = Math.max(mostScale, decimal?.scale ?? 0)
    return decimal ?? Number(numeral)
  })
  return mostWholeDigits + mostScale <= MAX_PRECISION ? exact : numerals.map(integerOrDouble)
}

function decimalOf(numeral: string): Decimal | undefined {
  const parsed = numeral.length <= LONGEST_NUMERAL && parseDecimal(numeral)
  if (!parsed || Math.abs(parsed.scale) > MAX_PRECISION) return undefined
  const { unscaled, scale } = parsed
  return scale < 0 ? new Decimal(unscaled * 10n ** BigInt(-scale), 0) : new Decimal(unscaled, scale)
}

export function integerOrDouble(numeral: string): number | bigint {
  const number = Number(numeral)
  const isRounded = !Number.isSafeInteger(number) && INTEGER.test(numeral) && numeral.length <= LONGEST_NUMERAL
  return isRounded ? BigInt(numeral) : number
}
