// The libraries that generate no code, each in the fastest form that we found for it.
import type { Flight } from '../data/flights.ts'
import { type Library, libraries, toMongo } from './libraries.ts'
import type { Membership, Term } from './terms.ts'

/** A longer list is faster as the keys of an object or a map, since `in` scans a list. */
const LONGEST_SCAN = 20

/** `run` makes closures of a rule when it first meets it. ORed equalities are slower than `in` there. */
const jsonLogicEngine: Library = async (terms) => {
  const { LogicEngine } = await import('json-logic-engine')
  const isIn = ({ column, values }: Membership): object =>
    values.length <= LONGEST_SCAN
      ? { in: [{ var: column }, values] }
      : { get: [{ preserve: Object.fromEntries(values.map((value) => [value, true])) }, { var: column }] }
  const rules = terms.flatMap((term): object[] => {
    const value = { var: term.column }
    if (!('values' in term)) return [{ '<=': [term.min, value, term.max] }]
    return term.negated ? [{ '!==': [value, null] }, { '!': isIn(term) }] : [isIn(term)]
  })
  const rule = rules.length > 1 ? { and: rules } : rules[0]
  const engine = new LogicEngine()
  return (rows) => rows.filter((row) => engine.run(rule, row))
}

const CEL_TYPES: Record<string, string> = { number: 'double', bigint: 'int', string: 'string' }

/** Variables have declared types, and lists are constants. */
const cel: Library = async (terms) => {
  const { Environment } = await import('@marcbachmann/cel-js')
  const environment = new Environment()
  const parts = terms.flatMap((term) => {
    const { column, nullable } = term
    const type = 'values' in term ? CEL_TYPES[typeof term.values[0]] : 'double'
    environment.registerVariable(column, nullable ? 'dyn' : type)
    const guard = nullable ? [`${column} != null`] : []
    if (!('values' in term)) return [...guard, `${column} >= ${term.min}.0`, `${column} <= ${term.max}.0`]
    const members = new Map(term.values.map((value) => [value, true]))
    environment.registerConstant(`${column}Map`, `map<${type}, bool>`, members)
    return [...guard, term.negated ? `!(${column} in ${column}Map)` : `${column} in ${column}Map`]
  })
  const matches = environment.parse(parts.join(' && '))
  return (rows) => rows.filter((row) => matches(row))
}

/** The matcher of CASL's conditions, without the search for a rule. */
const casl: Library = async (terms) => {
  const { mongoQueryMatcher } = await import('@casl/ability')
  const matches = mongoQueryMatcher(toMongo(terms))
  return (rows) => rows.filter((row) => matches(row as never))
}

export const interpreters: Record<string, Library> = {
  'json-logic-engine': jsonLogicEngine,
  'cel-js': cel,
  sift: libraries.sift,
  mingo: libraries.mingo,
  CASL: casl,
}

/** It answers only through a promise. */
export async function jsonRulesEngine(terms: Term[]): Promise<(rows: Flight[]) => Promise<Flight[]>> {
  const { Engine } = await import('json-rules-engine')
  const all = terms.flatMap((term) => {
    const by = (operator: string, value: unknown) => ({ fact: term.column, operator, value })
    if (!('values' in term)) return [by('greaterThanInclusive', term.min), by('lessThanInclusive', term.max)]
    return term.negated ? by('notIn', [...term.values, null]) : by('in', term.values)
  })
  const engine = new Engine([{ conditions: { all }, event: { type: 'match' } }])
  return async (rows) => {
    const matches: Flight[] = []
    for (const row of rows) if ((await engine.run(row)).events.length > 0) matches.push(row)
    return matches
  }
}
