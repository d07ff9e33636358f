import { quoteName, typeSql } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Settings } from '../../types/value.ts'
import { familyOf } from '../family-of.ts'
import type { Expr, ExprOf, Relation } from '../tree/expr.ts'
import { AGGREGATE, TIME_UNIT } from './parse-call.ts'
import { PRECEDENCE } from './parse-expression.ts'
import { stringSql, valueSql } from './print-value.ts'

/** Text, and how tightly it binds. The infix operators of `PRECEDENCE` rank between PREDICATE and SIGN. */
export type Printed = readonly [text: string, binds: number]

export const OR = -3
const AND = -2
export const NOT = -1
export const PREDICATE = 0
export const OPERAND = 1
export const SIGN = 10
export const ATOM = 11
/** Nothing binds this tightly, so asking for it gives parentheses. */
const ALWAYS_ENCLOSED = 12

/** Written bare, these names start a syntax of their own. */
const KEYWORD_FUNCTIONS = new Set(['and', 'or', 'not', 'in', 'position', 'extract'])

/** A node's text, in parentheses if it binds less tightly than `atLeast`. */
export type Print = (node: Expr, atLeast?: number) => string

/** How names, and any nodes that it cares about, are written. */
export interface Style {
  name(text: string): string
  /** Such a function's name needs no quotes. */
  isBuiltIn(name: string): boolean
  /** Undefined leaves the node to the printer. */
  print?(node: Expr, sql: Print): Printed | undefined
}

type PrintSettings = Pick<Settings, 'legacyNullInEmptyBehavior'>

export function forSpark(isBuiltIn: Style['isBuiltIn']): Style {
  return { name: (text) => withoutVariables(quoteName(text)), isBuiltIn }
}

/** SQL text for a tree, from which Spark and the parser get the same results. */
export function printSql(root: Expr, settings: PrintSettings, style?: Partial<Style>): string {
  return printInStyle(root, settings, { ...forSpark((name) => familyOf(name) !== undefined), ...style })
}

export function printInStyle(root: Expr, { legacyNullInEmptyBehavior }: PrintSettings, style: Style): string {
  const { name } = style
  const names = (texts: readonly string[]): string => texts.map(name).join(', ')

  function sql(node: Expr, atLeast = OR): string {
    const [text, binds] = style.print?.(node, sql) ?? print(node)
    return binds < atLeast ? `(${text})` : text
  }

  const list = (nodes: readonly Expr[]): string => nodes.map((node) => sql(node)).join(', ')
  const operand = (node: Expr): string => sql(node, OPERAND)

  function infix(operator: string, [left, ...rest]: readonly Expr[]): Printed {
    const binds = PRECEDENCE.get(operator) as number
    return [[sql(left, binds), ...rest.map((node) => sql(node, binds + 1))].join(` ${operator} `), binds]
  }

  /** For the predicates that have a form with NOT inside. */
  function test(node: Expr, not: '' | 'NOT '): Printed | undefined {
    const [value, ...rest] = node.args
    const predicate = (tail: string): Printed => [`${operand(value)} ${tail}`, PREDICATE]
    switch (node.kind) {
      case 'compare':
        return not && node.operator !== '=' ? undefined : infix(not ? '<>' : node.operator, node.args)
      case 'isNull':
        return predicate(`IS ${not}${node.isUnknown ? 'UNKNOWN' : 'NULL'}`)
      case 'between':
        return predicate(`${not}BETWEEN ${operand(rest[0])} AND ${operand(rest[1])}`)
      case 'in': {
        const items = rest.filter((item) => item.kind !== 'liveSet' || item.members.size > 0)
        return items.length > 0 ? predicate(`${not}IN (${list(items)})`) : undefined
      }
      case 'inQuery':
        return predicate(`${not}IN (${subquery(rest[0])})`)
      case 'call': {
        if (!node.isOperator || !node.name.endsWith('like')) return undefined
        const escapeClause = rest.length > 1 ? ` ESCAPE ${sql(rest[1])}` : ''
        return predicate(`${not}${node.name.toUpperCase()} ${operand(rest[0])}${escapeClause}`)
      }
      default:
        return undefined
    }
  }

  function print(node: Expr): Printed {
    const tested = test(node, '')
    if (tested) return tested
    const { args } = node
    switch (node.kind) {
      case 'literal': {
        const text = valueSql(node.value, node.type)
        return [text, text.startsWith('-') ? SIGN : ATOM]
      }
      case 'literals':
        return [Array.from(node.values, (value) => valueSql(value, node.type)).join(', '), ATOM]
      case 'liveSet':
        return [Array.from(node.members.members(), (value) => valueSql(value, node.type)).join(', '), ATOM]
      case 'datetime':
        return [`${node.type.toUpperCase()} ${stringSql(node.text)}`, ATOM]
      case 'column':
        return [node.orCall ? node.path[0] : node.path.map(name).join('.'), ATOM]
      case 'call':
        return call(node)
      case 'namedArgument':
        return [`${name(node.name)} => ${sql(args[0])}`, OR]
      case 'lambda':
        return [
          `${node.parameters.length > 1 ? `(${names(node.parameters)})` : names(node.parameters)} -> ${sql(args[0])}`,
          OR,
        ]
      case 'arithmetic':
        return infix(node.operator.toUpperCase(), args)
      case 'sign':
        // Without parentheses, a minus would join a number or start a comment.
        return [node.operator + sql(args[0], args[0].kind === 'literal' ? ALWAYS_ENCLOSED : ATOM), SIGN]
      case 'and':
      case 'or': {
        const binds = node.kind === 'and' ? AND : OR
        return [args.map((term) => sql(term, binds + 1)).join(` ${node.kind.toUpperCase()} `), binds]
      }
      case 'not':
        return test(args[0], 'NOT ') ?? [`NOT ${sql(args[0], NOT)}`, NOT]
      case 'in':
        // Spark cannot parse an empty list.
        return [legacyNullInEmptyBehavior ? `CASE WHEN ${operand(args[0])} IS NOT NULL THEN FALSE END` : 'FALSE', ATOM]
      case 'likeMany': {
        const words = `${node.isNegated ? 'NOT ' : ''}${node.name.toUpperCase()} ${node.joiner === 'or' ? 'ANY' : 'ALL'}`
        return [`${operand(args[0])} ${words} (${list(args.slice(1))})`, PREDICATE]
      }
      case 'case':
        return [caseWhen(node), ATOM]
      case 'cast':
        return [`${node.isTry ? 'TRY_CAST' : 'CAST'}(${sql(args[0])} AS ${withoutVariables(typeSql(node.type))})`, ATOM]
      case 'collate':
        return [`${sql(args[0], ATOM)} COLLATE ${node.collation}`, SIGN]
      case 'field':
        return [`${sql(args[0], args[0].kind === 'literal' ? ALWAYS_ENCLOSED : ATOM)}.${name(node.name)}`, ATOM]
      case 'subscript':
        return [`${sql(args[0], ATOM)}${bracketed(operand(args[1]))}`, ATOM]
      case 'alias':
        return [`${sql(args[0])} AS ${name(node.name)}`, OR]
      case 'exists':
        return [`EXISTS (${subquery(args[0])})`, NOT]
      case 'scalarQuery':
        return [`(${subquery(args[0])})`, ATOM]
      case 'star':
        return [node.table === undefined ? '*' : `${name(node.table)}.*`, ATOM]
      default:
        return [relation(node as Relation), OR]
    }
  }

  function call({ name: called, isOperator, isDistinct, args }: ExprOf<'call'>): Printed {
    if (called === '~' && args.length === 1) return [`~${sql(args[0], ATOM)}`, SIGN]
    if (called === ':') return [`variant_get(${list(args)})`, ATOM]
    if (isOperator && called === 'struct') return [`(${list(args)})`, ATOM]
    if (isOperator) return infix(called === 'concat' ? '||' : called, args)
    const [first] = args
    const unit =
      /^timestamp(add|diff)$/.test(called) && first?.kind === 'literal' && TIME_UNIT.test(String(first.value))
    if (unit) return [`${called}(${first.value}, ${list(args.slice(1))})`, ATOM]
    const isBuiltIn = style.isBuiltIn(called) || AGGREGATE.test(called) || called === 'identifier'
    const isBare = isBuiltIn && /^\w+$/.test(called) && !KEYWORD_FUNCTIONS.has(called)
    return [`${isBare ? called : name(called)}(${isDistinct ? 'DISTINCT ' : ''}${list(args)})`, ATOM]
  }

  function caseWhen({ hasSubject, args }: ExprOf<'case'>): string {
    const parts = args.slice(Number(hasSubject))
    const word = (i: number): string => (i % 2 === 1 ? 'THEN' : i === parts.length - 1 ? 'ELSE' : 'WHEN')
    const subject = hasSubject ? `${sql(args[0], args[0].kind === 'not' ? ATOM : OR)} ` : ''
    return `CASE ${subject}${parts.map((part, i) => `${word(i)} ${sql(part)}`).join(' ')} END`
  }

  /** Spark would take `IN (VALUES (1))` for a list that calls a function. */
  function subquery(node: Expr): string {
    return node.kind === 'rows' || node.kind === 'named' ? `SELECT * FROM ${sql(node)}` : sql(node)
  }

  function source(node: Expr): string {
    return node.kind === 'table' || node.kind === 'rows' || node.kind === 'named' ? sql(node) : `(${sql(node)})`
  }

  function relation(node: Relation): string {
    const [first, second, ...rest] = node.args
    const columnsOf = ({ columns }: ExprOf<'named'>): string => (columns ? `(${names(columns)})` : '')
    switch (node.kind) {
      case 'table':
        return node.name.split('.').map(name).join('.')
      case 'rows':
        return `VALUES ${node.args.map((row) => sql(row, row.kind === 'call' && row.isOperator ? ATOM : ALWAYS_ENCLOSED)).join(', ')}`
      case 'named':
        return `${first.kind === 'named' ? `(${sql(first)})` : source(first)} AS ${name(node.name)}${columnsOf(node)}`
      case 'limit':
        return `${first.kind === 'select' ? sql(first) : `SELECT * FROM ${source(first)}`} LIMIT ${sql(second)}`
      case 'with': {
        const definitions = (node.args.slice(0, -1) as ExprOf<'named'>[]).map(
          (each) => `${name(each.name)}${columnsOf(each)} AS (${sql(each.args[0])})`,
        )
        const body = node.args[node.args.length - 1]
        return `WITH ${definitions.join(', ')} ${body.kind === 'with' ? source(body) : sql(body)}`
      }
      case 'select': {
        const from = first.kind === 'rows' && first.args.length === 0 ? '' : ` FROM ${source(first)}`
        // Spark would take `IN (SELECT 'a')` for a list of one odd literal, unless a clause follows.
        const where = from && second.kind === 'literal' && second.value === true ? '' : ` WHERE ${sql(second)}`
        return `SELECT ${node.isDistinct ? 'DISTINCT ' : ''}${list(rest)}${from}${where}`
      }
    }
  }

  return sql(root)
}

/**
 * SQLite reads `[...]` as a name, so a `]` in a string or a name would end it, and what follows would be read as SQL.
 * Such an index starts with a comment, which Spark skips, and which there ends the name and makes a syntax error.
 */
function bracketed(index: string): string {
  const quotesBracket = index.match(/'[^']*'|`[^`]*`/g)?.some((quoted) => quoted.includes(']'))
  return quotesBracket ? `[/*]*/ ${index}]` : `[${index}]`
}

/** Spark replaces `${...}` with a variable before it parses, and a name has no escape for it. */
function withoutVariables(quoted: string): string {
  if (!quoted.includes('${')) return quoted
  throw new ExpressionError('UNSUPPORTED_FEATURE', `Spark would take part of ${abbreviate(quoted)} for a variable.`)
}
