import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { brotliCompressSync, brotliDecompressSync } from 'node:zlib'
import type { Case } from '../generators/cases.ts'
import { agree } from './answers.ts'
import { type Judged, referenceAnswer } from './compare.ts'
import type { JudgedSubquery } from './subqueries.ts'
import { fromWire, toWire } from './wire.ts'

export interface Corpus {
  readonly expressions: readonly Judged[]
  readonly subqueries: readonly JudgedSubquery[]
}

const FOLDER = new URL('corpus/', import.meta.url)
const EXTENSION = '.json.br'
const MAX_BYTES = 3_000_000

const mapRows = <Table extends { rows: unknown }>(table: Table, change: (rows: never) => unknown) => ({
  ...table,
  rows: change(table.rows as never),
})

/** Rows hold values that JSON lacks. Spark's verdicts are JSON already. */
function mapAllRows({ expressions, subqueries }: Corpus, change: (rows: never) => unknown) {
  return {
    expressions: expressions.map((each) => mapRows(each, change)),
    subqueries: subqueries.map((each) => ({
      ...mapRows(each, change),
      options: { ...each.options, tables: { t: mapRows(each.options.tables.t, change) } },
    })),
  }
}

const recordings = (): string[] => readdirSync(FOLDER).map((file) => file.replace(EXTENSION, ''))
const fileOf = (name: string): URL => new URL(name + EXTENSION, FOLDER)

function readRecording(name: string): Corpus {
  return mapAllRows(JSON.parse(brotliDecompressSync(readFileSync(fileOf(name))).toString()), fromWire) as Corpus
}

/** The named recordings as one, and by default all of them. */
export function readCorpus(names = recordings()): Corpus {
  const all = names.map(readRecording)
  return {
    expressions: all.flatMap(({ expressions }) => expressions),
    subqueries: all.flatMap(({ subqueries }) => subqueries),
  }
}

/** The cases that are not among the recorded ones. */
export function unrecorded<Each extends Case>(cases: readonly Each[], recorded: readonly Case[]): Each[] {
  const keyOf = ({ sql, schema, rows, options }: Case) => JSON.stringify([sql, schema, toWire(rows), options])
  const keys = new Set(recorded.map(keyOf))
  return cases.filter((each) => !keys.has(keyOf(each)))
}

/** A TIME becomes a timestamp on the current date, and such an answer would be wrong tomorrow. */
function dependsOnToday({ sql, schema, options, rows }: Case): boolean {
  const answerOn = (day: string, row: Case['rows'][number]) =>
    referenceAnswer({ sql, schema, row, options: { ...options, clock: () => Date.parse(day) } as Case['options'] })
  const hasTime = /\bTIME\b|_time\(|time_/i.test(`${sql} ${schema}`)
  return hasTime && rows.some((row) => !agree(answerOn('2024-01-15', row), answerOn('2025-07-02', row)))
}

/**
 * Stores the cases whole, with Spark's verdicts, so that they outlive changes to the generators. It leaves out the
 * expressions that another recording holds, so that a few new cases make a small file. Returns its size.
 */
export function writeRecording(name: string, { expressions, subqueries }: Corpus): number {
  const others = readCorpus(recordings().filter((other) => other !== name))
  const lasting = unrecorded(expressions, others.expressions).filter((each) => !dependsOnToday(each))
  const recording = { expressions: lasting, subqueries }
  const bytes = brotliCompressSync(JSON.stringify(mapAllRows(recording, toWire)))
  if (bytes.length >= MAX_BYTES) throw new Error(`The recording would take ${bytes.length} bytes; record fewer cases.`)
  writeFileSync(fileOf(name), bytes)
  return bytes.length
}
