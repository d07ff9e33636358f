// Puts a template in disjunctive normal form, once for all its rules.

import { bare, type Typed } from '../../../language/tree/typed.ts'
import type { Linker } from '../../../link/linker.ts'
import { addIfNew } from '../../../runtime/evaluation/memoize.ts'
import { type Condition, type ConditionContext, conditionOf, isDeterministic, type NotIndexed } from './conditions.ts'
import { fallibleParts, inlined } from './fallible.ts'
import type { Subject, Subjects } from './subjects.ts'

/** Something that a rule reads or computes before the conditions that follow, and that may raise. */
export interface Guard {
  readonly kind: 'guard'
  readonly subject: Subject
}

/** Conditions that must all hold, in the order in which they are written. */
export interface Conjunction {
  readonly parts: readonly (Condition | Guard)[]
  readonly conditionCount: number
  /** No term was left out, so the rule is TRUE if these hold. */
  readonly isComplete: boolean
}

/** The template is TRUE only where one of these holds. A text says why it must run on every row instead. */
export type Disjunction = readonly Conjunction[] | NotIndexed

/** An AND multiplies the alternatives of its ORs only up to here. Further ORs are left to be verified. */
const MOST_COMBINED = 16
const MOST_ALTERNATIVES = 1000
const MOST_CONDITIONS = 8
const MOST_GUARDS = 32

const TRUE: Conjunction = { parts: [], conditionCount: 0, isComplete: true }

const NO_CONDITION =
  'no condition that it needs compares a column, or an expression of columns, with constants in a way that is indexed'
const TOO_MANY_ALTERNATIVES = `an OR has over ${MOST_ALTERNATIVES} alternatives`

export function disjunctionOf(root: Typed, subjects: Subjects, linker: Linker): Disjunction {
  if (root.kind === 'constant') return root.value === true ? [TRUE] : []
  // Each side of an outermost OR is like a rule of its own: it is skipped only if it can neither hold nor raise.
  return anyOf(termsOf(root, 'or'), (side) => ofTerms(termsOf(side, 'and'), subjects, linker))
}

function termsOf(wrapped: Typed, kind: 'and' | 'or'): Typed[] {
  const node = bare(wrapped)
  return node.kind === kind ? node.args.flatMap((term) => termsOf(term, kind)) : [node]
}

function ofTerms(terms: readonly Typed[], subjects: Subjects, linker: Linker): Disjunction {
  const lastRaising = terms.findLastIndex(({ raises }) => raises)
  const seen = new Set<Subject>()
  let conjunctions: readonly Conjunction[] = [TRUE]
  let reason: NotIndexed = NO_CONDITION
  for (const [i, term] of terms.entries()) {
    const guards = isDeterministic(term) ? fallibleParts(term).map((node) => subjects.of(node)) : undefined
    const parts = guards?.filter((subject) => addIfNew(seen, subject)).map((subject) => guardOf(subject))
    if (!parts || seen.size > MOST_GUARDS) {
      reason = parts
        ? `over ${MOST_GUARDS} columns and calls that may raise come before any condition that is indexed`
        : 'something whose value may change during a call comes before any condition that is indexed'
      conjunctions = incomplete(conjunctions)
      break
    }
    if (parts.length > 0) conjunctions = both(conjunctions, [{ ...TRUE, parts }])
    const own = alternatives(term, true, { subjects, linker, passesNull: i < lastRaising && term.nullable })
    if (typeof own === 'string' && reason === NO_CONDITION) reason = own
    conjunctions = both(conjunctions, own)
  }
  return conjunctions[0].conditionCount === 0 ? reason : conjunctions
}

function guardOf(subject: Subject): Guard {
  return { kind: 'guard', subject }
}

/** The ways in which a predicate can have the `wanted` value. The caller has added its guards. */
function alternatives(wrapped: Typed, wanted: boolean, context: ConditionContext): Disjunction {
  const node = bare(wrapped)
  const ofPart = (part: Typed): Disjunction => alternatives(part, wanted, context)
  if (node.kind === 'not') return alternatives(node.args[0], !wanted, context)
  if (node.kind === 'let') {
    const body = inlined(node)
    return body ? ofPart(body) : NO_CONDITION
  }
  if (node.kind === (wanted ? 'or' : 'and')) return anyOf(node.args, ofPart)
  if (node.kind === 'and' || node.kind === 'or') {
    const all = node.args.reduce(
      (conjunctions: readonly Conjunction[], part) => both(conjunctions, ofPart(part)),
      [TRUE],
    )
    return all[0].conditionCount === 0 ? NO_CONDITION : all
  }
  const condition = conditionOf(node, wanted, context)
  return condition ? [{ parts: [condition], conditionCount: 1, isComplete: true }] : NO_CONDITION
}

function anyOf(sides: readonly Typed[], disjunctionOfSide: (side: Typed) => Disjunction): Disjunction {
  const all: Conjunction[] = []
  for (const side of sides) {
    const own = disjunctionOfSide(side)
    if (own === NO_CONDITION && sides.length > 1) return 'one side of an OR has no condition that is indexed'
    if (typeof own === 'string') return own
    if (all.push(...own) > MOST_ALTERNATIVES) return TOO_MANY_ALTERNATIVES
  }
  return all
}

/** The cross product of the two, or the first alone if the product would be too large. */
function both(first: readonly Conjunction[], second: Disjunction): readonly Conjunction[] {
  if (typeof second === 'string') return incomplete(first)
  const longest = (conjunctions: readonly Conjunction[]): number =>
    Math.max(...conjunctions.map((each) => each.conditionCount))
  const fits =
    first.length * second.length <= Math.max(MOST_COMBINED, first.length, second.length) &&
    longest(first) + longest(second) <= MOST_CONDITIONS
  if (!fits) return incomplete(first)
  return first.flatMap((a) =>
    second.map((b) => ({
      parts: [...a.parts, ...b.parts],
      conditionCount: a.conditionCount + b.conditionCount,
      isComplete: a.isComplete && b.isComplete,
    })),
  )
}

function incomplete(conjunctions: readonly Conjunction[]): readonly Conjunction[] {
  return conjunctions.some(({ isComplete }) => isComplete)
    ? conjunctions.map((each) => ({ ...each, isComplete: false }))
    : conjunctions
}
