import { BIGINT, STRING } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { collated, integers, typedAs } from '../parameters.ts'
import type { FunctionFamily } from '../spec.ts'
import { SLOW, SPELL } from '../work.ts'

const ALL_ONES = 0xffff_ffff_ffff_ffffn
const LONG_BITS = 64

const isBase = (base: number): boolean => base >= 2 && base <= 36

/** The number that the digits at the start make. It stops as soon as that is above `ALL_ONES`. */
function leadingNumber(text: string, base: number): bigint {
  let value = 0n
  for (let i = 0; i < text.length && value <= ALL_ONES; i++) {
    const digit = Number.parseInt(text[i], base)
    if (Number.isNaN(digit)) break
    value = value * BigInt(base) + BigInt(digit)
  }
  return value
}

function convertBase(text: string, from: number, to: number, ansi: boolean): string | null {
  const start = text.search(/[^ ]/)
  if (start < 0 || !isBase(from) || !isBase(Math.abs(to))) return null
  const hasMinus = text[start] === '-'
  let size = leadingNumber(text.slice(hasMinus ? start + 1 : start), from)
  if (size > ALL_ONES) {
    if (ansi) throw new ExpressionError('ARITHMETIC_OVERFLOW', `'${abbreviate(text)}' needs more than 64 bits.`)
    size = ALL_ONES
  }
  const hasTopBit = BigInt.asIntN(LONG_BITS, size) < 0
  const negated = BigInt.asUintN(LONG_BITS, -size)
  const write = (value: bigint): string => value.toString(Math.abs(to)).toUpperCase()
  if (to < 0) return (hasMinus || hasTopBit ? '-' : '') + write(hasTopBit ? negated : size)
  if (!hasMinus) return write(size)
  return write(hasTopBit ? ALL_ONES : negated)
}

export const baseFunctions: FunctionFamily = {
  /** A BIGINT in binary digits. A negative one has all 64. */
  bin: {
    parameters: typedAs(BIGINT, 'expr'),
    returns: STRING,
    work: SLOW,
    implement: () => (value: Whole) => (value < 0 ? BigInt.asUintN(LONG_BITS, BigInt(value)) : value).toString(2),
  },
  /** A 64-bit number in another base from 2 to 36, read up to the first character that is no digit. It is unsigned unless `toBase` is negative. */
  conv: {
    ignoresCollation: true,
    parameters: [...collated('num'), ...integers('fromBase', 'toBase')],
    returns: 'collated',
    nullable: true,
    raises: ({ settings }) => settings.ansi,
    work: SPELL,
    implement:
      ({ settings }) =>
      (text: string, from: number, to: number) =>
        convertBase(text, from, to, settings.ansi),
  },
}
