import { compile, ExpressionError, interpret } from '../../src/index.ts'
import type { DataType } from '../../src/types/data-type.ts'
import type { Case } from '../generators/cases.ts'
import { type Answer, agree, sparkAnswer } from './answers.ts'
import type { Verdict } from './spark.ts'
import { show } from './wire.ts'

export interface Judged extends Case {
  readonly verdict: Verdict
}

/** One row of a case, with Spark's answers and the one that some of our engines share. */
export interface Comparison extends Omit<Case, 'rows'> {
  readonly row: Record<string, unknown>
  readonly engines: string[]
  readonly ours: Answer
  /** What a query gives. */
  readonly spark: Answer
  /** What Spark gives without its optimizer and generated code. */
  readonly plain: Answer
  /** What a query gives if it does not share repeated subexpressions. */
  readonly unshared: Answer
  /** Spark failed while folding constants, before it read a row. */
  readonly optimizerRaised: boolean
}

const ENGINES = {
  compiled: ({ sql, schema, options }: Case) => compile(sql, { schema, ...options }),
  interpreted: ({ sql, schema, options }: Case) => interpret(sql, { schema, ...options }),
  reference: ({ sql, schema, options }: Case) => interpret(sql, { schema, ...options, optimize: false }),
}

const codeOf = (error: unknown) => (error instanceof ExpressionError ? error.code : `CRASH ${error}`)

function ourAnswers(build: typeof ENGINES.compiled, each: Case): Answer[] {
  try {
    const { evaluate, dataType } = build(each)
    const type = String(dataType)
    return each.rows.map((row) => {
      try {
        return { type, value: show(evaluate(row), dataType as DataType) }
      } catch (error) {
        return { type, error: codeOf(error) }
      }
    })
  } catch (error) {
    return each.rows.map(() => ({ error: codeOf(error) }))
  }
}

export function referenceAnswer({ row, ...rest }: Omit<Case, 'rows'> & Pick<Comparison, 'row'>): Answer {
  return ourAnswers(ENGINES.reference, { ...rest, rows: [row] })[0]
}

/** One comparison for each row, or more where our engines disagree. */
export function compare(judged: Judged): Comparison[] {
  const { sql, schema, options, rows, verdict } = judged
  const optimizerRaised = 'optimizerRaised' in verdict
  const byEngine = Object.entries(ENGINES).map(([engine, build]) => [engine, ourAnswers(build, judged)] as const)
  return rows.flatMap((row, index) => {
    const spark = sparkAnswer(verdict, 'optimized', index)
    const plain = sparkAnswer(verdict, 'plain', index)
    const unshared = sparkAnswer(verdict, 'unshared', index)
    const comparisons: Comparison[] = []
    for (const [engine, answers] of byEngine) {
      const same = comparisons.find(({ ours }) => agree(ours, answers[index]) && ours.type === answers[index].type)
      if (same) same.engines.push(engine)
      else
        comparisons.push({
          sql,
          schema,
          options,
          row,
          engines: [engine],
          ours: answers[index],
          spark,
          plain,
          unshared,
          optimizerRaised,
        })
    }
    return comparisons
  })
}

export const isUnanimous = ({ engines }: Comparison): boolean => engines.length === Object.keys(ENGINES).length

export const differs = ({ ours, spark }: Comparison): boolean => !agree(ours, spark)
