// The optimizer would work on the values in slots, which a module gets only when it runs. So while it is at work, a
// variable stands in for each slot.

import type { Context } from '../../analyze/context.ts'
import { NO_ARGS } from '../../expr/tree.ts'
import { call, constant, isOperator, type Typed, typed, variable, withArgs } from '../../expr/typed.ts'
import { kept } from '../../runtime/evaluation/memoize.ts'
import type { ListSlot } from '../../runtime/modules/bind.ts'
import { toLazySet, toPlainSet } from '../../runtime/modules/bound-sets.ts'
import { buildSet } from '../../runtime/sets/value-set.ts'
import { besideSet } from '../../runtime/values/beside-set.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { isBesideText, typeKey } from '../../types/coercion.ts'
import { BOOLEAN, type DataType, isDatetime, isNumeric, STRING, sameType } from '../../types/data-type.ts'
import type { ModuleLinker } from './module-linker.ts'
import type { Choice, Trial } from './trials.ts'

export class StandIns {
  slotCount: number
  private readonly context: Context
  private readonly linker: ModuleLinker
  private readonly variables = new Map<string, Typed>()
  /** The slot behind each variable. */
  private readonly slots = new Map<number, Typed>()
  private readonly lists = new Map<string, ListSlot>()

  constructor(parameterCount: number, context: Context, linker: ModuleLinker) {
    // After the parameters comes the memory.
    this.slotCount = parameterCount + 1
    this.context = context
    this.linker = linker
  }

  /** A variable for a slot's value. */
  forValue(id: number, type: DataType): Typed {
    return this.standIn(typed({ kind: 'slot', id }, type, NO_ARGS))
  }

  /** The trial's tree without slots, and the lists that it needs `bind` to make. */
  hide({ tree, casts }: Trial, choice: Choice): { tree: Typed; lists: ListSlot[] } {
    const lists = new Set<ListSlot>()
    const hide = (node: Typed): Typed => {
      const [first] = node.args
      if (node.kind === 'slot') return this.forValue(node.id, node.type)
      // These two make the variants for several types of value into one.
      if (node.kind === 'isNull' && first.kind === 'slot') return constant(BOOLEAN, false)
      if (node.kind === 'call' && node.operation.keepsValue && first.kind === 'slot')
        return this.forValue(first.id, node.type)
      if (node.kind !== 'slotList') return withArgs(node, node.args.map(hide))
      const { id: parameter = node.id, call: cast } = casts.get(node.id) ?? {}
      const key = `${parameter} ${typeKey(node.type)} ${cast ? choice.get(parameter)?.shape.split(' ')[0] : ''}`
      const list = kept(this.lists, key, () => ({
        slot: this.slotCount++,
        parameter,
        cast: cast as ListSlot['cast'],
        toSet: this.setMaker(node.type),
      }))
      lists.add(list)
      return this.standIn(typed({ kind: 'slotList', id: list.slot, isSet: Boolean(list.toSet) }, node.type, NO_ARGS))
    }
    return { tree: hide(tree), lists: [...lists] }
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
    return kept(this.variables, `${(slot as { id: number }).id} ${typeKey(slot.type)}`, () => {
      const id = this.context.bind()
      this.slots.set(id, slot)
      return variable(id, slot.type, false)
    })
  }

  /** Undefined for values that no set can hold. */
  private setMaker(type: DataType): ListSlot['toSet'] {
    const { recipes, settings } = this.linker
    if (isBesideText(type)) return recipes.make(toLazySet, type, settings.timeZone, besideSet)
    if (isUntyped(type)) return undefined
    // Without a schema, a large integer may be a number or a bigint.
    const isPlain =
      (isNumeric(type) && type.kind !== 'number') || isDatetime(type) || type === BOOLEAN || sameType(type, STRING)
    return isPlain ? toPlainSet : recipes.make(toLazySet, type, settings.timeZone, buildSet)
  }
}
