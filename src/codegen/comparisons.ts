import type { BinaryOperator, Expression } from 'estree'
import { type ComparisonOperator, MIRRORED } from '../language/tree/expr.ts'
import type { Typed, TypedOf } from '../language/tree/typed.ts'
import { collation } from '../runtime/collations/collation.ts'
import { timeZone } from '../runtime/datetime/zone.ts'
import { type Ordering, ordering } from '../runtime/values/ordering.ts'
import { comparerWithDate, comparerWithTime } from '../runtime/values/untyped-vs-date.ts'
import { comparerWithText } from '../runtime/values/untyped-vs-text.ts'
import { isUntypedVsText, typeKey, UNTYPED_VS_DATE, UNTYPED_VS_TEXT, UNTYPED_VS_TIMESTAMP } from '../types/coercion.ts'
import { type DataType, DEFAULT_COLLATION, isComplex, isFloating } from '../types/data-type.ts'
import type { Value } from '../types/value.ts'
import { emitOperand, named, presentOperand } from './emit.ts'
import { FALSE, literal, not } from './nodes.ts'
import type { Emitted, Exit, Present, Scope } from './scope.ts'
import { js, jsExpr } from './template.ts'
import type { Unit } from './unit.ts'

/** One side of a comparison, with its value if that is known now. */
export interface Operand {
  readonly value: Expression
  readonly known?: Value | undefined
}

const OPPOSITE = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const

export function operandOf(node: Typed, value: Expression): Operand {
  return { value, known: node.kind === 'constant' ? node.value : undefined }
}

export function presentComparison({ operator, args }: TypedOf<'compare'>, scope: Scope, onNull: Exit): Present {
  const [left, right] = args.map((arg) => named(presentOperand(arg, scope, onNull), scope))
  const value = comparison(
    operator,
    args[0].type,
    operandOf(args[0], left.value),
    operandOf(args[1], right.value),
    scope,
  )
  const result = { code: [...left.code, ...right.code], value }
  return mayRefuse(args[0].type) ? named(result, scope) : result
}

export function nullSafeEqual({ args }: TypedOf<'compare'>, scope: Scope): Emitted {
  const [left, right] = args.map((arg) => emitOperand(arg, scope))
  const equal = comparison('=', args[0].type, operandOf(args[0], left.value), operandOf(args[1], right.value), scope)
  const value = scope.unit.name('value')
  const code = js`
    ${left.code}
    ${right.code}
    const ${value} = ${left.isNull} || ${right.isNull} ? ${left.isNull} && ${right.isNull} : ${equal}`
  return { code, isNull: FALSE, value }
}

/** Compares two values that are not NULL, with JavaScript's own operator wherever that gives SQL's answer. */
export function comparison(
  operator: ComparisonOperator,
  type: DataType,
  a: Operand,
  b: Operand,
  scope: Scope,
): Expression {
  const isEquality = operator === '=' || operator === '<=>'
  const native = binary(isEquality ? '===' : operator, a.value, b.value)
  if (isFloating(type) || type.kind === 'number') {
    return isEquality ? floatingEqual(type, a, b) : floatingOrder(operator, a, b)
  }
  if (type.kind === 'string') {
    if (type.collation === DEFAULT_COLLATION && (isEquality || [a, b].some(ordersAsUtf16))) return native
  } else if (type.kind !== 'binary' && type.kind !== 'any' && !isComplex(type)) return native

  const general = byRuntime(operator, type, a, b, scope)
  if (type.kind !== 'any' || type === UNTYPED_VS_TIMESTAMP) return general

  const holds = ({ value, known }: Operand, kind: string): Expression =>
    known === undefined ? jsExpr`typeof ${value} === ${literal(kind)}` : literal(typeof known === kind)
  const both = (kind: string): Expression => jsExpr`${holds(a, kind)} && ${holds(b, kind)}`
  const asStrings =
    isEquality || [a, b].some(ordersAsUtf16) ? jsExpr`${both('string')} ? ${native} : ${general}` : general
  if (a.known !== undefined || b.known !== undefined) return asStrings
  return jsExpr`${both('number')} ? ${isEquality ? floatingEqual(type, a, b) : floatingOrder(operator, a, b)} : ${asStrings}`
}

function byRuntime(operator: ComparisonOperator, type: DataType, a: Operand, b: Operand, scope: Scope): Expression {
  const { unit } = scope
  if (isUntypedVsText(type) && typeof b.known === 'string') {
    const text = b.known
    const comparer =
      type === UNTYPED_VS_TEXT ? comparerWithText : type === UNTYPED_VS_DATE ? comparerWithDate : comparerWithTime
    const compare = unit.once(`comparer ${typeKey(type)} ${text}`, () =>
      unit.make(comparer, text, unit.make(timeZone, unit.settings.timeZone)),
    )
    return bySign(jsExpr`${unit.reference(compare, 'compare')}(${a.value})`, operator)
  }
  if (isUntypedVsText(type) && typeof a.known === 'string') return byRuntime(MIRRORED[operator], type, b, a, scope)

  const { compare, equal } = unit.once(`ordering ${typeKey(type)}`, () => orderingOf(type, unit))
  return operator === '=' || operator === '<=>'
    ? jsExpr`${unit.reference(equal, 'equal')}(${a.value}, ${b.value})`
    : bySign(jsExpr`${unit.reference(compare, 'compare')}(${a.value}, ${b.value})`, operator)
}

/** Strings are ordered by their collation directly, so that a built module need not include every type's ordering. */
function orderingOf(type: DataType, { make, settings }: Unit): Ordering {
  return type.kind === 'string'
    ? (make(collation, type.collation) as Ordering)
    : make(ordering, type, settings.timeZone)
}

/** A comparison, from a number that is negative, zero or positive. */
export function bySign(order: Expression, operator: ComparisonOperator): Expression {
  return binary(operator === '=' || operator === '<=>' ? '===' : operator, order, literal(0))
}

/** Untyped values may turn out not to be comparable, so their comparison must not be moved or skipped. */
function mayRefuse(type: DataType): boolean {
  return (type.kind === 'any' && !isUntypedVsText(type)) || isComplex(type)
}

function binary(operator: BinaryOperator, left: Expression, right: Expression): Expression {
  return { type: 'BinaryExpression', operator, left, right }
}

/** UTF-16 order departs from code point order only where both strings have a unit from the surrogates up. */
function ordersAsUtf16({ known }: Operand): boolean {
  return typeof known === 'string' && !/[\ud800-\uffff]/.test(known)
}

function isNaNTest({ value, known }: Operand): Expression {
  return known === undefined ? binary('!==', value, value) : literal(Number.isNaN(known))
}

function floatingEqual(type: DataType, a: Operand, b: Operand): Expression {
  // Past 2^53 an untyped number may be a bigint on one side only, which `==` handles and `===` does not.
  const isSmall = ({ known }: Operand): boolean => typeof known === 'number' && Math.abs(known) < 2 ** 53
  const equal = binary(type.kind === 'number' && !isSmall(a) && !isSmall(b) ? '==' : '===', a.value, b.value)
  return jsExpr`${equal} || (${isNaNTest(a)} && ${isNaNTest(b)})`
}

/** NaN is the greatest value, and equal to itself. */
function floatingOrder(operator: keyof typeof OPPOSITE, a: Operand, b: Operand): Expression {
  const [lesser, greater] = operator[0] === '<' ? [a, b] : [b, a]
  const isOrdinary = ({ known }: Operand): boolean => known !== undefined && !Number.isNaN(known)
  if (isOrdinary(lesser)) return not(binary(OPPOSITE[operator], a.value, b.value))
  const native = binary(operator, a.value, b.value)
  if (operator.length === 2) return jsExpr`${native} || ${isNaNTest(greater)}`
  return jsExpr`${native} || (${isNaNTest(greater)} && !${isNaNTest(lesser)})`
}
