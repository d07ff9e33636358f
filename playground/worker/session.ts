import { ExpressionError, interpret, type Options } from 'scheelite'
import type { State } from '../state.ts'
import { ddlOf, valueAt } from './columns.ts'
import { type Data, read, type Upload } from './data.ts'
import { csvOf, type Download, jsonLinesOf } from './download.ts'
import { keyOf } from './key.ts'
import { type Panel, panelsOf } from './panels.ts'
import { ANY_RULE, attempt, type Filter, type Finding, type Outcome, problemsOf, rulesIn } from './program.ts'
import { type Run, rowsPerSecond, run } from './run.ts'
import { shorten, textOf } from './values.ts'
import { type Step, stepOf } from './why.ts'

export interface Opened {
  /** How many rows are in memory, and how many the files have. */
  readonly size: number
  readonly total: number
  /** The one that filters are compiled with. */
  readonly schema: string | undefined
  /** The one to edit. It lacks the columns in doubt, so that no edit settles those by accident. */
  readonly settledSchema: string
  readonly notes: readonly string[]
}

export interface Summary {
  /** That of the matches is the first. */
  readonly counts: readonly (Outcome & { readonly count: number })[]
  readonly matches: number
  /** How many rows failed. */
  readonly failed: number
  /** How many rules could not run. */
  readonly leftOut: number
}

export interface Page {
  readonly names: readonly string[]
  readonly lines: readonly {
    readonly index: number
    readonly outcomes: readonly Outcome[]
    readonly cells: readonly (string | null)[]
  }[]
  /** How many there are, shown or not. */
  readonly rowCount: number
  readonly columnCount: number
}

const NO_DATA: Data = {
  rows: [],
  total: 0,
  columns: [],
  plainRow: () => ({}),
  schema: '',
  tableSchema: '',
  notes: [],
  doubts: new Map(),
}

/** The data and the last run. The page calls these methods by message: `open`, `check` and `run` for each change. */
export class Session {
  private reading: { key: string; data: Promise<Data> } | undefined
  private data = NO_DATA
  /** What `check` left to run, and how many filters were written. */
  private checked = { filters: [] as Filter[], written: 0 }
  /** Undefined until something has run on this data. */
  private last: Run | undefined
  /** Goes up with each change, which ends a run that is under way. */
  private version = 0

  async open(state: State, upload: Upload | undefined): Promise<Opened | { fault: string }> {
    const key = keyOf(state, upload)
    const edited = state.schema?.trim() || undefined
    const error = edited && attempt(() => interpret('TRUE', { schema: edited }))
    if (error instanceof ExpressionError) return { fault: `In the schema: ${error.reason}` }
    if (key !== this.reading?.key) {
      this.data = NO_DATA
      this.last = undefined
      this.reading = { key, data: read(state, edited, upload) }
    }
    const { reading } = this
    try {
      const data = await reading.data
      if (reading === this.reading) this.data = data
      const { rows, total, columns, doubts, notes } = data
      const settledSchema = ddlOf(columns.filter(({ name }) => !doubts.has(name)))
      return { size: rows.length, total, schema: schemaOf(state, data), settledSchema, notes }
    } catch (fault) {
      return { fault: (fault as Error).message }
    }
  }

  interrupt(): void {
    this.version++
  }

  check(state: State): readonly Finding[] {
    const { mode, filter: sql, rules } = state
    const alone = { filters: sql.trim() ? [{ id: undefined, sql, offset: 0 }] : [], faults: [] }
    const { filters, faults } = mode === 'rules' ? rulesIn(rules) : alone
    const problems = filters.map((filter) => problemsOf(filter, this.optionsOf(state), this.data.doubts))
    const sound = filters.filter((_, i) => problems[i].every(({ severity }) => severity !== 'error'))
    this.checked = { filters: sound, written: filters.length + faults.length }
    return [...faults, ...problems.flat()].sort((a, b) => (a.position?.start ?? 0) - (b.position?.start ?? 0))
  }

  async run(state: State): Promise<{ summary?: Summary; failures: readonly Finding[]; hasHitLimit: boolean }> {
    const { version, data } = this
    const { filters, written } = this.checked
    const job = { mode: state.mode, filters, options: this.optionsOf(state), rows: data.rows }
    const { run: finished, ...rest } = await run(job, () => version === this.version && data === this.data)
    if (!finished) return rest
    this.last = finished
    const { groups, outcomes, evaluators } = finished
    const summary = {
      counts: groups.map(([outcome, indexes]) => ({ ...outcome, count: indexes.length })),
      matches: groups[0][1].length,
      failed: outcomes.filter((ofRow) => ofRow.some(({ kind }) => kind === 'ERROR')).length,
      leftOut: written - evaluators.size,
    }
    return { summary, ...rest }
  }

  /** The first rows of one of the last run's counts, or without one the first of all. */
  page(group: number | undefined, mostRows: number, mostColumns: number): Page {
    const { rows, plainRow, columns: all } = this.data
    const last = group === undefined ? undefined : this.last
    const indexes = last?.groups[group as number]?.[1]
    const shown = indexes?.slice(0, mostRows) ?? rows.slice(0, mostRows).map((_, index) => index)
    // The first column usually names the row. Those that the filter reads come next.
    const used = new Set([...(last?.evaluators.values() ?? [])].flatMap(({ columns }) => columns))
    const ordered = new Set([...all.slice(0, 1), ...all.filter(({ name }) => used.has(name)), ...all])
    const columns = [...ordered].slice(0, mostColumns)
    const lines = shown.map((index) => {
      const row = plainRow(index)
      const cells = columns.map(({ name, type }) => {
        const value = valueAt(row, name)
        return value === null ? null : shorten(textOf(value, type))
      })
      return { index, outcomes: last?.outcomes[index].filter((outcome) => outcome !== ANY_RULE) ?? [], cells }
    })
    return {
      names: columns.map(({ name }) => name),
      lines,
      rowCount: (indexes ?? rows).length,
      columnCount: all.length,
    }
  }

  why(index: number): Step[] {
    return Array.from(this.last?.evaluators ?? [], ([{ id, sql }, evaluator]): Step => {
      const reason = attempt(() => evaluator.why(this.data.rows[index]))
      const step: Step =
        reason instanceof ExpressionError
          ? { verdict: 'ERROR', sql: shorten(sql), remarks: [reason.reason], parts: [] }
          : stepOf(reason)
      return id === undefined ? step : { ...step, sql: `${id}: ${step.sql}` }
    })
  }

  download(group: number, format: 'csv' | 'jsonl'): Download {
    const { plainRow, columns } = this.data
    const chosen = this.last?.groups[group][1].map(plainRow) ?? []
    return (format === 'csv' ? csvOf : jsonLinesOf)(columns, chosen)
  }

  panels(): Panel[] {
    return this.last ? panelsOf(this.last, this.data.plainRow) : []
  }

  speed(): number {
    return this.last ? rowsPerSecond(this.last.program, this.data.rows) : 0
  }

  private optionsOf(state: State): Options {
    const { rows, tableSchema } = this.data
    const schema = schemaOf(state, this.data)
    const data = { rows, schema: schema && (tableSchema ?? schema) }
    return { schema, ansi: state.ansi, tables: { data } }
  }
}

/** An edited schema changes the types that it names, as the command's `--schema` does. An empty one is none. */
function schemaOf(state: State, data: Data): string | undefined {
  return state.schema?.trim() === '' ? undefined : data.schema || undefined
}
