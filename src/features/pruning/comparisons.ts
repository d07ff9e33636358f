import type { ComparisonOperator } from '../../language/tree/expr.ts'
import type { TypedOf } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { countWhile } from '../../runtime/sets/halving.ts'
import { type Ordering, ordering } from '../../runtime/values/ordering.ts'
import { isUntypedVsText } from '../../types/coercion.ts'
import { type DataType, DEFAULT_COLLATION, isComplex } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Value, ValueList } from '../../types/value.ts'
import { either, type Outcomes, truths, type ValueRange } from './outcomes.ts'

/** Which ways two values may compare. */
interface Orders {
  readonly less: boolean
  readonly equal: boolean
  readonly greater: boolean
}

const ANY_ORDER: Orders = { less: true, equal: true, greater: true }

/** Whether an interval's ends bound its values in the order in which the type compares them. */
function ordersByBounds(type: DataType): boolean {
  return type.kind === 'string' ? type.collation === DEFAULT_COLLATION : !isComplex(type)
}

function isTextRange({ min, max, isExact }: ValueRange): boolean {
  return !isExact && typeof (min ?? max) === 'string'
}

/** Without a schema, text is compared as text only with other text. */
function losesTextOrder(range: ValueRange, other: ValueRange): boolean {
  return isTextRange(range) && typeof other.min !== 'string'
}

function ordersOf(a: ValueRange, b: ValueRange, type: DataType, zone: string): Orders {
  const isMixed = type.kind === 'any' && (losesTextOrder(a, b) || losesTextOrder(b, a))
  if (!(a.isExact && b.isExact) && (!ordersByBounds(type) || isMixed)) return ANY_ORDER
  const { compare } = ordering(type, zone)
  const gap = (low: Value | undefined, high: Value | undefined): number =>
    low === undefined || high === undefined ? -1 : (unlessRaises(() => compare(low, high)) ?? -1)
  const [below, above] = [gap(a.min, b.max), gap(b.min, a.max)]
  return { less: below < 0, equal: below <= 0 && above <= 0, greater: above < 0 }
}

export function comparisonOutcomes(
  operator: ComparisonOperator,
  a: Outcomes,
  b: Outcomes,
  type: DataType,
  zone: string,
): Outcomes {
  const holds: Orders = {
    less: operator === '<' || operator === '<=',
    equal: operator.includes('='),
    greater: operator[0] === '>',
  }
  const orders = a.intervals.flatMap((left) => b.intervals.map((right) => ordersOf(left, right, type, zone)))
  const may = (wanted: boolean): boolean =>
    orders.some((each) => (['less', 'equal', 'greater'] as const).some((way) => each[way] && holds[way] === wanted))
  if (operator !== '<=>') return truths(may(true), may(false), a.hasNull || b.hasNull)
  const isOneNull = (a.hasNull && b.intervals.length > 0) || (b.hasNull && a.intervals.length > 0)
  return truths(may(true) || (a.hasNull && b.hasNull), may(false) || isOneNull, false)
}

/** What pruning asks of a list. Without `has`, a single value is taken for a range. */
export interface Searchable {
  readonly has: ((value: Value) => boolean) | undefined
  overlaps(interval: ValueRange): boolean
}

const sortedLists = new WeakMap<ValueList, ValueList>()

/** Whether the subject is among a list's constants. The list is sorted once, and then binary-searched. */
export function listOutcomes(subject: Outcomes, list: TypedOf<'values'>, linker: Linker): Outcomes {
  const { type, values } = list
  const { compare } = ordering(type, linker.settings.timeZone)
  const sort = (): ValueList => (Array.isArray(values) ? values.toSorted(compare) : values.toSorted())
  return membershipOutcomes(subject, type, {
    has: subject.intervals.some(({ isExact }) => isExact) ? linker.setOf(list)?.has : undefined,
    overlaps: (interval) => overlapsSorted(getOrCreate(sortedLists, values, sort), interval, compare),
  })
}

export function overlapsSorted(sorted: ValueList, { min, max }: ValueRange, compare: Ordering['compare']): boolean {
  const below = min === undefined ? 0 : countWhile(sorted.length, (i) => compare(sorted[i], min) < 0)
  return below < sorted.length && (max === undefined || compare(sorted[below], max) <= 0)
}

/** Whether the subject is among the values of a list that are not NULL. */
export function membershipOutcomes(subject: Outcomes, type: DataType, { has, overlaps }: Searchable): Outcomes {
  const each = subject.intervals.map((interval) => {
    const isOrdered = type.kind === 'any' ? isUntypedVsText(type) && isTextRange(interval) : ordersByBounds(type)
    if (!interval.isExact || !has) return truths(!isOrdered || overlaps(interval), true, false)
    const isFound = has(interval.min as Value)
    return truths(isFound, !isFound, false)
  })
  return either([...each, truths(false, false, subject.hasNull)])
}
