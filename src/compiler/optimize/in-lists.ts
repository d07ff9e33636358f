import { NO_ARGS } from '../../language/tree/expr.ts'
import {
  constant,
  hasSlots,
  isConstantItem,
  isNullConstant,
  type Typed,
  typed,
  withArgs,
} from '../../language/tree/typed.ts'
import { THRESHOLDS } from '../../runtime/sets/thresholds.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { isUntypedVsText, UNTYPED_VS_TIMESTAMP } from '../../types/coercion.ts'
import type { DataType } from '../../types/data-type.ts'
import { chargeSet } from '../charges.ts'
import { joined, type Rule, type RuleContext, withoutRepeats } from './rule.ts'

/**
 * Turns each run of constants in an IN list into one set, and drops repeated items. Constants never move past an
 * expression, so the same expressions run, and the scan takes at most two steps for each.
 */
export const constantsToSets: Rule = (node, context) => {
  if (node.kind !== 'in') return node
  const [subject, ...given] = node.args
  const items: Typed[] = []
  let run: Typed[] = []
  const endRun = (): void => {
    if (run.length > 0) items.push(...itemsFor(subject.type, run, context))
    run = []
  }
  const isSetMember = isUntypedVsText(subject.type) ? isText : isUntyped(subject.type) ? () => false : isConstantItem
  const expressions = new Set(
    withoutRepeats(
      given.filter((item) => !isSetMember(item)),
      context,
    ),
  )
  for (const item of given) {
    if (isNullConstant(item)) continue
    if (isSetMember(item)) run.push(item)
    else if (expressions.delete(item)) {
      endRun()
      items.push(item)
    }
  }
  endRun()
  for (const item of items) if (item.kind === 'values') chargeSet(item.type, item.values, context.linker)
  // A NULL item never ends the scan, so one is enough, at any position.
  const nullItem = given.find(isNullConstant)
  return withArgs(node, [subject, ...items, ...(nullItem ? [nullItem] : [])])
}

function isText(item: Typed): boolean {
  return item.kind === 'constant' ? typeof item.value === 'string' : isConstantItem(item)
}

function itemsFor(type: DataType, run: readonly Typed[], context: RuleContext): Typed[] {
  const { slotRules } = context
  if (!slotRules || !run.some(hasSlots)) return constantItems(type, run)
  // A long constant list keeps a set of its own, so that no binding has to build it again.
  const isLong = (item: Typed): boolean => item.kind === 'values' && item.values.length > THRESHOLDS.boundScan
  const [long, rest] = [run.filter(isLong), run.filter((item) => !isLong(item))]
  return [slotRules.item(type, rest, context), ...(long.length > 0 ? constantItems(type, long) : [])]
}

function constantItems(type: DataType, constants: readonly Typed[]): Typed[] {
  const set = setOf(type, constants)
  // A few texts are faster one by one, where generated code compares text with `===`.
  const isTextAsText = isUntypedVsText(type) && type !== UNTYPED_VS_TIMESTAMP
  const isChain = isTextAsText && set.kind === 'values' && set.values.length <= THRESHOLDS.stringChain
  return isChain ? Array.from(set.values, (text) => constant(type, text, set.span)) : [set]
}

function setOf(type: DataType, constants: readonly Typed[]): Typed {
  const [first] = constants
  if (constants.length === 1 && first.kind === 'constant') return first
  const values = constants.length === 1 && first.kind === 'values' ? first.values : joined(constants, NO_ARGS)
  return typed({ kind: 'values', values, isSet: true }, type, NO_ARGS, first.span)
}
