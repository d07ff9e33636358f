// What to write in place of syntax from PostgreSQL, JavaScript or a word processor. These are only asked once the text
// has failed, so they add to a message and never change what is accepted.
import type { Span } from '../../types/errors.ts'

/** How far to each side of a fault a pattern looks. */
const REACH = 40
const ARRAY_LITERAL = 'Write an array as array(1, 2).'
const PARAMETER = 'Write a parameter as :name, and give its value in `params`.'

/** Each pattern is tried where the fault starts, and may look behind it. The first that matches wins. */
const SYNTAX: readonly (readonly [RegExp, string])[] = [
  [/[‘’‚“”„´]/y, "Use straight quotes: 'text'."],
  [/[≤≥≠]/y, 'Write <=, >= or <>.'],
  [/[–—−]/y, 'Use a plain minus sign: -.'],
  [/[\u200b-\u200f\u2060]/y, 'It is invisible: delete it.'],
  [/(?<=^\s*)WHERE\b/iy, 'Leave out WHERE: give only the condition.'],
  [/(?<=^\s*)SELECT\b/iy, 'Give only the condition that follows WHERE, or run the statement with `query`.'],
  [/(?<=^\s*)\{\s*"/y, 'This is JSON. Pass an expression through `JSON.parse`, or a schema through `schemaFrom`.'],
  [/;\s*$/y, 'Leave out the semicolon.'],
  [/(?:ORDER\s+BY|GROUP\s+BY|LIMIT)\b/iy, 'Give only the condition, without the clauses that follow it.'],

  [/(?<=&)&/y, 'Write AND for &&, or arrays_overlap(a, b) to compare arrays.'],
  [/(?<===)=/y, 'Write = for ===.'],
  [/(?<=!=)=/y, 'Write <> for !==.'],
  [/=>/y, 'Write >= to compare, or x -> x > 0 for a lambda.'],
  [/(?<==)</y, 'Write <= to compare.'],
  [/(?<=\*)\*/y, 'Write pow(a, b) for a ** b.'],
  [/(?<=\/)\//y, 'Start a comment with --.'],
  [/(?<=(?:^|[(,=~]|RLIKE|REGEXP)\s*)\//iy, "Write a regular expression as a string: a RLIKE r'\\d+'."],
  [/\?\?/y, 'Write coalesce(a, b) for a ?? b.'],
  [/\?\./y, 'Write a.b for a?.b: a field of NULL is NULL.'],
  [/(?<=(?:^|[(,=<>+*/-]|\b(?:AND|OR|IN|LIKE|BETWEEN))\s*)\?/iy, PARAMETER],
  [/\?/y, 'Write if(a, b, c) for a ? b : c.'],
  [/(?<=\.(?:includes|contains|has|indexOf))\(/y, 'Write contains(text, part) or array_contains(array, item).'],
  [/(?<=\.(?:test|match))\(/y, "Write a RLIKE 'pattern'."],
  [/(?<=\.(?:some|every))\(/y, 'Write exists(array, x -> x > 0) or forall(array, x -> x > 0).'],
  [/(?<=\.\w+)\(/y, 'There are no methods. Call a function, such as lower(a) or startswith(a, b).'],

  [
    /(?<=\bINTERVAL\s+)[\d.]/iy,
    'A unit must follow: YEAR, MONTH, WEEK, DAY, HOUR, MINUTE, SECOND, MILLISECOND or MICROSECOND.',
  ],
  [/(?<=\[)\*\]/y, 'A path has no [*]. Write transform(v:items::array<variant>, x -> x:name).'],
  [/(?<=\bSTRUCT\s*\(\s*|\.)\*/iy, 'Scheelite leaves out this use of *: name the columns or fields.'],
  [/(?<=\bIN\s+)[a-z`]/iy, 'Put the list in parentheses, or write array_contains(array, item).'],
  [/(?<=\bIN\s*)[[:]/iy, 'Put the list in parentheses: IN (1, 2) or IN (:list).'],
  [/(?<=\bARRAY\s*\[[^[\]]*)[,\]]/iy, ARRAY_LITERAL],
  [/(?<=(?:::|\bAS\s)\s*\w+\s*\[?)\[?\]/iy, 'Write the type of an array as ARRAY<INT>.'],
  [/\[/y, ARRAY_LITERAL],
  [/(?<=\b(?:ANY|SOME)\s*\(\s*)SELECT\b/iy, 'Write a IN (SELECT ...), or use EXISTS (SELECT ...).'],
  [/(?<=\bALL\s*\(\s*)SELECT\b/iy, 'Write a NOT IN (SELECT ...), or use NOT EXISTS (SELECT ...).'],
  [/@>|(?<=<)@/y, 'Write array_contains(array, item), or forall(items, x -> array_contains(array, x)).'],
  [/\$\$/y, "Put text in single quotes: 'text'."],
  [/[$@][\w{]|%s\b/y, PARAMETER],
  [/!?~~/y, 'Write LIKE, ILIKE or NOT LIKE.'],
  [/!?~|SIMILAR\s+TO\b/iy, 'Write RLIKE or NOT RLIKE. A pattern that starts with (?i) ignores case.'],
  [/->|#>/y, "Write a.field for a struct, or get_json_object(a, '$.field') for JSON text."],
  [/(?:ISNULL|NOTNULL)\b/iy, 'Write IS NULL or IS NOT NULL.'],
  [/AT\s+TIME\s+ZONE\b/iy, 'Write from_utc_timestamp(a, zone) or to_utc_timestamp(a, zone).'],
  [/(?<=\bDOUBLE\s+)PRECISION\b/iy, 'Write DOUBLE alone.'],
  [/(?<=\bTIMESTAMP\s+)WITH\s+TIME\b/iy, 'Write TIMESTAMP alone: it is an instant.'],
]

/** Spark's names for the types that go by another elsewhere. */
const TYPES = new Map(
  Object.entries({
    STRING: 'TEXT CITEXT BPCHAR UUID JSON JSONB NVARCHAR STR',
    BOOLEAN: 'BOOL',
    SMALLINT: 'INT2 SMALLSERIAL',
    INT: 'INT4 SERIAL',
    BIGINT: 'INT8 BIGSERIAL',
    FLOAT: 'FLOAT4',
    DOUBLE: 'FLOAT8 NUMBER',
    'DECIMAL(19, 2)': 'MONEY',
    BINARY: 'BYTEA BLOB VARBINARY',
    TIMESTAMP: 'TIMESTAMPTZ DATETIME',
  }).flatMap(([ours, theirs]) => theirs.split(' ').map((name) => [name, ours] as const)),
)

const ANY =
  'As an aggregate it is left out. Write array_contains(array, a) for a = ANY(array), or exists(array, x -> a > x) for another comparison.'
const FUNCTIONS = new Map([
  ['any', ANY],
  ['some', ANY],
  [
    'all',
    'Write NOT array_contains(array, a) for a <> ALL(array), or forall(array, x -> a > x) for another comparison.',
  ],
])

/** For a word that is part of something like `detail-type`. Like the other remedies, it starts with a space or is empty. */
export function dashRemedy({ text, start, end }: Span): string {
  const before = /[\w-]*$/.exec(text.slice(Math.max(0, start - REACH), start))
  const word = before + text.slice(start, end) + /^[\w-]*/.exec(text.slice(end, end + REACH))
  const name = /(?:^|\.)([a-z]\w*(-\w+)+)/i.exec(word)?.[1]
  return name ? ` If ${name} is one name, put it in backticks: \`${name}\`.` : ''
}

/** For a reserved word where a value should stand. It is taken for a name if a test, a dot or a bracket follows it. */
export function keywordRemedy(span: Span): string | undefined {
  const { text, start, end } = span
  const isName = /^\s*([=<>!.,)[]|(IS|IN|NOT|BETWEEN|[IR]?LIKE)\b)/i.test(text.slice(end, end + REACH))
  return (
    dashRemedy(span) || (isName ? ` If it is a name, put it in backticks: \`${text.slice(start, end)}\`.` : undefined)
  )
}

/** The remedy for a syntax error at this place. */
export function syntaxRemedy({ text, start }: Span): string {
  const from = Math.max(0, start - REACH)
  // The ellipsis keeps `^` from matching where the text was only cut.
  const before = (from > 0 ? '…' : '') + text.slice(from, start)
  const near = before + text.slice(start, start + REACH)
  const found = SYNTAX.find(([pattern]) => {
    pattern.lastIndex = before.length
    return pattern.test(near)
  })
  return found ? ` ${found[1]}` : ''
}

/** For a type's name, in upper case, that Spark lacks. */
export function typeRemedy(name: string): string {
  return TYPES.has(name) ? ` Write ${TYPES.get(name)}.` : ''
}

/** For a word, in upper case, that stands before a string and makes no literal with it. */
export function literalRemedy(word: string): string {
  if (word === 'E' || word === 'N') return ` Leave out the ${word}: every string takes Unicode and backslash escapes.`
  if (TYPES.has(word))
    return ` Write CAST('...' AS ${TYPES.get(word)}), unless an operator is missing before the string.`
  return ' Is an operator missing before the string?'
}

/** For a function's name, in lower case, that neither Spark's filters nor the user have. */
export function functionRemedy(name: string): string {
  return FUNCTIONS.has(name) ? ` ${FUNCTIONS.get(name)}` : ''
}
