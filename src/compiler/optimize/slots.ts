// What the rules do with slots. Work that they would do now on constants is done on each binding's values instead, and
// its result goes into a derived slot.

import { isOperator } from '../../functions/operators/calls.ts'
import { evaluator } from '../../interp/evaluate.ts'
import { NO_ARGS } from '../../language/tree/expr.ts'
import type { Callee } from '../../language/tree/operation.ts'
import { call, constant, predicate, type Typed, type TypedOf, typed } from '../../language/tree/typed.ts'
import { BOXED_SIZE, sizeUpTo } from '../../runtime/evaluation/budget.ts'
import type { Rows } from '../../runtime/relations/tuples.ts'
import { LazySet, setKind } from '../../runtime/sets/lazy-set.ts'
import { THRESHOLDS } from '../../runtime/sets/thresholds.ts'
import { BOOLEAN, type DataType } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { SlotValues, Value, ValueList } from '../../types/value.ts'
import { charged, chargePreparation, chargeSet } from '../charges.ts'
import { joined, knownValue, type Rule, type RuleContext, type SlotRules } from './rule.ts'

/** Up to this size, a folded value is not worth counting. */
const SMALL_SIZE = 256

/** Folds a node whose arguments are all known. What the tree depends on in the result goes through `slots.ask`. */
function foldIntoSlot(node: Typed, context: RuleContext): Typed {
  const { linker, slots } = context
  const [first] = node.args
  if (node.kind === 'call' && node.operation.keepsValue && first.kind === 'slot') {
    return typed(first, node.type, NO_ARGS, node.span)
  }
  const evaluate = evaluator(charged(node, linker), linker)
  const id = slots.derive((values) => unlessRaises(() => evaluate(undefined, values)))
  const { steps } = linker.settings.limits
  const outcome = slots.ask((values) => outcomeOf(values[id] as Value | undefined, steps))
  if (typeof outcome !== 'number') return outcome === undefined ? node : constant(node.type, outcome, node.span)
  context.foldedSize += outcome
  return typed({ kind: 'slot', id }, node.type, NO_ARGS, node.span)
}

/** Undefined for an error. NULL, TRUE and FALSE are themselves, and any other value gives a bound on its size. */
function outcomeOf(value: Value | undefined, most: number): number | boolean | null | undefined {
  if (value === undefined || value === null || typeof value === 'boolean') return value
  const size = sizeUpTo(most, value, 2 * BOXED_SIZE)
  return size <= SMALL_SIZE ? 0 : 16 ** Math.ceil(Math.log2(size) / 4)
}

/** Has each binding prepare the call's implementation for its own values. */
function prepareInSlot(node: TypedOf<'call'>, prepares: readonly number[], { linker, slots }: RuleContext): Typed {
  const { operation, args } = node
  const calleeFor = (values: SlotValues): Callee => ({
    ...operation,
    constants: args.map((arg, i) => (prepares.includes(i) ? knownValue(arg, values) : undefined)),
  })
  const behaviour = linker.behaviourOf(operation)
  const preparedIn = slots.derive((values) => {
    const callee = calleeFor(values)
    chargePreparation(callee, linker)
    return behaviour.implement(linker.siteOf(callee))
  })
  const { raises: fact } = behaviour
  const raises =
    typeof fact === 'function' ? slots.ask((values) => fact(linker.siteOf(calleeFor(values)))) : operation.raises
  return call({ ...operation, preparedIn, raises }, node.type, args, node.span)
}

/** The one item for a run of an IN list that holds slots. A short list is scanned, and a long one gets a set. */
function itemWithSlots(type: DataType, run: readonly Typed[], { linker, slots }: RuleContext): Typed {
  const [first] = run
  if (run.length === 1 && first.kind === 'slot') return first
  const listId =
    run.length === 1 && first.kind === 'slotList' ? first.id : slots.derive((values) => joined(run, values))
  const width = slots.ask((values) => scanWidth(values[listId] as ValueList))
  if (width !== undefined) return typed({ kind: 'slotList', id: listId, width }, type, NO_ARGS, first.span)
  const kind = setKind(type, linker.settings.timeZone, (list) => linker.buildSet(type, list))
  const id = slots.derive((values) => {
    const list = values[listId] as ValueList
    chargeSet(type, list, linker)
    return new LazySet(list, kind)
  })
  return typed({ kind: 'slotList', id, isSet: true }, type, NO_ARGS, first.span)
}

/** How many comparisons scan the list, unless it gets a set. Lists of about one length share their code. */
function scanWidth({ length }: ValueList): number | undefined {
  if (length > THRESHOLDS.boundScan) return undefined
  return length <= 2 ? length : length + (length % 2)
}

/** `x IN (subquery)` becomes a plain list if the rows have one column and depend only on slots. */
const rowsInSlotToList: Rule = (node, { slots }) => {
  if (!isOperator(node, 'inRows') || node.operation.detail.types.length > 1) return node
  const [sought, rows] = node.args
  if (rows.kind !== 'slot' || !isOperator(sought, 'row')) return node
  const [subject] = sought.args
  const rowsIn = (values: SlotValues): Rows => values[rows.id] as Rows
  if (slots.ask((values) => rowsIn(values).length === 0)) return constant(BOOLEAN, false, node.span)
  const id = slots.derive((values) =>
    rowsIn(values)
      .map(([member]) => member)
      .filter((member) => member !== null),
  )
  const hasNull = slots.ask((values) => (values[id] as Value[]).length < rowsIn(values).length)
  const members = typed({ kind: 'slotList', id }, subject.type, NO_ARGS, node.span)
  return predicate('in', [subject, members, ...(hasNull ? [constant(subject.type, null)] : [])], node.span)
}

export const slotRules: SlotRules = {
  rowsToList: rowsInSlotToList,
  fold: foldIntoSlot,
  prepare: prepareInSlot,
  item: itemWithSlots,
}
