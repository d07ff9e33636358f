import { isOperator, operatorCallee } from '../../functions/operators/calls.ts'
import { wrongType } from '../../functions/parameters.ts'
import { isSpecialDatetime } from '../../language/sql/special-datetimes.ts'
import type { Operation } from '../../language/tree/operation.ts'
import { call, isFoldable, type Typed, typed } from '../../language/tree/typed.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { type CastMode, castRefusal } from '../../types/castable.ts'
import { castsImplicitly, inferredFrom } from '../../types/coercion.ts'
import {
  containsType,
  type DataType,
  DOUBLE,
  FLOAT,
  isDatetime,
  isIntegral,
  mapLeafTypes,
  sameType,
  typeSql,
  VOID,
} from '../../types/data-type.ts'
import { ExpressionError, type Span } from '../../types/errors.ts'
import { readAs } from './columns.ts'
import { constantValue, examine } from './constants.ts'
import type { Context } from './context.ts'
import { specialDatetime } from './datetime-literals.ts'
import { withVariantsCast } from './variants.ts'

export function castOperation(
  from: DataType,
  to: DataType,
  context: Context,
  mode = sessionMode(context),
  isWritten = false,
): Operation {
  return context.operation(
    operatorCallee(needsToday(from, to) ? 'castOnToday' : 'cast', [{ type: from }], to, { mode, isWritten }),
  )
}

/** A TIME becomes a timestamp on the current date. */
function needsToday(from: DataType, to: DataType): boolean {
  return containsType(from, ({ kind }) => kind === 'time') && containsType(to, isDatetime)
}

/** A cast that the analyzer adds. A column without a schema is read as the type instead. */
export function coerce(node: Typed, to: DataType, context: Context): Typed {
  if (sameType(node.type, to)) return node
  if (isUntyped(node.type)) return adopt(node, to, context)
  if (node.type.kind === 'interval' && !castsImplicitly(node.type, to, context.settings.ansi)) {
    throw unexpectedType(node, typeSql(to), 'Without ANSI mode, the function')
  }
  if (skipsFloat(node, to)) return coerce(node.args[0], to, context)
  const halfway = withVariantsCast(node, to, false, node.span, context)
  if (halfway !== node && sameType(halfway.type, to)) return halfway
  return castOrSpecial(
    halfway,
    to,
    castOperation(halfway.type, to, context, modeFor(halfway, sessionMode(context), context)),
    node.span,
    context,
  )
}

export function isImplicitCast(node: Typed): boolean {
  return isOperator(node, 'cast') && !node.operation.detail.isWritten
}

/** Casts an argument to the type that a function or operator takes, if Spark would. */
export function coerceArgument(node: Typed, to: DataType, user: string, context: Context): Typed {
  if (!castsImplicitly(node.type, to, context.settings.ansi)) throw unexpectedType(node, typeSql(to), user)
  // Spark takes any kind of date or time for any other, and only then finds that DATE and TIME have no cast.
  if (node.type.kind === 'time' || to.kind === 'time') requireCast(node.type, to, sessionMode(context), node.span)
  // An integer parameter refuses 1.5; a DOUBLE one takes a bigint, and a DATE one a time of day.
  const isWidened = node.type.kind === 'any' && !isIntegral(to)
  return coerce(isWidened ? coerce(node, inferredFrom(to), context) : node, to, context)
}

export function unexpectedType(node: Typed, expected: string, user: string): ExpressionError {
  return wrongType(user, expected, node.type, node.span)
}

/** CAST or TRY_CAST as written. */
export function explicitCast(
  node: Typed,
  to: DataType,
  mode: CastMode,
  span: Span | undefined,
  context: Context,
): Typed {
  if (skipsFloat(node, to)) return explicitCast(node.args[0], to, mode, span, context)
  const halfway = withVariantsCast(node, to, mode === 'try', span, context)
  if (halfway !== node && sameType(halfway.type, to)) return halfway
  const from = halfway.type
  requireCast(from, to, mode, span)
  return castOrSpecial(
    halfway,
    to,
    castOperation(from, to, context, modeFor(halfway, mode, context), true),
    span,
    context,
  )
}

function requireCast(from: DataType, to: DataType, mode: CastMode, span: Span | undefined): void {
  const known = mapLeafTypes(from, (leaf) => (leaf.kind === 'any' ? VOID : leaf))
  const refusal = castRefusal(known, to, mode)
  if (refusal) throw new ExpressionError(refusal, `${typeSql(from)} cannot be cast to ${typeSql(to)}.`, span)
}

/**
 * Spark casts an integer straight to DOUBLE, skipping an intermediate FLOAT and its rounding, unless it is constant.
 */
function skipsFloat(node: Typed, to: DataType): boolean {
  return (
    isOperator(node, 'cast') &&
    node.type === FLOAT &&
    to === DOUBLE &&
    isIntegral(node.args[0].type) &&
    !isFoldable(node)
  )
}

export function sessionMode(context: Context): CastMode {
  return context.settings.ansi ? 'ansi' : 'legacy'
}

/**
 * Under `lenient`, a row's text or untyped value that fails a cast is NULL. A constant that fails is still an error.
 */
function modeFor(node: Typed, mode: CastMode, { settings }: Context): CastMode {
  const mayMisfit = settings.lenient && containsType(node.type, ({ kind }) => kind === 'string' || kind === 'any')
  return mayMisfit && mode === 'ansi' && !isFoldable(node) ? 'try' : mode
}

/** Words such as 'today' are dates only as constants. */
function castOrSpecial(node: Typed, to: DataType, cast: Operation, span: Span | undefined, context: Context): Typed {
  const mayBeSpecial = node.type.kind === 'string' && isDatetime(to) && isFoldable(node)
  if (mayBeSpecial && examine(node, context, isSpecialDatetime, to)) {
    return specialDatetime(constantValue(node, context) as string, to, span, context)
  }
  return call(cast, to, [node], span)
}

function adopt(node: Typed, to: DataType, context: Context): Typed {
  if (node.kind === 'column' && node.type.kind === 'any') return readAs(node, to, context)

  // Casting a tuple field by field keeps the columns' fast reads, and their names in errors.
  const isTuple = node.kind === 'call' && context.linker.behaviourOf(node.operation).isTuple
  const fields = isTuple && to.kind === 'struct' && to.fields
  if (fields || node.kind === 'coalesce' || node.kind === 'case') {
    const isCondition = (i: number): boolean => node.kind === 'case' && i % 2 === 0 && i < node.args.length - 1
    const args = node.args.map((arg, i) => (isCondition(i) ? arg : coerce(arg, fields ? fields[i].type : to, context)))
    return typed(node, to, args, node.span)
  }
  if (node.kind === 'constant' && node.value === null) return typed(node, to, node.args, node.span)

  const read = context.operator('readAs', [node], to, node.span, sessionMode(context))
  // Types of different shapes are refused now, and not for the first row.
  if (node.type.kind !== 'any' && read.kind === 'call') context.linker.implementationOf(read.operation)
  return read
}
