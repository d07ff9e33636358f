import { ExpressionError, query } from '../../../src/index.ts'
import { isFailure } from '../answers.ts'
import type { Spark } from '../spark.ts'
import type { SparkQuery } from './sources.ts'

/** An error class, or else the type and the text of each column in each row. */
export interface Reply {
  readonly error?: string
  readonly reason?: string
  readonly cells?: readonly unknown[]
}

export interface Outcome extends SparkQuery {
  readonly ours: Reply
  readonly spark: Reply
  readonly isAnswered: boolean
}

/** Text keeps the microseconds that a `Date` would lose, and asks for no form in JavaScript. */
function asText(sql: string, types: readonly string[]): string {
  const names = types.map((_, i) => `c${i}`)
  const items = names.flatMap((name, i) => [
    `typeof(${name})`,
    types[i] === 'binary' ? `hex(${name})` : `CAST(${name} AS STRING)`,
  ])
  return `SELECT ${items.join(', ')} FROM (${sql}\n) AS answer(${names.join(', ')})`
}

function ourReply(sql: string, { options }: SparkQuery): Reply {
  try {
    const values = query(sql, options).flatMap(Object.values)
    return { cells: values.map((value) => (value === null ? null : String(value))) }
  } catch (error) {
    return error instanceof ExpressionError ? { error: error.code, reason: error.reason } : { error: `CRASH ${error}` }
  }
}

const same = (a: Reply, b: Reply): boolean => a.error === b.error && JSON.stringify(a.cells) === JSON.stringify(b.cells)

const typesOnly = (reply: Reply): Reply => ({ ...reply, cells: reply.cells?.filter((_, i) => i % 2 === 0) })

/**
 * Undefined for a query that depends on its file's variables, functions or settings. That shows when a fresh Spark
 * fails where the published one did not, or the reverse.
 */
export async function judgeQuery(spark: Spark, each: SparkQuery): Promise<Outcome | undefined> {
  const ask = async (sql: string): Promise<Reply> => {
    const result = await spark.query(sql, {}, each.options)
    return isFailure(result) ? result : { cells: result.rows.flat() }
  }
  const described = await spark.query(`DESCRIBE QUERY ${each.sql}`, {}, each.options)
  const types = isFailure(described) ? undefined : described.rows.map(([, type]) => String(type))
  const sql = types ? asText(each.sql, types) : each.sql
  const theirs = await ask(sql)
  if (each.fails !== (theirs.error !== undefined)) return undefined

  const ours = ourReply(sql, each)
  // Of the time or an unseeded random number, only the type can be compared.
  const variesToo = async () => same(typesOnly(ours), typesOnly(theirs)) && !same(theirs, await ask(`${sql} `))
  return { ...each, ours, spark: theirs, isAnswered: same(ours, theirs) || (await variesToo()) }
}
