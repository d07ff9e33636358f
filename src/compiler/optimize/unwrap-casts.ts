import { isOperator } from '../../functions/operators/calls.ts'
import { type ComparisonOperator, MIRRORED } from '../../language/tree/expr.ts'
import { comparison, constant, predicate, type Typed, valueList } from '../../language/tree/typed.ts'
import { toWhole } from '../../runtime/numbers/whole.ts'
import { asDecimal, isExact } from '../../types/coercion.ts'
import { type DataType, isInt32 } from '../../types/data-type.ts'
import type { Value, ValueList, Whole } from '../../types/value.ts'
import type { Rule } from './rule.ts'

/** An integer or decimal under a cast that only multiplies its unscaled value by `factor`. */
interface Widened {
  readonly operand: Typed
  readonly factor: bigint
  readonly min: Whole
  readonly max: Whole
}

const BITS: Record<string, bigint> = { tinyint: 7n, smallint: 15n, int: 31n, bigint: 63n }

/** Narrows the constants instead of widening the column: for an INT, `x > 4.5` becomes `x > 4`. */
export const unwrapCasts: Rule = (node) => {
  if (node.kind === 'in') {
    const [subject, ...items] = node.args
    const widened = items.every(({ kind }) => kind === 'constant' || kind === 'values') && unwrap(subject)
    return widened
      ? predicate('in', [widened.operand, ...items.map((item) => narrowItem(item, widened))], node.span)
      : node
  }
  if (node.kind !== 'compare' || node.operator === '<=>') return node
  const isMirrored = node.args[0].kind === 'constant'
  const [subject, bound] = isMirrored ? node.args.toReversed() : node.args
  const widened = unwrap(subject)
  if (!widened || bound.kind !== 'constant' || bound.value === null) return node
  return narrowComparison(isMirrored ? MIRRORED[node.operator] : node.operator, widened, bound.value as Whole, node)
}

function unwrap(node: Typed): Widened | undefined {
  if (!isOperator(node, 'cast') || node.operation.detail.mode === 'try') return undefined
  const [operand] = node.args
  const [from, to] = [operand.type, node.type]
  if (!isExact(from)) return undefined
  const [min, max] = bounds(from)
  if (!isExact(to)) {
    const keepsValue = (to.kind === 'double' && isInt32(from)) || (to.kind === 'number' && from.kind !== 'decimal')
    return keepsValue ? { operand, factor: 1n, min: toWhole(min), max: toWhole(max) } : undefined
  }
  const shift = asDecimal(to).scale - asDecimal(from).scale
  if (shift < 0) return undefined
  const factor = 10n ** BigInt(shift)
  const [lowest, highest] = bounds(to)
  if (min * factor < lowest || max * factor > highest) return undefined
  const inner = unwrap(operand)
  return inner ? { ...inner, factor: inner.factor * factor } : { operand, factor, min: toWhole(min), max: toWhole(max) }
}

function bounds(type: DataType): [bigint, bigint] {
  if (type.kind !== 'decimal') return [-(1n << BITS[type.kind]), (1n << BITS[type.kind]) - 1n]
  const max = 10n ** BigInt(type.precision) - 1n
  return [-max, max]
}

/** The operand's values just below and above a constant. NaN is above everything. */
function neighbours(value: Whole, { factor }: Widened): [floor: Whole, ceiling: Whole] {
  if (
    factor === 1n &&
    typeof value === 'number' &&
    !(Math.abs(value) > Number.MAX_SAFE_INTEGER && Number.isFinite(value))
  ) {
    return Number.isNaN(value) ? [Infinity, Infinity] : [Math.floor(value) + 0, Math.ceil(value) + 0]
  }
  const [quotient, rest] = [BigInt(value) / factor, BigInt(value) % factor]
  return [toWhole(rest < 0n ? quotient - 1n : quotient), toWhole(rest > 0n ? quotient + 1n : quotient)]
}

function narrowValues(values: ValueList, widened: Widened): ValueList {
  if (values instanceof Int32Array && widened.factor === 1n && widened.max >= 2 ** 31 - 1) return values
  const narrowed: Value[] = []
  for (const value of values) {
    const [floor, ceiling] = neighbours(value as Whole, widened)
    if (floor === ceiling && floor >= widened.min && floor <= widened.max) narrowed.push(floor)
  }
  return narrowed
}

function narrowItem(item: Typed, widened: Widened): Typed {
  const { type } = widened.operand
  const values = item.kind === 'values' ? item.values : item.kind === 'constant' && item.value !== null && [item.value]
  return values ? valueList(type, narrowValues(values, widened), item.span) : constant(type, null, item.span)
}

function narrowComparison(operator: ComparisonOperator, widened: Widened, value: Whole, { span }: Typed): Typed {
  const { operand, min, max } = widened
  const against = (narrowed: ComparisonOperator, bound: Value): Typed =>
    comparison(narrowed, operand, constant(operand.type, bound), span)
  if (operator === '=') {
    const [equal] = narrowValues([value], widened)
    return equal === undefined ? predicate('in', [operand, valueList(operand.type, [])], span) : against('=', equal)
  }
  const [floor, ceiling] = neighbours(value, widened)
  const bound = operator === '>' || operator === '<=' ? floor : ceiling
  const wantsLess = operator[0] === '<'
  if (bound > max) return against(wantsLess ? '<=' : '>', max)
  if (bound < min) return against(wantsLess ? '<' : '>=', min)
  return against(operator, bound)
}
