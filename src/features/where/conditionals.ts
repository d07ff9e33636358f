import { bare, evaluationOrder, type Typed, type TypedOf, withArgs } from '../../language/tree/typed.ts'
import type { Rule } from './dialect.ts'
import { all, anyGiven, isNull, join, not, type Sql, sql } from './sql.ts'
import { type Term, unlessFails, when } from './term.ts'
import type { Translator } from './translator.ts'

/** Each BETWEEN inside the subject of another doubles the tree. */
const MOST_NODES = 100_000

export function caseOf({ args }: Typed, translator: Translator): Term {
  const terms = args.map((arg) => translator.term(arg))
  const branches = (ifFails: Sql, resultOf: (result: Term) => Sql): Sql => {
    const lines: Sql[] = []
    for (let i = 0; i < terms.length - 1; i += 2) {
      const { fails } = terms[i]
      if (fails) lines.push(sql`WHEN ${fails} THEN ${ifFails}`)
      lines.push(sql`WHEN ${when(true, terms[i])} THEN ${resultOf(terms[i + 1])}`)
    }
    return sql`CASE ${join(lines, ' ')} ELSE ${resultOf(terms[terms.length - 1])} END`
  }
  const fails = terms.some((term) => term.fails)
    ? branches(translator.literal(true), (result) => result.fails ?? translator.literal(false))
    : undefined
  return { sql: branches(sql`NULL`, (result) => result.sql), fails }
}

export function coalesceOf({ args }: Typed, translator: Translator): Term {
  const terms = args.map((arg) => translator.term(arg))
  if (terms.length === 1) return terms[0]
  let fails: Sql | undefined
  for (const term of terms.toReversed()) fails = anyGiven([term.fails, fails && all(isNull(term.sql), fails)])
  const values = terms.map((term) => term.sql)
  return unlessFails(sql`coalesce(${join(values, ', ')})`, fails)
}

/** Puts the value in the place of its variable, so that a column stays bare under BETWEEN. */
export function letOf(node: TypedOf<'let'>, partOf: (part: Typed) => Term, translator: Translator): Term {
  const [value, body] = node.args
  const substitute = (part: Typed): Typed =>
    part.kind === 'variable' && part.id === node.id ? value : withArgs(part, part.args.map(substitute))
  const whole = substitute(body)
  if (whole.size > MOST_NODES) translator.refuse(node, 'the statement would be too large')
  const term = partOf(whole)
  if (!value.raises || term.isRelaxed || runsFirst(node.id, body)) return term
  const { fails } = translator.term(value)
  if (!fails) return term
  const [whenTrue, whenFalse] = [true, false].map((outcome) => all(not(fails), when(outcome, term)))
  return { ...unlessFails(term.sql, anyGiven([fails, term.fails])), whenTrue, whenFalse }
}

function runsFirst(id: number, node: Typed): boolean {
  if (node.kind === 'variable') return node.id === id
  return node.args.length > 0 && node.kind !== 'lambda' && runsFirst(id, evaluationOrder(bare(node))[0] ?? bare(node))
}

/** Spark skips a NULL here, and SQLite does not. So each NULL is replaced by another of the arguments. */
function extreme(which: 'least' | 'greatest'): Rule {
  return ({ args }, translator) => {
    const terms = args.map((arg) => translator.term(arg))
    const name = translator.dialect.numbers[which]
    const pick = (a: Sql, b: Sql): Sql => sql`${name}(coalesce(${a}, ${b}), coalesce(${b}, ${a}))`
    const value = terms.map((term) => term.sql).reduce((a, b) => translator.both(a, b, pick))
    return unlessFails(value, anyGiven(terms.map((term) => term.fails)))
  }
}

export const conditionalRules: Record<string, Rule> = {
  'logic.least': extreme('least'),
  'logic.greatest': extreme('greatest'),
}
