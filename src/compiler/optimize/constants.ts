import { evaluator } from '../../interp/evaluate.ts'
import {
  call,
  constant,
  evaluationOrder,
  isConstantItem,
  isFoldable,
  isNullConstant,
  predicate,
  type Typed,
  withArgs,
} from '../../language/tree/typed.ts'
import { BOXED_SIZE, sizeUpTo } from '../../runtime/evaluation/budget.ts'
import { holdsVariant } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import { DEFAULT_LIMITS } from '../../types/limits.ts'
import { charged, chargePreparation } from '../charges.ts'
import type { Rule, RuleContext } from './rule.ts'

/** Whether the node computes something from arguments that need no row, and so can be folded. */
export function isKnown(node: Typed, { linker, foldedSize }: RuleContext): boolean {
  const isLeaf = node.args.length === 0 && node.kind !== 'call'
  const needsNoRow = (arg: Typed): boolean => isConstantItem(arg) || (arg.kind === 'lambda' && isFoldable(arg))
  if (isLeaf || node.kind === 'lambda' || node.volatile || !node.args.every(needsNoRow)) return false
  // A VARIANT that a function builds is not plain data, so it cannot be a constant in a tree.
  if (holdsVariant(node.type)) return false
  // Folded values live as long as the tree, and folding is work that no row has asked for yet.
  return foldedSize <= linker.settings.limits.steps
}

/** A constant that fails stays as it is, and fails for the rows that reach it. */
export function foldConstant(node: Typed, context: RuleContext): Typed {
  const { linker } = context
  const value = unlessRaises(() => evaluator(charged(node, linker), linker)(undefined))
  if (value === undefined) return node
  const { steps } = linker.settings.limits
  const size = sizeUpTo(steps, value, 2 * BOXED_SIZE)
  context.foldedSize += size
  // So large a value is not worth keeping for as long as the tree lives.
  return size > DEFAULT_LIMITS.steps ? node : constant(node.type, value, node.span)
}

export const propagateNull: Rule = (node) => {
  if (node.kind === 'compare' && node.operator === '<=>') {
    const at = node.args.findIndex(isNullConstant)
    return at < 0 ? node : predicate('isNull', [node.args[1 - at]], node.span)
  }
  for (const operand of strictOperands(node)) {
    if (isNullConstant(operand)) return constant(node.type, null, node.span)
    if (operand.raises) break
  }
  return node
}

/** The operands for which a NULL makes the result NULL, in evaluation order. */
function strictOperands(node: Typed): readonly Typed[] {
  if (node.kind === 'in') return node.args.slice(0, 1)
  return node.kind === 'compare' || (node.kind === 'call' && !node.operation.acceptsNull) ? evaluationOrder(node) : []
}

/** Drops the branches of CASE, and the arguments of `coalesce`, that constants rule out. */
export const pruneBranches: Rule = (node) => {
  const { args } = node
  if (node.kind === 'coalesce') {
    const last = args.findIndex((arg) => isConstantItem(arg) && !arg.nullable)
    const live = args.slice(0, last < 0 ? args.length : last + 1).filter((arg) => !isNullConstant(arg))
    return live.length === 1 ? live[0] : withArgs(node, live)
  }
  if (node.kind !== 'case') return node
  const live: Typed[] = []
  let otherwise = args[args.length - 1]
  for (let i = 0; i < args.length - 1; i += 2) {
    const condition = args[i]
    if (condition.kind !== 'constant') live.push(condition, args[i + 1])
    else if (condition.value === true) {
      otherwise = args[i + 1]
      break
    }
  }
  return live.length === 0 ? otherwise : withArgs(node, [...live, otherwise])
}

/** Lets a function do its work on constant arguments once. */
export const prepareCalls: Rule = (node, context) => {
  if (node.kind !== 'call') return node
  const { linker, slotRules } = context
  const { operation } = node
  const { prepares } = linker.behaviourOf(operation)
  const isNeverRun = !operation.acceptsNull && node.args.some(isNullConstant)
  if (!prepares || isNeverRun) return node
  if (slotRules && prepares.some((i) => node.args[i]?.kind === 'slot'))
    return slotRules.prepare(node, prepares, context)
  const constants = node.args.map((arg, i) => (arg.kind === 'constant' && prepares.includes(i) ? arg.value : undefined))
  if (constants.every((value) => value === undefined)) return node
  chargePreparation({ ...operation, constants }, linker)
  return call(linker.describe({ ...operation, constants }, operation.key), node.type, node.args, node.span)
}
