// Runs the cheap terms of an AND or OR before a costly one. Such a term may meet a bad value that the order as written
// would have skipped, so its early run is only an attempt: if that fails, the term runs again in its own place.

import type { Identifier, Statement } from 'estree'
import { contains, type Typed } from '../language/tree/typed.ts'
import { costOf } from '../link/cost.ts'
import { breakTo } from './nodes.ts'
import type { Scope } from './scope.ts'
import { js } from './template.ts'

/** A term is passed only if it costs this much, */
const COSTLY = 20
/** and so many times as much as the one that passes it. Between closer ones, the writer may know best. */
const COST_RATIO = 4

/** A term's code, which jumps away if the term settles the result. */
type TermEmitter = (term: Typed, scope: Scope) => Statement[]

/** For each term, the later ones that are attempted just before it, the cheapest first. */
export type Overtakers = ReadonlyMap<Typed, readonly Typed[]>

export function overtakersAmong(terms: readonly Typed[], { unit, rows, giveUp }: Scope): Overtakers {
  const overtakers = new Map<Typed, Typed[]>()
  if (!rows.allowsAttempts || giveUp) return overtakers
  const costs = new Map(terms.map((term) => [term, costOf(term, unit.linker)]))
  const cost = (term: Typed): number => costs.get(term) as number
  // An attempt gives up by a jump, which cannot leave a lambda.
  const hasLambda = (term: Typed): boolean => contains(term, ({ kind }) => kind === 'lambda')

  /** The costly terms since the last one that may raise, which must not be skipped. */
  let passable: Typed[] = []
  for (const term of terms) {
    if (term.raises) {
      passable = []
      continue
    }
    const passed = passable.find((earlier) => cost(earlier) >= COST_RATIO * cost(term))
    if (passed && !hasLambda(term)) overtakers.set(passed, [...(overtakers.get(passed) ?? []), term])
    else if (cost(term) >= COSTLY) passable.push(term)
  }
  for (const early of overtakers.values()) early.sort((a, b) => cost(a) - cost(b))
  return overtakers
}

export function cheapFirst(
  terms: readonly Typed[],
  scope: Scope,
  step: TermEmitter,
  overtakers = overtakersAmong(terms, scope),
): Statement[] {
  const { unit } = scope
  const flags = new Map<Typed, Identifier>()

  const attempt = (term: Typed): Statement[] => {
    const [isTested, block] = [unit.name('isTested'), unit.name('attempt')]
    flags.set(term, isTested)
    const code = step(term, scope.attempting(breakTo(block)))
    // A getter may throw, too.
    return js`let ${isTested} = false; ${block}: try { ${code}; ${isTested} = true } catch {}`
  }

  return terms.flatMap((term) => {
    const isTested = flags.get(term)
    if (isTested) return js`if (!${isTested}) { ${step(term, scope.nested())} }`
    return [...(overtakers.get(term) ?? []).flatMap(attempt), ...step(term, scope)]
  })
}
