import { internalsOf } from '../../../src/compiler/seam.ts'
import { compile, type Evaluator, interpret } from '../../../src/index.ts'
import { isBadValue } from '../bad-values.ts'
import { checkEngines, expectSame, type FuzzCase, NOW, outcome } from '../engines.ts'

const MOST_WORK = 1e12
const budgetOf = (evaluator: Evaluator) => internalsOf(evaluator).setup.environment.linker.budget

/** The work that a method draws for one row. */
export function workOf(evaluator: Evaluator, run: (evaluator: Evaluator) => unknown): number {
  const budget = budgetOf(evaluator)
  budget.work = 0
  outcome(() => run(evaluator))
  return budget.work
}

export function withLimit<Case extends Pick<FuzzCase, 'options'>>(given: Case): Case {
  return { ...given, options: { ...given.options, limits: { work: MOST_WORK } } }
}

/** A limit on work changes no answer, and a row costs the same on both engines, and the same again. */
export function checkWork(given: FuzzCase): void {
  const limited = withLimit(given)
  checkEngines(limited)
  const { sql, schema, rows } = limited
  const options = { clock: () => NOW, ...limited.options, schema }
  if ('error' in outcome(() => compile(sql, options))) return
  const [generated, interpreted] = [compile(sql, options), interpret(sql, options)]
  const unlimited = interpret(sql, { ...options, limits: {} })
  for (const [i, row] of rows.entries()) {
    const wanted = outcome(() => unlimited.evaluate(row))
    if ('value' in wanted)
      expectSame(
        `evaluate(rows[${i}])`,
        outcome(() => interpreted.evaluate(row)),
        wanted,
      )
    for (const method of ['evaluate', 'test', 'count'] as const) {
      const run = (evaluator: Evaluator) => (method === 'count' ? evaluator.count([row]) : evaluator[method](row))
      // What an earlier row has spent must not count.
      for (const evaluator of [generated, interpreted]) {
        const fresh = outcome(() => run(evaluator))
        budgetOf(evaluator).work = 2 * MOST_WORK
        const late = outcome(() => run(evaluator))
        if ('value' in fresh && 'error' in late) expectSame(`${method}(rows[${i}]) after a costly row`, late, fresh)
      }
      // Generated code may pass over a bad value at which the interpreter stops.
      if (isBadValue(outcome(() => run(interpreted)))) continue
      const [got, value] = [workOf(generated, run), workOf(interpreted, run)]
      expectSame(`The work of ${method}(rows[${i}])`, { value: got }, { value })
    }
  }
}
