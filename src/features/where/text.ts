import { bare, type Typed } from '../../language/tree/typed.ts'
import { BIGINT, STRING } from '../../types/data-type.ts'
import type { Comparands, Rule } from './dialect.ts'
import { caseChangedAgainst } from './letter-case.ts'
import { plain } from './numbers.ts'
import { chain, isNotNull, join, onlyIf, type Sql, sql } from './sql.ts'
import { type Call, called, nameOf, type Term } from './term.ts'
import type { Translator } from './translator.ts'

/** No database holds a longer text. */
const LONGEST = 2 ** 30

/** A text that is only tested for being NULL, or equal to known texts, or like known patterns. */
export function textAgainst(given: Typed, comparands: Comparands, translator: Translator): Term {
  translator.requireType(given.type, given)
  const node = bare(given)
  const entry = node.kind === 'call' ? node.operation.entry : undefined
  if (entry === 'strings.lower' || entry === 'strings.upper') {
    translator.requireType(node.type, node)
    return caseChangedAgainst(entry === 'strings.lower' ? 'lower' : 'upper', node.args[0], comparands, translator)
  }
  return translator.dialect.text.against(node, comparands, translator) ?? translator.term(given)
}

export const textParameter = (text: string, translator: Translator): Sql =>
  translator.parameter({ type: STRING, get: () => text })

const caseChange: Rule = (node, translator) =>
  translator.refuse(node, `its ${nameOf(node)} differs beyond ASCII, so the result can only be matched with known text`)

/** A known argument of type INT, as a placeholder that is safe as a position or a length. */
function knownCount(node: Call, index: number, translator: Translator): { sql: Sql; sign: number } {
  const known = translator.known<number>(node.args[index])
  if (!known) return translator.refuse(node, `the numbers in ${nameOf(node)} must be known`)
  const size = translator.parameter({ type: BIGINT, get: (binding) => Math.min(Math.abs(known.get(binding)), LONGEST) })
  return { sql: size, sign: translator.ask((binding) => Math.sign(known.get(binding))) }
}

function substr(text: Sql, ...numbers: Sql[]): Sql {
  const integers = numbers.map((number) => sql`CAST(${number} AS INTEGER)`)
  return sql`substr(${text}, ${join(integers, ', ')})`
}

/** The last characters of a text, which may have fewer. */
export function lastOf(text: Sql, count: Sql, translator: Translator): Sql {
  const { greatest } = translator.dialect.numbers
  return translator.once(text, (x) => substr(x, sql`${greatest}(length(${x}) - ${count}, 0) + 1`))
}

const substring: Rule = (node, translator) => {
  const text = translator.term(node.args[0])
  const start = knownCount(node, 1, translator)
  const length = node.args.length > 2 ? knownCount(node, 2, translator) : undefined
  const { greatest } = translator.dialect.numbers
  const one = sql`1`
  const slice = (): Sql => {
    if (length && length.sign <= 0) return substr(text.sql, one, sql`0`)
    if (start.sign >= 0) return substr(text.sql, start.sign === 0 ? one : start.sql, ...(length ? [length.sql] : []))
    if (!length) return lastOf(text.sql, start.sql, translator)
    if (translator.ask((binding) => (translator.valueOf(node.args[1])(binding) as number) < -LONGEST)) {
      translator.refuse(node, 'the position is too far before the start')
    }
    // A start before the first character counts towards the length.
    return translator.once(text.sql, (x) => {
      const before = sql`${greatest}(${start.sql} - length(${x}), 0)`
      return substr(lastOf(x, start.sql, translator), one, sql`${greatest}(${length.sql} - ${before}, 0)`)
    })
  }
  return called(node, [text], { sql: slice() })
}

const right: Rule = (node, translator) => {
  const text = translator.term(node.args[0])
  const count = knownCount(node, 1, translator)
  return called(node, [text], { sql: lastOf(text.sql, count.sign > 0 ? count.sql : sql`0`, translator) })
}

function trimming(name: string): Rule {
  return plain((args) => sql`${name}(${join(args, ', ')})`)
}

export function positionOf(text: Sql, sought: Sql, translator: Translator): Sql {
  return sql`${translator.dialect.text.position}(${text}, ${sought})`
}

/** For a function that also takes bytes, or further arguments. */
function ofTexts(count: number, rule: Rule): Rule {
  return (node, translator) => {
    const isPlain = node.args.length === count && node.args.every(({ type }) => type.kind === 'string')
    return isPlain ? rule(node, translator) : translator.refuse(node, `it has no such form of ${nameOf(node)}`)
  }
}

/** SQLite ignores a NULL replacement if the search is empty. */
const replace = plain(([text, search, replacement]) =>
  onlyIf(isNotNull(replacement), sql`replace(${text}, ${search}, ${replacement})`),
)

export const textRules: Record<string, Rule> = {
  'strings.length': ofTexts(
    1,
    plain(([text]) => sql`length(${text})`, LONGEST),
  ),
  'strings.lower': caseChange,
  'strings.upper': caseChange,
  'strings.concat.ofText': plain((args) => chain(args, '||')),
  'strings.substring.ofText': substring,
  'strings.right': right,
  'strings.trim.trimmed': trimming('trim'),
  'strings.ltrim.trimmed': trimming('ltrim'),
  'strings.rtrim.trimmed': trimming('rtrim'),
  'strings.instr': ofTexts(
    2,
    plain(([text, sought], translator) => positionOf(text, sought, translator), LONGEST),
  ),
  'strings.locate.location': ofTexts(
    2,
    plain(([sought, text], translator) => positionOf(text, sought, translator), LONGEST),
  ),
  'strings.replace.replacing': replace,
}
