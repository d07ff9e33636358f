// The text of either tab as filters that can run, and the problems of those that cannot.
import { check, compile, type Evaluator, ExpressionError, type Options, type Problem, ruleSet } from 'scheelite'
import { entriesOf } from '../rule-text.ts'
import type { Row } from './columns.ts'

/** A problem, with its place in the editor's text. */
export type Finding = Pick<Problem, 'severity' | 'reason' | 'position'>

/** The filter, or one rule. */
export interface Filter {
  /** A rule's name. */
  readonly id: string | undefined
  readonly sql: string
  /** Where `sql` starts in the editor's text. */
  readonly offset: number
}

/** What a row came to: a filter's verdict, or a rule that matched or failed. */
export interface Outcome {
  readonly label: string
  readonly kind: 'TRUE' | 'FALSE' | 'NULL' | 'ERROR'
}

export type OnError = (error: ExpressionError, filter: Filter) => void

export interface Program {
  /** Every outcome that a row may have. The first is that of a match. */
  readonly outcomes: readonly Outcome[]
  judge(row: Row): readonly Outcome[]
  /** Goes through the rows as an application would, to be timed. */
  pass(rows: readonly Row[]): unknown
  explain(): string
}

export const ANY_RULE: Outcome = { label: 'any rule', kind: 'TRUE' }
const NO_RULE: Outcome = { label: 'no rule', kind: 'FALSE' }
const [TRUE, FALSE, NULL, ERROR] = (['TRUE', 'FALSE', 'NULL', 'ERROR'] as const).map((kind) => [{ label: kind, kind }])

/** The result of `work`, or the ExpressionError that it throws. */
export function attempt<Result>(work: () => Result): Result | ExpressionError {
  try {
    return work()
  } catch (error) {
    if (error instanceof ExpressionError) return error
    throw error
  }
}

export function findingIn({ id, sql, offset }: Filter, { severity, reason, position }: Finding): Finding {
  return {
    severity,
    reason: id === undefined ? reason : `${id}: ${reason}`,
    position: { start: offset + (position?.start ?? 0), end: offset + (position?.end ?? sql.length) },
  }
}

export function rulesIn(text: string): { filters: Filter[]; faults: Finding[] } {
  const filters = new Map<string, Filter>()
  const faults: Finding[] = []
  for (const { id, start, offset, sql } of entriesOf(text)) {
    const fault = (reason: string, end: number): number =>
      faults.push({ severity: 'error', reason, position: { start, end } })
    if (id === undefined) fault('Write a rule as `name: filter`.', offset + sql.length)
    else if (filters.has(id)) fault(`Another rule is named "${id}".`, offset)
    else filters.set(id, { id, sql, offset })
  }
  return { filters: [...filters.values()], faults }
}

/** `doubts` are the columns that must not be read, each with the reason. */
export function problemsOf(filter: Filter, options: Options, doubts: ReadonlyMap<string, string>): Finding[] {
  const { problems, paths } = check(filter.sql, options)
  const doubtful = [...doubts].filter(([name]) => paths.some(([first]) => first.toLowerCase() === name.toLowerCase()))
  const unsettled = doubtful.map(([, reason]): Finding => {
    return { severity: 'error', reason: `${reason} Choose below how to read it.`, position: undefined }
  })
  return (unsettled.length > 0 ? unsettled : problems).map((problem) => findingIn(filter, problem))
}

/** Throws for an expression that is no predicate. */
export function predicateOf({ sql }: Filter, options: Options): Evaluator {
  const evaluator = compile(sql, options)
  evaluator.count([])
  return evaluator
}

export function filterProgram(filter: Filter, evaluator: Evaluator, onError: OnError): Program {
  const verdictOn = (row: Row): readonly Outcome[] => {
    const value = evaluator.evaluate(row)
    // Without a schema, a lone column gives its own value, which only `test` reads as a boolean.
    return value === null ? NULL : (typeof value === 'boolean' ? value : evaluator.test(row)) ? TRUE : FALSE
  }
  return {
    outcomes: [...TRUE, ...FALSE, ...NULL, ...ERROR],
    judge(row) {
      const verdict = attempt(() => verdictOn(row))
      if (!(verdict instanceof ExpressionError)) return verdict
      onError(verdict, filter)
      return ERROR
    },
    pass: evaluator.filter,
    explain: evaluator.explain,
  }
}

/** A rule that fails on a row takes no other rule with it. */
export function rulesProgram(filters: readonly Filter[], options: Options, onError: OnError): Program {
  const rules = filters.map((filter) => ({
    filter,
    matched: { label: `${filter.id}`, kind: 'TRUE' } as const,
    failed: { label: `${filter.id} failed`, kind: 'ERROR' } as const,
  }))
  let failures: Outcome[] = []
  const router = ruleSet(
    rules.map(({ filter }) => [filter.id as string, filter.sql] as const),
    {
      ...options,
      onError(error, id) {
        const { filter, failed } = byId.get(id) as (typeof rules)[number]
        failures.push(failed)
        onError(error, filter)
      },
    },
  )
  const byId = new Map(rules.map((rule) => [rule.filter.id, rule]))
  const none = [NO_RULE]
  return {
    outcomes: [ANY_RULE, ...rules.flatMap(({ matched, failed }) => [matched, failed]), NO_RULE],
    judge(row) {
      failures = []
      const matched = router.match(row).map((id) => byId.get(id)?.matched as Outcome)
      if (matched.length > 0) return [ANY_RULE, ...matched, ...failures]
      return failures.length > 0 ? [...failures, NO_RULE] : none
    },
    pass(rows) {
      for (const row of rows) router.match(row)
    },
    explain: router.explain,
  }
}
