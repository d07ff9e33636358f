import type { Flight } from '../data/flights.ts'
import type { Filter } from '../harness/filtering.ts'
import { inSql, type Membership, sqlLiteral, type Term, toSql } from './terms.ts'

// Each library compiles once and uses its own operators. Passing it a custom function that calls
// `set.has` would only time the Set contender again.
export type Library = (terms: Term[]) => Promise<Filter>

/** Short lists run faster written into the rule. Long ones gain nothing by it, and bigints have no literal. */
const isInlined = ({ values }: Membership): boolean => values.length <= 1000 && typeof values[0] !== 'bigint'

const jsonLogicIn = (term: Membership): object => ({
  in: [{ var: term.column }, isInlined(term) ? term.values : { preserve: term.values }],
})

const jsonLogicOr = ({ column, values }: Membership): object => ({
  or: values.map((value) => ({ '===': [{ var: column }, value] })),
})

async function jsonLogicEngine(terms: Term[], isIn: (term: Membership) => object): Promise<Filter> {
  const { LogicEngine } = await import('json-logic-engine')
  const rules = terms.flatMap((term): object[] => {
    const value = { var: term.column }
    if (!('values' in term)) return [{ '>=': [value, term.min] }, { '<=': [value, term.max] }]
    return term.negated ? [{ '!==': [value, null] }, { '!': isIn(term) }] : [isIn(term)]
  })
  const matches = new LogicEngine().build(rules.length > 1 ? { and: rules } : rules[0]) as (row: Flight) => boolean
  return (rows) => rows.filter((row) => matches(row))
}

const filtrex: Library = async (terms) => {
  const { compileExpression } = await import('filtrex')
  const constants: Record<string, unknown> = {}
  const list = (term: Membership): string => {
    if (isInlined(term)) return `(${term.values.map((value) => JSON.stringify(value)).join(', ')})`
    constants[`${term.column}List`] = term.values
    return `${term.column}List`
  }
  const parts = terms.flatMap((term) => [
    ...(term.nullable ? [`exists(${term.column})`] : []),
    'values' in term
      ? `${term.column} ${term.negated ? 'not in' : 'in'} ${list(term)}`
      : `${term.min} <= ${term.column} <= ${term.max}`,
  ])
  // Skips the check for an own property, which takes most of the time on short lists.
  const customProp = (name: string, _: unknown, row: Flight): unknown => row[name as keyof Flight]
  const matches = compileExpression(parts.join(' and '), { constants, customProp })
  return (rows) => rows.filter((row) => matches(row) === true)
}

/** Documented, but missing from AlaSQL's type declarations. */
interface AlasqlCompiler {
  compile(sql: string): <Row>(params: [Row[]]) => Row[]
}

export async function loadAlasql(): Promise<(where: string) => <Row>(rows: Row[]) => Row[]> {
  const alasql = (await import('alasql')).default as unknown as AlasqlCompiler
  return (where) => {
    // `COLUMN _` gives the rows themselves, where `*` would copy them.
    const statement = alasql.compile(`SELECT COLUMN _ FROM ? WHERE ${where}`)
    return (rows) => statement([rows])
  }
}

/** AlaSQL reads every number literal as a double, so bigints are compared as text. */
const alasqlIn = (term: Membership): string =>
  typeof term.values[0] === 'bigint'
    ? inSql(term, term.values.map(String).map(sqlLiteral).join(', '), `CAST(${term.column} AS STRING)`)
    : inSql(term, term.values.map(sqlLiteral).join(', '))

function alasqlOr({ column, values, negated }: Membership): string {
  const [operator, joint] = negated ? ['<>', ' AND '] : ['=', ' OR ']
  return `(${values.map((value) => `${column} ${operator} ${sqlLiteral(value)}`).join(joint)})`
}

async function alasql(terms: Term[], isIn: (term: Membership) => string): Promise<Filter> {
  const compile = await loadAlasql()
  return compile(toSql(terms, isIn))
}

export function toMongo(terms: Term[]): Record<string, object> {
  const condition = (term: Term): object => {
    if (!('values' in term)) return { $gte: term.min, $lte: term.max }
    return term.negated ? { $nin: [...term.values, null] } : { $in: term.values }
  }
  return Object.fromEntries(terms.map((term) => [term.column, condition(term)]))
}

const sift: Library = async (terms) => {
  const { default: module } = await import('sift')
  const matches = module.default(toMongo(terms))
  return (rows) => rows.filter((row) => matches(row))
}

const mingo: Library = async (terms) => {
  const { Query } = await import('mingo')
  const query = new Query<Flight>(toMongo(terms))
  return (rows) => rows.filter((row) => query.test(row))
}

export const libraries: Record<string, Library> = {
  'json-logic-engine': (terms) => jsonLogicEngine(terms, jsonLogicIn),
  filtrex,
  AlaSQL: (terms) => alasql(terms, alasqlIn),
  sift,
  mingo,
}

/** AlaSQL's IN misses negative literals, so both sides are moved above zero. */
const alasqlShifted = (term: Membership): string =>
  inSql(term, term.values.map((value) => Number(value) + 2 ** 31).join(', '), `(${term.column} + ${2 ** 31})`)

export type Rewrite = 'ORs' | 'no negatives'

/** Other ways to put the same filter, which can be faster than a library's plain IN, or right where it is wrong. */
export const rewrites: Record<Rewrite, Record<string, Library>> = {
  ORs: {
    'json-logic-engine, rewritten': (terms) => jsonLogicEngine(terms, jsonLogicOr),
    'AlaSQL, rewritten': (terms) => alasql(terms, alasqlOr),
  },
  'no negatives': { 'AlaSQL, rewritten': (terms) => alasql(terms, alasqlShifted) },
}
