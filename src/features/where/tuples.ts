// Spark has two kinds. In `(a, b) IN ((1, 2))` they are structs, in which NULL equals NULL. Against a subquery they are
// SQL's rows, in which NULL is unknown.

import { isOperator, operatorCallee } from '../../functions/operators/calls.ts'
import { call, constant, type Typed } from '../../language/tree/typed.ts'
import { unpackRows } from '../../runtime/sets/packed-rows.ts'
import type { StructType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { comparisonOf, nullTestOf } from './comparisons.ts'
import type { Rule } from './dialect.ts'
import { among } from './lists.ts'
import { all, anyGiven, chain, type Getter, isNotNull, join, remembered, type Sql, sql } from './sql.ts'
import { type Term, unlessFails, when } from './term.ts'
import type { Translator } from './translator.ts'
import { typedLike } from './untyped.ts'

type Rows = Getter<readonly (readonly Value[])[]>

export const CORRELATED = 'it does not have the table of a subquery that depends on the row. Write it with IN'

/** Each pattern of NULLs in a list is a term of its own. */
const MOST_PATTERNS = 64

/** Up to this many tuples are also sent column by column. */
const FEW_TUPLES = 1000

function fieldsOf(node: Typed, translator: Translator): readonly Typed[] {
  if (node.kind === 'shared' || isOperator(node, 'unchanged')) return fieldsOf(node.args[0], translator)
  if (isOperator(node, 'row') || (node.kind === 'call' && node.operation.entry === 'collections.struct'))
    return node.args
  const types = node.type.kind === 'struct' ? node.type.fields.map(({ type }) => type) : []
  if (isOperator(node, 'cast') && !node.operation.raises && !node.operation.nullable) {
    return fieldsOf(node.args[0], translator).map((field, i) => {
      const callee = operatorCallee('cast', [field], types[i], node.operation.detail)
      return call(translator.linker.describe(callee), types[i], [field], node.span)
    })
  }
  if (!translator.known(node))
    return translator.refuse(node, 'only a struct that is written as a tuple can be compared')
  return (node.type as StructType).fields.map(({ type }, i) => {
    if (node.kind === 'constant') return constant(type, (node.value as readonly Value[])[i], node.span)
    return call(translator.linker.describe(operatorCallee('field', [node], type, i)), type, [node], node.span)
  })
}

/** All the fields of a tuple run, so the failure of any is the tuple's. */
function decided(isFound: Sql, parts: readonly Term[], translator: Translator): Term {
  const fails = anyGiven(parts.map((part) => part.fails))
  const term = unlessFails(
    sql`CASE WHEN ${isFound} THEN ${translator.dialect.true} ELSE ${translator.dialect.false} END`,
    fails,
  )
  return fails ? term : { ...term, whenTrue: isFound }
}

export function tuplesEqual(left: Typed, right: Typed, translator: Translator): Term {
  const others = fieldsOf(right, translator)
  const terms = fieldsOf(left, translator).map((field, i) => comparisonOf('<=>', field, others[i], translator))
  if (terms.length === 0) translator.refuse(left, 'it has no empty tuples')
  return decided(all(...terms.map((term) => when(true, term))), terms, translator)
}

export function tupleAmong(subject: Typed, members: Getter<readonly Value[]>, translator: Translator): Term {
  const fields = fieldsOf(subject, translator)
  const rows = members as Rows
  const groups = remembered((binding) => groupedByNulls(rows(binding)))
  const patterns = translator.ask((binding) => [...groups(binding).keys()].sort().join(' '))
  if (patterns.split(' ').length > MOST_PATTERNS) translator.refuse(subject, 'the tuples have NULLs in too many places')
  const matches = (patterns.match(/\S+/g) ?? []).map((pattern) => {
    const given = fields.filter((_, i) => pattern[i] === '1')
    const absent = fields.filter((_, i) => pattern[i] === '0').map((field) => nullTestOf(field, translator).sql)
    if (given.length === 0) return all(...absent)
    return all(
      ...absent,
      isRowFound(given, (binding) => groups(binding).get(pattern) ?? [], translator),
    )
  })
  const terms = fields.map((field) => translator.term(field))
  return decided(matches.length === 0 ? translator.literal(false) : chain(matches, 'OR'), terms, translator)
}

/** The rows without their NULLs, by a text that has a 0 for each NULL and a 1 for each other value. */
function groupedByNulls(rows: readonly (readonly Value[])[]): Map<string, (readonly Value[])[]> {
  const groups = new Map<string, (readonly Value[])[]>()
  for (const row of rows) {
    let pattern = ''
    for (const value of row) pattern += value === null ? '0' : '1'
    const values = row.includes(null) ? row.filter((value) => value !== null) : row
    if (!groups.get(pattern)?.push(values)) groups.set(pattern, [values])
  }
  return groups
}

/** TRUE just where the fields equal one of the rows, which have no NULL. The lists of its columns let an index serve. */
function isRowFound(fields: readonly Typed[], rows: Rows, translator: Translator): Sql {
  const isFound = isRowAmong(fields, rows, translator)
  if (translator.ask((binding) => rows(binding).length > FEW_TUPLES)) {
    // For a row with a NULL, Postgres would read the whole list.
    return all(...fields.map((field) => isNotNull(translator.term(field).sql)), isFound)
  }
  const columnLists = fields.flatMap((field, i) => {
    if (!translator.column(field)) return []
    const members = remembered((binding) => rows(binding).map((row) => row[i]))
    return when(true, among(field, members, field, translator))
  })
  return all(...columnLists, isFound)
}

function isRowAmong(fields: readonly Typed[], rows: Rows, translator: Translator): Sql {
  const stray = fields.find(({ type }) => ['array', 'struct', 'binary'].includes(type.kind))
  if (stray) translator.refuse(stray, 'a list cannot hold such values')
  const { dialect } = translator
  const values = fields.map((field) => translator.term(field).sql)
  const types = fields.map(({ type }) => type)
  return sql`((${join(values, ', ')}) IN (${dialect.select(types, rows, translator)}))`
}

const inRows: Rule = (node, translator) => {
  const known = translator.known<readonly (readonly Value[])[]>(node.args[1])
  if (!known) return translator.refuse(node, CORRELATED)
  const rows = remembered((binding) => unpackRows(known.get(binding)))
  const fields = fieldsOf(node.args[0], translator).map((field, i) =>
    typedLike(field, (binding) => rows(binding).map((row) => row[i]), translator),
  )
  const terms = fields.map((field) => translator.term(field))
  const fails = anyGiven(terms.map((term) => term.fails))
  if (translator.ask((binding) => rows(binding).length === 0)) return unlessFails(translator.literal(false), fails)
  if (fields.length === 1)
    return among(
      fields[0],
      remembered((binding) => rows(binding).flat()),
      node,
      translator,
    )
  const isFound = isRowAmong(fields, rows, translator)
  if (translator.ask((binding) => rows(binding).some((row) => row.includes(null)))) return unlessFails(isFound, fails)
  // To tell FALSE from NULL, SQLite reads the whole list for each row that is not in it. Few rows need that.
  const isWhole = all(...terms.map((term) => isNotNull(term.sql)))
  const value = sql`CASE WHEN ${isWhole} THEN ${decided(isFound, [], translator).sql} ELSE ${isFound} END`
  return fails ? unlessFails(value, fails) : { sql: value, whenTrue: isRowFound(fields, rows, translator) }
}

export const tupleRules: Record<string, Rule> = { inRows }
