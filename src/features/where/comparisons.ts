import { isOperator } from '../../functions/operators/calls.ts'
import { type ComparisonOperator, MIRRORED } from '../../language/tree/expr.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { isExact } from '../../types/coercion.ts'
import type { Comparison, Known } from './dialect.ts'
import { junction } from './logic.ts'
import { equalRange } from './moment-ranges.ts'
import { anyGiven, isNull, not, sql } from './sql.ts'
import { strict, type Term, unlessFails, when } from './term.ts'
import { textAgainst } from './text.ts'
import type { Translator } from './translator.ts'
import { tuplesEqual } from './tuples.ts'
import { typedLike } from './untyped.ts'

type Strict = Exclude<ComparisonOperator, '<=>'>

const NEGATED: Record<Strict, Comparison> = { '=': '<>', '<': '>=', '<=': '>', '>': '<=', '>=': '<' }

export function comparisonOf(operator: ComparisonOperator, left: Typed, right: Typed, translator: Translator): Term {
  if (left.type.kind === 'struct' && (operator === '=' || operator === '<=>'))
    return tuplesEqual(left, right, translator)
  if (translator.isKnown(left) && !translator.isKnown(right)) {
    return comparisonOf(MIRRORED[operator], right, left, translator)
  }
  if (['array', 'struct'].includes(left.type.kind)) translator.refuse(left, 'it compares such values in another way')
  const value = translator.known(right)?.get
  const subject = value ? typedLike(left, (binding) => [value(binding)], translator) : left
  translator.requireType(subject.type, subject)
  const known = value && { type: subject.type, get: value }
  if (operator === '<=>') return nullSafeEquality(subject, right, known, translator)
  if (known) return againstKnown(operator, subject, known, translator)
  const [a, b] = [translator.term(left), translator.term(right)]
  return strict([a, b], { sql: sql`(${a.sql} ${operator} ${b.sql})` })
}

function againstKnown(operator: Strict, subject: Typed, known: Known, translator: Translator): Term {
  const range = equalRange(subject, known, translator)
  if (range) {
    const { column, from, to } = range
    const side = (bound: Known, relation: Strict): Term => againstKnown(relation, column, bound, translator)
    if (operator === '=') return junction('AND', [side(from, '>='), side(to, '<')], translator)
    return side(operator === '<' || operator === '>=' ? from : to, operator[0] === '<' ? '<' : '>=')
  }
  const term =
    subject.type.kind === 'string' && operator === '='
      ? textAgainst(subject, { get: (binding) => [known.get(binding) as string], arePatterns: false }, translator)
      : translator.term(subject)
  const value = translator.parameter(known)
  const column = translator.column(withoutCastToDouble(subject))
  const [whenTrue, whenFalse] = [operator, NEGATED[operator]].map((relation) => {
    const exact = sql`(${term.sql} ${relation} ${value})`
    return (column && translator.dialect.columns.compare(column, relation, known, exact, translator)) ?? exact
  })
  return { sql: sql`(${term.sql} ${operator} ${value})`, fails: term.fails, whenTrue, whenFalse }
}

function withoutCastToDouble(node: Typed): Typed {
  return isOperator(node, 'cast') && node.type.kind === 'double' && isExact(node.args[0].type) ? node.args[0] : node
}

function nullSafeEquality(left: Typed, right: Typed, known: Known | undefined, translator: Translator): Term {
  const { false: no } = translator.dialect
  if (known) {
    const equal = againstKnown('=', left, known, translator)
    const whenTrue = when(true, equal)
    return { ...unlessFails(sql`coalesce(${whenTrue}, ${no})`, equal.fails), whenTrue }
  }
  const [a, b] = [translator.term(left), translator.term(right)]
  const same = translator.both(a.sql, b.sql, (x, y) => sql`coalesce(${x} = ${y}, ${x} IS NULL AND ${y} IS NULL)`)
  return unlessFails(same, anyGiven([a.fails, b.fails]))
}

export function nullTestOf(subject: Typed, translator: Translator): Term {
  const column = translator.column(subject)
  const bare = column && translator.dialect.columns.isNull(column, translator)
  if (bare) return { sql: bare, whenFalse: not(bare) }
  const term =
    subject.type.kind === 'string'
      ? textAgainst(subject, { get: () => [], arePatterns: false }, translator)
      : translator.term(subject)
  return unlessFails(isNull(term.sql), term.fails)
}
