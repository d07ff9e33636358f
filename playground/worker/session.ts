import { check, ExpressionError, interpret, type Options } from '../../src/index.ts'
import type { Inputs } from '../inputs.ts'
import { readFile, SAMPLE, SAMPLE_NAME } from './data.ts'
import { attempt, type Finding, filterProgram, type Outcome } from './program.ts'
import { checkRules, placeOfRuleError, rulesProgram } from './rules.ts'
import { type Run, rowsPerSecond, run } from './run.ts'
import { type Column, columnsOf, schemaOf, valueAt } from './schema.ts'
import { cellText, type Step, stepOf } from './text.ts'

export interface Source {
  readonly name: string
  readonly size: number
  readonly columns: readonly Column[]
  /** Empty if no schema can describe the rows. */
  readonly schema: string
  readonly notes: readonly string[]
}

export interface Summary {
  readonly counts: readonly (readonly [Outcome, number])[]
  readonly plan: string
  readonly code: string
}

export interface Page {
  readonly names: readonly string[]
  readonly lines: readonly {
    readonly index: number
    readonly outcomes: readonly Outcome[]
    readonly cells: readonly (string | null)[]
  }[]
  readonly hasMore: boolean
}

const MOST_COLUMNS = 40

/** The data and the last run. The page calls these methods by message. */
export class Session {
  private contents = SAMPLE
  /** Undefined until something has run on this data. */
  private last: Run | undefined
  /** Goes up with each change, which ends a run that is under way. */
  private version = 0

  /** Without a file, the sample. */
  async open(file: File | undefined): Promise<Source> {
    const contents = file ? await readFile(file) : SAMPLE
    const columns = columnsOf(contents)
    const schema = schemaOf(columns)
    this.contents = contents
    this.last = undefined
    this.interrupt()
    return {
      name: file?.name ?? SAMPLE_NAME,
      size: contents.rows.length,
      columns,
      schema: schemaError(schema) ? '' : schema,
      notes: contents.notes,
    }
  }

  interrupt(): void {
    this.version++
  }

  check(inputs: Inputs): readonly Finding[] {
    const error = inputs.schema?.trim() && schemaError(inputs.schema)
    if (error) return [{ severity: 'error', reason: `In the schema: ${error.reason}`, position: undefined }]
    const options = this.optionsOf(inputs)
    return inputs.mode === 'rules' ? checkRules(inputs.text, options) : check(inputs.text, options).problems
  }

  /** The failure is what kept it from running, or else that of the first row that failed. */
  async run(inputs: Inputs): Promise<{ summary?: Summary; failure?: Finding }> {
    const { mode, text } = inputs
    const findingOf = (error: ExpressionError, prefix = ''): Finding => ({
      severity: 'error',
      reason: prefix + error.reason,
      position: mode === 'rules' ? placeOfRuleError(text, error) : error.position,
    })
    const program = attempt(() => (mode === 'rules' ? rulesProgram : filterProgram)(text, this.optionsOf(inputs)))
    if (program instanceof ExpressionError) return { failure: findingOf(program) }
    const { version } = this
    const finished = await run(program, this.contents.rows, () => version === this.version)
    if (!finished) return {}
    this.last = finished
    const { counts, firstFailure } = finished
    return {
      summary: { counts: [...counts], plan: program.plan, code: program.code },
      failure: firstFailure && findingOf(firstFailure.error, `Row ${firstFailure.index + 1}: `),
    }
  }

  /** The first rows, or the first that have one outcome. */
  page(only: Outcome | undefined, most: number): Page {
    const { names: all, rows } = this.contents
    const outcomesOf = (index: number): readonly Outcome[] => this.last?.outcomes[index] ?? []
    const isChosen = ({ label, kind }: Outcome): boolean => label === only?.label && kind === only.kind
    const indexes: number[] = []
    for (let i = 0; i < rows.length && indexes.length <= most; i++) {
      if (!only || outcomesOf(i).some(isChosen)) indexes.push(i)
    }
    // The first column usually names the row. Those that the filter reads come next.
    const used = this.last?.program.columns.filter((name) => all.includes(name)) ?? []
    const names = [...new Set([...all.slice(0, 1), ...used, ...all])].slice(0, MOST_COLUMNS)
    const lines = indexes.slice(0, most).map((index) => ({
      index,
      outcomes: outcomesOf(index),
      cells: names.map((name) => valueAt(rows[index], name)).map((value) => (value === null ? null : cellText(value))),
    }))
    return { names, lines, hasMore: indexes.length > most }
  }

  why(index: number): Step[] {
    const { rows } = this.contents
    return (this.last?.program.evaluators ?? []).map(({ id, evaluator }): Step => {
      const reason = attempt(() => evaluator.why(rows[index]))
      const step: Step =
        reason instanceof ExpressionError
          ? { verdict: 'ERROR', sql: '', remarks: [reason.reason], parts: [] }
          : stepOf(reason)
      return id === undefined ? step : { ...step, sql: `${id}: ${step.sql}` }
    })
  }

  speed(): number {
    return this.last ? rowsPerSecond(this.last.program, this.contents.rows) : 0
  }

  private optionsOf({ schema: text, ansi }: Inputs): Options {
    const schema = text?.trim() ? text : undefined
    return { schema, ansi, tables: { data: { rows: this.contents.rows, schema } } }
  }
}

function schemaError(schema: string): ExpressionError | undefined {
  const result = attempt(() => interpret('TRUE', { schema }))
  return result instanceof ExpressionError ? result : undefined
}
