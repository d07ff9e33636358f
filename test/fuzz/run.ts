// npm run fuzz -- [--seconds 300] [--only <property>] [--seed <n> [--path <path>]]
import { inspect, parseArgs } from 'node:util'
import fc from 'fast-check'
import { properties } from './properties.ts'

const text = { type: 'string' } as const
const { values: flags } = parseArgs({ options: { seconds: text, only: text, seed: text, path: text } })
const chosen = Object.entries(properties).filter(([name]) => !flags.only || name === flags.only)
if (chosen.length === 0) throw new Error(`--only takes one of: ${Object.keys(properties).join(', ')}`)

const deadline = flags.seed ? 0 : Date.now() + 1000 * Number(flags.seconds ?? 300)
let total = 0
do {
  const seed = flags.seed ? Number(flags.seed) : (Math.random() * 2 ** 31) | 0
  for (const [name, { property, runs }] of chosen) {
    const result = await fc.check(property, { seed, numRuns: runs, ...(flags.path && { path: flags.path }) })
    total += result.numRuns
    if (!result.failed) continue
    console.error(inspect(result.counterexample?.[0], { depth: 6, maxStringLength: 2000 }))
    console.error(result.errorInstance)
    console.error(`Replay: npm run fuzz -- --only '${name}' --seed=${seed} --path ${result.counterexamplePath}`)
    process.exitCode = 1
  }
  console.log(`seed ${seed}: ${total} expressions so far`)
} while (Date.now() < deadline && !process.exitCode)
