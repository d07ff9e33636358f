import type { Typed, TypedOf } from '../../../language/tree/typed.ts'
import type { ArrayType } from '../../../types/data-type.ts'
import type { Value } from '../../../types/value.ts'
import type { Rule } from '../dialect.ts'
import { knownArrayContains } from '../lists.ts'
import { all, anyGiven, type Getter, isNotNull, join, onlyIf, type Sql, sql } from '../sql.ts'
import { called, nameOf, strict, type Term, unlessFails, when } from '../term.ts'
import type { Translator } from '../translator.ts'
import { declaredType, isJson, isUuid } from './columns.ts'
import { arrayLiteral, asText, encoder, typed } from './values.ts'

/** TRUE just where a column shares an element with a list. Both have the column's type, or a GIN index would not serve. */
function indexedOverlap(node: Typed, list: Getter<readonly Value[]>, translator: Translator): Sql | undefined {
  const column = translator.column(node)
  if (!column || isJson(column)) return undefined
  const { element } = node.type as ArrayType
  const declared = declaredType(column)
  const literal = (keeps: (value: Value) => boolean): Getter<string> => {
    return (binding) => arrayLiteral(list(binding).filter(keeps), encoder(element))
  }
  if (declared === 'uuid[]') return sql`(${column.sql} && ${literal(isUuid)}::uuid[])`
  const elements = literal((value) => value !== null)
  if (declared === 'varchar[]' || declared === 'character varying[]')
    return sql`(${column.sql} && ${elements}::varchar[])`
  return sql`(${typed(column.sql, node.type)} && ${typed(elements, node.type)})`
}

function arrayOf(node: Typed, translator: Translator): Term {
  if (node.type.kind !== 'array') translator.refuse(node, 'this must be an array')
  const term = translator.term(node)
  // Two columns may differ in collation, which would be an error.
  const hasCollation = node.type.element.kind === 'string' && !translator.isKnown(node)
  return hasCollation ? { ...term, sql: sql`(${term.sql} COLLATE "C")` } : term
}

const contains: Rule = (node, translator) => {
  if (translator.isKnown(node.args[0])) return knownArrayContains(node, translator)
  const [array, sought] = [arrayOf(node.args[0], translator), translator.term(node.args[1])]
  const known = translator.known(node.args[1])
  const isFound = (value: Sql): Sql => sql`(${value} = ANY(${array.sql}))`
  if (!known)
    return strict([array, sought], { sql: translator.once(sought.sql, (x) => onlyIf(isNotNull(x), isFound(x))) })
  const whenTrue = indexedOverlap(node.args[0], (binding) => [known.get(binding)], translator)
  return { sql: isFound(sought.sql), fails: array.fails, whenTrue }
}

const overlap: Rule = (node, translator) => {
  const terms = node.args.map((arg) => arrayOf(arg, translator))
  const value = translator.both(terms[0].sql, terms[1].sql, (a, b) => {
    const hasNull = sql`coalesce(array_position(${a}, NULL), array_position(${b}, NULL)) IS NOT NULL`
    const isUnknown = sql`cardinality(${a}) > 0 AND cardinality(${b}) > 0 AND ${hasNull}`
    return sql`((${a} && ${b}) OR (${isUnknown} AND NULL) OR ((${a} IS NULL OR ${b} IS NULL) AND NULL))`
  })
  const [column, other] = translator.isKnown(node.args[0]) ? node.args.toReversed() : node.args
  const known = translator.known<readonly Value[]>(other)
  return strict(terms, { sql: value, whenTrue: known && indexedOverlap(column, known.get, translator) })
}

function size(isMinusOneForNull: (translator: Translator) => boolean): Rule {
  return (node, translator) => {
    const array = arrayOf(node.args[0], translator)
    const count = sql`cardinality(${array.sql})`
    return isMinusOneForNull(translator)
      ? unlessFails(sql`coalesce(${count}, -1)`, array.fails)
      : { sql: count, fails: array.fails }
  }
}

/** `a[i]` and `get(a, i)` count from 0. In ANSI mode the first raises an error outside the array. */
const element: Rule = (node, translator) => {
  const [array, index] = [arrayOf(node.args[0], translator), translator.term(node.args[1])]
  const isInside = sql`(${index.sql} BETWEEN 0 AND cardinality(${array.sql}) - 1)`
  const position = sql`least(greatest(${index.sql}, 0), 1000000000)::integer + array_lower(${array.sql}, 1)`
  const value = onlyIf(isInside, sql`(${array.sql})[${position}]`)
  return called(node, [array, index], {
    sql: value,
    fails: node.operation.raises ? sql`(${isInside} IS FALSE)` : undefined,
  })
}

const construct: Rule = (node, translator) => {
  const terms = node.args.map((arg) => translator.term(arg))
  const elements = terms.map((term) => term.sql)
  return unlessFails(typed(sql`ARRAY[${join(elements, ', ')}]`, node.type), anyGiven(terms.map((term) => term.fails)))
}

/** `exists` is decided by an element that gives TRUE, and `forall` by one that gives FALSE. */
function quantifier(decisive: boolean): Rule {
  return (node, translator) => {
    const array = arrayOf(node.args[0], translator)
    const lambda = node.args[1] as TypedOf<'lambda'>
    const name = join([`scheelite_element_${lambda.ids[0]}`], '')
    const isText = (node.args[0].type as ArrayType).element.kind === 'string'
    translator.variables.set(lambda.ids[0], { sql: isText ? asText(name) : name })
    const body = translator.term(lambda.args[0])
    if (body.fails) translator.refuse(lambda.args[0], `the condition of ${nameOf(node)} may raise an error`)
    const some = (condition: Sql): Sql => sql`EXISTS (SELECT FROM unnest(${array.sql}) AS ${name} WHERE ${condition})`
    const isDecided = some(when(decisive, body))
    const isOpen = all(isNotNull(array.sql), sql`NOT ${some(sql`${body.sql} IS NULL`)}`)
    const [yes, no] = [translator.literal(decisive), translator.literal(!decisive)]
    const value = sql`CASE WHEN ${isDecided} THEN ${yes} WHEN ${isOpen} THEN ${no} END`
    return { sql: value, fails: array.fails, [decisive ? 'whenTrue' : 'whenFalse']: isDecided }
  }
}

export const arrayRules: Record<string, Rule> = {
  element,
  'collections.get': element,
  'collections.array': construct,
  'collections.array_contains': contains,
  'collections.arrays_overlap': overlap,
  'collections.size': size(({ settings }) => !settings.ansi),
  'collections.array_size': size(() => false),
  'collections.exists': quantifier(true),
  'collections.forall': quantifier(false),
}
