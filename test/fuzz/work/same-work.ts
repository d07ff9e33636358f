import { internalsOf } from '../../../src/compiler/seam.ts'
import { compile, type Evaluator, interpret } from '../../../src/index.ts'
import { checkEngines, expectSame, type FuzzCase, NOW, outcome } from '../engines.ts'

/** The work that a method draws for one row. */
export function workOf(evaluator: Evaluator, run: (evaluator: Evaluator) => unknown): number {
  const { budget } = internalsOf(evaluator).setup.environment.linker
  budget.work = 0
  outcome(() => run(evaluator))
  return budget.work
}

export function withLimit<Case extends Pick<FuzzCase, 'options'>>(given: Case): Case {
  return { ...given, options: { ...given.options, limits: { work: 1e12 } } }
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
      // A subquery that depends on the time runs for the first row only.
      for (const evaluator of [generated, interpreted]) workOf(evaluator, run)
      const [got, value] = [workOf(generated, run), workOf(interpreted, run)]
      expectSame(`The work of ${method}(rows[${i}])`, { value: got }, { value })
    }
  }
}
