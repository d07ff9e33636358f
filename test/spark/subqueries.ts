import { compile, ExpressionError, interpret } from '../../src/index.ts'
import { INNER, OUTER, type SubqueryCase } from '../generators/subqueries.ts'
import { isFailure } from './answers.ts'
import { referenceAnswer } from './compare.ts'
import type { Spark } from './spark.ts'
import { show } from './wire.ts'

/** TRUE, FALSE or NULL for each row, as T, F or N; or else an error class. */
type Truths = string

export interface JudgedSubquery extends SubqueryCase {
  /** From `WHERE p` and `WHERE NOT p`. */
  readonly inWhere: Truths
  /** From `SELECT p`. */
  readonly inSelect: Truths
}

export const FAILING_CAST = 'which rows a failing cast meets'
export const LOST_NULL = 'Spark loses NULL outside WHERE'

const letter = (value: unknown) => (value === null ? 'N' : value ? 'T' : 'F')
const isError = (truths: Truths) => !/^[TFN]*$/.test(truths)

export async function judgeSubquery(spark: Spark, each: SubqueryCase): Promise<JudgedSubquery> {
  const { sql, schema, rows, options } = each
  const ask = (query: string) => spark.query(query, { ...options.tables, o: { schema, rows } }, options)
  const opposite = /NOT (IN|EXISTS)/.test(sql) ? sql.replace('NOT ', '') : `NOT ${sql}`
  const kept = await ask(`SELECT id, TRUE FROM o WHERE ${sql} UNION ALL SELECT id, FALSE FROM o WHERE ${opposite}`)
  const selected = isFailure(kept) ? kept : await ask(`SELECT id, ${sql} FROM o`)
  const [inWhere, inSelect] = [kept, selected].map((result) =>
    isFailure(result)
      ? result.error
      : rows.map(({ id }) => letter(result.rows.find((row) => row[0] === id)?.[1] ?? null)).join(''),
  )
  return { ...each, inWhere, inSelect }
}

function ourTruths({ sql, schema, rows, options }: SubqueryCase): Truths[] {
  const given = { ...options, schema }
  return [
    () => compile(sql, given),
    () => interpret(sql, given),
    () => interpret(sql, { ...given, optimize: false }),
  ].map((build) => {
    try {
      return rows.map(build().evaluate).map(letter).join('')
    } catch (error) {
      if (error instanceof ExpressionError) return error.code
      throw error
    }
  })
}

/** Whether comparing some row of one table with some row of the other, column by column, raises this error of a cast. */
function someCastFails({ schema, rows, options }: SubqueryCase, code: string): boolean {
  const { t } = options.tables
  const pairs = OUTER.map((name, i) => [name, INNER[i]]).filter(([name]) => name in rows[0])
  const joinedSchema = `${schema}, ${t.schema.replace('id INT, k INT, ', '')}`
  // A row of NULLs stands in for the partner that a row of either table may lack.
  const joined = [{}, ...rows].flatMap((outer) => [{}, ...t.rows].map((inner) => ({ ...outer, ...inner })))
  const raises = (sql: string) => (row: Record<string, unknown>) =>
    referenceAnswer({ sql, schema: joinedSchema, options, row }).error === code
  return code.startsWith('CAST_') && pairs.some(([left, right]) => joined.some(raises(`${left} <=> ${right}`)))
}

/** 'same', 'DIFFERENT', or the name of a difference that the compatibility page lists. */
export function verdictOn(judged: JudgedSubquery): string {
  const { inWhere, inSelect } = judged
  const [ours, ...others] = ourTruths(judged)
  if (others.some((other) => other !== ours)) return 'DIFFERENT'
  if (ours !== inWhere) {
    const errors = [ours, inWhere].filter(isError)
    return errors.length > 0 && errors.every((code) => someCastFails(judged, code)) ? FAILING_CAST : 'DIFFERENT'
  }
  if (ours === inSelect) return 'same'
  if (isError(inSelect)) return someCastFails(judged, inSelect) ? FAILING_CAST : 'DIFFERENT'
  const differsOnlyInNulls = [...ours].every((truth, i) => truth === 'N' || truth === inSelect[i])
  return differsOnlyInNulls ? LOST_NULL : 'DIFFERENT'
}

export function describeSubquery(judged: JudgedSubquery): string {
  const { sql, schema, rows, options, inWhere, inSelect } = judged
  return [
    `  ${sql}, ANSI ${options.ansi ? 'on' : 'off'}`,
    `    o      ${schema}: ${show(rows)}`,
    `    t      ${options.tables.t.schema}: ${show(options.tables.t.rows)}`,
    `    Spark  ${inWhere} in WHERE, ${inSelect} in SELECT`,
    `    ours   ${[...new Set(ourTruths(judged))].join(' or ')}`,
  ].join('\n')
}

/** Prints how often each verdict came, and returns the number of unexplained differences. */
export function reportSubqueries(all: readonly JudgedSubquery[], shown: number, verbose: boolean): number {
  const groups = new Map<string, JudgedSubquery[]>([['DIFFERENT', []]])
  for (const judged of all) {
    const verdict = verdictOn(judged)
    if (!groups.get(verdict)?.push(judged)) groups.set(verdict, [judged])
  }
  console.log(
    `\n${all.length} subqueries, of which ${all.filter(({ inWhere }) => isError(inWhere)).length} are errors in Spark`,
  )
  for (const [verdict, group] of groups) {
    console.log(`${group.length} ${verdict}`)
    if (verdict === 'DIFFERENT' || (verbose && verdict !== 'same')) {
      for (const judged of group.slice(0, shown)) console.log(describeSubquery(judged))
    }
  }
  return groups.get('DIFFERENT')?.length ?? 0
}
