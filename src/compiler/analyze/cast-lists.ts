import { fingerprint } from '../../language/parameters/slots.ts'
import { NO_ARGS } from '../../language/tree/expr.ts'
import { constant, type Typed, type TypedOf, typed, valueList } from '../../language/tree/typed.ts'
import { type DataType, sameType } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Implementation, Value, ValueList } from '../../types/value.ts'
import { castOperation, coerce } from './casts.ts'
import type { Context } from './context.ts'

const MOST_FAILURES_CHECKED = 100

/** Casts a run of an IN list, giving the items that take its place. */
export function castList(node: TypedOf<'values' | 'slotList'>, to: DataType, context: Context): Typed[] {
  const cast = castOperation(node.type, to, context)
  if (sameType(node.type, to) || cast.keepsValue) return [typed(node, to, NO_ARGS, node.span)]
  if (node.kind === 'values') return castValues(node, node.values, to, context)

  const { slots } = context
  const run = context.linker.implementationOf(cast)
  const id = slots.derive((values) => castAll(values[node.id] as ValueList, run), {
    id: node.id,
    call: run,
    details: NO_ARGS,
  })
  const isCast = slots.ask((values) => values[id] !== undefined, { id: node.id, call: hasCast, details: [run] })
  if (isCast) return [typed({ kind: 'slotList', id }, to, NO_ARGS, node.span)]
  // If a cast fails, the tree is valid only for these exact values.
  slots.ask((values) => fingerprint(values[node.id] as ValueList))
  return castValues(node, slots.values[node.id] as ValueList, to, context)
}

export function hasCast(value: Value, run: Implementation): boolean {
  return castAll([value], run) !== undefined
}

/** Undefined unless every cast gives a value. */
function castAll(values: ValueList, run: Implementation): Value[] | undefined {
  const cast = unlessRaises(() => Array.from<Value, Value>(values, (value) => run(value as never)))
  return cast?.includes(null) ? undefined : cast
}

/** A value whose cast fails stays a cast node, and raises only if the scan of the list reaches it. */
function castValues({ type: from, span }: Typed, values: ValueList, to: DataType, context: Context): Typed[] {
  const run = context.linker.implementationOf(castOperation(from, to, context))

  const items: Typed[] = []
  let cast: Value[] = []
  const endRun = (): void => {
    if (cast.length > 0) items.push(valueList(to, cast, span))
    cast = []
  }
  let hasNull = false
  // No row gets past the first failure, but `check` reports those after it too.
  let failuresLeft = context.observer ? MOST_FAILURES_CHECKED : 1
  for (const value of values) {
    const result = unlessRaises(() => run(value as never))
    if (result !== null && result !== undefined) {
      cast.push(result)
      continue
    }
    const item = coerce(constant(from, value, span), to, context)
    const isSpecialDate = item.args.length === 0
    if (result === null && !isSpecialDate) {
      hasNull = true
      continue
    }
    endRun()
    items.push(item)
    if (!isSpecialDate && --failuresLeft === 0) break
  }
  endRun()
  return hasNull ? [...items, constant(to, null, span)] : items
}
