import { constant, isConstantItem, predicate, type Typed, withArgs } from '../../language/tree/typed.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { isUntypedVsText } from '../../types/coercion.ts'
import { BOOLEAN } from '../../types/data-type.ts'
import { type Rule, withoutRepeats } from './rule.ts'

export const simplifyLogic: Rule = (node, context) => {
  if (node.kind === 'not') return node.args[0].kind === 'not' ? node.args[0].args[0] : node
  if (node.kind !== 'and' && node.kind !== 'or') return node

  const decisive = node.kind === 'or'
  const is = (value: boolean) => (term: Typed) => term.kind === 'constant' && term.value === value
  const flat = node.args.flatMap((term) => (term.kind === node.kind ? term.args : term))
  const end = flat.findIndex(is(decisive))
  const reached = end < 0 ? flat : flat.slice(0, end + 1)
  if (end >= 0 && !reached.some((term) => term.raises)) return constant(BOOLEAN, decisive, node.span)

  const isNeutral = is(!decisive)
  const terms = withoutRepeats(reached, context).filter((term) => !isNeutral(term))
  return terms.length > 1 ? withArgs(node, terms) : (terms[0] ?? constant(BOOLEAN, !decisive, node.span))
}

/** `subject IN (items)`, gathered from one or more terms. */
interface Group {
  readonly term: Typed
  readonly args: Typed[]
  merged: boolean
}

/** `x = 1 OR x = 2` becomes `x IN (1, 2)`, and `x <> 1 AND x <> 2` becomes `x NOT IN (1, 2)`. */
export const equalitiesToIn: Rule = (node, { identities }) => {
  if (node.kind !== 'and' && node.kind !== 'or') return node
  const groups: Group[] = []
  /** The groups that a later constant may join, since nothing after them can raise. */
  const open = new Map<number, Group>()

  for (const term of node.args) {
    const positive = node.kind === 'or' ? term : term.kind === 'not' ? term.args[0] : undefined
    const args = positive ? asInList(positive) : []
    const items = args.slice(1)
    const subject = args.length > 0 ? identities.of(args[0]) : undefined
    let group = subject === undefined ? undefined : open.get(subject)
    const joins = group && (group === groups.at(-1) || items.every(isConstantItem))
    if (joins ? items.some((item) => item.raises) : term.raises) open.clear()
    if (group && joins) {
      for (const item of items) group.args.push(item)
      group.merged = true
    } else {
      group = { term, args, merged: false }
      groups.push(group)
    }
    if (subject !== undefined) open.set(subject, group)
  }
  if (groups.length === node.args.length) return node

  const terms = groups.map(({ term, args, merged }) => {
    if (!merged) return term
    const list = predicate('in', args, term.span)
    return node.kind === 'or' ? list : predicate('not', [list], term.span)
  })
  return terms.length === 1 ? terms[0] : withArgs(node, terms)
}

/** The subject and items of an equality or an IN, else nothing. */
function asInList(term: Typed): Typed[] {
  const isEquality = term.kind === 'compare' && term.operator === '='
  if (!isEquality && term.kind !== 'in') return []
  if (isUntyped(term.args[0].type) && !isUntypedVsText(term.args[0].type)) return []
  return isEquality && isConstantItem(term.args[0]) ? term.args.toReversed() : [...term.args]
}
