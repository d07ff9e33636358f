import { inspect, isDeepStrictEqual } from 'node:util'
import { compileTuned } from '../../src/api/compiling.ts'
import { compile, type Evaluator, ExpressionError, interpret, type Options } from '../../src/index.ts'
import { isBadValue, isJustified } from './bad-values.ts'

export interface FuzzCase {
  sql: string
  schema?: string | undefined
  rows: Record<string, unknown>[]
  options: Options
}

export type Outcome = { value: unknown } | { error: string }

export const NOW = Date.UTC(2024, 0, 15, 23, 30)

const ENGINES: Record<string, (sql: string, options: Options) => Evaluator> = {
  interpreter: interpret,
  codegen: compile,
  // These put small expressions through the code that otherwise only huge ones reach.
  'codegen in helpers': (sql, options) => compileTuned(sql, options, { helperWeight: 6, tableRun: Infinity }),
  'codegen in tables': (sql, options) => compileTuned(sql, options, { helperWeight: 60, tableRun: 4 }),
}

export function outcome(run: () => unknown): Outcome {
  try {
    return { value: run() }
  } catch (error) {
    if (error instanceof ExpressionError) return { error: error.code }
    throw error
  }
}

export function expectSame(what: string, got: Outcome, wanted: Outcome): void {
  if (!isDeepStrictEqual(got, wanted)) throw new Error(`${what} gave ${inspect(got)}, the reference ${inspect(wanted)}`)
}

/** Throws unless every engine and method gives what the unoptimized interpreter gives. */
export function checkEngines({ sql, schema, rows, options: given }: FuzzCase): void {
  const options = { clock: () => NOW, ...given, schema }
  const built = outcome(() => interpret(sql, { ...options, optimize: false }))
  for (const [name, engine] of Object.entries(ENGINES)) {
    if ('error' in built)
      expectSame(
        name,
        outcome(() => engine(sql, options)),
        built,
      )
    else checkMethods(name, engine(sql, options), built.value as Evaluator, rows)
  }
}

export function checkMethods(name: string, evaluator: Evaluator, reference: Evaluator, rows: FuzzCase['rows']): void {
  const check = (what: string, use: (subject: Evaluator) => unknown): void =>
    expectSame(
      `${name}: ${what}`,
      outcome(() => use(evaluator)),
      outcome(() => use(reference)),
    )

  const checkRows = (method: 'evaluate' | 'test'): Outcome[] => {
    const answerOfReference = (row: object) => outcome(() => reference[method](row))
    return rows.map((row, i) => {
      const got = outcome(() => evaluator[method](row))
      const wanted = answerOfReference(row)
      const skippedBadValue = isBadValue(wanted) && !isBadValue(got) && isJustified(got, answerOfReference, row, rows)
      if (!skippedBadValue) expectSame(`${name}: ${method}(rows[${i}])`, got, wanted)
      return got
    })
  }

  check('dataType', ({ dataType }) => String(dataType))
  checkRows('evaluate')
  if (String(reference.dataType) !== 'boolean') return

  const tested = checkRows('test')
  const sound = rows.filter((row) => 'value' in outcome(() => reference.test(row)))
  const firstError = tested.find((answer) => 'error' in answer)
  const matches = tested.filter((answer) => 'value' in answer && answer.value)
  check('filter', ({ filter }) => filter(sound).map((row) => rows.indexOf(row)))
  const counted = outcome(() => evaluator.count(rows))
  expectSame(`${name}: count`, counted, firstError ?? { value: matches.length })
}
