import type { LikeAnyDetail } from '../../functions/operators/patterns.ts'
import { likePattern, likeSegments } from '../../runtime/strings/like.ts'
import type { Rule } from './dialect.ts'
import { caseChangedAgainst } from './letter-case.ts'
import { plain } from './numbers.ts'
import { chain, type Getter, onlyIf, remembered, type Sql, sql } from './sql.ts'
import { type Call, called, type Term } from './term.ts'
import { lastOf, positionOf, textAgainst, textParameter } from './text.ts'
import type { Translator } from './translator.ts'

/** Whether the subject, or its lower case, is like one of the patterns. They escape with a backslash. */
function likeKnown(node: Call, patterns: Getter<readonly string[]>, lowers: boolean, translator: Translator): Term {
  const [subject] = node.args
  const comparands = { get: patterns, arePatterns: true }
  const text = lowers
    ? caseChangedAgainst('lower', subject, comparands, translator)
    : textAgainst(subject, comparands, translator)
  const count = translator.ask((binding) => patterns(binding).length)
  const likeAny = (value: Sql): Sql => {
    const like = (i: number): Sql =>
      translator.dialect.text.like(value, (binding) => patterns(binding)[i], node, translator)
    return chain(
      Array.from({ length: count }, (_, i) => like(i)),
      'OR',
    )
  }
  return { sql: count === 1 ? likeAny(text.sql) : translator.once(text.sql, likeAny), fails: text.fails }
}

function like(lowers: boolean): Rule {
  return (node, translator) => {
    const [, given, escapeChar] = node.args
    const escapeOf = escapeChar ? (translator.valueOf(escapeChar) as Getter<string>) : () => '\\'
    const known = translator.known<string>(given)
    if (!known) {
      if (lowers) translator.refuse(node, 'its ILIKE differs beyond ASCII, so the pattern must be known')
      if (translator.ask(escapeOf) !== '\\') translator.refuse(node, 'with ESCAPE, the pattern must be known')
      return likeTerm(node, translator)
    }
    translator.requireType(given.type, given)
    const patterns = remembered((binding) => {
      const written = known.get(binding)
      return [likePattern(likeSegments(lowers ? written.toLowerCase() : written, escapeOf(binding)))]
    })
    translator.requireNoError(patterns)
    return likeKnown(node, patterns, lowers, translator)
  }
}

/** A backslash before anything but `%`, `_` or another is an error in Spark. */
function likeTerm(node: Call, translator: Translator): Term {
  const [subject, pattern] = node.args.slice(0, 2).map((arg) => translator.term(arg))
  const valid = translator.once(pattern.sql, (text) => {
    const without = (rest: Sql, pair: string): Sql => sql`replace(${rest}, ${textParameter(pair, translator)}, '')`
    const backslash = positionOf(
      ['\\\\', '\\%', '\\_'].reduce(without, text),
      textParameter('\\', translator),
      translator,
    )
    return onlyIf(sql`${backslash} = 0`, text)
  })
  return called(
    node,
    [subject, pattern],
    { sql: translator.dialect.text.likeTerm(subject.sql, valid, translator) },
    true,
  )
}

const likeAny: Rule = (node, translator) => {
  const patterns = translator.known(node.args[1])?.get as Getter<string[]>
  return likeKnown(node, patterns, (node.operation.detail as LikeAnyDetail).lowersText, translator)
}

/** A search for known text is a LIKE, which an index may serve. */
function search(before: string, after: string, otherwise: Rule): Rule {
  return (node, translator) => {
    const known = translator.known<string>(node.args[1])
    if (!known) return otherwise(node, translator)
    const patterns = remembered((binding) => [before + likePattern([[known.get(binding)]]) + after])
    return likeKnown(node, patterns, false, translator)
  }
}

const startsWith = plain(([text, prefix], translator) => sql`(${positionOf(text, prefix, translator)} = 1)`)
const contains = plain(([text, part], translator) => sql`(${positionOf(text, part, translator)} > 0)`)
const endsWith = plain(([text, suffix], translator) =>
  translator.once(suffix, (x) => sql`(${lastOf(text, sql`length(${x})`, translator)} = ${x})`),
)

export const patternRules: Record<string, Rule> = {
  'strings.like': like(false),
  'strings.ilike': like(true),
  likeAny,
  'strings.startswith.ofText': search('', '%', startsWith),
  'strings.endswith.ofText': search('%', '', endsWith),
  'strings.contains.ofText': search('%', '%', contains),
}
