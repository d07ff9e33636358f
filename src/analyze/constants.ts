// Spark's typing depends on the values of some constants. Where such a constant comes from a parameter, all that the
// analyzer learns of it goes through `slots.ask`. The less it asks, the more values the tree is right for.

import { unlessRaises } from '../errors.ts'
import { metered } from '../expr/meter.ts'
import { NO_ARGS, type ValueList } from '../expr/tree.ts'
import { hasSlots, isFoldable, type Typed, type TypedOf } from '../expr/typed.ts'
import { evaluator } from '../interp/evaluate.ts'
import { type Answer, fingerprint, type SlotValues } from '../parameters/slots.ts'
import type { Value } from '../types/value.ts'
import type { Context } from './context.ts'

/** A literal or a parameter, as opposed to an expression that merely has one value. */
export function isLiteral({ kind }: Typed): boolean {
  return kind === 'constant' || kind === 'slot'
}

export function isValueList(node: Typed): node is TypedOf<'values' | 'slotList'> {
  return node.kind === 'values' || node.kind === 'slotList'
}

/** One thing about the values in a run of an IN list. */
export function examineList<Known extends Answer>(
  node: TypedOf<'values' | 'slotList'>,
  { slots }: Context,
  classify: (list: ValueList) => Known,
): Known {
  return node.kind === 'values' ? classify(node.values) : slots.ask((values) => classify(values[node.id] as ValueList))
}

/** One thing about the value of a node that `isFoldable`. The value is undefined if computing it raises an error. */
export function examine<Known extends Answer>(
  node: Typed,
  context: Context,
  classify: (value: Value | undefined) => Known,
): Known {
  if (node.kind === 'constant') return classify(node.value)
  const compute = computer(node, context)
  const question = (values: SlotValues): Known => classify(unlessRaises(() => compute(values)))
  return hasSlots(node) ? context.slots.ask(question) : question(NO_ARGS)
}

/** The node's value, unless it depends on the row. Unless the value `isNeeded`, a failure is left for when it runs. */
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
