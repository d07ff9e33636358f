// Runs in a process of its own, under run.ts. It logs each case before it starts, so that a crash or a hang names it.

import { RE2JS } from 're2js'
import { internalsOf } from '../../../src/compiler/seam.ts'
import { check, compile, ExpressionError, interpret } from '../../../src/index.ts'
import { UNTRUSTED_LIMITS } from '../../../src/types/limits.ts'
import { subjects, type WorkCase, workCase } from './cases.ts'

export interface Finding {
  readonly name: string
  readonly seed: number
  /** Absent in the line that is logged before the case runs. */
  readonly millis?: number
  readonly megabytes?: number
  readonly shown?: string
}

/** A short run gives the time for a unit of work. Only a case that may take so long with all its work is run in full. */
const SUSPICIOUS_MILLIS = 90
const SHORT_MILLIS = 1.5

function cpuMillis(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

function bytesInUse(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

function timed<Result>(run: () => Result): { millis: number; result?: Result; code?: string } {
  const start = cpuMillis()
  try {
    const result = run()
    return { millis: cpuMillis() - start, result }
  } catch (error) {
    if (!(error instanceof ExpressionError)) throw error
    return { millis: cpuMillis() - start, code: error.code }
  }
}

/** The slowest of checking, compiling and one row. The memory includes garbage, so it is a hint. The cap on the heap is exact. */
function hunt(
  { sql, row, ...options }: WorkCase,
  make: typeof interpret,
): { millis: number; megabytes: number } | undefined {
  const given = { ...options, untrusted: true, regexEngine: RE2JS }
  const checking = () => timed(() => check(sql, given)).millis
  if (make === compile && checking() > SUSPICIOUS_MILLIS) return { millis: checking(), megabytes: 0 }
  const build = () => timed(() => make(sql, given))
  const { millis: compiling, result: evaluator } = build()
  if (compiling > SUSPICIOUS_MILLIS) return { millis: build().millis, megabytes: 0 }
  if (!evaluator) return undefined
  const { budget } = internalsOf(evaluator).setup.environment.linker
  const run = (outers: number, inners: number) => timed(() => evaluator.test({ ...row, outers, inners }))
  let trial = run(1, 1)
  let rounds = 1
  while (trial.millis < SHORT_MILLIS && !trial.code && rounds < 1000) {
    rounds *= 6
    trial = run(1, rounds)
  }
  // Another error ends the loop, but not always before a slow call.
  const expected = () => (trial.code ? trial.millis : (trial.millis * UNTRUSTED_LIMITS.work) / budget.work)
  // The first runs were not optimized, and may have paid for the garbage of another case.
  for (let i = 1; i < 5 && expected() > SUSPICIOUS_MILLIS && trial.millis < SUSPICIOUS_MILLIS; i++)
    trial = run(i, rounds)
  if (expected() < SUSPICIOUS_MILLIS) return undefined
  const bytes = bytesInUse()
  const { millis } = run(2000, 1000)
  const megabytes = (bytesInUse() - bytes) / 2 ** 20
  return {
    millis: millis > SUSPICIOUS_MILLIS && millis < 500 ? Math.min(millis, run(2000, 1000).millis) : millis,
    megabytes,
  }
}

function describe({ sql, row, schema, ...options }: WorkCase): string {
  const brief = (value: unknown): string => {
    const plain = value instanceof Map ? [...value] : value instanceof Uint8Array ? Array.from(value) : value
    const text = JSON.stringify(plain, (_, part) => (typeof part === 'bigint' ? String(part) : part)) ?? ''
    return text.length > 40 ? `${text.slice(0, 30)}…${text.slice(-6)} (${text.length})` : text
  }
  const call = sql.replace(/^.*?j -> if\(\(|\) IS NULL, j < 0.*$/gs, '').replace('if(j > 0, c0, NULL)', 'c0')
  const shortened = call.replace(/'[^']{30,}'/g, (literal) => brief(literal)).slice(0, 160)
  return `${shortened} | ${schema?.replace(/(, )?outers.*/, '') ?? 'no schema'} | ${Object.values(row).map(brief).join(' | ')} | ${Object.values(options)}`
}

const [only, first, last] = process.argv.slice(2)
const names = [...subjects.keys()].filter((name) => new RegExp(only).test(name))
for (let seed = Number(first); seed <= Number(last); seed++) {
  const name = names[seed % names.length]
  console.log(JSON.stringify({ name, seed }))
  const drawn = workCase(name, seed)
  const found = hunt(drawn, seed % 4 === 0 ? compile : interpret)
  if (found) console.log(JSON.stringify({ name, seed, ...found, shown: describe(drawn) }))
}
