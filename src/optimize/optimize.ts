import { type Typed, withArgs } from '../expr/typed.ts'
import type { Linker } from '../link/linker.ts'
import { rememberForInstant } from './clock.ts'
import { foldConstants, prepareCalls, propagateNull, pruneBranches } from './constants.ts'
import { Identities } from './identities.ts'
import { constantsToSets } from './in-lists.ts'
import { equalitiesToIn, simplifyLogic } from './logic.ts'
import type { Rule, RuleContext } from './rule.ts'
import { shareRepeats } from './share.ts'
import { unwrapCasts } from './unwrap-casts.ts'

const SIMPLIFY: readonly Rule[] = [
  foldConstants,
  propagateNull,
  pruneBranches,
  unwrapCasts,
  simplifyLogic,
  equalitiesToIn,
]

/** These settle how the engines run a node, so they wait until the tree has its last shape. */
const PREPARE: readonly Rule[] = [constantsToSets, prepareCalls, rememberForInstant]

export function optimize(root: Typed, linker: Linker): Typed {
  const context: RuleContext = { linker, identities: new Identities(), foldedSize: 0 }
  const simplified = rewrite(root, SIMPLIFY, context, new Map())
  return shareRepeats(rewrite(simplified, PREPARE, context, new Map()), context.identities)
}

/** Applies the rules from the leaves up. A variable whose value turns out constant is replaced by it. */
function rewrite(node: Typed, rules: readonly Rule[], context: RuleContext, known: Map<number, Typed>): Typed {
  if (node.kind === 'variable') return known.get(node.id) ?? node
  if (node.kind === 'let') {
    const value = rewrite(node.args[0], rules, context, known)
    if (value.kind === 'constant') known.set(node.id, value)
    const body = rewrite(node.args[1], rules, context, known)
    return value.kind === 'constant' ? body : withArgs(node, [value, body])
  }
  const args = node.args.map((arg) => rewrite(arg, rules, context, known))
  return rules.reduce((current, rule) => rule(current, context), withArgs(node, args))
}
