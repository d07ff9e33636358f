// The JSON form: nothing is lost on the way through it, and a damaged tree does nothing that text could not.
import fc from 'fast-check'
import type { StoredExpression } from '../../src/index.ts'
import { check, col, compile, type Evaluator, expr, interpret, lit, parse, ruleSet } from '../../src/index.ts'
import { parseExpression } from '../../src/language/sql/parse-expression.ts'
import { printSql } from '../../src/language/sql/print.ts'
import { RULES } from '../../src/language/stored/grammar.ts'
import { readStored } from '../../src/language/stored/read.ts'
import { usesIn } from '../../src/language/tree/normalize.ts'
import { DEFAULT_LIMITS } from '../../src/types/limits.ts'
import { expectSame, type FuzzCase, NOW, outcome } from './engines.ts'

export const throughJson = (value: unknown): StoredExpression => JSON.parse(JSON.stringify(value))

function behaviourOf(make: () => Evaluator, rows: readonly object[]) {
  return outcome(() => {
    const { dataType, toSql, evaluate } = make()
    return [String(dataType), outcome(toSql), ...rows.map((row) => outcome(() => evaluate(row)))]
  })
}

/** Throws unless the stored form gives the type, the SQL, the answers and the errors that the text gives. */
export function checkRoundTrip({ sql, schema, rows, options: given }: FuzzCase): void {
  const options = { clock: () => NOW, ...given, schema }
  const wanted = behaviourOf(() => interpret(sql, options), rows)
  const doubleQuotedIdentifiers = options.doubleQuotedIdentifiers && options.ansi !== false
  const parsed = outcome(() => parse(sql, { doubleQuotedIdentifiers }))
  if ('error' in parsed) {
    if ('value' in wanted) throw new Error(`parse gave ${parsed.error} for text that compiles`)
    return
  }
  const stored = throughJson(parsed.value)
  expectSame('JSON', { value: stored }, parsed)
  expectSame('parsed again', { value: parse(stored) }, parsed)
  expectSame('a column', { value: throughJson(expr(stored)) }, parsed)
  expectSame(
    JSON.stringify(stored),
    behaviourOf(() => interpret(stored, options), rows),
    wanted,
  )
}

const digits = (most: number) => fc.stringMatching(new RegExp(`^[0-9]{1,${most}}$`), { size: 'max' })
const sign = fc.constantFrom('', '-')
const joined = (...parts: (string | fc.Arbitrary<string>)[]) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''))
const upTo = (most: number) => fc.nat(most).map(String)
const day = joined(sign, digits(3), '000-', upTo(12), '-', upTo(29))
const clock = joined(upTo(23), ':', upTo(59), ':', upTo(59), '.', digits(9))
const zone = fc.constantFrom('', 'Z', '+05:30', ' Europe/Paris')

const literalTexts = [
  joined(sign, digits(21), fc.constantFrom('', '', 'L', 'BD', 'D', 'F')),
  joined(sign, digits(3), fc.constantFrom('', 'Y', 'S', 'L')),
  joined(sign, digits(20), '.', digits(20), fc.constantFrom('', '', 'D', 'F')),
  joined(sign, digits(3), '.', fc.constantFrom('', '000000'), digits(3)),
  joined(sign, digits(17), 'E', sign, upTo(330), fc.constantFrom('', 'F', 'BD')),
  joined("X'", fc.stringMatching(/^[0-9a-fA-F]*$/), "'"),
  joined("DATE '", day, "'"),
  joined(fc.constantFrom('TIMESTAMP', 'TIMESTAMP_LTZ', 'TIMESTAMP_NTZ'), " '", day, ' ', clock, zone, "'"),
  joined("TIME '", clock, "'"),
  joined('INTERVAL ', sign, digits(11), fc.constantFrom(' YEAR', ' MONTH', ' WEEK', ' DAY', ' HOUR', ' MILLISECOND')),
  joined("INTERVAL '", sign, digits(9), ' ', clock, "' DAY TO SECOND"),
  joined("INTERVAL '", sign, digits(9), '-', upTo(11), "' YEAR TO MONTH"),
]

/** Literals of every type, alone and in lists. */
export const literalCases: fc.Arbitrary<FuzzCase> = fc
  .tuple(
    fc.oneof(...literalTexts.map((text) => fc.array(text, { minLength: 1, maxLength: 3 }))),
    fc.constantFrom('UTC', 'Asia/Kolkata', 'America/Los_Angeles'),
  )
  .map(([texts, timeZone]) => ({
    sql: texts.length === 1 ? texts[0] : `struct(${texts[1]}, ${texts[1]} IN (${texts.join(', ')}))`,
    rows: [{}],
    options: { timeZone },
  }))

const scalars = [
  fc.double(),
  fc.maxSafeInteger(),
  fc.bigInt(-(2n ** 70n), 2n ** 70n),
  fc.bigInt(-9n, 9n),
  fc.date({ noInvalidDate: true }),
  fc.uint8Array(),
  fc.string({ unit: 'binary' }),
]
export const valueLists = fc.oneof(...scalars.map((each) => fc.array(fc.option<unknown>(each), { minLength: 1 })))

/** Throws unless JavaScript values in a `Column` come back from JSON as they were. */
export function checkBuilt(values: unknown[]): void {
  const rows = values.map((x) => ({ x }))
  const options = { timeZone: 'Asia/Kolkata' }
  for (const column of [lit(values), lit(values[0] as never).isin(values), col('x').isin(values.slice(1))]) {
    const [stored, built] = [throughJson(column), column].map((each) => behaviourOf(() => compile(each, options), rows))
    expectSame(JSON.stringify(column), stored, built)
  }
}

const HOSTILE = ['x) OR (1', "'; --", '`', '', 'expr', '__proto__', 'constructor', 'slot', 'liveSet', '$.a', '\\']
const WORDS = [
  'INT',
  'DECIMAL',
  'BIGINT',
  'DATE',
  'INTERVAL DAY',
  'struct',
  'count',
  'current_date',
  'unicode',
  '1',
  't',
]
const KEYS = 'op args name path type text texts distinct table columns parameters kind isOperator orCall version'
const VALUES = [...HOSTILE, ...WORDS, null, true, 0, 1.5, 1e300, [], ['a'], [1], {}]
const SPARE_PARTS = [
  'x IN (WITH w(a) AS (VALUES 1, 2 AS v) SELECT DISTINCT a AS b FROM (SELECT t.* FROM t) AS u LIMIT 1)',
  "f(n => 1, (a, b) -> a, *) AND s LIKE 'a' ESCAPE '/' AND v:a COLLATE unicode IN (1L, 2L, :p, current_date)",
]

export const damages = fc.array(fc.tuple(fc.nat(7), fc.nat(), fc.nat(), fc.nat()), { minLength: 1, maxLength: 2 })

function nodesIn(node): Record<string, never>[] {
  const isNode = typeof node === 'object' && node !== null && !Array.isArray(node)
  return isNode ? [node, ...(Array.isArray(node.args) ? node.args.flatMap(nodesIn) : [])] : []
}

function damage(stored: StoredExpression, [how, where, first, second]: number[]): void {
  const pick = (from, n: number) => from[n % from.length]
  const nodes = nodesIn(stored.tree)
  const node = pick(nodes.length > 0 ? nodes : [stored], where)
  const spares = [...nodes, ...SPARE_PARTS.flatMap((sql) => nodesIn(parse(sql).tree))]
  const args = Array.isArray(node.args) ? node.args : []
  if (how <= 1) node.op = pick([...RULES.keys()], first)
  else if (how === 2) node[pick(Object.keys(node), first)] = structuredClone(pick(VALUES, second))
  else if (how === 3) node[pick(KEYS.split(' '), first)] = structuredClone(pick(VALUES, second))
  else if (how === 4) delete node[pick(Object.keys(node), first)]
  else if (how === 5) args.splice(first % (args.length + 1), 1)
  else args.splice(first % (args.length + 1), how - 6, structuredClone(pick(spares, second)))
}

/** Throws unless a damaged tree is refused, or is one that SQL text can say too. Says whether it was accepted. */
export function checkDamaged({ sql, schema, rows, options: given }: FuzzCase, edits: number[][]): boolean {
  const parsed = outcome(() => parse(sql))
  if ('error' in parsed) return false
  const stored = parsed.value as StoredExpression
  for (const edit of edits) damage(stored, edit)
  const before = structuredClone(stored)
  const options = { clock: () => NOW, ...given, schema }
  const behaviour = behaviourOf(() => compile(stored, options), rows)
  check(stored, options)
  outcome(() => ruleSet([[1, stored]], options).match(rows[0] ?? {}))
  const copy = outcome(() => parse(stored))
  expectSame('the tree that was given', { value: stored }, { value: before })
  if ('error' in copy) {
    expectSame('compile', behaviour, copy)
    return false
  }
  const { normalized } = usesIn(readStored(stored, DEFAULT_LIMITS), DEFAULT_LIMITS)
  const printed = outcome(() => printSql(normalized, {} as never))
  if ('value' in printed) parseExpression(printed.value as string, DEFAULT_LIMITS)
  expectSame(
    `the copy of ${JSON.stringify(stored)}`,
    behaviourOf(() => compile(copy.value as StoredExpression, options), rows),
    behaviour,
  )
  return true
}
