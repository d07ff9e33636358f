import { NO_ARGS, type ValueList } from '../expr/tree.ts'
import { isNullConstant, type Typed, typed, withArgs } from '../expr/typed.ts'
import { buildSet } from '../runtime/sets/value-set.ts'
import { isUntyped } from '../runtime/values/untyped.ts'
import { type DataType, typeSql } from '../types/data-type.ts'
import type { Value } from '../types/value.ts'
import { isConstantItem } from './constants.ts'
import { type BuiltSets, type Rule, withoutRepeats } from './rule.ts'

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
    if (stretch.length > 0) items.push(setOf(subject.type, stretch, context.sets))
    stretch = []
  }
  const isSetMember = isUntyped(subject.type) ? () => false : isConstantItem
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

function setOf(type: DataType, constants: readonly Typed[], sets: BuiltSets): Typed {
  const [first] = constants
  if (constants.length === 1 && first.kind === 'constant') return first
  const values = constants.length === 1 && first.kind === 'values' ? first.values : concatenate(constants)
  const form = values instanceof Int32Array ? 'int32' : typeSql(type)
  const built = sets.get(values)
  const set = built?.form === form ? built.set : buildSet(type, values)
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
