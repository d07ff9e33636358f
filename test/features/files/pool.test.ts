import { setImmediate } from 'node:timers/promises'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fileTools } from '../../../src/api/files-tools.ts'
import type { Host } from '../../../src/features/files/host.ts'
import type { Request } from '../../../src/features/files/scan/request.ts'
import { Scan } from '../../../src/features/files/scan/scan.ts'
import { listSources } from '../../../src/features/files/sources/list.ts'
import type { Briefing, Order } from '../../../src/features/files/threads/messages.ts'
import { canPack, packed, unpacked } from '../../../src/features/files/threads/packing.ts'
import { Pool } from '../../../src/features/files/threads/pool.ts'
import { serve } from '../../../src/features/files/threads/serve.ts'
import { Decimal } from '../../../src/runtime/numbers/decimal.ts'
import { upTo } from '../../support/engines.ts'
import { all, folderMaker, parquet } from './folders.ts'

const folderOf = folderMaker()
const tools = fileTools()
const hostWith = (start: NonNullable<Host['threads']>['start']): Host => ({
  ...tools.host,
  threads: { cores: () => 3, start },
})

test('results keep their order, whichever workers are slow, fail or end', async () => {
  const fates = fc.array(fc.constantFrom('answers', 'answers', 'answers', 'is slow', 'fails', 'ends'), {
    size: 'medium',
  })
  let byWorkers = 0
  async function holds(scripts: string[][], faultAt: number) {
    const host = hostWith(({ onMessage, onEnd }) => {
      const script = [...(scripts.pop() as string[])]
      let last = Promise.resolve()
      let hasEnded = false
      async function answer(order: Order) {
        const fate = script.shift()
        for (let i = fate === 'is slow' ? 50 : 1; i > 0; i--) await setImmediate()
        hasEnded ||= fate === 'ends'
        const task = 'task' in order ? order.task : undefined
        if (hasEnded) onEnd()
        else onMessage(fate === 'fails' || task === faultAt ? undefined : { result: task, warnings: ['w'] })
      }
      const post = (order: unknown) => {
        last = last.then(() => answer(order as Order))
      }
      return { post, holdProcess() {}, stop: async () => {} }
    })
    const pool = new Pool(host)
    pool.start(scripts.length)
    const run = (task: number) => (task === faultAt ? expect.unreachable('the fault') : task)
    const work = {
      tasks: upTo(100),
      run,
      briefing: () => ({}) as Briefing,
      mayShare: () => true,
      warn: () => byWorkers++,
    }
    const results: number[] = []
    const ending = await (async () => {
      for await (const result of pool.inOrder(work)) results.push(result)
    })().catch(String)
    expect(results).toEqual(upTo(Math.min(faultAt, 100)))
    expect(ending).toEqual(faultAt < 100 ? expect.stringContaining('the fault') : undefined)
  }
  await fc.assert(fc.asyncProperty(fc.array(fates, { maxLength: 3 }), fc.nat(200), holds), { seed: 27, numRuns: 60 })
  expect(byWorkers).toBeGreaterThan(100)
})

test('a worker that cannot start leaves the tasks to this thread', async () => {
  const pool = new Pool(hostWith(() => expect.unreachable()))
  pool.start(2)
  const work = { tasks: upTo(5), run: String, briefing: () => ({}) as Briefing, mayShare: () => true, warn() {} }
  expect(await all(pool.inOrder(work))).toEqual(['0', '1', '2', '3', '4'])
})

/** What a scan gives, and how many tasks were done by workers. These run on this thread, behind a structured clone. */
async function scanned(folder: string, request: Partial<Request>, usesWorkers: boolean) {
  let shared = 0
  const host = hostWith(({ onMessage }) => {
    const take = serve(tools, (answer) => {
      shared += Number(answer?.result !== undefined)
      onMessage(structuredClone(answer))
    })
    return { post: (order) => take(structuredClone(order) as Order), holdProcess() {}, stop: async () => {} }
  })
  const log: string[] = []
  const hooks = { warn: (text: string) => log.push(text), onSkipped: (text: string) => log.push(text) }
  const whole: Request = { form: 'printed', options: {}, reading: {}, ...request }
  const scan = await Scan.start(
    listSources([folder], host, hooks.warn),
    whole,
    { ...tools, host: usesWorkers ? host : { ...host, threads: undefined } },
    hooks,
  )
  // Workers start once a scan has taken a while.
  await new Promise((resolve) => setTimeout(resolve, usesWorkers ? 110 : 0))
  let matches = 0
  for await (const part of scan.parts()) {
    matches += part.matches
    log.push(
      ...(part.items instanceof Uint8Array
        ? Buffer.from(part.items).toString().split('\n').slice(0, -1)
        : part.items.map(String)),
    )
  }
  return { output: { log, matches }, shared }
}

const PARTS = {
  // Later parts have a column more.
  Parquet: (n: number) => parquet({ id: [n, n + 1], ...(n > 40 && { late: [n, null] }) }),
  JSON: (n: number) => `{"id":${n},"late":${n > 40 ? n : null}}\n{"id":${n + 1}}`,
  CSV: (n: number) => `id,late\n${n},${n > 40 ? n : ''}\n${n + 1}\n`,
}

test.each(Object.entries(PARTS))('workers change nothing in a folder of %s', async (_, part) => {
  const folder = folderOf(Object.fromEntries(upTo(150).map((n) => [`k=${n}/part`, part(n)])))
  const options = { params: { least: new Decimal(5n, 1), ids: new Set([50, 120]) } }
  const filter = '(k % 7 = 0 OR late IN (:ids)) AND abs(99 / (id - 99)) > :least'
  for (const request of [
    { filter, form: 'count' },
    { filter, select: '*, k + id AS sum' },
    { rules: [['r', filter]] },
  ] as const) {
    const [alone, together] = [
      await scanned(folder, { ...request, options }, false),
      await scanned(folder, { ...request, options }, true),
    ]
    expect(together.output).toEqual(alone.output)
    expect([alone.output.matches > 20, alone.shared, together.shared > 0]).toEqual([true, 0, true])
  }
  expect((await scanned(folder, { filter: 'rand(1) < 0.5', form: 'count' }, true)).shared).toBe(0)
})

test('a worker reads the ranges of a CSV file by what the main thread found in its head', async () => {
  const note = `"a \\"quoted\\" ${'word '.repeat(25)}"`
  const rowOf = (n: number) =>
    [n, `${n % 9},5`, `${13 + (n % 15)}/01/2024`, n % 2 === 0, n % 50 ? n : 'many', `0${n % 100}`, note].join(';')
  const text = `Report\nid;price;day;ok;size;code;note\n${upTo(40_000).map(rowOf).join('\n')}\n`
  const folder = folderOf({ 'report.csv': Buffer.concat([Buffer.from(text), Buffer.from('7;5,5;;;;;café', 'latin1')]) })
  const filter = "id % 1000 IN (0, 7) AND (price > 4 OR day < DATE '2024-01-20' OR ok OR code = '07')"
  for (const form of ['count', 'json'] as const) {
    const request = { filter, form, reading: { decimalMark: ',' } } as const
    const [alone, together] = [await scanned(folder, request, false), await scanned(folder, request, true)]
    expect(together.output).toEqual(alone.output)
    expect([alone.output.matches, together.shared > 0]).toEqual([81, true])
  }
})

test('only values that arrive unchanged go to a worker', () => {
  const plain = { a: [new Decimal(1n, 2), null], b: new Set([new Date(0)]), c: Int32Array.of(1), d: 1n }
  expect(canPack(plain)).toBe(true)
  expect(unpacked(structuredClone(packed(plain)))).toStrictEqual(plain)
  for (const value of [() => 1, new Map(), [1].values(), new (class Own {})()])
    expect(canPack({ a: [value] })).toBe(false)
})
