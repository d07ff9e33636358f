import { fork } from 'node:child_process'
import { writeFileSync } from 'node:fs'
import { arch, cpus, loadavg, totalmem, type } from 'node:os'
import { parseArgs } from 'node:util'
import { SPARK } from '../columns/spark.ts'
import { WITH_SCHEMA } from '../scheelite.ts'
import { suites } from '../suites/index.ts'
import { type Grid, type Measurement, mapValues, type Outcome } from './suite.ts'

const USAGE = `Usage: npm run bench -- [suite ...] [options]
Suites: ${Object.keys(suites).join(', ')} (default: all)
  --only <regex>        workloads to run
  --contenders <regex>  contenders to run
  --budget <factor>     scales warm-up and measuring time (default: 1)
  --cap <seconds>       gives up on a process after this long (default: 90, or 300 with --spark)
  --rounds <count>      runs a workload's contenders in turn this often, and keeps each one's median (default: 1)
  --best                keeps each one's best round instead, for a machine with slow spells
  --spark               adds Spark to the columns suite; needs Python and a JDK, version 17
  --chart <file>        writes the results of columns or rule-sets as an SVG chart`

function readArguments() {
  try {
    const { values, positionals } = parseArgs({
      allowPositionals: true,
      options: {
        only: { type: 'string', default: '' },
        contenders: { type: 'string', default: '' },
        budget: { type: 'string', default: '1' },
        cap: { type: 'string' },
        rounds: { type: 'string', default: '1' },
        best: { type: 'boolean', default: false },
        spark: { type: 'boolean', default: false },
        chart: { type: 'string' },
      },
    })
    const unknown = positionals.find((name) => !Object.hasOwn(suites, name))
    if (unknown !== undefined) throw new Error(`There is no suite named "${unknown}".`)
    const capSeconds = Number(values.cap ?? (values.spark ? 300 : 90))
    if (!(Number(values.budget) > 0 && capSeconds > 0)) throw new Error('--budget and --cap must be above 0.')
    if (!/^[1-9]\d*$/.test(values.rounds)) throw new Error('--rounds must be a whole number above 0.')
    return {
      names: positionals.length > 0 ? positionals : Object.keys(suites),
      only: new RegExp(values.only, 'i'),
      contenders: new RegExp(values.contenders, 'i'),
      budget: values.budget,
      capSeconds,
      rounds: Number(values.rounds),
      best: values.best,
      spark: values.spark,
      chart: values.chart,
    }
  } catch (error) {
    console.error(`${(error as Error).message}\n\n${USAGE}`)
    return process.exit(2)
  }
}

const options = readArguments()

function runInOwnProcess(suite: string, workload: string, contender: string): Promise<Outcome> {
  const worker = fork(new URL('worker.js', import.meta.url), [suite, workload, contender], {
    execArgv: ['--expose-gc'],
    env: { ...process.env, BENCH_BUDGET: options.budget },
    timeout: options.capSeconds * 1000,
  })
  let outcome: Outcome | undefined
  worker.on('message', (message) => {
    outcome = message as Outcome
  })
  return new Promise((resolve, reject) => {
    worker.on('error', reject)
    worker.on('close', (code, signal) => {
      if (outcome) resolve(outcome)
      else if (worker.killed) resolve({ failure: 'gave up', reason: `not done after ${options.capSeconds} s` })
      else resolve({ failure: 'failed', reason: `the process ended with ${signal ?? `code ${code}`}` })
    })
  })
}

/** The best round or the median, which of an even number is the higher of the middle two. */
function keptRound(rounds: Measurement[]): Measurement {
  const kept = rounds.toSorted((a, b) => a.value - b.value)[options.best ? 0 : rounds.length >> 1]
  return { ...kept, second: kept.second && keptRound(rounds.flatMap(({ second }) => second ?? [])) }
}

const failureIn = (rounds: Outcome[]): Outcome | undefined => rounds.find((outcome) => 'failure' in outcome)

/** The contenders take turns, so that a slow spell of the machine falls on all of them. */
async function runWorkload(name: string, workload: string, contenders: string[]): Promise<Record<string, Outcome>> {
  const found = Object.fromEntries(contenders.map((contender): [string, Outcome[]] => [contender, []]))
  for (let round = 0; round < options.rounds; round++) {
    for (const [contender, rounds] of Object.entries(found)) {
      if (round > 0 && (failureIn(rounds) || suites[name].runsOnce?.(workload, contender))) continue
      if (process.stderr.isTTY) process.stderr.write(`\r\x1b[K${name}: ${workload}: ${contender}`)
      rounds.push(await runInOwnProcess(name, workload, contender))
      if (failureIn(rounds) && contender.startsWith(WITH_SCHEMA)) process.exitCode = 1
    }
  }
  return mapValues(found, (rounds) => failureIn(rounds) ?? keptRound(rounds as Measurement[]))
}

async function runSuite(name: string, chosen: [workload: string, contenders: string[]][]): Promise<void> {
  const { prepare, report, chart } = suites[name]
  const start = performance.now()
  await prepare?.(chosen.map(([workload]) => workload))
  const outcomes: Grid<Outcome> = {}
  for (const [workload, contenders] of chosen) outcomes[workload] = await runWorkload(name, workload, contenders)
  if (process.stderr.isTTY) process.stderr.write('\r\x1b[K')
  const title = `## ${name} (${Math.round((performance.now() - start) / 1000)} s)`
  console.log(`\n${[title, ...report(outcomes)].filter(Boolean).join('\n\n')}`)
  if (options.chart && chart) writeFileSync(options.chart, chart(outcomes))
}

function chooseTrials(name: string): [string, string[]][] {
  const isChosen = (contender: string): boolean =>
    options.contenders.test(contender) && (options.spark || contender !== SPARK)
  return Object.entries(suites[name].trials)
    .map(([workload, trials]): [string, string[]] => [workload, Object.keys(trials).filter(isChosen)])
    .filter(([workload, contenders]) => options.only.test(workload) && contenders.length > 0)
}

const names = options.names.filter((name) => chooseTrials(name).length > 0)
if (names.length === 0) {
  console.error(`Nothing matches --only and --contenders.\n\n${USAGE}`)
  process.exit(2)
}
console.log(
  `${cpus()[0]?.model}, ${cpus().length} logical cores, ${Math.round(totalmem() / 2 ** 30)} GiB, ${type()} ${arch()}, ` +
    `Node ${process.versions.node} (V8 ${process.versions.v8}). Load average at the start: ${loadavg()[0].toFixed(1)}.` +
    (options.rounds > 1 ? ` ${options.best ? 'Best' : 'Medians'} of ${options.rounds} rounds.` : ''),
)
for (const name of names) await runSuite(name, chooseTrials(name))
console.log(`\nFinished in ${Math.round(process.uptime())} s.`)
