// npm run fuzz:work -- [--seconds 60] [--only <pattern>] [--seed <n>] [--millis 150] [--shown 20]
// Hunts for the expression and row that take the most CPU time and memory within the limits of `untrusted`.

import { spawnSync } from 'node:child_process'
import { parseArgs } from 'node:util'
import { bundle } from '../../../scripts/bundle.ts'
import type { Finding } from './hunter.ts'

/** The 100 MB that are promised, beside the library, the row and the young generation's survivors. */
const HEAP_MEGABYTES = 160
const CASES_PER_PROCESS = 1500
const MILLIS_PER_PROCESS = 20_000

const text = { type: 'string' } as const
const { values: flags } = parseArgs({ options: { seconds: text, only: text, seed: text, millis: text, shown: text } })
const { code } = bundle('test/fuzz/work/hunter.ts', { platform: 'node' })
const deadline = Date.now() + 1000 * Number(flags.seconds ?? (flags.seed ? 0 : 60))
const worst = new Map<string, Required<Finding>>()
let seed = flags.seed ? Number(flags.seed) : Math.floor(Math.random() * 1e9)
let count = 0

do {
  const last = flags.seed && !flags.seconds ? seed : seed + CASES_PER_PROCESS
  // With one thread, the CPU time is what a caller would wait.
  const node = [`--max-old-space-size=${HEAP_MEGABYTES}`, '--single-threaded-gc', '--input-type=module', '-']
  const { stdout, stderr, status, error } = spawnSync(
    process.execPath,
    [...node, flags.only ?? '', `${seed}`, `${last}`],
    {
      input: code,
      encoding: 'utf8',
      timeout: MILLIS_PER_PROCESS,
    },
  )
  const lines: Finding[] = stdout.split('\n').flatMap((line) => (line ? JSON.parse(line) : []))
  const ending = lines.at(-1)
  if (!ending) throw new Error(stderr)
  // A case that had only the end of the process's time gets a process of its own.
  const isCutShort = error !== undefined && ending.seed !== seed
  if (status !== 0 && !isCutShort) {
    const shown = error
      ? 'It was running when its process ran out of time.'
      : (/^.*(Error|FATAL).*/m.exec(stderr)?.[0] ?? stderr)
    lines.push({ ...ending, millis: Infinity, megabytes: Infinity, shown })
  }
  for (const line of lines as Required<Finding>[]) {
    if (line.millis > (worst.get(line.name)?.millis ?? 0)) worst.set(line.name, line)
  }
  const next = ending.seed + (isCutShort ? 0 : 1)
  count += next - seed
  seed = next
} while (Date.now() < deadline)

const found = [...worst.values()].sort((a, b) => b.millis - a.millis)
for (const { name, seed, millis, megabytes, shown } of found.slice(0, Number(flags.shown ?? 20))) {
  console.log(`${millis.toFixed(0)} ms, ${megabytes.toFixed(0)} MB, seed ${seed}, ${name}: ${shown}`)
}
console.log(`${count} cases. To repeat one, pass its --seed and the same --only.`)
if (found[0]?.millis > Number(flags.millis ?? 150)) process.exitCode = 1
