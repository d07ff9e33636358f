// A style for the shared printer. `toSql` writes for Spark, and may change a tree into one with the same results. This
// writes for a person, and keeps the very tree.

import { fieldNameSql, nameSql, pathSql, withBareFields } from '../../language/sql/bare-names.ts'
import { TIME_UNIT } from '../../language/sql/parse-call.ts'
import { PRECEDENCE } from '../../language/sql/parse-expression.ts'
import { ATOM, NOT, OPERAND, PREDICATE, type Print, type Printed, printSql, SIGN } from '../../language/sql/print.ts'
import { readStored } from '../../language/stored/read.ts'
import { writeStored } from '../../language/stored/write.ts'
import { type Expr, type ExprOf, literal, NO_ARGS } from '../../language/tree/expr.ts'
import { rewrite } from '../../language/tree/rewrite.ts'
import { quoteName, typeSql } from '../../types/data-type.ts'
import type { Limits } from '../../types/limits.ts'
import { readableString, readableValue } from './literals.ts'
import { querySql, relationSql } from './queries.ts'
import { variantPathSql } from './variant-paths.ts'

export function formatTree(given: Expr, limits: Limits): string {
  // The way through the JSON form leaves only nodes and values that text can spell.
  const tree = readStored(writeStored(rewrite(given, withMembersListed), limits), limits)
  return printSql(tree, { legacyNullInEmptyBehavior: false }, { name: nameSql, print })
}

/** Text has no live sets, so one is shown as it stands. */
function withMembersListed(node: Expr): Expr {
  if (node.kind !== 'in' || !node.args.some(({ kind }) => kind === 'liveSet')) return node
  const listed = (item: Expr): Expr[] => {
    if (item.kind !== 'liveSet') return [item]
    const { type, members } = item
    const values = [...members.members()].filter((value) => value !== null)
    const run: Expr[] = values.length > 0 ? [{ kind: 'literals', args: NO_ARGS, type, values }] : []
    return members.hasNull ? [...run, literal(type, null)] : run
  }
  return { ...node, args: node.args.flatMap(listed) }
}

function print(node: Expr, sql: Print): Printed | undefined {
  const [first, second] = node.args
  switch (node.kind) {
    case 'literal': {
      const text = readableValue(node.value, node.type)
      return [text, text.startsWith('-') ? SIGN : ATOM]
    }
    case 'literals':
      return [Array.from(node.values, (value) => readableValue(value, node.type)).join(', '), ATOM]
    case 'datetime':
      return [`${node.type.toUpperCase()} ${readableString(node.text)}`, ATOM]
    case 'parameter':
      return [`:${fieldNameSql(node.name)}`, ATOM]
    case 'column':
      return node.orCall ? undefined : [pathSql(node.path), ATOM]
    case 'field': {
      // Without parentheses the name would join the column's path.
      const base = first.kind === 'column' ? `(${sql(first)})` : suffixable(first, sql)
      return [`${base}.${fieldNameSql(node.name)}`, ATOM]
    }
    case 'subscript':
      return [`${sql(first, ATOM)}[${sql(second, OPERAND)}]`, ATOM]
    case 'sign':
      // A minus would join the number that starts its operand.
      return [node.operator + sql(first, ATOM).replace(/^\d.*/s, '($&)'), SIGN]
    case 'cast':
      return [`${node.isTry ? 'TRY_CAST' : 'CAST'}(${sql(first)} AS ${withBareFields(typeSql(node.type))})`, ATOM]
    case 'exists':
      return [`EXISTS (${querySql(first, sql)})`, NOT]
    case 'scalarQuery':
      return [`(${querySql(first, sql)})`, ATOM]
    case 'call':
      return call(node, sql)
    case 'not':
      return test(first, true, sql)
    default:
      return test(node, false, sql) ?? relationSql(node, sql)
  }
}

/** A dot after a number would be its decimal point. */
function suffixable(node: Expr, sql: Print): string {
  return node.kind === 'literal' ? `(${sql(node)})` : sql(node, ATOM)
}

function test(node: Expr, isNegated: boolean, sql: Print): Printed | undefined {
  const [value, other] = node.args
  const predicate = (tail: string): Printed => [`${sql(value, OPERAND)} ${tail}`, PREDICATE]
  const not = isNegated ? 'NOT ' : ''
  if (node.kind === 'in' && !other) return predicate(`${not}IN ()`)
  if (node.kind === 'inQuery') return predicate(`${not}IN (${querySql(other, sql)})`)
  if (node.kind !== 'compare' || node.operator !== '<=>') return undefined
  if (other.kind === 'literal' && typeof other.value === 'boolean') return predicate(`IS ${not}${sql(other)}`)
  return isNegated ? predicate(`IS DISTINCT FROM ${sql(other, OPERAND)}`) : undefined
}

const TAKES_UNIT = /^(timestamp|date_?|time)(add|diff)$/
/** Written bare, these start a syntax of their own, which has no place for a lambda, a star or a named argument. */
const OWN_SYNTAX = /^(trim|substr|substring|overlay|struct|position|extract)$/

function call({ name, args, isOperator, isDistinct }: ExprOf<'call'>, sql: Print): Printed | undefined {
  const [first] = args
  if (isOperator) return operator(name, args, sql)
  const isPlain = !args.some(({ kind }) => kind === 'lambda' || kind === 'star' || kind === 'namedArgument')
  const word = !isDistinct && first?.kind === 'literal' && typeof first.value === 'string' ? first.value : ''
  if (name === 'extract' && word && args.length === 2 && isPlain) {
    return [`extract(${nameSql(word)} FROM ${sql(args[1])})`, ATOM]
  }

  const texts = args.map((arg) => sql(arg))
  const isUnit = (text: string): boolean => args.length === 3 && TAKES_UNIT.test(name) && TIME_UNIT.test(text)
  if (name.startsWith('timestamp') && isUnit(word) && word === word.toUpperCase()) texts[0] = word
  else if (isUnit(texts[0])) texts[0] = quoteName(texts[0])
  // DISTINCT before these would be read as a column, and `position` reads an IN as its own.
  const isMistaken = isDistinct
    ? /^([~+]|NOT\b)/.test(texts[0])
    : name === 'position' && isPlain && first && sql(first, OPERAND) !== texts[0]
  if (isMistaken) texts[0] = `(${texts[0]})`

  const isBare = !OWN_SYNTAX.test(name) || isDistinct || (isPlain && name !== 'extract')
  const called = isBare ? nameSql(name) : quoteName(name)
  return [`${called}(${isDistinct ? 'DISTINCT ' : ''}${texts.join(', ')})`, ATOM]
}

function operator(name: string, args: readonly Expr[], sql: Print): Printed | undefined {
  const [first, ...rest] = args
  // A field or an index after a path would join it, so it binds as loosely as a sign.
  if (name === ':') return [suffixable(first, sql) + variantPathSql(rest[0]), SIGN]
  if (name !== 'concat' || first.kind !== 'call' || !first.isOperator || first.name !== 'concat') return undefined
  // Without parentheses the two chains would be read as one.
  const binds = PRECEDENCE.get('||') as number
  return [args.map((arg) => sql(arg, binds + 1)).join(' || '), binds]
}
