// The common cases of operators in plain JavaScript. Only the code generator imports them.

import type { Expression } from 'estree'
import { MICROS_PER_DAY } from '../../runtime/datetime/shifts.ts'
import { isExact } from '../../types/coercion.ts'
import {
  ANY,
  DATE,
  type DataType,
  type DecimalType,
  isFloating,
  isInt32,
  isIntegral,
  NUMBER,
} from '../../types/data-type.ts'
import type { Whole } from '../../types/value.ts'
import type { CallSite, Inline, InlineKit } from '../behaviour.ts'
import { inlineDayOf, isOnUtcClocks } from '../clocks.ts'
import type { ArithmeticDetail } from './arithmetic.ts'
import type { OperatorName } from './index.ts'
import { wholeDays } from './moments.ts'

type Inliner = (call: CallSite, code: InlineKit) => Inline | undefined
type Sign = '+' | '-' | '*' | '/' | '%'

/** Up to this many digits, a decimal's digits are a safe integer. */
const SAFE_DIGITS = 15

const INLINERS: Partial<Record<OperatorName, Inliner>> = {
  add: (call, code) => inlineArithmetic('+', call, code),
  subtract: (call, code) => inlineArithmetic('-', call, code),
  multiply: (call, code) => inlineArithmetic('*', call, code),
  divide: (call, code) => inlineArithmetic('/', call, code),
  remainder: (call, code) => inlineArithmetic('%', call, code),
  negate: ({ returns }, { js, args: [a] }) => (isFloating(returns) ? { value: js`-${a}` } : undefined),

  addIntervals: ({ returns }, code) => (returns.kind === 'day_time' ? inlineWholes('+', code) : undefined),
  subtractIntervals: ({ returns }, code) => (returns.kind === 'day_time' ? inlineWholes('-', code) : undefined),
  multiplyInterval: ({ parameters: [, by], returns }, code) =>
    returns.kind === 'day_time' && isIntegral(by) ? inlineWholes('*', code) : undefined,
  negateInterval: ({ returns }, { js, args: [a] }) =>
    returns.kind === 'day_time'
      ? { value: js`typeof ${a} === 'number' ? 0 - ${a} : 0`, unless: js`typeof ${a} !== 'number'` }
      : undefined,

  shift(call, code) {
    if (call.parameters[1].kind !== 'day_time') return undefined
    const isUnderADay = Math.abs(Number(code.known[1])) < MICROS_PER_DAY
    return isUnderADay || isOnUtcClocks(call) ? inlineWholes('+', code) : undefined
  },
  shiftDate: ({ parameters }, { js, args: [days], known: [, amount] }) =>
    parameters[1].kind === 'day_time' && amount
      ? { value: js`${days} + ${wholeDays(amount as Whole)} | 0` }
      : undefined,
  difference(call, code) {
    const { js, args } = code
    const [end, start] = args
    if (call.parameters[0] !== DATE) return isOnUtcClocks(call) ? inlineWholes('-', code) : undefined
    return { value: js`(${end} - ${start}) * ${MICROS_PER_DAY}`, unless: isUnsafe(code) }
  },

  cast(call, code) {
    if (call.parameters[0] === ANY || call.parameters[0] === NUMBER) return inlineUsualValue(call.returns, code)
    if (call.returns === DATE) return inlineDayOf(call, code)
    return call.returns.kind === 'decimal' ? inlineWidening(call.parameters[0], call.returns, code) : undefined
  },
  readAs: ({ parameters: [from], returns }, code) => (from === ANY ? inlineUsualValue(returns, code) : undefined),

  inLive: (_call, { js, args: [value, list], result }) => ({
    value: js`${list}.index.has(${value})`,
    unless: js`${list}.missMayBeUnknown && !${result}`,
  }),
  hasMembers: (_call, { js, args: [set] }) => ({ value: js`${set}.size > 0` }),
}

/** What an operator has in place of a function's `inline`. */
export function inlinerOf(entry: string): Inliner | undefined {
  return INLINERS[entry as OperatorName]
}

function inlineArithmetic(symbol: Sign, call: CallSite, code: InlineKit): Inline | undefined {
  const { js, args, known, result, math } = code
  const [a, b] = args
  const plain: Expression = { type: 'BinaryExpression', operator: symbol, left: a, right: b }
  const isByZero = known[1] === undefined ? js`${b} === 0` : js`${known[1] === 0}`
  const byZero = symbol === '/' || symbol === '%' ? isByZero : undefined

  switch (call.returns.kind) {
    case 'double':
      return { value: plain, unless: byZero }
    case 'float':
      return { value: js`${math('fround')}(${plain})`, unless: byZero }
    case 'int':
      if (symbol === '%') return { value: js`${plain} | 0`, unless: byZero }
      if (!(call.detail as ArithmeticDetail).ansi)
        return { value: symbol === '*' ? js`${math('imul')}(${a}, ${b})` : js`${plain} | 0` }
      // Adding 0 turns the -0 of `0 * -1` into 0.
      return { value: symbol === '*' ? js`${plain} + 0` : plain, unless: js`(${result} | 0) !== ${result}` }
    case 'bigint':
      return inlineWholes(symbol, code)
    case 'number':
      // The sign of a zero depends on whether the operands are whole, which the implementation works out.
      return {
        value: js`${areNumbers(code)} ? ${plain} : 0 / 0`,
        unless: js`${isUnsafe(code)} || (${result} === 0 && 1 / ${result} < 0)`,
      }
    default:
      return undefined
  }
}

const SAFE = Number.MAX_SAFE_INTEGER

/** Code that is true if neither of two operands is a bigint. */
function areNumbers({ js, args, known }: InlineKit): Expression {
  const isNumber = (i: number): Expression =>
    known[i] === undefined ? js`typeof ${args[i]} === 'number'` : js`${typeof known[i] === 'number'}`
  return js`${isNumber(0)} && ${isNumber(1)}`
}

function isUnsafe({ js, result }: InlineKit): Expression {
  return js`!(${result} <= ${SAFE} && ${result} >= ${-SAFE})`
}

/** Arithmetic on two 64-bit integers, for as long as they and the result are safe integers. */
function inlineWholes(operator: Sign, code: InlineKit): Inline {
  const [left, right] = code.args
  const plain: Expression = { type: 'BinaryExpression', operator, left, right }
  // A bigint operand and a remainder by zero give NaN, which is not safe either.
  return { value: code.js`${areNumbers(code)} ? ${plain} + 0 : 0 / 0`, unless: isUnsafe(code) }
}

/** A value without a schema is mostly of the wanted type already. */
function inlineUsualValue(to: DataType, { js, args: [value], result }: InlineKit): Inline | undefined {
  if (to.kind === 'string') return { value, unless: js`typeof ${result} !== 'string'` }
  if (to.kind === 'double' || to.kind === 'number') return { value, unless: js`typeof ${result} !== 'number'` }
  if (to.kind !== 'int' && to.kind !== 'bigint') return undefined
  return { value: js`typeof ${value} === 'number' ? ${value} | 0 : 0`, unless: js`${result} !== ${value}` }
}

function inlineWidening(from: DataType, to: DecimalType, { js, args: [operand] }: InlineKit): Inline | undefined {
  if (to.precision > SAFE_DIGITS || !isExact(from)) return undefined
  const [precision, scale] = from.kind === 'decimal' ? [from.precision, from.scale] : [isInt32(from) ? 10 : 20, 0]
  const widens = to.scale >= scale && to.precision - to.scale >= precision - scale
  return widens ? { value: js`${operand} * ${10 ** (to.scale - scale)}` } : undefined
}
