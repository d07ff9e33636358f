import { type Evaluator, ExpressionError, type Options } from 'scheelite'
import type { Mode } from '../state.ts'
import { counted, digits } from '../words.ts'
import type { Row } from './columns.ts'
import {
  attempt,
  type Filter,
  type Finding,
  filterProgram,
  findingIn,
  type OnError,
  type Outcome,
  type Program,
  predicateOf,
  rulesProgram,
} from './program.ts'

export interface Job {
  readonly mode: Mode
  readonly filters: readonly Filter[]
  readonly options: Options
  readonly rows: readonly Row[]
}

export interface Run {
  readonly job: Job
  readonly program: Program
  /** Of the filters that ran. */
  readonly evaluators: ReadonlyMap<Filter, Evaluator>
  /** Those of each row. */
  readonly outcomes: readonly (readonly Outcome[])[]
  /** Each outcome with the indexes of its rows, the matches first. */
  readonly groups: readonly (readonly [Outcome, readonly number[]])[]
}

export interface Attempt {
  /** Undefined if nothing could run to the end. */
  readonly run: Run | undefined
  readonly failures: readonly Finding[]
  readonly hasHitLimit: boolean
}

interface Failure {
  readonly index: number
  readonly error: ExpressionError
  count: number
}

const SLICE_MS = 40
const ROWS_BETWEEN_LOOKS = 32
const TIMING_MS = 120

const isLimit = ({ code }: ExpressionError): boolean => code === 'LIMIT_EXCEEDED'

/** A row that fails is only marked. A filter that hits a limit is dropped, since each further row may take as long. */
export async function run(job: Job, isWanted: () => boolean): Promise<Attempt> {
  const failures: Finding[] = []
  const evaluators = new Map<Filter, Evaluator>()
  let hasHitLimit = false
  const report = (filter: Filter, error: ExpressionError, prefix = ''): void => {
    hasHitLimit ||= isLimit(error)
    failures.push(findingIn(filter, { severity: 'error', reason: prefix + error.reason, position: error.position }))
  }
  for (const filter of job.filters) {
    const evaluator = attempt(() => predicateOf(filter, job.options))
    if (evaluator instanceof ExpressionError) report(filter, evaluator)
    else evaluators.set(filter, evaluator)
  }

  while (evaluators.size > 0 && isWanted()) {
    const outcomes: (readonly Outcome[])[] = []
    const failed = new Map<Filter, Failure>()
    let greedy: Filter | undefined
    const onError: OnError = (error, filter) => {
      if (isLimit(error) && !greedy) {
        greedy = filter
        report(filter, error, `Stopped by a limit at row ${digits(outcomes.length + 1)}. `)
      }
      const failure = failed.get(filter) ?? { index: outcomes.length, error, count: 0 }
      failure.count++
      failed.set(filter, failure)
    }
    const [[filter, evaluator]] = evaluators
    const program =
      job.mode === 'rules'
        ? rulesProgram([...evaluators.keys()], job.options, onError)
        : filterProgram(filter, evaluator, onError)
    await judgeAll(program, job.rows, outcomes, () => !greedy && isWanted())
    if (greedy) evaluators.delete(greedy)
    if (greedy || !isWanted()) continue
    for (const [each, { index, error, count }] of failed) {
      report(each, error, `It fails on ${counted(count, 'row')}, first on row ${digits(index + 1)}. `)
    }
    return { run: { job, program, evaluators, outcomes, groups: groupsOf(program, outcomes) }, failures, hasHitLimit }
  }
  return { run: undefined, failures, hasHitLimit }
}

/** Pauses now and then, so that the next keystroke can end it. */
async function judgeAll(
  program: Program,
  rows: readonly Row[],
  outcomes: (readonly Outcome[])[],
  goesOn: () => boolean,
): Promise<void> {
  let pauseAt = performance.now() + SLICE_MS
  for (let i = 0; i < rows.length && goesOn(); i++) {
    outcomes.push(program.judge(rows[i]))
    if (i % ROWS_BETWEEN_LOOKS === 0 && performance.now() > pauseAt) {
      await new Promise((resume) => setTimeout(resume))
      pauseAt = performance.now() + SLICE_MS
    }
  }
}

function groupsOf(program: Program, outcomes: Run['outcomes']): Run['groups'] {
  const groups = new Map(program.outcomes.map((outcome): [Outcome, number[]] => [outcome, []]))
  for (const [index, ofRow] of outcomes.entries()) for (const outcome of ofRow) groups.get(outcome)?.push(index)
  return [...groups].filter(([{ kind }, indexes]) => kind !== 'ERROR' || indexes.length > 0)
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
