import { ExpressionError } from '../../errors.ts'
import { highWord, joinWords, lowWord } from '../../runtime/numbers/whole.ts'
import {
  add,
  INTEGRAL_BITS,
  magnitude,
  quotient,
  remainder,
  subtract,
  wrapToBits,
} from '../../runtime/numbers/whole-math.ts'
import { comparisonType, isInferred } from '../../types/coercion.ts'
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  INT,
  type IntegralKind,
  isIntegral,
  TINYINT,
  typeSql,
} from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { anything, integers, typedAs, wrongType } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { ownNumberType } from './arguments.ts'

function ownIntegerType(functionName: string, type: DataType): DataType {
  if (isIntegral(type)) return type
  if (type.kind === 'void') return INT
  if (type.kind === 'any' || type.kind === 'number') return BIGINT
  throw wrongType(functionName, 'an integer', type)
}

function bitwise(combine: (a: number, b: number) => number): Computed {
  return {
    parameters: anything('a', 'b'),
    returns(args, { name, settings: { ansi }, refusedOperands }) {
      const [a, b] = args.map(({ type }) => (isInferred(type) ? BIGINT : type))
      // Without ANSI mode a string would become a DOUBLE, which has no bits to combine.
      const hasDouble = !ansi && (a.kind === 'string' || b.kind === 'string')
      const common = hasDouble ? undefined : comparisonType(a, b, ansi)
      const returns = common?.kind === 'void' ? INT : common
      if (returns && isIntegral(returns)) return { parameters: [returns, returns], returns }
      throw refusedOperands(args, `${name} takes integers, not ${typeSql(a)} and ${typeSql(b)}.`)
    },
    implement: ({ returns }) =>
      returns === BIGINT
        ? (a: Whole, b: Whole) => joinWords(combine(highWord(a), highWord(b)), combine(lowWord(a), lowWord(b)))
        : combine,
  }
}

function shift(ofInt: (value: number, by: number) => number, ofLong: (value: bigint, by: bigint) => bigint): Computed {
  return {
    parameters: [...anything('expr'), ...integers('bits')],
    returns([{ type }], { name }) {
      const returns = isInferred(ownNumberType(name, type)) || type === BIGINT ? BIGINT : INT
      return { parameters: [returns, INT], returns }
    },
    implement: ({ returns }) =>
      returns === INT ? ofInt : (value: Whole, by: number) => wrapToBits(ofLong(BigInt(value), BigInt(by & 63)), 64),
  }
}

function countOnes(word: number): number {
  let count = 0
  for (let rest = word; rest !== 0; rest = (rest & (rest - 1)) | 0) count++
  return count
}

const BITS_IN_BITMAP = 32_768

export const bitFunctions: FunctionFamily = {
  /** `a & b`: the bits that both have. */
  '&': bitwise((a, b) => a & b),
  /** `a | b`: the bits that either has. */
  '|': bitwise((a, b) => a | b),
  /** `a ^ b`: the bits that only one has. */
  '^': bitwise((a, b) => a ^ b),
  /** `~expr`: every bit flipped. */
  '~': {
    parameters: anything('expr'),
    returns([{ type }], { name }) {
      const returns = ownIntegerType(name, type)
      return { parameters: [returns], returns }
    },
    implement: () => (value: Whole) => subtract(-1, value),
  },
  /** The bits moved left. The distance counts modulo 32, or 64 for a BIGINT. */
  shiftleft: {
    ...shift(
      (value, by) => value << by,
      (value, by) => value << by,
    ),
    aliases: ['<<'],
  },
  /** The bits moved right, keeping the sign. */
  shiftright: {
    ...shift(
      (value, by) => value >> by,
      (value, by) => value >> by,
    ),
    aliases: ['>>'],
  },
  /** The bits moved right, with zeros coming in. */
  shiftrightunsigned: {
    ...shift(
      (value, by) => (value >>> by) | 0,
      (value, by) => BigInt.asUintN(64, value) >> by,
    ),
    aliases: ['>>>'],
  },
  /** How many bits are set, in the value as a BIGINT. */
  bit_count: {
    parameters: anything('expr'),
    returns: ([{ type }], { name }) => ({
      parameters: [type === BOOLEAN ? type : ownIntegerType(name, type)],
      returns: INT,
    }),
    implement: ({ parameters }) =>
      parameters[0] === BOOLEAN ? Number : (value: Whole) => countOnes(highWord(value)) + countOnes(lowWord(value)),
  },
  /** The bit at a position, 0 being the lowest. */
  bit_get: {
    aliases: ['getbit'],
    parameters: [...anything('expr'), ...integers('pos')],
    returns: ([{ type }], { name }) => ({ parameters: [ownIntegerType(name, type), INT], returns: TINYINT }),
    raises: true,
    implement({ parameters: [type] }) {
      const bits = INTEGRAL_BITS[type.kind as IntegralKind]
      return (value: Whole, at: number) => {
        if (at >= 0 && at < bits) return ((at < 32 ? lowWord(value) : highWord(value)) >> at) & 1
        throw new ExpressionError('INVALID_PARAMETER_VALUE.BIT_POSITION_RANGE', `${typeSql(type)} has no bit ${at}.`)
      }
    },
  },
  /** How many bits are set in the bytes. */
  bitmap_count: {
    parameters: anything('bitmap'),
    returns([{ type }], { name }) {
      if (type !== BINARY && type.kind !== 'any') throw wrongType(name, 'BINARY', type)
      return { parameters: [BINARY], returns: BIGINT }
    },
    implement: () => (bytes: Uint8Array) => bytes.reduce((count, byte) => count + countOnes(byte), 0),
  },
  /** Which bitmap of 32,768 bits holds the number. The numbers from 1 start in bitmap 1. */
  bitmap_bucket_number: {
    parameters: typedAs(BIGINT, 'expr'),
    returns: BIGINT,
    implement: () => (value: Whole) => quotient(value > 0 ? add(value, BITS_IN_BITMAP - 1) : value, BITS_IN_BITMAP),
  },
  /** The number's position, from 0, in the bitmap that `bitmap_bucket_number` names. */
  bitmap_bit_position: {
    parameters: typedAs(BIGINT, 'expr'),
    returns: BIGINT,
    implement: () => (value: Whole) => remainder(value > 0 ? subtract(value, 1) : magnitude(value), BITS_IN_BITMAP),
  },
}
