// Without a schema, `a - b` is arithmetic on numbers, until it turns out to stand where an interval should.

import { isOperator, type Typed, type TypedOf, typed } from '../expr/typed.ts'
import { DATE, type DataType, isAnsiInterval, NUMBER, TIMESTAMP } from '../types/data-type.ts'
import { binaryArithmetic, sign } from './arithmetic.ts'
import { builtInCall } from './calls.ts'
import { coerce, isImplicitCast } from './casts.ts'
import { readAs } from './columns.ts'
import type { Context } from './context.ts'

/** The operands, with each difference of columns without a schema as an interval, if another operand is one. */
export function besideInterval(operands: readonly Typed[], context: Context): readonly Typed[] {
  if (!operands.some(({ type }) => isAnsiInterval(type))) return operands
  return operands.map((node) => asElapsedTime(node, context) ?? node)
}

/** The same arithmetic with moments in its subtractions. Undefined if it has none that could take them. */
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
  const operands = converted.map((arg, i) => arg ?? args[i])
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

/** Takes back the reading of an operand as a number. */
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
