import { highWord, lowWord } from '../../runtime/numbers/whole.ts'
import { add, INTEGRAL_BITS, magnitude, quotient, remainder, subtract } from '../../runtime/numbers/whole-math.ts'
import { BIGINT, BINARY, BOOLEAN, INT, type IntegralKind, TINYINT, typeSql } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Whole } from '../../types/value.ts'
import { anything, integers, typedAs, wrongType } from '../parameters.ts'
import type { FunctionFamily } from '../spec.ts'
import { CONVERT, FIXED, SLOW } from '../work.ts'
import { ownIntegerType } from './bit-operators.ts'

function countOnes(word: number): number {
  let count = 0
  for (let rest = word; rest !== 0; rest = (rest & (rest - 1)) | 0) count++
  return count
}

const BITS_IN_BITMAP = 32_768

export const bitFunctions: FunctionFamily = {
  /** How many bits are set, in the value as a BIGINT. */
  bit_count: {
    parameters: anything('expr'),
    returns: ([{ type }], { name }) => ({
      parameters: [type === BOOLEAN ? type : ownIntegerType(name, type)],
      returns: INT,
    }),
    work: FIXED,
    implement: ({ parameters }) =>
      parameters[0] === BOOLEAN ? Number : (value: Whole) => countOnes(highWord(value)) + countOnes(lowWord(value)),
  },
  /** The bit at a position, 0 being the lowest. */
  bit_get: {
    aliases: ['getbit'],
    parameters: [...anything('expr'), ...integers('pos')],
    returns: ([{ type }], { name }) => ({ parameters: [ownIntegerType(name, type), INT], returns: TINYINT }),
    raises: true,
    work: FIXED,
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
    work: CONVERT,
    implement: () => (bytes: Uint8Array) => bytes.reduce((count, byte) => count + countOnes(byte), 0),
  },
  /** Which bitmap of 32,768 bits holds the number. The numbers from 1 start in bitmap 1. */
  bitmap_bucket_number: {
    parameters: typedAs(BIGINT, 'expr'),
    returns: BIGINT,
    work: SLOW,
    implement: () => (value: Whole) => quotient(value > 0 ? add(value, BITS_IN_BITMAP - 1) : value, BITS_IN_BITMAP),
  },
  /** The number's position, from 0, in the bitmap that `bitmap_bucket_number` names. */
  bitmap_bit_position: {
    parameters: typedAs(BIGINT, 'expr'),
    returns: BIGINT,
    work: SLOW,
    implement: () => (value: Whole) => remainder(value > 0 ? subtract(value, 1) : magnitude(value), BITS_IN_BITMAP),
  },
}
