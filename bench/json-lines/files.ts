import { appendFileSync, mkdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { type Flight, loadFlights } from '../data/flights.ts'

interface Earthquake {
  properties: { mag?: number; type: string }
}

export interface DataSet {
  /** The same in Spark's SQL and in DuckDB's. */
  readonly sql: string
  /** For DuckDB: the types of what the filter reads, and the filter on a line that is left as text. */
  readonly columns: string
  readonly onText: string
  /** One copy of the lines, and whether each matches. */
  lines(): [line: string, matches: boolean][]
}

export const DATA_SETS: Record<string, DataSet> = {
  flights: {
    sql: "origin IN ('SFO', 'LAX', 'SEA') AND delay > 15",
    columns: "{origin: 'VARCHAR', delay: 'INT'}",
    onText: "(json->>'origin') IN ('SFO', 'LAX', 'SEA') AND (json->>'delay')::INT > 15",
    lines: () =>
      loadFlights('plain').map((row: Flight) => [
        JSON.stringify(row),
        ['SFO', 'LAX', 'SEA'].includes(row.origin) && row.delay > 15,
      ]),
  },
  earthquakes: {
    sql: "properties.mag > 2.5 AND properties.type = 'earthquake'",
    columns: "{properties: 'STRUCT(mag DOUBLE, type VARCHAR)'}",
    onText: "(json->>'$.properties.mag')::DOUBLE > 2.5 AND (json->>'$.properties.type') = 'earthquake'",
    lines() {
      const path = new URL('../data/earthquakes.json', import.meta.resolve('vega-datasets'))
      const { features } = JSON.parse(readFileSync(path, 'utf8')) as { features: Earthquake[] }
      return features.map((event) => [
        // Without their null fields, the events differ in shape.
        JSON.stringify(event, (_, value) => value ?? undefined),
        (event.properties.mag ?? 0) > 2.5 && event.properties.type === 'earthquake',
      ])
    },
  },
}

/** Named after the process that runs the suite, which is the parent of each trial. */
export const folderOf = (pid: number): string => join(tmpdir(), `scheelite-bench-lines-${pid}`)

export const fileName = (name: string, megabytes: number): string => `${name}-${megabytes}.jsonl`

/** The lines are repeated until the file has at least this size. */
export function contentOf(
  name: string,
  megabytes: number,
): { copy: Buffer; copies: number; rows: number; matches: number } {
  const lines = DATA_SETS[name].lines()
  const copy = Buffer.from(lines.map(([line]) => `${line}\n`).join(''))
  const copies = Math.ceil((megabytes * 1e6) / copy.length)
  return { copy, copies, rows: copies * lines.length, matches: copies * lines.filter(([, matches]) => matches).length }
}

/** The files last until this process ends. */
export function writeFiles(files: readonly (readonly [name: string, megabytes: number])[]): void {
  const folder = folderOf(process.pid)
  mkdirSync(folder, { recursive: true })
  process.on('exit', () => rmSync(folder, { recursive: true }))
  for (const [name, megabytes] of files) {
    const { copy, copies } = contentOf(name, megabytes)
    // Flushed, so that no writing goes on behind a measurement.
    for (let i = 1; i <= copies; i++)
      appendFileSync(join(folder, fileName(name, megabytes)), copy, { flush: i === copies })
  }
}
