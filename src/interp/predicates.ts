// Comparisons, IN, AND and OR. Each gives TRUE, FALSE or NULL, and runs the same operands as the reference.

import { type ComparisonOperator, MIRRORED } from '../language/tree/expr.ts'
import { lastReader, type Typed, type TypedOf } from '../language/tree/typed.ts'
import type { ValueSet } from '../runtime/sets/value-set.ts'
import { compareCodePoints } from '../runtime/strings/text.ts'
import { compareNumbers, type Ordering, ordering } from '../runtime/values/ordering.ts'
import { UNTYPED_VS_TIMESTAMP } from '../types/coercion.ts'
import { type DataType, STRING, sameType } from '../types/data-type.ts'
import type { Value, ValueList } from '../types/value.ts'
import { interned } from './properties.ts'
import type { Builder, Closure } from './specialize.ts'

type NumberStep = Closure<number | null>

export function comparison(node: TypedOf<'compare'>, builder: Builder): Closure {
  const isMirrored = node.args[0].kind === 'constant'
  const [left, right] = isMirrored ? node.args.toReversed() : node.args
  const operator = isMirrored ? MIRRORED[node.operator] : node.operator
  const first = builder.step(left)
  const bound = numberIn(right)
  if (bound !== undefined && operator !== '<=>') return againstNumber(first as NumberStep, operator, bound)
  const text = right.kind === 'constant' && sameType(right.type, STRING) ? right.value : null
  if (text !== null && operator === '=') return equalsText(first, interned(text))
  const second = builder.step(right)
  return isMirrored ? ordered(node, second, first, builder) : ordered(node, first, second, builder)
}

/** A constant that JavaScript's operators compare correctly with any value of its type except NaN, bigints included. */
function numberIn(node: Typed): number | undefined {
  const value = node.kind === 'constant' && node.type.kind !== 'any' && node.value
  return typeof value === 'number' && !Number.isNaN(value) ? value : undefined
}

/** NaN is the greatest value, so `>` is "not `<=`". */
function againstNumber(subject: NumberStep, operator: ComparisonOperator, bound: number): Closure {
  if (operator === '=') return between(subject, bound, bound)
  const wantsLess = operator[0] === '<'
  const countsEqualAsLess = operator === '<=' || operator === '>'
  return (row, slots) => {
    const value = subject(row, slots)
    return value === null ? null : (countsEqualAsLess ? value <= bound : value < bound) === wantsLess
  }
}

function between(subject: NumberStep, min: number, max: number): Closure {
  return (row, slots) => {
    const value = subject(row, slots)
    return value === null ? null : value >= min && value <= max
  }
}

function equalsText(subject: Closure, text: Value): Closure {
  return (row, slots) => {
    const value = subject(row, slots)
    return value === null ? null : value === text
  }
}

function ordered({ operator, args }: TypedOf<'compare'>, left: Closure, right: Closure, { zone }: Builder): Closure {
  const { compare, equal } = quickOrdering(args[0].type, zone)
  const isNullSafe = operator === '<=>'
  const isEquality = isNullSafe || operator === '='
  const [ifLess, ifEqual, ifGreater] = ['<', '=', '>'].map((sign) => operator.includes(sign))
  return (row, slots) => {
    const a = left(row, slots)
    if (a === null && !isNullSafe) return null
    const b = right(row, slots)
    if (a === null || b === null) return isNullSafe ? a === b : null
    if (isEquality) return equal(a, b)
    const order = compare(a, b)
    return order < 0 ? ifLess : order > 0 ? ifGreater : ifEqual
  }
}

/** Values without a schema are mostly two numbers or two strings. */
function quickOrdering(type: DataType, zone: string): Ordering {
  const general = ordering(type, zone)
  if (type.kind !== 'any' || type === UNTYPED_VS_TIMESTAMP) return general
  const compare = (a: Value, b: Value): number => {
    if (typeof a === 'number' && typeof b === 'number') return compareNumbers(a, b)
    return typeof a === 'string' && typeof b === 'string' ? compareCodePoints(a, b) : general.compare(a, b)
  }
  return { compare, equal: (a, b) => compare(a, b) === 0 }
}

export function membership({ args: [subjectNode, ...items] }: TypedOf<'in'>, builder: Builder): Closure {
  const subject = builder.step(subjectNode)
  const setOf = (item: Typed): ValueSet | undefined => (item.kind === 'values' ? builder.linker.setOf(item) : undefined)
  const set = items.length === 1 ? setOf(items[0]) : undefined
  if (set) return inSet(subject, set)

  const { equal } = quickOrdering(subjectNode.type, builder.zone)
  const isAmong = (value: Value, list: ValueList): boolean => {
    for (let i = 0; i < list.length; i++) if (equal(value, list[i])) return true
    return false
  }
  const matchers = items.map((item): ((value: Value, ...rest: Parameters<Closure>) => boolean | null) => {
    if (item.kind === 'values') return setOf(item)?.has ?? ((value) => isAmong(value, item.values))
    if (item.kind === 'slotList' && item.isSet) return (value, _, slots) => (slots[item.id] as ValueSet).has(value)
    if (item.kind === 'slotList') return (value, _, slots) => isAmong(value, slots[item.id] as ValueList)
    const step = builder.step(item)
    return (value, row, slots) => {
      const other = step(row, slots)
      return other === null ? null : equal(value, other)
    }
  })
  return (row, slots) => {
    const value = subject(row, slots)
    if (value === null) return null
    let result: Value = false
    for (let i = 0; i < matchers.length; i++) {
      const match = matchers[i](value, row, slots)
      if (match === true) return true
      if (match === null) result = null
    }
    return result
  }
}

/** A call between closures costs as much as a probe, so the simplest probes are made in place. */
function inSet(subject: Closure, set: ValueSet): Closure {
  const { has } = set
  const chain = set.strategy === 'chain' ? set.values.map(interned) : undefined
  const hasInt32 = 'hasInt32' in set ? set.hasInt32 : undefined
  const [words, min] = set.strategy === 'bitmap' ? [set.words, set.min] : [undefined, 0]
  return (row, slots) => {
    const value = subject(row, slots)
    if (value === null) return null
    if (chain !== undefined) return isInChain(value, chain)
    if (hasInt32 === undefined || typeof value !== 'number' || (value | 0) !== value) return has(value)
    if (words === undefined) return hasInt32(value)
    const offset = (value - min) | 0
    return offset >>> 5 < words.length && ((words[offset >>> 5] >>> offset) & 1) === 1
  }
}

/** `includes` is the quicker for text, but would put a fraction on the heap. */
function isInChain(value: Value, chain: readonly Value[]): boolean {
  if (typeof value !== 'number' || Number.isNaN(value)) return chain.includes(value)
  for (let i = 0; i < chain.length; i++) if (chain[i] === value) return true
  return false
}

export function logical({ kind, args }: Typed, builder: Builder): Closure {
  const terms: Closure[] = []
  for (let i = 0; i < args.length; i++) {
    const range = kind === 'and' ? rangeOf(args[i], args[i + 1], builder) : undefined
    terms.push(range ?? builder.step(args[i]))
    if (range) i++
  }
  const [first] = terms
  if (terms.length === 1) return first
  const decisive = kind === 'or'
  return (row, slots) => {
    // The first term decides most rows, and runs faster from a call of its own.
    let result = first(row, slots)
    if (result === decisive) return decisive
    for (let i = 1; i < terms.length; i++) {
      const value = terms[i](row, slots)
      if (value === decisive) return decisive
      if (value === null) result = null
    }
    return result
  }
}

/** One step for the two terms that BETWEEN makes of a column. */
function rangeOf(lower: Typed, upper: Typed | undefined, builder: Builder): Closure | undefined {
  if (lower.kind !== 'compare' || lower.operator !== '>=' || upper?.kind !== 'compare' || upper.operator !== '<=')
    return
  const [column, other] = [lower.args[0], upper.args[0]]
  const [min, max] = [numberIn(lower.args[1]), numberIn(upper.args[1])]
  const isOneColumn = column.kind === 'column' && other.kind === 'column' && lastReader(column) === lastReader(other)
  if (!isOneColumn || min === undefined || max === undefined) return
  return between(builder.step(column) as NumberStep, min, max)
}
