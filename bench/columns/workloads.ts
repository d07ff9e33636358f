import { type Cell, type ColumnName, flightColumns, UUID_COUNT } from '../data/flight-columns.ts'
import { ID_LIMIT } from '../data/flights.ts'
import { distinctInts, scramble, seeded, sequence, uuid, viaJson } from '../data/random.ts'

export type Constant = number | string

export interface LoadedColumn {
  name: ColumnName
  type: 'INT' | 'DOUBLE' | 'STRING' | 'DICTIONARY'
  cells: Cell[]
}
export type Range = LoadedColumn & { min: number; max: number }
export type Membership = LoadedColumn & { values: Constant[]; negated?: boolean }
/** A column with the test that it must pass. A filter is the AND of its terms, and has at most one list. */
export type Term = Range | Membership

type Test = { name: ColumnName } & (
  | { min: number; max: number }
  | { list(cells: Cell[]): Constant[]; negated?: boolean }
)

export interface Workload {
  tests: Test[]
  longList?: boolean
  dictionary?: boolean
  /** A fifth of each column is NULL. */
  nulls?: boolean
}

/** Distinct cells, drawn without regard to how often they occur. */
function sampleOf(count: number): (cells: Cell[]) => Constant[] {
  return (cells) => {
    const distinct = [...new Set(cells)] as Constant[]
    return distinctInts(count, distinct.length, 7).map((index) => distinct[index])
  }
}

const LATE: Test = { name: 'delay', min: 15, max: 120 }
const MEDIUM_HAUL: Test = { name: 'distance', min: 500, max: 2000 }
const FIVE_DELAYS: Test = { name: 'delay', list: () => [0, 5, 10, 15, 30] }
const FROM_HUB: Test = { name: 'origin', list: () => ['SFO', 'LAX', 'ORD', 'JFK', 'SEA'] }

const dense = (count: number): Workload => ({
  tests: [{ name: 'id', list: () => distinctInts(count, ID_LIMIT, 3) }],
  longList: true,
})
const sparse = (count: number): Workload => ({
  tests: [{ name: 'key', list: () => sequence(count, scramble) }],
  longList: count >= 1000,
})
const bothEncodings = (name: string, workload: Workload): Record<string, Workload> => ({
  [`${name}, plain`]: workload,
  [`${name}, dictionary`]: { ...workload, dictionary: true },
})

export const workloads: Record<string, Workload> = {
  'one range': { tests: [MEDIUM_HAUL] },
  'two ranges': { tests: [LATE, MEDIUM_HAUL] },
  'a range of doubles': { tests: [{ name: 'hours', min: 0.25, max: 2 }] },
  '5 ints': { tests: [FIVE_DELAYS] },
  '5 sparse ints': sparse(5),
  '100 ints': { tests: [{ name: 'distance', list: sampleOf(100) }] },
  '1k ints': dense(1000),
  '100k ints': dense(100_000),
  '1M ints': dense(1_000_000),
  '1k sparse ints': sparse(1000),
  '100k sparse ints': sparse(100_000),
  '1M sparse ints': sparse(1_000_000),
  ...bothEncodings('5 strings', { tests: [FROM_HUB] }),
  ...bothEncodings('1k routes', { tests: [{ name: 'route', list: sampleOf(1000) }], longList: true }),
  '10k UUIDs, plain': {
    tests: [{ name: 'uuid', list: () => viaJson(sequence(UUID_COUNT / 10, uuid)) }],
    longList: true,
  },
  ...bothEncodings('5 strings AND two ranges', { tests: [FROM_HUB, LATE, MEDIUM_HAUL] }),
  '20% NULLs, two ranges': { tests: [LATE, MEDIUM_HAUL], nulls: true },
  '20% NULLs, NOT IN 5 ints': { tests: [{ ...FIVE_DELAYS, negated: true }], nulls: true },
  '20% NULLs, 5 strings AND a range': { tests: [FROM_HUB, LATE], nulls: true },
}

export function loadTerms({ tests, dictionary, nulls }: Workload): Term[] {
  const random = seeded(8)
  return tests.map((test) => {
    const { type, load } = flightColumns[test.name]
    const cells = load()
    return {
      ...('list' in test ? { name: test.name, values: test.list(cells), negated: test.negated } : test),
      type: type === 'STRING' && dictionary ? 'DICTIONARY' : type,
      cells: nulls ? cells.map((cell) => (random(5) === 0 ? null : cell)) : cells,
    }
  })
}

/** The answer that every contender must give. As in SQL, a NULL passes no term. */
export function matchingRows(terms: Term[]): Uint32Array {
  const fails = new Uint8Array(terms[0].cells.length)
  for (const term of terms) {
    const set = new Set<Cell>('values' in term ? term.values : [])
    term.cells.forEach((cell, row) => {
      const passes =
        'values' in term
          ? set.has(cell) !== Boolean(term.negated)
          : Number(cell) >= term.min && Number(cell) <= term.max
      if (cell === null || !passes) fails[row] = 1
    })
  }
  return new Uint32Array(fails.length).map((_, row) => row).filter((row) => fails[row] === 0)
}

/** Ends of a DOUBLE range are cast, or an engine may read them as decimals. */
export function whereClause(terms: Term[], isIn: (term: Membership) => string): string {
  const toSql = (term: Term): string => {
    if ('values' in term) return `${term.negated ? 'NOT ' : ''}(${isIn(term)})`
    const end = (value: number): string => (term.type === 'DOUBLE' ? `CAST(${value} AS DOUBLE)` : String(value))
    return `${term.name} BETWEEN ${end(term.min)} AND ${end(term.max)}`
  }
  return terms.map(toSql).join(' AND ')
}

export const membershipIn = (terms: Term[]): Membership | undefined => terms.find((term) => 'values' in term)
