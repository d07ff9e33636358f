import { NO_ARGS, type ValueList } from '../expr/tree.ts'
import { constant, isNullConstant, type Typed, typed, withArgs } from '../expr/typed.ts'
import { THRESHOLDS } from '../runtime/sets/thresholds.ts'
import { buildSet, type ValueSet } from '../runtime/sets/value-set.ts'
import { besideSet } from '../runtime/values/beside-set.ts'
import { isUntyped } from '../runtime/values/untyped.ts'
import { BESIDE_TIME, isBesideText, typeKey } from '../types/coercion.ts'
import type { DataType } from '../types/data-type.ts'
import type { Value } from '../types/value.ts'
import { isConstantItem } from './constants.ts'
import { type Rule, type RuleContext, withoutRepeats } from './rule.ts'

/**
 * Turns each stretch of constants in an IN list into one set, and drops repeated items. Constants never pass an
 * expression, so the same expressions run, and the scan takes at most two steps for each.
 */
export const constantsToSets: Rule = (node, context) => {
  if (node.kind !== 'in') return node
  const [subject, ...given] = node.args
  const items: Typed[] = []
  let stretch: Typed[] = []
  const endStretch = (): void => {
    if (stretch.length > 0) items.push(...itemsFor(subject.type, stretch, context))
    stretch = []
  }
  const isSetMember = isBesideText(subject.type) ? isText : isUntyped(subject.type) ? () => false : isConstantItem
  const expressions = new Set(
    withoutRepeats(
      given.filter((item) => !isSetMember(item)),
      context,
    ),
  )
  for (const item of given) {
    if (isNullConstant(item)) continue
    if (isSetMember(item)) stretch.push(item)
    else if (expressions.delete(item)) {
      endStretch()
      items.push(item)
    }
  }
  endStretch()
  // A NULL stops no scan, so one is enough, anywhere.
  const nullItem = given.find(isNullConstant)
  return withArgs(node, [subject, ...items, ...(nullItem ? [nullItem] : [])])
}

function isText(item: Typed): boolean {
  return item.kind === 'values' || (item.kind === 'constant' && typeof item.value === 'string')
}

function itemsFor(type: DataType, constants: readonly Typed[], context: RuleContext): Typed[] {
  const set = setOf(type, constants, context)
  // A few texts are faster one by one, where generated code compares text with `===`.
  const isTextAsText = isBesideText(type) && type !== BESIDE_TIME
  const isChain = isTextAsText && set.kind === 'values' && set.values.length <= THRESHOLDS.stringChain
  return isChain ? Array.from(set.values, (text) => constant(type, text, set.span)) : [set]
}

function setOf(type: DataType, constants: readonly Typed[], { sets, settings }: RuleContext): Typed {
  const [first] = constants
  if (constants.length === 1 && first.kind === 'constant') return first
  const values = constants.length === 1 && first.kind === 'values' ? first.values : concatenate(constants)
  const form = values instanceof Int32Array ? 'int32' : typeKey(type)
  const built = sets.get(values)
  const build = (): ValueSet =>
    isBesideText(type) ? besideSet(type, values as string[], settings.timeZone) : buildSet(type, values)
  const set = built?.form === form ? built.set : build()
  sets.set(values, { form, set })
  return typed({ kind: 'values', values, set }, type, NO_ARGS, first.span)
}

function concatenate(constants: readonly Typed[]): ValueList {
  const values: Value[] = []
  for (const node of constants) {
    if (node.kind === 'constant') values.push(node.value)
    else if (node.kind === 'values') for (const value of node.values) values.push(value)
  }
  return values
}
