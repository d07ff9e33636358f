import { hugeId, safeId, scramble, seeded, sequence, uuid, viaJson } from '../data/random.ts'
import { collectGarbage, medianNanoseconds, retainedBytes } from '../harness/measure.ts'
import { figure, outcomeTable, ratio, table } from '../harness/report.ts'
import { expectAnswer, type Grid, type Measurement, type Outcome, type Suite, type Trial } from '../harness/suite.ts'
import { loadScheelite } from '../scheelite.ts'

const [LIVE, SET, CONSTANT, BY_HAND] = ['liveSet', 'Set', 'constant list', 'Set, by hand']
const CHANGING = 'liveSet, changed before each batch'
const MILLION = 1_000_000
const ROWS = 200_000

type Id = number | bigint | string
type Changing = { add(id: Id): unknown; delete(id: Id): boolean; readonly size: number }

interface Kind {
  type: string
  /** No two indexes give the same id. */
  id(index: number): Id
}

const kinds: Record<string, Kind> = {
  'dense ints': { type: 'INT', id: (index) => 3 * index },
  'sparse ints': { type: 'INT', id: scramble },
  '52-bit ids': { type: 'BIGINT', id: safeId },
  '63-bit ids': { type: 'BIGINT', id: hugeId },
  UUIDs: { type: 'STRING', id: uuid },
}

/** Fresh values, as a program gets them from a file or a message. */
const copyOf = (ids: Id[]): Id[] => (typeof ids[0] === 'bigint' ? ids : viaJson(ids))

const idsOf = ({ id }: Kind, indexes: number[]): Id[] => copyOf(indexes.map((index) => id(index)))

const from = (first: number, count: number): number[] => sequence(count, (i) => first + i)

function shuffled(indexes: number[]): number[] {
  const random = seeded(7)
  for (let i = indexes.length - 1; i > 0; i--) {
    const other = random(i + 1)
    ;[indexes[i], indexes[other]] = [indexes[other], indexes[i]]
  }
  return indexes
}

async function maker({ type }: Kind, contender: string): Promise<() => Changing> {
  if (contender === SET) return () => new Set()
  const { liveSet } = await loadScheelite()
  return () => liveSet(type)
}

/** Adds the first ids, then replaces every member once for each turnover, in no order. */
function churn(set: Changing, kind: Kind, size: number, turnovers: number): void {
  let members = idsOf(kind, from(0, size))
  for (const id of members) set.add(id)
  const order = shuffled(from(0, size))
  for (let turn = 1; turn <= turnovers; turn++) {
    const next = idsOf(kind, from(turn * size, size))
    for (const i of order) {
      set.delete(members[i])
      set.add(next[i])
    }
    members = next
  }
  expectAnswer(set.size, size)
}

type Change = 'add' | 'delete' | 'replace'

/** Each sample gets values of its own, since V8 keeps a string's hash in the string. */
async function timeChange(kind: Kind, change: Change, contender: string): Promise<Measurement> {
  const make = await maker(kind, contender)
  let set = make()
  const ids = idsOf(kind, from(0, MILLION))
  const toAdd = change === 'replace' ? idsOf(kind, from(MILLION, MILLION)) : change === 'add' ? ids : []
  const toDelete = change === 'add' ? [] : shuffled(from(0, MILLION)).map((i) => ids[i])
  let [coming, going]: Id[][] = [[], []]
  const beforeEach = (): void => {
    set = make()
    if (change !== 'add') for (const id of ids) set.add(id)
    coming = copyOf(toAdd)
    going = copyOf(toDelete)
    collectGarbage()
  }
  const work = (): void => {
    for (let i = 0; i < MILLION; i++) {
      if (change !== 'add') set.delete(going[i])
      if (change !== 'delete') set.add(coming[i])
    }
    expectAnswer(set.size, change === 'delete' ? 0 : MILLION)
  }
  return { value: medianNanoseconds(work, { beforeEach, warmupMs: 0, measureMs: 0, minimumSamples: 3 }) / MILLION }
}

async function memoryAfter(kind: Kind, turnovers: number, contender: string): Promise<Measurement> {
  const make = await maker(kind, contender)
  const build = (): Changing => {
    const set = make()
    churn(set, kind, MILLION, turnovers)
    return set
  }
  return { value: (await retainedBytes(build)) / MILLION }
}

/** One row in ten is on the list. */
async function timeFilter(kind: Kind, size: number, contender: string): Promise<Measurement> {
  const turnovers = size === MILLION ? 1 : 200
  const first = turnovers * size
  const random = seeded(9)
  const indexes = sequence(ROWS, () => (random(10) === 0 ? first + random(size) : first + size + random(9 * size)))
  const rows = idsOf(kind, indexes).map((id) => ({ id }))
  const allowed = indexes.filter((index) => index >= first + size).length

  let filter: (given: typeof rows) => unknown[]
  if (contender === BY_HAND) {
    const denied = new Set<Id>()
    churn(denied, kind, size, turnovers)
    filter = (given) => given.filter((row) => !denied.has(row.id))
  } else {
    const { compile, liveSet } = await loadScheelite()
    const live = liveSet(kind.type)
    if (contender === LIVE) churn(live, kind, size, turnovers)
    const params = { denied: contender === LIVE ? live : idsOf(kind, from(first, size)) }
    filter = compile('id NOT IN (:denied)', { schema: `id ${kind.type}`, params }).filter
  }
  expectAnswer(filter(rows).length, allowed)
  collectGarbage()
  return { value: medianNanoseconds(() => filter(rows)) / ROWS }
}

/** One row in ten is on the list. */
async function timeBatch(kind: Kind, contender: string): Promise<Measurement> {
  const size = 100_000
  const random = seeded(9)
  const indexes = sequence(MILLION, () => random(10 * size))
  const ids = idsOf(kind, indexes)
  const batch = { id: kind.type === 'INT' ? Int32Array.from(ids as number[]) : BigInt64Array.from(ids, BigInt) }
  const { compile, liveSet } = await loadScheelite()
  const members = idsOf(kind, from(0, size))
  const live = liveSet(kind.type, members)
  const params = { denied: contender === CONSTANT ? members : live }
  const { count } = compile('id NOT IN (:denied)', { schema: `id ${kind.type}`, params })
  expectAnswer(count(batch), indexes.filter((index) => index >= size).length)
  const run = (): number => {
    if (contender === CHANGING && live.delete(members[0])) live.add(members[0])
    return count(batch)
  }
  return { value: medianNanoseconds(run) / MILLION }
}

const trials: Grid<Trial> = {}
function addTrials(workload: string, contenders: string[], run: (contender: string) => Promise<Outcome>): void {
  trials[workload] = Object.fromEntries(contenders.map((contender) => [contender, () => run(contender)]))
}
for (const [name, kind] of Object.entries(kinds)) {
  for (const change of ['add', 'delete', 'replace'] as const) {
    addTrials(`change: ${change} ${name}`, [LIVE, SET], (contender) => timeChange(kind, change, contender))
  }
  for (const size of [1000, MILLION]) {
    const workload = `filter: ${size.toLocaleString('en-US')} ${name}`
    addTrials(workload, [LIVE, CONSTANT, BY_HAND], (contender) => timeFilter(kind, size, contender))
  }
  if (kind.type !== 'STRING')
    addTrials(`batch: ${name}`, [LIVE, CHANGING, CONSTANT], (contender) => timeBatch(kind, contender))
}
for (const name of ['sparse ints', 'UUIDs']) {
  for (const turnovers of [0, 1, 4]) {
    const workload = `memory: ${name}, ${turnovers} turnovers`
    addTrials(workload, [LIVE, SET], (contender) => memoryAfter(kinds[name], turnovers, contender))
  }
}

export const liveSets: Suite = {
  trials,
  runsOnce: (workload) => workload.startsWith('memory'),
  report(outcomes) {
    const part = (prefix: string): Grid<Outcome> =>
      Object.fromEntries(Object.entries(outcomes).filter(([workload]) => workload.startsWith(prefix)))
    const over = (row: Record<string, Outcome>, peer: string): number => figure(row[LIVE]) / figure(row[peer])
    return [
      'A million adds, deletes or both, on a set that starts or ends with a million members.',
      outcomeTable('median ns per change', part('change')),
      table(
        ['workload', "time over Set's"],
        Object.entries(part('change')).map(([name, row]) => [name, ratio(over(row, SET))]),
      ),
      'A turnover replaces each of a million members.',
      outcomeTable('bytes per member', part('memory')),
      '`id NOT IN (:denied)` over rows, after a turnover of a million members, or 200 of a thousand.',
      outcomeTable('median ns per row', part('filter')),
      table(
        ['workload', "time over a constant list's", 'time over that by hand'],
        Object.entries(part('filter')).map(([name, row]) => [
          name,
          ratio(over(row, CONSTANT)),
          ratio(over(row, BY_HAND)),
        ]),
      ),
      'The same over a column of a million ids, against 100,000 members.',
      outcomeTable('median ns per row', part('batch')),
      table(
        ['workload', "time over a constant list's", 'the same, with a change before each batch'],
        Object.entries(part('batch')).map(([name, row]) => [
          name,
          ratio(over(row, CONSTANT)),
          ratio(figure(row[CHANGING]) / figure(row[CONSTANT])),
        ]),
      ),
    ]
  },
}
