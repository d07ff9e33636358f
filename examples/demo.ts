// `npm start`: six everyday jobs, on real flights.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Bench } from 'tinybench'
import { dataset } from '../src/files.ts'
import { check, compile, liveSet, prepare, ruleSet } from '../src/index.ts'
import { toWhere } from '../src/where.ts'
import { readDataset } from './datasets.ts'

const flights = readDataset('flights-20k.json')
const schema = 'origin STRING, destination STRING, delay INT, distance INT'

function heading(title: string, sql: string): void {
  console.log(`\n=== ${title} ===\n\n  ${sql.replaceAll('\n', '\n  ')}\n`)
}

function hotFilter(): void {
  const sql = 'origin IN (:hubs) AND delay > 60'
  heading('1. A hot filter', sql)
  const hubs = ['SFO', 'LAX', 'SEA']
  const late = compile(sql, { schema, params: { hubs } })
  console.log(`${late.count(flights)} of ${flights.length} flights match, by this generated code:\n\n${late.source}`)

  const set = new Set<unknown>(hubs)
  const [compiled, byHand] = new Bench({ time: 300, warmupTime: 300, throws: true })
    .add('compiled', () => late.filter(flights))
    .add('by hand', () => flights.filter(({ origin, delay }) => set.has(origin) && (delay as number) > 60))
    .runSync()
    .map(({ result }) => ('latency' in result ? (result.latency.p50 * 1e6) / flights.length : Number.NaN))
  console.log(`${compiled.toFixed(1)} ns a row. Array.filter with a Set takes ${byHand.toFixed(1)} ns.`)
}

function accessRule(): void {
  const sql = 'origin = :base OR destination IN (:covered)'
  heading('2. An access rule, with other values for each user', sql)
  const maySee = prepare(sql, { schema })
  const agent = maySee.bind({ base: 'DTW', covered: ['HNL', 'OGG'] })
  console.log(`An agent in DTW who covers Hawaii may see ${agent.count(flights)} flights. Why not this one?`)
  const hidden = flights.find((flight) => !agent.test(flight))
  for (const { sql: term, value, operands } of agent.why(hidden).parts) {
    console.log(`  ${term} is ${value}: ${operands[0].sql} is ${operands[0].value}`)
  }
}

function denyList(): void {
  const sql = 'destination NOT IN (:closed)'
  heading('3. A deny list that changes', sql)
  const closed = liveSet('STRING', ['ORD'])
  const mayLeave = compile(sql, { schema, params: { closed } })
  console.log(`With ORD closed, ${mayLeave.count(flights)} flights may leave.`)
  closed.add('ATL')
  console.log(`With ATL closed too, ${mayLeave.count(flights)} may. Nothing was compiled again.`)
  closed.add(null)
  const [warning] = check(sql, { schema, params: { closed } }).problems
  console.log(
    `With a NULL in the list, ${mayLeave.count(flights)} may, as in Spark. \`check\` warns:\n  ${warning.reason}`,
  )
}

function rules(): void {
  heading('4. A rule set', "origin = 'SFO' AND destination = 'JFK' AND delay > 120\n... and so on, for each route")
  const alerts = ruleSet<string>(undefined, { schema })
  for (const route of new Set(flights.map(({ origin, destination }) => `${origin}-${destination}`))) {
    const [from, to] = route.split('-')
    alerts.set(route, `origin = '${from}' AND destination = '${to}' AND delay > 120`)
  }
  const raised = flights.flatMap(alerts.match)
  console.log(`${alerts.size} rules raise ${raised.length} alerts. The first are ${raised.slice(0, 3).join(', ')}.`)
}

function inDatabase(): void {
  const sql = 'origin = :base OR destination IN (:covered)'
  heading('5. The access rule again, as a WHERE clause for Postgres', sql)
  const agent = prepare(sql, { schema }).bind({ base: 'DTW', covered: ['HNL', 'OGG'] })
  const { text, values } = toWhere(agent, { dialect: 'postgres' })
  console.log(`SELECT * FROM flights WHERE ${text}\nwith the values ${values.join(' and ')}`)
}

async function files(): Promise<void> {
  const sql = 'month = 2 AND distance > 2000 AND delay > 120'
  heading('6. A folder of partitions, as Spark writes one', sql)
  const folder = mkdtempSync(join(tmpdir(), 'scheelite-'))
  for (const month of [1, 2, 3]) {
    const rows = flights.filter(({ date }) => new Date(date as string).getMonth() + 1 === month)
    mkdirSync(join(folder, `month=${month}`))
    writeFileSync(join(folder, `month=${month}`, 'part-0.json'), rows.map((row) => `${JSON.stringify(row)}\n`).join(''))
  }
  const stored = await dataset(folder)
  console.log((await stored.explain(sql)).replaceAll(folder, 'flights'))
  for await (const flight of stored.filter(sql)) console.log(JSON.stringify(flight))
  rmSync(folder, { recursive: true })
  console.log('\nThe command does the same for JSON, CSV, Parquet and Arrow. Try:\n')
  console.log(`  npx scheelite filter "state = 'HI'" node_modules/vega-datasets/data/airports.csv`)
}

hotFilter()
accessRule()
denyList()
rules()
inDatabase()
await files()
