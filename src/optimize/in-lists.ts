import { NO_ARGS, type ValueList } from '../expr/tree.ts'
import { constant, isNullConstant, type Typed, typed, withArgs } from '../expr/typed.ts'
import { THRESHOLDS } from '../runtime/sets/thresholds.ts'
import { isUntyped } from '../runtime/values/untyped.ts'
import { BESIDE_TIME, isBesideText } from '../types/coercion.ts'
import type { DataType } from '../types/data-type.ts'
import type { Value } from '../types/value.ts'
import { isConstantItem } from './constants.ts'
import { type Rule, withoutRepeats } from './rule.ts'

/**
 * Turns each run of constants in an IN list into one set, and drops repeated items. Constants never pass an
 * expression, so the same expressions run, and the scan takes at most two steps for each.
 */
export const constantsToSets: Rule = (node, context) => {
  if (node.kind !== 'in') return node
  const [subject, ...given] = node.args
  const items: Typed[] = []
  let run: Typed[] = []
  const endRun = (): void => {
    if (run.length > 0) items.push(...itemsFor(subject.type, run))
    run = []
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
    if (isSetMember(item)) run.push(item)
    else if (expressions.delete(item)) {
      endRun()
      items.push(item)
    }
  }
  endRun()
  // A NULL stops no scan, so one is enough, anywhere.
  const nullItem = given.find(isNullConstant)
  return withArgs(node, [subject, ...items, ...(nullItem ? [nullItem] : [])])
}

function isText(item: Typed): boolean {
  return item.kind === 'values' || (item.kind === 'constant' && typeof item.value === 'string')
}

function itemsFor(type: DataType, constants: readonly Typed[]): Typed[] {
  const set = setOf(type, constants)
  // A few texts are faster one by one, where generated code compares text with `===`.
  const isTextAsText = isBesideText(type) && type !== BESIDE_TIME
  const isChain = isTextAsText && set.kind === 'values' && set.values.length <= THRESHOLDS.stringChain
  return isChain ? Array.from(set.values, (text) => constant(type, text, set.span)) : [set]
}

function setOf(type: DataType, constants: readonly Typed[]): Typed {
  const [first] = constants
  if (constants.length === 1 && first.kind === 'constant') return first
  const values = constants.length === 1 && first.kind === 'values' ? first.values : concatenate(constants)
  return typed({ kind: 'values', values, isSet: true }, type, NO_ARGS, first.span)
}

function concatenate(constants: readonly Typed[]): ValueList {
  const values: Value[] = []
  for (const node of constants) {
    if (node.kind === 'constant') values.push(node.value)
    else if (node.kind === 'values') for (const value of node.values) values.push(value)
  }
  return values
}
