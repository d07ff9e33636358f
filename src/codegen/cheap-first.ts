// Runs the cheap terms of an AND or OR before a costly one. Such a term may meet a bad value that the order as written
// would have skipped, so its early run is only an attempt: if that fails, the term runs again in its own place.

import type { Identifier, Statement } from 'estree'
import type { Typed } from '../language/tree/typed.ts'
import { type HoistedTerms, hoistedAmong } from '../link/skipping.ts'
import { breakTo } from './nodes.ts'
import type { Scope } from './scope.ts'
import { js } from './template.ts'

/** A term's code, which jumps away if the term settles the result. */
type TermEmitter = (term: Typed, scope: Scope) => Statement[]

export function hoistedIn(terms: readonly Typed[], { unit, rows, giveUp }: Scope): HoistedTerms {
  return rows.allowsAttempts && !giveUp ? hoistedAmong(terms, unit.linker) : new Map()
}

export function cheapFirst(
  terms: readonly Typed[],
  scope: Scope,
  step: TermEmitter,
  hoisted = hoistedIn(terms, scope),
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
    return [...(hoisted.get(term) ?? []).flatMap(attempt), ...step(term, scope)]
  })
}
