// Which terms of an AND or OR generated code may leave out. Under `limits.work` the interpreter leaves out the same ones,
// so that a row costs the same on both.

import { contains, type Typed } from '../language/tree/typed.ts'
import { costOf } from './cost.ts'
import { isCharged, type Linker } from './linker.ts'

/** A cheaper term runs ahead of another only if that one costs at least this much, */
const COSTLY = 20
/** and this many times as much as the cheaper one. Between closer costs, the writer may know best. */
const COST_RATIO = 4

/** For each term, the later ones that are attempted just before it, the cheapest first. */
export type HoistedTerms = ReadonlyMap<Typed, readonly Typed[]>

export function hoistedAmong(terms: readonly Typed[], linker: Linker): HoistedTerms {
  const hoisted = new Map<Typed, Typed[]>()
  const costs = new Map(terms.map((term) => [term, costOf(term, linker)]))
  const cost = (term: Typed): number => costs.get(term) as number
  const { isLimited } = linker.budget
  // An attempt gives up by a jump, which cannot leave a lambda. Under `limits.work` it must also be free, since it may
  // fail in every round of a loop. There every column is a `shared` node.
  const mayAttempt = (term: Typed): boolean =>
    !contains(term, ({ kind }) => kind === 'lambda' || (isLimited && kind === 'shared')) &&
    !(isLimited && isCharged(term))

  /** The costly terms since the last one that may raise, which must not be skipped. */
  let passable: Typed[] = []
  for (const term of terms) {
    if (term.raises) {
      passable = []
      continue
    }
    const passed = passable.find((earlier) => cost(earlier) >= COST_RATIO * cost(term))
    if (passed && mayAttempt(term)) hoisted.set(passed, [...(hoisted.get(passed) ?? []), term])
    else if (cost(term) >= COSTLY) passable.push(term)
  }
  for (const early of hoisted.values()) early.sort((a, b) => cost(a) - cost(b))
  return hoisted
}

/** A NULL term may already rule the row out, but the terms after it still have to run if one of them may raise. */
export function runsOnAfterNull(terms: readonly Typed[]): boolean {
  const firstNullable = terms.findIndex((term) => term.nullable)
  return firstNullable >= 0 && terms.findLastIndex((term) => term.raises) > firstNullable
}
