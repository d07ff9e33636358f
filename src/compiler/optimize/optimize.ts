import type { Slots } from '../../language/parameters/slots.ts'
import { hasSlots, type Typed, withArgs } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { rememberForInstant } from './clock.ts'
import { foldConstant, isKnown, prepareCalls, propagateNull, pruneBranches } from './constants.ts'
import { Identities } from './identities.ts'
import { constantsToSets } from './in-lists.ts'
import { equalitiesToIn, simplifyLogic } from './logic.ts'
import { patternsToSearch } from './patterns.ts'
import type { Rule, RuleContext, SlotRules } from './rule.ts'
import { shareRepeats } from './share.ts'
import { unwrapCasts } from './unwrap-casts.ts'

const SIMPLIFY: readonly Rule[] = [
  (node, context) => context.slotRules?.rowsToList(node, context) ?? node,
  foldKnown,
  propagateNull,
  pruneBranches,
  unwrapCasts,
  simplifyLogic,
  equalitiesToIn,
]

/** These rules decide how the engines run a node, so they wait until the tree has its final shape. */
const PREPARE: readonly Rule[] = [constantsToSets, prepareCalls, patternsToSearch, rememberForInstant]

/** A node with slots is evaluated for each binding, so it first gets its sets and its prepared calls. */
function foldKnown(node: Typed, context: RuleContext): Typed {
  if (!isKnown(node, context)) return node
  if (!context.slotRules || !hasSlots(node)) return foldConstant(node, context)
  const prepared = rewrite(node, PREPARE, context, new Map())
  const folded = context.slotRules.fold(prepared, context)
  return folded === prepared ? node : folded
}

/** `slotRules` must be given if the tree has slots. */
export function optimize(root: Typed, linker: Linker, slots: Slots, slotRules?: SlotRules): Typed {
  const context: RuleContext = { linker, slots, slotRules, identities: new Identities(), foldedSize: 0 }
  const simplified = rewrite(root, SIMPLIFY, context, new Map())
  return shareRepeats(rewrite(simplified, PREPARE, context, new Map()), context.identities)
}

/** Applies the rules from the leaves up. A variable whose value turns out constant is replaced by it. */
function rewrite(node: Typed, rules: readonly Rule[], context: RuleContext, known: Map<number, Typed>): Typed {
  if (node.kind === 'variable') return known.get(node.id) ?? node
  if (node.kind === 'let') {
    const value = rewrite(node.args[0], rules, context, known)
    const isFixed = value.kind === 'constant' || value.kind === 'slot'
    if (isFixed) known.set(node.id, value)
    const body = rewrite(node.args[1], rules, context, known)
    return isFixed ? body : withArgs(node, [value, body])
  }
  // No rule changes a constant or a column, and they are many of a tree's nodes.
  if (node.kind === 'constant' || node.kind === 'column') return node
  const args = node.args.map((arg) => rewrite(arg, rules, context, known))
  return rules.reduce((current, rule) => rule(current, context), withArgs(node, args))
}
