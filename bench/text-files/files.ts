import { appendFileSync, mkdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type Flight, loadFlights } from '../data/flights.ts'

interface Earthquake {
  properties: { mag?: number; type: string }
}

type Line = [text: string, matches: boolean]

export interface DataSet {
  readonly format: 'csv' | 'jsonl'
  /** The same in Spark's SQL and in DuckDB's. */
  readonly sql: string
  /** For DuckDB on JSON: the types of what the filter reads, and the filter on a line that is left as text. */
  readonly tuning?: { readonly columns: string; readonly onText: string }
  /** One copy of the lines, and whether each matches. */
  content(): { header?: string; lines: Line[] }
}

const LATE = "origin IN ('SFO', 'LAX', 'SEA') AND delay > 15"
const isLate = ({ origin, delay }: Flight): boolean => ['SFO', 'LAX', 'SEA'].includes(origin) && delay > 15
const isStrong = ({ properties }: Earthquake): boolean =>
  (properties.mag ?? 0) > 2.5 && properties.type === 'earthquake'

function earthquakes(): Earthquake[] {
  const path = new URL('../data/earthquakes.json', import.meta.resolve('vega-datasets'))
  return JSON.parse(readFileSync(path, 'utf8')).features
}

const quoted = (value: unknown): string =>
  typeof value === 'string' ? `"${value.replaceAll('"', '""')}"` : String(value ?? '')

export const DATA_SETS: Record<string, DataSet> = {
  'CSV flights': {
    format: 'csv',
    sql: LATE,
    content() {
      const rows = loadFlights('plain')
      return { header: Object.keys(rows[0]).join(), lines: rows.map((row) => [Object.values(row).join(), isLate(row)]) }
    },
  },
  'CSV earthquakes': {
    format: 'csv',
    sql: "mag > 2.5 AND type = 'earthquake'",
    content() {
      const events = earthquakes()
      const names = Object.keys(events[0].properties) as (keyof Earthquake['properties'])[]
      const lineOf = (event: Earthquake): string => names.map((name) => quoted(event.properties[name])).join()
      return { header: names.join(), lines: events.map((event) => [lineOf(event), isStrong(event)]) }
    },
  },
  'JSON flights': {
    format: 'jsonl',
    sql: LATE,
    tuning: {
      columns: "{origin: 'VARCHAR', delay: 'INT'}",
      onText: "(json->>'origin') IN ('SFO', 'LAX', 'SEA') AND (json->>'delay')::INT > 15",
    },
    content: () => ({ lines: loadFlights('plain').map((row) => [JSON.stringify(row), isLate(row)]) }),
  },
  'JSON earthquakes': {
    format: 'jsonl',
    sql: "properties.mag > 2.5 AND properties.type = 'earthquake'",
    tuning: {
      columns: "{properties: 'STRUCT(mag DOUBLE, type VARCHAR)'}",
      onText: "(json->>'$.properties.mag')::DOUBLE > 2.5 AND (json->>'$.properties.type') = 'earthquake'",
    },
    content: () => ({
      // Without their null fields, the events differ in shape.
      lines: earthquakes().map((event) => [JSON.stringify(event, (_, value) => value ?? undefined), isStrong(event)]),
    }),
  },
}

/** Named after the process that runs the suite, which is the parent of each trial. */
export const folderOf = (pid: number): string => join(tmpdir(), `scheelite-bench-lines-${pid}`)

export const fileName = (name: string, megabytes: number): string =>
  `${name.replace(' ', '-')}-${megabytes}.${DATA_SETS[name].format}`

/** The lines are repeated until the file has at least this size. */
export function contentOf(
  name: string,
  megabytes: number,
): { header: string | undefined; copy: Buffer; copies: number; rows: number; matches: number } {
  const { header, lines } = DATA_SETS[name].content()
  const copy = Buffer.from(lines.map(([line]) => `${line}\n`).join(''))
  const copies = Math.ceil((megabytes * 1e6) / copy.length)
  return {
    header,
    copy,
    copies,
    rows: copies * lines.length,
    matches: copies * lines.filter(([, matches]) => matches).length,
  }
}

/** The files last until this process ends. */
export function writeFiles(files: readonly (readonly [name: string, megabytes: number])[]): void {
  const folder = folderOf(process.pid)
  mkdirSync(folder, { recursive: true })
  process.on('exit', () => rmSync(folder, { recursive: true }))
  for (const [name, megabytes] of files) {
    const { header, copy, copies } = contentOf(name, megabytes)
    if (header) appendFileSync(join(folder, fileName(name, megabytes)), `${header}\n`)
    // Flushed, so that no writing goes on behind a measurement.
    for (let i = 1; i <= copies; i++)
      appendFileSync(join(folder, fileName(name, megabytes)), copy, { flush: i === copies })
  }
}
