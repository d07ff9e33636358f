// The comparisons that the index understands. Each is found once in a template, and reads each rule's keys from its slots.

import { type ComparisonOperator, MIRRORED, NO_ARGS } from '../../../language/tree/expr.ts'
import { contains, freeVariables, isNullConstant, type Typed, type TypedOf } from '../../../language/tree/typed.ts'
import type { Linker } from '../../../link/linker.ts'
import { rememberingLast } from '../../../runtime/evaluation/memoize.ts'
import type { LazySet } from '../../../runtime/sets/lazy-set.ts'
import { type ArrayType, type DataType, STRING, sameType } from '../../../types/data-type.ts'
import type { SlotValues, Value, ValueList } from '../../../types/value.ts'
import type { IndexProbe } from '../index/entry.ts'
import type { Recipe } from '../sources.ts'
import { affixesOf } from './affixes.ts'
import { AS_IT_IS, type Keying, keyingOf } from './keys.ts'
import { affixProbe, elementsProbe, keyProbe } from './probes.ts'
import { justAbove, type Scale, scaleOf } from './scales.ts'
import type { Subject, Subjects } from './subjects.ts'

/** Why one rule's condition cannot be indexed after all, as a part of a sentence. */
export type Refusal = string

/** The keys under which one rule's condition can be TRUE. */
export interface Lookup {
  readonly question: IndexProbe
  readonly keys: ArrayLike<unknown>
  readonly isExact: boolean
}

export interface KeyCondition {
  readonly kind: 'equality' | 'element' | 'prefix or suffix'
  readonly subject: Subject
  /** A list of more than `mostValues` is refused. */
  lookUp(slots: SlotValues, mostValues: number): Lookup | Refusal
}

/** One bound of a range, as an axis of a `BoundsTree`. */
export interface BoundCondition {
  readonly kind: 'range'
  readonly subject: Subject
  readonly scale: Scale
  readonly isUpper: boolean
  readonly passesNull: boolean
  boundOf(slots: SlotValues): { readonly bound: number; readonly isExact: boolean } | Refusal
}

export type Condition = KeyCondition | BoundCondition

export interface Reading {
  readonly subjects: Subjects
  readonly linker: Linker
  /** A NULL does not end an AND. If a later term may raise, the rule must still run when this one is NULL. */
  readonly passesNull: boolean
}

type Known<Result = Value> = (slots: SlotValues) => Result

const OPPOSITE = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const
export const TOO_MANY_VALUES: Refusal = 'its list is longer than the index takes'

/** The condition under which a predicate has the `wanted` value, if it is one that can be indexed. */
export function conditionOf(node: Typed, wanted: boolean, reading: Reading): Condition | undefined {
  if (node.kind === 'column') return equality(node, [() => [wanted]], reading)
  if (node.kind === 'compare') return comparison(node, wanted, reading)
  if (!wanted) return undefined
  if (node.kind === 'isNull') return keyed('equality', node.args[0], AS_IT_IS, [() => [null]], reading, false)
  if (node.kind === 'in') return membership(node, reading)
  if (node.kind !== 'call' || node.operation.raises) return undefined
  return search(node, reading) ?? affix(node, reading)
}

/** Whether it reads the row, and gives the same value each time during one call. */
function isSubject(node: Typed): boolean {
  return contains(node, ({ kind }) => kind === 'column') && isRepeatable(node) && freeVariables(node).size === 0
}

/** The clock stands still for a call, so only a function such as `rand` is not. */
export function isRepeatable(node: Typed): boolean {
  return !node.volatile || !contains(node, (part) => part.kind === 'call' && part.operation.volatile)
}

function knownValue(node: Typed): Known | undefined {
  if (node.kind === 'slot') return (slots) => slots[node.id] as Value
  return node.kind === 'constant' && node.value !== null ? () => node.value : undefined
}

function knownList(item: Typed): Known<ValueList> | undefined {
  if (item.kind === 'values') return () => item.values
  if (item.kind === 'slotList') {
    return item.isSet ? (slots) => (slots[item.id] as LazySet).list : (slots) => slots[item.id] as ValueList
  }
  if (isNullConstant(item)) return () => [null]
  const value = knownValue(item)
  return value && ((slots) => [value(slots)])
}

function comparison({ operator, args }: TypedOf<'compare'>, wanted: boolean, reading: Reading): Condition | undefined {
  const isMirrored = knownValue(args[0]) !== undefined
  const [subject, other] = isMirrored ? args.toReversed() : args
  const turned: ComparisonOperator = isMirrored ? MIRRORED[operator] : operator
  const constant = knownValue(other)
  if (!constant) return undefined
  if (turned !== '=' && turned !== '<=>') return bound(subject, wanted ? turned : OPPOSITE[turned], constant, reading)
  return wanted ? equality(subject, [(slots) => [constant(slots)]], reading) : undefined
}

function bound(
  node: Typed,
  operator: keyof typeof OPPOSITE,
  constant: Known,
  { subjects, linker, passesNull }: Reading,
): BoundCondition | undefined {
  const scale = isSubject(node) && scaleOf(node.type, linker.settings.timeZone)
  if (!scale) return undefined
  const isUpper = operator.startsWith('<')
  const isStrict = !operator.endsWith('=')
  const boundOf: BoundCondition['boundOf'] = (slots) => {
    const value = constant(slots)
    const position = scale.positionOf(value)
    if (position === undefined) return 'its bound is not in the order of other dates'
    const isExact = scale.isExact(value)
    const bound = isUpper ? -position : position
    return { bound: isExact && isStrict ? justAbove(bound) : bound, isExact: isExact && !passesNull }
  }
  return { kind: 'range', subject: subjects.of(node), scale, isUpper, passesNull, boundOf }
}

function membership({ args: [subject, ...items] }: TypedOf<'in'>, reading: Reading): Condition | undefined {
  const lists = items.map(knownList)
  return lists.every((list) => list !== undefined) ? equality(subject, lists, reading) : undefined
}

function equality(node: Typed, lists: readonly Known<ValueList>[], reading: Reading): Condition | undefined {
  return keyed('equality', node, keyingFor(node.type, reading), lists, reading, true)
}

function keyingFor(type: DataType, { linker }: Reading): Keying | undefined {
  return keyingOf(type, linker.settings.timeZone)
}

/** `array_contains` and the like, with a constant on either side. */
function search({ operation, args }: TypedOf<'call'>, reading: Reading): Condition | undefined {
  const { seeks } = reading.linker.behaviourOf(operation)
  if (!seeks) return undefined
  const [array, sought] = args.map(knownValue)
  const keying = keyingFor((args[0].type as ArrayType).element, reading)
  const kind = array && seeks === 'value' ? 'equality' : 'element'
  if (array) return keyed(kind, args[1], keying, [array as Known<ValueList>], reading, true)
  if (!sought) return undefined
  const list = seeks === 'value' ? (slots: SlotValues) => [sought(slots)] : (sought as Known<ValueList>)
  return keyed(kind, args[0], keying, [list], reading, true)
}

/** With `isNullUnknown`, a NULL in a list equals nothing, as it does everywhere but in IS NULL. */
function keyed(
  kind: 'equality' | 'element',
  node: Typed,
  keying: Keying | undefined,
  lists: readonly Known<ValueList>[],
  { subjects, passesNull }: Reading,
  isNullUnknown: boolean,
): KeyCondition | undefined {
  if (!keying || !isSubject(node)) return undefined
  const subject = subjects.of(node)
  const probeFor = kind === 'element' ? elementsProbe : keyProbe
  const probeAbout = rememberingLast((recipe: Recipe) => probeFor(recipe, keying))
  const lookUp: KeyCondition['lookUp'] = (slots, mostValues) => {
    const question = probeAbout(subject.recipeFor(slots))
    const given = lists.map((list) => list(slots))
    if (!isNullUnknown) return { question, keys: given[0], isExact: true }
    if (given.reduce((sum, { length }) => sum + length, 0) > mostValues) return TOO_MANY_VALUES
    const all = (given.length === 1 ? given[0] : given.flatMap((list) => [...list])) as readonly Value[]
    const hasNull = all.includes(null)
    if (hasNull && passesNull) return 'its list holds a NULL, so that a later term which may raise always runs'
    const values = hasNull ? all.filter((value) => value !== null) : all
    const keys = keying.keysFor ? keysOfAll(values, keying.keysFor) : values
    // Even a rule that no value meets needs a place, where it is found if its subject raises.
    if (passesNull || keys.length === 0) return { question, keys: [...keys, null], isExact: false }
    return { question, keys, isExact: values.every(keying.isExact) }
  }
  return { kind, subject, lookUp }
}

function keysOfAll(values: readonly Value[], keysFor: (constant: Value) => unknown[]): unknown[] {
  const keys: unknown[] = []
  for (const value of values) keys.push(...keysFor(value))
  // The copy has no room to spare.
  return keys.slice()
}

/** LIKE, `startswith` and the like, and the one search that the optimizer makes of many of them. */
function affix({ operation, args }: TypedOf<'call'>, { subjects, linker, passesNull }: Reading): Condition | undefined {
  const { textPattern, textPatterns } = linker.behaviourOf(operation)
  const others = args.slice(1).map(knownValue)
  if (!(textPattern || textPatterns) || !others.every((other) => other !== undefined)) return undefined
  if (!sameType(args[0].type, STRING) || !isSubject(args[0])) return undefined
  const subject = subjects.of(args[0])
  const lookUp: KeyCondition['lookUp'] = (slots) => {
    const values = others.map((other) => other(slots))
    const patterns = textPatterns
      ? textPatterns(linker.siteOf({ ...operation, constants: [undefined, ...values] }))
      : [textPattern?.(values as string[]) ?? NO_ARGS]
    const affixes = patterns && affixesOf(patterns)
    if (!affixes) return 'its pattern has a `_`, or neither starts nor ends with fixed text'
    const { side, texts, isWhole } = affixes
    const question = affixProbe(subject.recipeFor(slots), side, texts[0].length)
    return { question, keys: passesNull ? [...texts, null] : texts, isExact: isWhole && !passesNull }
  }
  return { kind: 'prefix or suffix', subject, lookUp }
}
