// The comparisons that the index understands. Each is found once in a template, and reads each rule's keys from its slots.

import { type ComparisonOperator, MIRRORED, NO_ARGS } from '../../../language/tree/expr.ts'
import { contains, freeVariables, isNullConstant, type Typed, type TypedOf } from '../../../language/tree/typed.ts'
import type { Linker } from '../../../link/linker.ts'
import { rememberingLast } from '../../../runtime/evaluation/memoize.ts'
import type { LazySet } from '../../../runtime/sets/lazy-set.ts'
import { type ArrayType, type DataType, STRING, sameType } from '../../../types/data-type.ts'
import type { SlotValues, Value, ValueList } from '../../../types/value.ts'
import type { IndexProbe } from '../index/entry.ts'
import type { ValueSpec } from '../value-cache.ts'
import { affixesOf } from './affixes.ts'
import { encodingOf, IDENTITY, type KeyEncoding } from './keys.ts'
import { affixProbe, elementsProbe, keyProbe } from './probes.ts'
import { justAbove, type Scale, scaleOf } from './scales.ts'
import type { Subject, Subjects } from './subjects.ts'

/** Why one rule's condition cannot be indexed after all, as a part of a sentence. */
export type NotIndexed = string

/** The keys under which one rule's condition can be TRUE. */
export interface Lookup {
  readonly probe: IndexProbe
  readonly keys: ArrayLike<unknown>
  readonly isExact: boolean
}

export interface KeyCondition {
  readonly kind: 'equality' | 'element' | 'prefix or suffix'
  readonly subject: Subject
  /** A list of more than `mostValues` is refused. */
  lookUp(slots: SlotValues, mostValues: number): Lookup | NotIndexed
}

/** One bound of a range, as an axis of a `BoundsTree`. */
export interface BoundCondition {
  readonly kind: 'range'
  readonly subject: Subject
  readonly scale: Scale
  readonly isUpper: boolean
  readonly passesNull: boolean
  boundOf(slots: SlotValues): { readonly bound: number; readonly isExact: boolean } | NotIndexed
}

export type Condition = KeyCondition | BoundCondition

export interface ConditionContext {
  readonly subjects: Subjects
  readonly linker: Linker
  /** A NULL does not end an AND. If a later term may raise, the rule must still run when this one is NULL. */
  readonly passesNull: boolean
}

type FromSlots<Result = Value> = (slots: SlotValues) => Result

const SHORT_LIST = 4
const OPPOSITE = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const
export const TOO_MANY_VALUES: NotIndexed = 'its list is longer than the index takes'

/** The condition under which a predicate has the `wanted` value, if it is one that can be indexed. */
export function conditionOf(node: Typed, wanted: boolean, context: ConditionContext): Condition | undefined {
  if (node.kind === 'column') return equality(node, [() => [wanted]], context)
  if (node.kind === 'compare') return comparison(node, wanted, context)
  if (!wanted) return undefined
  if (node.kind === 'isNull') return keyed('equality', node.args[0], IDENTITY, [() => [null]], context, false)
  if (node.kind === 'in') return membership(node, context)
  if (node.kind !== 'call' || node.operation.raises) return undefined
  return search(node, context) ?? affix(node, context)
}

/** Whether it reads the row, and gives the same value each time during one call. */
function isSubject(node: Typed): boolean {
  return contains(node, ({ kind }) => kind === 'column') && isDeterministic(node) && freeVariables(node).size === 0
}

/** False if it calls `rand()` or the like. `now()` has one value for a whole call. */
export function isDeterministic(node: Typed): boolean {
  return !node.volatile || !contains(node, (part) => part.kind === 'call' && part.operation.volatile)
}

function constantOf(node: Typed): FromSlots | undefined {
  if (node.kind === 'slot') return (slots) => slots[node.id] as Value
  return node.kind === 'constant' && node.value !== null ? () => node.value : undefined
}

function constantListOf(item: Typed): FromSlots<ValueList> | undefined {
  if (item.kind === 'values') return () => item.values
  if (item.kind === 'slotList') {
    return item.isSet ? (slots) => (slots[item.id] as LazySet).list : (slots) => slots[item.id] as ValueList
  }
  if (isNullConstant(item)) return () => [null]
  const value = constantOf(item)
  return value && ((slots) => [value(slots)])
}

function comparison(
  { operator, args }: TypedOf<'compare'>,
  wanted: boolean,
  context: ConditionContext,
): Condition | undefined {
  const isMirrored = constantOf(args[0]) !== undefined
  const [subject, other] = isMirrored ? args.toReversed() : args
  const turned: ComparisonOperator = isMirrored ? MIRRORED[operator] : operator
  const constant = constantOf(other)
  if (!constant) return undefined
  if (turned !== '=' && turned !== '<=>') return bound(subject, wanted ? turned : OPPOSITE[turned], constant, context)
  return wanted ? equality(subject, [(slots) => [constant(slots)]], context) : undefined
}

function bound(
  node: Typed,
  operator: keyof typeof OPPOSITE,
  constant: FromSlots,
  { subjects, linker, passesNull }: ConditionContext,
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

function membership({ args: [subject, ...items] }: TypedOf<'in'>, context: ConditionContext): Condition | undefined {
  const lists = items.map(constantListOf)
  return lists.every((list) => list !== undefined) ? equality(subject, lists, context) : undefined
}

function equality(
  node: Typed,
  lists: readonly FromSlots<ValueList>[],
  context: ConditionContext,
): Condition | undefined {
  return keyed('equality', node, encodingFor(node.type, context), lists, context, true)
}

function encodingFor(type: DataType, { linker }: ConditionContext): KeyEncoding | undefined {
  return encodingOf(type, linker.settings.timeZone)
}

/** `array_contains` and the like, with a constant on either side. */
function search({ operation, args }: TypedOf<'call'>, context: ConditionContext): Condition | undefined {
  const { seeks } = context.linker.behaviourOf(operation)
  if (!seeks) return undefined
  const [array, sought] = args.map(constantOf)
  const encoding = encodingFor((args[0].type as ArrayType).element, context)
  const kind = array && seeks === 'value' ? 'equality' : 'element'
  if (array) return keyed(kind, args[1], encoding, [array as FromSlots<ValueList>], context, true)
  if (!sought) return undefined
  const list = seeks === 'value' ? (slots: SlotValues) => [sought(slots)] : (sought as FromSlots<ValueList>)
  return keyed(kind, args[0], encoding, [list], context, true)
}

/** With `isNullUnknown`, a NULL in a list equals nothing, as it does everywhere but in IS NULL. */
function keyed(
  kind: 'equality' | 'element',
  node: Typed,
  encoding: KeyEncoding | undefined,
  lists: readonly FromSlots<ValueList>[],
  { subjects, passesNull }: ConditionContext,
  isNullUnknown: boolean,
): KeyCondition | undefined {
  if (!encoding || !isSubject(node)) return undefined
  const subject = subjects.of(node)
  const probeFor = kind === 'element' ? elementsProbe : keyProbe
  const probeAbout = rememberingLast((spec: ValueSpec) => probeFor(spec, encoding))
  const lookUp: KeyCondition['lookUp'] = (slots, mostValues) => {
    const probe = probeAbout(subject.specFor(slots))
    const given = lists.map((list) => list(slots))
    if (!isNullUnknown) return { probe, keys: given[0], isExact: true }
    if (given.reduce((sum, { length }) => sum + length, 0) > mostValues) return TOO_MANY_VALUES
    const all = (given.length === 1 ? given[0] : given.flatMap((list) => [...list])) as readonly Value[]
    const hasNull = all.includes(null)
    if (hasNull && passesNull) return 'its list holds a NULL, so that a later term which may raise always runs'
    const values = hasNull ? all.filter((value) => value !== null) : all
    const keys = withoutDuplicates(encoding.keysFor ? keysOfAll(values, encoding.keysFor) : values)
    // A rule that no value can match still needs a key, so that it is found if its subject raises.
    if (passesNull || keys.length === 0) return { probe, keys: [...keys, null], isExact: false }
    return { probe, keys, isExact: values.every(encoding.isExact) }
  }
  return { kind, subject, lookUp }
}

/** A row would find the rule once for each copy of a key. In a short list that costs less than looking for them. */
function withoutDuplicates(keys: readonly unknown[]): readonly unknown[] {
  const distinct = keys.length > SHORT_LIST && new Set(keys)
  return distinct && distinct.size < keys.length ? [...distinct] : keys
}

function keysOfAll(values: readonly Value[], keysFor: (constant: Value) => unknown[]): unknown[] {
  const keys: unknown[] = []
  for (const value of values) keys.push(...keysFor(value))
  // `slice` drops the array's spare capacity.
  return keys.slice()
}

/** LIKE, `startswith` and the like, and the one search that the optimizer makes of many of them. */
function affix(
  { operation, args }: TypedOf<'call'>,
  { subjects, linker, passesNull }: ConditionContext,
): Condition | undefined {
  const { textPattern, textPatterns } = linker.behaviourOf(operation)
  const others = args.slice(1).map(constantOf)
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
    const { side, texts, isComplete } = affixes
    const probe = affixProbe(subject.specFor(slots), side, texts[0].length)
    return { probe, keys: passesNull ? [...texts, null] : texts, isExact: isComplete && !passesNull }
  }
  return { kind: 'prefix or suffix', subject, lookUp }
}
