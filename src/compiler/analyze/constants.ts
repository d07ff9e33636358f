// Spark's typing depends on the values of some constants. Where such a constant is a parameter, the analyzer inspects
// it only through `slots.ask`. The less it asks, the more bindings can reuse the tree.

import { evaluator } from '../../interp/evaluate.ts'
import { type Answer, fingerprint } from '../../language/parameters/slots.ts'
import { NO_ARGS } from '../../language/tree/expr.ts'
import { hasSlots, isFoldable, type Typed, type TypedOf } from '../../language/tree/typed.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { SlotValues, Value, ValueList } from '../../types/value.ts'
import { metered } from '../meter.ts'
import type { Context } from './context.ts'

/** A literal or a parameter, as opposed to an expression that merely has one value. */
export function isLiteral({ kind }: Typed): boolean {
  return kind === 'constant' || kind === 'slot'
}

export function isValueList(node: Typed): node is TypedOf<'values' | 'slotList'> {
  return node.kind === 'values' || node.kind === 'slotList'
}

/** Whether each value in a run of an IN list passes the test. */
export function allInList(
  node: TypedOf<'values' | 'slotList'>,
  { slots }: Context,
  test: (value: Value) => boolean,
): boolean {
  const allPass = (list: ValueList): boolean => list.every(test)
  if (node.kind === 'values') return allPass(node.values)
  return slots.ask((values) => allPass(values[node.id] as ValueList), { id: node.id, call: test, details: NO_ARGS })
}

/** Asks one question about the value of a node that `isFoldable`. The value is undefined if computing it raises. */
export function examine<Known extends Answer, Details extends unknown[]>(
  node: Typed,
  context: Context,
  classify: (value: Value | undefined, ...details: Details) => Known,
  ...details: Details
): Known {
  if (node.kind === 'constant') return classify(node.value, ...details)
  const compute = computer(node, context)
  const question = (values: SlotValues): Known =>
    classify(
      unlessRaises(() => compute(values)),
      ...details,
    )
  if (!hasSlots(node)) return question(NO_ARGS)
  return context.slots.ask(question, node.kind === 'slot' ? { id: node.id, call: classify, details } : undefined)
}

/** The node's value, unless it depends on the row. An error is deferred to run time, unless the value `isNeeded`. */
export function constantValue(node: Typed, context: Context, isNeeded = false): Value | undefined {
  if (node.kind === 'constant') return node.value
  if (!isFoldable(node)) return undefined
  if (hasSlots(node)) examine(node, context, fingerprint)
  const evaluate = (): Value => computer(node, context)(context.slots.values)
  return isNeeded ? evaluate() : unlessRaises(evaluate)
}

function computer(node: Typed, { linker }: Context): (values: SlotValues) => Value {
  if (node.kind === 'slot') return (values) => values[node.id] as Value
  const evaluate = evaluator(metered(node, linker), linker)
  return (values) => evaluate(undefined, values)
}
