// Without a schema, `a - b` or `a * 2` is first analyzed as numeric, and retyped if its context needs an interval.

import { isOperator } from '../../functions/operators/calls.ts'
import { type Typed, type TypedOf, typed } from '../../language/tree/typed.ts'
import {
  DATE,
  DAY_TO_SECOND,
  type DataType,
  isAnsiInterval,
  isDatetime,
  NUMBER,
  TIMESTAMP,
  YEAR_TO_MONTH,
} from '../../types/data-type.ts'
import { binaryArithmetic, sign } from './arithmetic.ts'
import { builtInCall } from './calls.ts'
import { coerce, isImplicitCast } from './casts.ts'
import { readAs } from './columns.ts'
import type { Context } from './context.ts'

/** If one operand is an interval, retypes the others' arithmetic on untyped columns as interval arithmetic. */
export function untypedVsInterval(operands: readonly Typed[], context: Context): readonly Typed[] {
  const interval = operands.find(({ type }) => isAnsiInterval(type))
  if (!interval) return operands
  // The difference of two dates or times is never a year-month interval.
  if (interval.type.kind === 'year_month')
    return operands.map((node) => asInterval(node, YEAR_TO_MONTH, context) ?? node)
  return operands.map((node) => asElapsedTime(node, context) ?? asInterval(node, DAY_TO_SECOND, context) ?? node)
}

/**
 * For operands that need one type. Like `untypedVsInterval`, but if one is a date or time, a sum among the others is
 * retyped as a date or time plus intervals.
 */
export function untypedVsTime(given: readonly Typed[], context: Context): readonly Typed[] {
  const operands = untypedVsInterval(given, context)
  if (!operands.some(({ type }) => isDatetime(type))) return operands
  return operands.map((node) => asMoved(node, context) ?? node)
}

/**
 * Assumes that the first term is the date or time. A batch is analyzed again with its own types, so any term may be.
 */
function asMoved(node: Typed, context: Context): Typed | undefined {
  const adds = isOperator(node, 'add') || isOperator(node, 'addIntervals')
  if (!adds && !isOperator(node, 'subtract') && !isOperator(node, 'subtractIntervals')) return undefined
  const [first, second] = node.args
  const isGuessed = node.type === NUMBER || first.kind === 'column'
  const moment = asMoved(first, context) ?? (isGuessed ? asMoment(first, context) : undefined)
  const interval = isAnsiInterval(second.type) ? second : asInterval(second, DAY_TO_SECOND, context)
  return moment && interval && binaryArithmetic(adds ? '+' : '-', [moment, interval], node.span, context)
}

/** Retypes the node's subtractions as differences of dates or times. Undefined if none can be. */
function asElapsedTime(node: Typed, context: Context): Typed | undefined {
  const { args, span } = node
  if (node.type !== NUMBER && node.type !== DATE) return undefined
  if (isOperator(node, 'subtract') || isOperator(node, 'subtractDays')) {
    const moments = args.map((arg) => asMoment(arg, context))
    if (!moments.includes(undefined)) return binaryArithmetic('-', moments as Typed[], span, context)
  }
  if (node.type !== NUMBER || node.kind !== 'call') return undefined
  const converted = args.map((arg) => asElapsedTime(arg, context))
  if (converted.every((arg) => arg === undefined)) return undefined
  const asTerm = (arg: Typed): Typed => (isSum(node) && asInterval(arg, DAY_TO_SECOND, context)) || arg
  const operands = converted.map((arg, i) => arg ?? asTerm(args[i]))
  return withOperands(node, operands, context)
}

/** Retypes the node's columns as intervals: each term of a sum, and the first factor that can be one. */
function asInterval(node: Typed, type: DataType, context: Context): Typed | undefined {
  if (node.type !== NUMBER) return undefined
  if (node.kind === 'column' && node.isInferred) return readAs(node, type, context)
  if (node.kind !== 'call') return undefined
  const converted = node.args.map((arg) => asInterval(arg, type, context))
  if (isSum(node)) return converted.includes(undefined) ? undefined : withOperands(node, converted as Typed[], context)
  const place = isOperator(node, 'multiply') && !converted[0] ? 1 : 0
  const interval = converted[place]
  return interval && withOperands(node, node.args.with(place, interval), context)
}

const isSum = (node: Typed): boolean => isOperator(node, 'add') || isOperator(node, 'subtract')

/** Undefined for a call that takes no intervals. */
function withOperands(node: TypedOf<'call'>, operands: Typed[], context: Context): Typed | undefined {
  const { span } = node
  switch (node.operation.entry) {
    case 'add':
      return binaryArithmetic('+', operands, span, context)
    case 'subtract':
      return binaryArithmetic('-', operands, span, context)
    case 'multiply':
      return binaryArithmetic('*', operands, span, context)
    case 'divide':
      return binaryArithmetic('/', operands, span, context)
    case 'negate':
      return sign('-', operands[0], span, context)
    default:
      return isAbs(node, context) ? builtInCall('abs', operands, span, context) : undefined
  }
}

function isAbs({ operation }: TypedOf<'call'>, { linker }: Context): boolean {
  return linker.behaviourOf(operation) === linker.builtIns.functions.get('abs')
}

/** Undoes the reading of an operand as a number. */
function asMoment(node: Typed, context: Context): Typed | undefined {
  const isMoment = (type: DataType): boolean => type === DATE || type.kind === 'string' || type.kind === 'any'
  if (node.kind === 'column' && node.isInferred) return readAs(node, TIMESTAMP, context)
  if (isMoment(node.type)) return coerce(node, TIMESTAMP, context)
  if (isOperator(node, 'readAs') || isImplicitCast(node)) return asMoment(node.args[0], context)
  if (node.kind === 'constant' && node.value === null) return typed(node, TIMESTAMP, node.args, node.span)
  if (node.kind !== 'coalesce' && node.kind !== 'case') return undefined
  const isCondition = (i: number): boolean => node.kind === 'case' && i % 2 === 0 && i < node.args.length - 1
  const args = node.args.map((arg, i) => (isCondition(i) ? arg : asMoment(arg, context)))
  return args.includes(undefined) ? undefined : typed(node, TIMESTAMP, args as Typed[], node.span)
}
