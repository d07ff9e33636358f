// What a rule can find out about a difference: the parts of its expression, and our answers to them and to variants.

import { interpret } from '../../../src/index.ts'
import { parseExpression } from '../../../src/language/sql/parse-expression.ts'
import { printSql } from '../../../src/language/sql/print.ts'
import type { Expr } from '../../../src/language/tree/expr.ts'
import { unlessRaises } from '../../../src/types/errors.ts'
import { DEFAULT_LIMITS } from '../../../src/types/limits.ts'
import type { Settings } from '../../../src/types/value.ts'
import { type Answer, agree } from '../answers.ts'
import { type Comparison, referenceAnswer } from '../compare.ts'

/** An expression on one row. A `Comparison` is one. */
export type Trial = Pick<Comparison, 'sql' | 'schema' | 'options' | 'row'>

const parse = (sql: string): Expr => parseExpression(sql, DEFAULT_LIMITS)
export const sqlOf = (part: Expr): string => printSql(part, { legacyNullInEmptyBehavior: false } as Settings)

/** The part's own operands. A lambda means nothing on its own. */
export const operandsOf = (part: Expr): Expr[] =>
  part.args
    .filter(({ kind }) => kind !== 'lambda' && kind !== 'literals')
    .map((operand) => (operand.kind === 'alias' ? operand.args[0] : operand))

const partsWithin = (part: Expr): Expr[] => [...operandsOf(part).flatMap(partsWithin), part]

/** Most rules ask for the parts, and parsing is most of their work. */
const partsBySql = new Map<string, readonly Expr[]>()

/** Every subexpression, each before those that hold it. None if we cannot parse the text. */
export function partsOf({ sql }: Trial): readonly Expr[] {
  const parts = partsBySql.get(sql) ?? unlessRaises(() => partsWithin(parse(sql))) ?? []
  partsBySql.set(sql, parts)
  return parts
}

export const isCallOf = (names: RegExp, part: Expr): boolean => part.kind === 'call' && names.test(part.name)
export const callsOf = (trial: Trial, names: RegExp): Expr[] => partsOf(trial).filter((part) => isCallOf(names, part))

export const answerTo = (trial: Trial, part: Expr): Answer => referenceAnswer({ ...trial, sql: sqlOf(part) })
export const typeOf = (trial: Trial, part: Expr): string => answerTo(trial, part).type ?? ''

/** The value of a part, or of other SQL, on the row. Undefined if it raises. */
export function resultOf({ schema, options, row }: Trial, part: Expr | string): unknown {
  const sql = typeof part === 'string' ? part : sqlOf(part)
  return unlessRaises(() => interpret(sql, { schema, ...options, optimize: false }).evaluate(row))
}

/** The trial with other SQL wherever the part occurs. */
export function replacing(trial: Trial, part: Expr, standIn: string): Trial {
  const unwanted = sqlOf(part)
  const replace = (node: Expr): Expr =>
    node.kind === part.kind && sqlOf(node) === unwanted ? parse(standIn) : { ...node, args: node.args.map(replace) }
  return { ...trial, sql: sqlOf(replace(parse(trial.sql))) }
}

/** The strongest evidence: changing the supposed cause, and nothing else, turns our answer into Spark's. */
export function givesSparksAnswer(variant: Trial, difference: Comparison): boolean {
  return agree(referenceAnswer(variant), difference.spark) && agree(referenceAnswer(difference), difference.ours)
}

/** Whether the part reads no column. */
export const isConstant = (part: Expr): boolean => partsWithin(part).every(({ kind }) => kind !== 'column')

/** An error before any row is read. */
export const isRefusal = ({ type, error }: Answer): boolean => type === undefined && error !== undefined
