import type { AsLike } from '../../functions/behaviour.ts'
import { operatorCallee } from '../../functions/operators/calls.ts'
import { NO_ARGS } from '../../language/tree/expr.ts'
import { call, constant, predicate, type Typed, type TypedOf, typed, withArgs } from '../../language/tree/typed.ts'
import { MANY_BOUND_PATTERNS, MANY_PATTERNS } from '../../runtime/strings/many/any-pattern.ts'
import { arrayType, BOOLEAN, STRING, sameType } from '../../types/data-type.ts'
import type { SlotValues } from '../../types/value.ts'
import { prepareCalls } from './constants.ts'
import { joined, type Rule, type RuleContext } from './rule.ts'

/** A term of the OR that is a LIKE in effect. */
interface Member {
  readonly term: Typed
  readonly test: TypedOf<'call'>
  readonly asLike: AsLike
}

/**
 * `s LIKE 'a%' OR contains(s, 'b') OR ...` becomes one search, at the place of the first term. An AND of negated
 * patterns becomes the negated search. This runs after `prepareCalls`, which proves each pattern valid.
 */
export const patternsToSearch: Rule = (node, context) => {
  if ((node.kind !== 'and' && node.kind !== 'or') || node.args.length < MANY_PATTERNS) return node
  /** The groups that a later pattern may join, since nothing after them can raise. */
  const open = new Map<string, Member[]>()
  const groupOf = new Map<Typed, Member[]>()

  for (const term of node.args) {
    const member = asMember(term, node.kind, context)
    const key = member && `${context.identities.of(member.test.args[0])} ${member.asLike.lowersText}`
    let group = key === undefined ? undefined : open.get(key)
    // A subject that was evaluated once does not raise the second time.
    if (!group && term.raises) open.clear()
    if (!member || key === undefined) continue
    group ??= []
    group.push(member)
    open.set(key, group)
    groupOf.set(term, group)
  }

  const merged = new Set([...new Set(groupOf.values())].filter(isWorthASearch))
  const terms = node.args.flatMap((term) => {
    const group = groupOf.get(term)
    if (!group || !merged.has(group)) return term
    if (term !== group[0].term) return []
    const search = searchFor(group, context)
    return node.kind === 'or' ? search : predicate('not', [search], term.span)
  })
  return terms.length === 1 ? terms[0] : withArgs(node, terms)
}

function asMember(term: Typed, joiner: 'and' | 'or', { linker }: RuleContext): Member | undefined {
  const test = joiner === 'or' ? term : term.kind === 'not' ? term.args[0] : undefined
  if (test?.kind !== 'call' || test.operation.raises || test.volatile) return undefined
  const { asLike } = linker.behaviourOf(test.operation)
  if (!asLike || !test.operation.parameters.every((type) => sameType(type, STRING))) return undefined
  const isKnown = ({ kind, nullable }: Typed): boolean => (kind === 'constant' || kind === 'slot') && !nullable
  return test.args.slice(1).every(isKnown) ? { term, test, asLike } : undefined
}

function isBound(group: readonly Member[]): boolean {
  return group.some(({ test }) => test.args.slice(1).some(({ kind }) => kind === 'slot'))
}

function isWorthASearch(group: readonly Member[]): boolean {
  return group.length >= (isBound(group) ? MANY_BOUND_PATTERNS : MANY_PATTERNS)
}

function searchFor(group: readonly Member[], context: RuleContext): Typed {
  const { linker, slots } = context
  const [{ test: first, asLike }] = group
  const patternsFor = (values: SlotValues): string[] =>
    group.map(({ test, asLike }) => asLike.pattern(joined(test.args.slice(1), values) as string[]))
  const type = arrayType(STRING)
  const patterns = isBound(group)
    ? typed({ kind: 'slot', id: slots.derive(patternsFor) }, type, NO_ARGS)
    : constant(type, patternsFor(NO_ARGS))
  const args = [first.args[0], patterns]
  const callee = operatorCallee('likeAny', args, BOOLEAN, { lowersText: asLike.lowersText })
  return prepareCalls(call(linker.describe(callee), BOOLEAN, args, first.span), context)
}
