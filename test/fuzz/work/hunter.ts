// Runs in a process of its own, under run.ts. It logs each case before it starts, so that a crash or a hang names it.

import { RE2JS } from 're2js'
import { compile, ExpressionError, interpret } from '../../../src/index.ts'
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

/** A first run with a fifth of the budget tells which cases are worth a full one. */
const SHARE = 5
const SUSPICIOUS_MILLIS = 60

function cpuMillis(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

function bytesInUse(): number {
  const { heapUsed, arrayBuffers } = process.memoryUsage()
  return heapUsed + arrayBuffers
}

/** The slower of compiling and of one row. The memory includes garbage, so it is a hint. The cap on the heap is exact. */
function measured({ sql, row, ...options }: WorkCase, seed: number, work: number) {
  const [bytes, start] = [bytesInUse(), cpuMillis()]
  let [compiled, outcome] = [Infinity, 'ends']
  try {
    const make = seed % 2 ? compile : interpret
    const { test } = make(sql, { ...options, untrusted: true, regexEngine: RE2JS, limits: { work } })
    compiled = cpuMillis()
    test(row)
  } catch (error) {
    outcome = error instanceof ExpressionError ? error.code : `CRASH ${error}`
  }
  const end = cpuMillis()
  const millis = outcome.startsWith('CRASH') ? 1e6 : Math.max(Math.min(compiled, end) - start, end - compiled)
  return { millis, megabytes: (bytesInUse() - bytes) / 2 ** 20, outcome }
}

function describe({ sql, row, schema, ...options }: WorkCase): string {
  const brief = (value: unknown): string => {
    const plain = value instanceof Map ? [...value] : value instanceof Uint8Array ? Array.from(value) : value
    const text = JSON.stringify(plain, (_, part) => (typeof part === 'bigint' ? String(part) : part)) ?? ''
    return text.length > 40 ? `${text.slice(0, 30)}…${text.slice(-6)} (${text.length})` : text
  }
  const call = sql.replace(/^.*?j -> \(\(|\) IS NULL\) = .*$/gs, '').replace('if(j > 0, c0, NULL)', 'c0')
  const shortened = call.replace(/'[^']{30,}'/g, (literal) => brief(literal)).slice(0, 160)
  return `${shortened} | ${schema ?? 'no schema'} | ${Object.values(row).map(brief).join(' | ')} | ${Object.values(options)}`
}

const [only, first, last] = process.argv.slice(2)
const names = [...subjects.keys()].filter((name) => new RegExp(only).test(name))
for (let seed = Number(first); seed <= Number(last); seed++) {
  const name = names[seed % names.length]
  console.log(JSON.stringify({ name, seed }))
  const drawn = workCase(name, seed)
  const isLarge = describe(drawn).search(/\(\d{5,}\)/) >= 0
  const { work } = UNTRUSTED_LIMITS
  if (!isLarge && SHARE * measured(drawn, seed, work / SHARE).millis < SUSPICIOUS_MILLIS) continue
  let found = measured(drawn, seed, work)
  // The first run may have paid for the garbage of the case before it.
  if (found.millis > SUSPICIOUS_MILLIS && found.millis < 500) found = measured(drawn, seed, work)
  const { millis, megabytes, outcome } = found
  console.log(JSON.stringify({ name, seed, millis, megabytes, shown: `${describe(drawn)} | ${outcome}` }))
}
