import { highWord, joinWords, lowWord } from '../../runtime/numbers/whole.ts'
import { subtract, wrapToBits } from '../../runtime/numbers/whole-math.ts'
import { comparisonType, isInferred } from '../../types/coercion.ts'
import { BIGINT, type DataType, INT, isIntegral, typeSql } from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import { anything, integers, wrongType } from '../parameters.ts'
import type { Computed, FunctionFamily } from '../spec.ts'
import { FIXED, numeric } from '../work.ts'
import { ownNumberType } from './arguments.ts'

export function ownIntegerType(functionName: string, type: DataType): DataType {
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
    work: numeric,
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
    work: numeric,
    implement: ({ returns }) =>
      returns === INT ? ofInt : (value: Whole, by: number) => wrapToBits(ofLong(BigInt(value), BigInt(by & 63)), 64),
  }
}

export const bitOperatorFunctions: FunctionFamily = {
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
    work: FIXED,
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
}
