import { unlessRaises } from '../errors.ts'
import type { ComparisonOperator, ValueList } from '../expr/tree.ts'
import type { TypedOf } from '../expr/typed.ts'
import type { Linker } from '../link/linker.ts'
import { ordering } from '../runtime/values/ordering.ts'
import { isBesideText } from '../types/coercion.ts'
import { type DataType, DEFAULT_COLLATION, isComplex } from '../types/data-type.ts'
import type { Value } from '../types/value.ts'
import { either, type Interval, type Outcomes, truths } from './outcomes.ts'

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

function isTextRange({ min, max, isExact }: Interval): boolean {
  return !isExact && typeof (min ?? max) === 'string'
}

/** Without a schema, text is compared as text only with other text. */
function losesTextOrder(range: Interval, other: Interval): boolean {
  return isTextRange(range) && typeof other.min !== 'string'
}

function ordersOf(a: Interval, b: Interval, type: DataType, zone: string): Orders {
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

const sortedLists = new WeakMap<ValueList, ValueList>()

/** Whether the subject is among a list's constants. The list is sorted once, and then searched by halving. */
export function listOutcomes(subject: Outcomes, list: TypedOf<'values'>, linker: Linker): Outcomes {
  const { type, values } = list
  const { compare } = ordering(type, linker.settings.timeZone)
  const mayOverlap = ({ min, max }: Interval): boolean => {
    const sorted = sortedLists.get(values) ?? (Array.isArray(values) ? values.toSorted(compare) : values.toSorted())
    sortedLists.set(values, sorted)
    let low = 0
    for (let high = min === undefined ? 0 : sorted.length; low < high; ) {
      const middle = (low + high) >>> 1
      if (compare(sorted[middle], min as Value) < 0) low = middle + 1
      else high = middle
    }
    return low < sorted.length && (max === undefined || compare(sorted[low], max) <= 0)
  }
  const each = subject.intervals.map((interval) => {
    const set = interval.isExact && linker.setOf(list)
    const isOrdered = type.kind === 'any' ? isBesideText(type) && isTextRange(interval) : ordersByBounds(type)
    if (!set) return truths(!isOrdered || mayOverlap(interval), true, false)
    const isFound = set.has(interval.min as Value)
    return truths(isFound, !isFound, false)
  })
  return either([...each, truths(false, false, subject.hasNull)])
}
