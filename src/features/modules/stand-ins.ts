// The optimizer would work on the values in slots, which a module gets only when it runs. So while it is at work, a
// variable stands in for each slot.

import type { Context } from '../../compiler/analyze/context.ts'
import { isOperator } from '../../functions/operators/calls.ts'
import { NO_ARGS } from '../../language/tree/expr.ts'
import { call, constant, type Typed, type TypedOf, typed, variable, withArgs } from '../../language/tree/typed.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { buildSet } from '../../runtime/sets/value-set.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { untypedTextSet } from '../../runtime/values/untyped-text-set.ts'
import { isUntypedVsText, typeKey } from '../../types/coercion.ts'
import { BOOLEAN, type DataType, isDatetime, isInt32, isNumeric, STRING, sameType } from '../../types/data-type.ts'
import type { ModuleLinker } from './module-linker.ts'
import type { Fill } from './runtime/bind.ts'
import { toLazySet, toPlainSet } from './runtime/bound-sets.ts'
import type { Choice, Trial } from './trials.ts'

export class StandIns {
  slotCount: number
  private readonly context: Context
  private readonly linker: ModuleLinker
  private readonly variables = new Map<string, Typed>()
  /** The slot behind each variable. */
  private readonly slots = new Map<number, Typed>()
  private readonly fills = new Map<string, Fill>()

  constructor(parameterCount: number, context: Context, linker: ModuleLinker) {
    // After the parameters comes the call state.
    this.slotCount = parameterCount + 1
    this.context = context
    this.linker = linker
  }

  /** A variable for a slot's value. */
  forValue(id: number, type: DataType): Typed {
    return this.standIn(typed({ kind: 'slot', id }, type, NO_ARGS))
  }

  /** The trial's tree without slots, and the slots that it needs `bind` to fill. */
  hide({ tree, casts }: Trial, choice: Choice): { tree: Typed; fills: Fill[] } {
    const fills = new Set<Fill>()
    const filled = (key: string, fill: Omit<Fill, 'slot'>): number => {
      const known = getOrCreate(this.fills, key, () => ({ slot: this.slotCount++, ...fill }))
      fills.add(known)
      return known.slot
    }
    // Generated code rounds a slot of INTs as soon as it starts, so no other variant may share that slot.
    const value = (parameter: number, type: DataType): Typed =>
      this.forValue(isInt32(type) ? filled(`${parameter}`, { parameter }) : parameter, type)

    const list = ({ id, type }: TypedOf<'slotList'>): Typed => {
      const { id: parameter = id, call } = casts.get(id) ?? {}
      const [cast, toSet] = [call as Fill['cast'], this.setMaker(type)]
      const from = cast ? choice.get(parameter)?.shape.split(' ')[0] : ''
      const slot = filled(`${parameter} ${from} ${typeKey(type)}`, { parameter, cast, toSet })
      return this.standIn(typed({ kind: 'slotList', id: slot, isSet: Boolean(toSet) }, type, NO_ARGS))
    }

    const hide = (node: Typed): Typed => {
      if (node.kind === 'slot') return value(node.id, node.type)
      if (node.kind === 'slotList') return list(node)
      // These two make the variants for several types of value into one.
      const [first] = node.args
      if (node.kind === 'isNull' && first.kind === 'slot') return constant(BOOLEAN, false)
      if (node.kind === 'call' && node.operation.keepsValue && first.kind === 'slot') return value(first.id, node.type)
      return withArgs(node, node.args.map(hide))
    }
    return { tree: hide(tree), fills: [...fills] }
  }

  /** The optimized tree, with its slots again. */
  reveal(node: Typed): Typed {
    if (node.kind === 'variable') return this.slots.get(node.id) ?? node
    const revealed = withArgs(
      node,
      node.args.map((arg) => this.reveal(arg)),
    )
    const parsesParameter =
      isOperator(revealed, 'cast') && revealed.args[0].kind === 'slot' && revealed.args[0].type.kind === 'string'
    return parsesParameter
      ? call(this.linker.remembering(revealed.operation), node.type, revealed.args, node.span)
      : revealed
  }

  private standIn(slot: Typed): Typed {
    return getOrCreate(this.variables, `${(slot as { id: number }).id} ${typeKey(slot.type)}`, () => {
      const id = this.context.bind()
      this.slots.set(id, slot)
      return variable(id, slot.type, false)
    })
  }

  /** Undefined for values that no set can hold. */
  private setMaker(type: DataType): Fill['toSet'] {
    const { recipes, settings } = this.linker
    if (isUntypedVsText(type)) return recipes.make(toLazySet, type, settings.timeZone, untypedTextSet)
    if (isUntyped(type)) return undefined
    // Without a schema, a large integer may be a number or a bigint.
    const isPlain =
      (isNumeric(type) && type.kind !== 'number') || isDatetime(type) || type === BOOLEAN || sameType(type, STRING)
    return isPlain ? toPlainSet : recipes.make(toLazySet, type, settings.timeZone, buildSet)
  }
}
