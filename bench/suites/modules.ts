import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { transformSync } from 'esbuild'
import { cacheFlights, type Flight, loadFlights } from '../data/flights.ts'
import { type Filter, timeFilter } from '../harness/filtering.ts'
import { figure, format, outcomeTable, ratio, targetTable, verdict } from '../harness/report.ts'
import { mapValues, type Suite, type Trial } from '../harness/suite.ts'
import { built, loadScheelite } from '../scheelite.ts'

const [COMPILE, MODULE, MINIFIED] = ['compile', 'Built module', 'Built module, minified']
const SCHEMA = 'origin STRING, delay INT, distance INT'
const HUBS = ['SFO', 'LAX', 'ORD', 'JFK', 'SEA']
const RANGES = 'delay BETWEEN 15 AND 120 AND distance BETWEEN 500 AND 2000'
const SQL = `origin IN (${HUBS.map((hub) => `'${hub}'`).join(', ')}) AND ${RANGES}`

interface Workload {
  sql: string
  schema?: string
  /** The module gets these from `bind`, and `compile` builds them in. */
  params?: Record<string, unknown>
  /** Each row is a call of `test`. */
  isOneByOne?: boolean
}

const WORKLOADS: Record<string, Workload> = {
  'IN and two ranges': { sql: SQL, schema: SCHEMA },
  'The same, no schema': { sql: SQL },
  'The same, by `test`': { sql: SQL, schema: SCHEMA, isOneByOne: true },
  'The same, all from `bind`': {
    sql: 'origin IN (:hubs) AND delay BETWEEN :a AND :b AND distance BETWEEN :c AND :d',
    schema: SCHEMA,
    params: { hubs: HUBS, a: 15, b: 120, c: 500, d: 2000 },
  },
}

const keeps = ({ origin, delay, distance }: Flight): boolean =>
  HUBS.includes(origin) && delay >= 15 && delay <= 120 && distance >= 500 && distance <= 2000

interface Methods {
  test(row: Flight): boolean
  filter: Filter
}

function time({ test, filter }: Methods, { isOneByOne }: Workload): ReturnType<typeof timeFilter> {
  return timeFilter(isOneByOne ? (rows) => rows.filter(test) : filter, loadFlights('plain'), keeps)
}

function moduleTrial(workload: Workload, minify: boolean): Trial {
  return async () => {
    const { sql, schema, params } = workload
    const args = [fileURLToPath(built('cli/main.js')), 'build', sql, ...(schema ? ['--schema', schema] : [])]
    const printed = execFileSync(process.execPath, args, { encoding: 'utf8' })
    const code = minify ? transformSync(printed, { minify }).code : printed
    const module = await import(`data:text/javascript,${encodeURIComponent(code)}`)
    const measured = time(params ? module.bind(params) : module, workload)
    return { ...measured, second: { value: gzipSync(code, { level: 9 }).length / 1000 } }
  }
}

export const modules: Suite = {
  prepare: () => cacheFlights('plain'),
  trials: mapValues(WORKLOADS, (workload) => ({
    [COMPILE]: async () => {
      const { sql, schema, params } = workload
      const { compile } = await loadScheelite()
      return time(compile(sql, { schema, params }), workload)
    },
    [MODULE]: moduleTrial(workload, false),
    [MINIFIED]: moduleTrial(workload, true),
  })),
  report(outcomes) {
    const targets = Object.entries(outcomes).map(([workload, row]) => {
      const minified = row[MINIFIED]
      const kilobytes = figure(minified && 'second' in minified ? minified.second : undefined)
      const times = [MODULE, MINIFIED].map((name) => figure(row[name]) / figure(row[COMPILE]))
      const size = (value: number): string => `${format(value)} KB`
      // The targets are for a module with its values built in.
      if (WORKLOADS[workload].params) return [workload, ...times.map(ratio), size(kilobytes)]
      return [workload, ...times.map((time) => verdict(time, { atMost: 1.3 })), verdict(kilobytes, { atMost: 5 }, size)]
    })
    return [
      'Modules from `scheelite build` beside `compile`, on real flights.',
      outcomeTable('median ns per row', outcomes),
      targetTable(
        ['target', 'time over compile (1.3x or less)', 'minified', 'minified and gzipped (5 KB or less)'],
        targets,
      ),
    ]
  },
}
