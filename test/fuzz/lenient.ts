// Rows whose values are of any kind, under the option `lenient`.
import fc from 'fast-check'
import { compile, type Evaluator, interpret } from '../../src/index.ts'
import { LENIENT_HINT } from '../../src/runtime/values/misfits.ts'
import { checkEngines, expectSame, type FuzzCase, NOW, outcome } from './engines.ts'

const SCALARS = [undefined, '5', '1e3', 'word', '', 1.5, -1, 7n, true, '2024-01-15', new Date(0), new Date(Number.NaN)]
const MISFITS = [...SCALARS, [], [1, 'a', null], [{ a: 1 }, 2], {}, { a: 1, id: 'x' }, new Map([['a', 1]]), new Set()]

/** The cases under `lenient`, with a third of their values replaced, and half of them without a schema. */
export function withMisfits<Case extends FuzzCase>(cases: fc.Arbitrary<Case>): fc.Arbitrary<Case> {
  return fc.tuple(cases, fc.boolean(), fc.infiniteStream(fc.nat(3 * MISFITS.length))).map(([drawn, isTyped, picks]) => {
    const spoil = ([name, value]: [string, unknown]) => {
      const pick = picks.next().value
      return [name, pick < MISFITS.length ? MISFITS[pick] : value]
    }
    const rows = drawn.rows.map((row) => Object.fromEntries(Object.entries(row).map(spoil)))
    return { ...drawn, rows, schema: isTyped ? drawn.schema : undefined, options: { ...drawn.options, lenient: true } }
  })
}

/** The engines agree, on batches too. No misfit is an error, and a row that has an answer without the option keeps it. */
export function checkLenient(drawn: FuzzCase): void {
  checkEngines(drawn)
  const { sql, schema, rows } = drawn
  const options = { clock: () => NOW, ...drawn.options, schema }
  const [lenient, strict] = [true, false].map((flag) =>
    outcome(() => interpret(sql, { ...options, lenient: flag, optimize: false })),
  )
  if ('error' in lenient) {
    if ('value' in strict) throw new Error(`Only with the option, compiling gave ${lenient.error}`)
    return
  }
  const reference = lenient.value as Evaluator
  for (const [i, row] of rows.entries()) {
    const got = outcome(() => refusingMisfits(() => reference.evaluate(row)))
    const before = 'value' in strict ? outcome(() => (strict.value as Evaluator).evaluate(row)) : strict
    // A random sequence runs on in rows that were errors, and `try_` functions hid the error of a whole operand.
    if ('value' in before && !/rand|uuid|shuffle|uniform|try_/i.test(sql)) expectSame(`rows[${i}]`, got, before)
  }
  if (
    String(reference.dataType) !== 'boolean' ||
    reference.columns.length === 0 ||
    /rand|uuid|shuffle|uniform/.test(sql)
  )
    return
  const sound = rows.filter((row) => 'value' in outcome(() => reference.test(row)))
  const batch = Object.fromEntries(reference.columns.map((name) => [name, sound.map((row) => row[name])]))
  const matches = [...sound.keys()].filter((i) => reference.test(sound[i]))
  for (const engine of [compile, interpret]) {
    expectSame(
      `${engine.name}: select`,
      outcome(() => [...engine(sql, options).select(batch)]),
      { value: matches },
    )
  }
}

function refusingMisfits(run: () => unknown): unknown {
  try {
    return run()
  } catch (error) {
    if ((error as Error).message.includes(LENIENT_HINT)) throw new Error('A misfit was an error', { cause: error })
    throw error
  }
}
