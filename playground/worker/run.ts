import { ExpressionError } from '../../src/index.ts'
import type { Row } from './data.ts'
import { attempt, FAILED, type Outcome, type Program } from './program.ts'

export interface Run {
  readonly program: Program
  /** Those of each row. */
  readonly outcomes: readonly (readonly Outcome[])[]
  readonly counts: ReadonlyMap<Outcome, number>
  readonly firstFailure: { readonly index: number; readonly error: ExpressionError } | undefined
}

const SLICE_MS = 40
const ROWS_BETWEEN_LOOKS = 32
const TIMING_MS = 120

/** Pauses now and then, so that the next keystroke can end it. A row that fails is only marked. */
export async function run(program: Program, rows: readonly Row[], isWanted: () => boolean): Promise<Run | undefined> {
  const outcomes: (readonly Outcome[])[] = []
  const counts = new Map(program.outcomes.map((outcome) => [outcome, 0]))
  let firstFailure: Run['firstFailure']
  let pauseAt = performance.now() + SLICE_MS
  for (let index = 0; index < rows.length; index++) {
    const judged = attempt(() => program.judge(rows[index]))
    if (judged instanceof ExpressionError) firstFailure ??= { index, error: judged }
    outcomes.push(judged instanceof ExpressionError ? [FAILED] : judged)
    for (const outcome of outcomes[index]) counts.set(outcome, (counts.get(outcome) ?? 0) + 1)
    if (index % ROWS_BETWEEN_LOOKS === 0 && performance.now() > pauseAt) {
      await new Promise((resume) => setTimeout(resume))
      if (!isWanted()) return undefined
      pauseAt = performance.now() + SLICE_MS
    }
  }
  return { program, outcomes, counts, firstFailure }
}

/** The first half of the time warms the code up. It also finds how many rows a pass may have and still be short. */
export function rowsPerSecond({ pass }: Program, all: readonly Row[]): number {
  const measure = (rows: readonly Row[], milliseconds: number): number => {
    const start = performance.now()
    let passes = 0
    for (; performance.now() - start < milliseconds; passes++) pass(rows)
    return (1000 * passes * rows.length) / (performance.now() - start)
  }
  const roughly = measure(all.slice(0, 100), TIMING_MS / 4)
  const rows = all.slice(0, Math.ceil((roughly * TIMING_MS) / 4000))
  measure(rows, TIMING_MS / 4)
  return measure(rows, TIMING_MS / 2)
}
