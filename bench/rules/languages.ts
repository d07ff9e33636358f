// A rule in each contender's own language.

import type { NestedCondition, TopLevelCondition } from 'json-rules-engine'
import { sqlLiteral } from '../rows/terms.ts'
import type { Rule, Term } from './workloads.ts'

export function asSql({ alternatives }: Rule): string {
  return alternatives.map((terms) => terms.map(termAsSql).join(' AND ')).join(' OR ')
}

function termAsSql(term: Term): string {
  const { path } = term.field
  switch (term.is) {
    case 'one of':
      return term.values.length === 1 ? `${path} = '${term.values[0]}'` : `${path} IN (${term.values.map(sqlLiteral)})`
    case 'not':
      return `${path} <> '${term.value}'`
    case 'in any case':
      return `lower(${path}) = '${term.value}'`
    case 'prefix':
      return `${path} LIKE '${term.value}%'`
    case 'element':
      return `array_contains(${path}, '${term.value}')`
    case 'above':
      return `${path} > ${term.bound}`
    case 'within':
      return term.min === -Infinity ? `${path} <= ${term.max}` : `${path} BETWEEN ${term.min} AND ${term.max}`
  }
}

export function asEventPattern({ alternatives }: Rule): object {
  const patterns = alternatives.map((terms) => {
    const pattern: Record<string, unknown> = {}
    for (const term of terms) {
      const names = term.field.path.split('.')
      let holder = pattern
      for (const name of names.slice(0, -1)) {
        holder[name] ??= {}
        holder = holder[name] as typeof pattern
      }
      holder[names[names.length - 1]] = matchersOf(term)
    }
    return pattern
  })
  return patterns.length === 1 ? patterns[0] : { $or: patterns }
}

function matchersOf(term: Term): unknown[] {
  switch (term.is) {
    case 'one of':
      return term.values
    case 'not':
      return [{ 'anything-but': term.value }]
    case 'in any case':
      return [{ 'equals-ignore-case': term.value }]
    case 'prefix':
      return [{ prefix: term.value }]
    case 'element':
      return [term.value]
    case 'above':
      return [{ numeric: ['>', term.bound] }]
    case 'within':
      return [{ numeric: [...(term.min === -Infinity ? [] : ['>=', term.min]), '<=', term.max] }]
  }
}

/** For json-rules-engine, with the two operators that it lacks. Each path is a fact, which spares it JSONPath. */
export function asConditions({ alternatives }: Rule): TopLevelCondition {
  const all = alternatives.map((terms) => ({ all: terms.flatMap(conditionsOf) }))
  return all.length === 1 ? all[0] : { any: all }
}

export const OWN_OPERATORS: Record<string, (text: string, value: string) => boolean> = {
  inAnyCase: (text, value) => text.toLowerCase() === value,
  startsWith: (text, value) => text.startsWith(value),
}

function conditionsOf(term: Term): NestedCondition[] {
  const by = (operator: string, value: unknown): NestedCondition[] => [{ fact: term.field.path, operator, value }]
  switch (term.is) {
    case 'one of':
      return term.values.length === 1 ? by('equal', term.values[0]) : by('in', term.values)
    case 'not':
      return by('notEqual', term.value)
    case 'in any case':
      return by('inAnyCase', term.value)
    case 'prefix':
      return by('startsWith', term.value)
    case 'element':
      return by('contains', term.value)
    case 'above':
      return by('greaterThan', term.bound)
    case 'within':
      return [
        ...(term.min === -Infinity ? [] : by('greaterThanInclusive', term.min)),
        ...by('lessThanInclusive', term.max),
      ]
  }
}
