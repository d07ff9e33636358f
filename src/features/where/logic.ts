import type { Typed } from '../../language/tree/typed.ts'
import { ExpressionError } from '../../types/errors.ts'
import { letOf } from './conditionals.ts'
import { all, anyGiven, chain, not, type Sql, sql } from './sql.ts'
import { type Term, unlessFails, when } from './term.ts'
import type { Translator } from './translator.ts'

/** What every supported database takes, with room for the rest of the statement. */
const MOST = { placeholders: 30_000, depth: 400, length: 900_000 }

/**
 * The root of a filter, and its terms under AND, OR and NOT. Only these can be relaxed: the more rows count as TRUE for
 * one, and the more as FALSE, the more rows the filter keeps.
 */
export function filterOf(node: Typed, translator: Translator): Term {
  try {
    const term = partsOf(node, translator)
    const { placeholders, depth, length } = when(true, term)
    if (placeholders > MOST.placeholders || depth > MOST.depth || length > MOST.length) {
      translator.refuse(node, 'the statement would be too large')
    }
    return term
  } catch (error) {
    const isRefusal = error instanceof ExpressionError && error.code !== 'INVALID_OPTION'
    if (!isRefusal || !translator.target.partial) throw error
    const always = translator.literal(true)
    return { sql: always, whenTrue: always, whenFalse: always, isRelaxed: true }
  }
}

function partsOf(node: Typed, translator: Translator): Term {
  const partOf = (part: Typed): Term => filterOf(part, translator)
  if (translator.isKnown(node)) return translator.term(node)
  if (node.kind === 'shared') return partOf(node.args[0])
  if (node.kind === 'let') return letOf(node, partOf, translator)
  return ['and', 'or', 'not'].includes(node.kind) ? logicOf(node, partOf, translator) : translator.term(node)
}

export function logicOf(node: Typed, partOf: (part: Typed) => Term, translator: Translator): Term {
  const terms = node.args.map(partOf)
  return node.kind === 'not' ? negation(terms[0]) : junction(node.kind === 'or' ? 'OR' : 'AND', terms, translator)
}

export function negation(term: Term): Term {
  return { ...term, sql: not(term.sql), whenTrue: when(false, term), whenFalse: when(true, term) }
}

/** The terms run in turn, until one is decisive: TRUE for OR, and FALSE for AND. */
export function junction(operator: 'AND' | 'OR', terms: readonly Term[], translator: Translator): Term {
  if (terms.length === 1) return terms[0]
  const decisive = operator === 'OR'
  const isRelaxed = terms.some((term) => term.isRelaxed)
  // Both lists are built from the last term back.
  let deciders: Sql[] = []
  let failure: Sql[] = []
  for (const term of terms.toReversed()) {
    if (term.fails && deciders.length > 0) deciders = [all(not(term.fails), chain(deciders.reverse(), 'OR'))]
    deciders.push(when(decisive, term))
    if (failure.length > 0) failure.push(sql`(NOT coalesce(${when(decisive, term)}, ${translator.dialect.false}))`)
    if (term.fails) failure = [anyGiven([term.fails, conjunction(failure)]) as Sql]
  }
  const decided = chain(deciders.reverse(), 'OR')
  const undecided = chain(
    terms.map((term) => when(!decisive, term)),
    'AND',
  )
  const value = chain(
    terms.map((term) => term.sql),
    operator,
  )
  return {
    ...unlessFails(value, isRelaxed ? undefined : conjunction(failure)),
    whenTrue: decisive ? decided : undecided,
    whenFalse: decisive ? undecided : decided,
    isRelaxed,
  }
}

function conjunction(lastFirst: readonly Sql[]): Sql | undefined {
  return lastFirst.length === 0 ? undefined : chain(lastFirst.toReversed(), 'AND')
}
