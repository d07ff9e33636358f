// `(a, b) IN (rows)`, column by column:
//
//   some row is equal in every column                      TRUE
//   every row differs in a column where neither is NULL    FALSE
//   otherwise                                              NULL
import type { DataType } from '../../types/data-type.ts'
import { getOrCreate, once } from '../evaluation/memoize.ts'
import { NULL_CODE, type PackedRows, unpackRows } from '../sets/packed-rows.ts'
import { TupleIndex } from '../sets/tuple-index.ts'
import { TupleTable } from '../sets/tuple-table.ts'
import { ordering } from '../values/ordering.ts'
import type { Row, Rows } from './tuples.ts'

type Matcher = (sought: Row) => boolean | null
type Members = readonly number[] | Int32Array
/** Tests the tuple that the index was last asked for. */
type Probe = () => boolean
type Scanner = (sought: Row, rows: Rows | PackedRows) => boolean | null

/** Up to this many rows are not worth an index. */
const FEW_ROWS = 8
/** Each pattern of NULLs in the subject needs its own indexes. Patterns beyond this many use a scan. */
const INDEXED_PATTERNS = 64

export function rowScanner(types: readonly DataType[], timeZone: string): Scanner {
  const orderings = types.map((type) => ordering(type, timeZone))
  return (sought, rows) => {
    let result: boolean | null = false
    for (const row of unpackRows(rows)) {
      let match: boolean | null = true
      for (let i = 0; i < orderings.length && match !== false; i++) {
        if (sought[i] === null || row[i] === null) match = null
        else if (!orderings[i].equal(sought[i], row[i])) match = false
      }
      if (match) return true
      if (match === null) result = null
    }
    return result
  }
}

/** For rows that come again and again. */
export function cachedRowMatcher(types: readonly DataType[], scan: Scanner): Scanner {
  const matchers = new WeakMap<object, Matcher>()
  return (sought, rows) =>
    rows.length <= FEW_ROWS ? scan(sought, rows) : getOrCreate(matchers, rows, () => rowMatcher(types, rows))(sought)
}

/** Groups the rows by where their NULLs are, and probes each group on the columns that both sides have. */
export function rowMatcher(types: readonly DataType[], rows: Rows | PackedRows): Matcher {
  const index = new TupleIndex(types, rows)
  const { codes, sought } = index
  const width = types.length
  const patternOf = (row: Int32Array, at: number): string => {
    let pattern = ''
    for (let i = 0; i < width; i++) pattern += row[at + i] === NULL_CODE ? '0' : '1'
    return pattern
  }
  const groups = new Map<string, number[]>()
  for (let at = codes.indexOf(NULL_CODE); at >= 0; ) {
    const row = Math.floor(at / width)
    getOrCreate(groups, patternOf(codes, row * width), () => []).push(row)
    at = codes.indexOf(NULL_CODE, (row + 1) * width)
  }

  /** Whether some of these rows equals the sought one in these columns. */
  const probeOf = (shared: readonly number[], members: Members, isIndexed: boolean): Probe => {
    if (!isIndexed || members.length <= FEW_ROWS || shared.length === 0)
      return () => members.some((row) => shared.every((i) => codes[row * width + i] === sought[i]))
    const picked = new Int32Array(shared.length)
    const all = new Int32Array(members.length * shared.length)
    let at = 0
    for (const row of members) for (const i of shared) all[at++] = codes[row * width + i]
    const table = new TupleTable(all, shared.length)
    return () => {
      for (let i = 0; i < shared.length; i++) picked[i] = sought[shared[i]]
      return table.find(picked, 0) >= 0
    }
  }
  const allRows = once(() => new Int32Array(rows.length).map((_, row) => row))
  const probesFor = (own: string, isIndexed: boolean): Probe[] => {
    const known = [...types.keys()].filter((i) => own[i] === '1')
    const probes = Array.from(groups, ([pattern, members]) => {
      const shared = known.filter((i) => pattern[i] === '1')
      return probeOf(shared, members, isIndexed)
    })
    return known.length < width ? [probeOf(known, allRows(), isIndexed), ...probes] : probes
  }

  const forWholeTuples = probesFor('1'.repeat(width), true)
  const byPattern = new Map<string, Probe[]>()
  const matcher: Matcher = (row) => {
    if (index.find(row) >= 0 && !index.hasNull) return true
    let probes = forWholeTuples
    if (index.hasNull) {
      const pattern = patternOf(sought, 0)
      if (byPattern.size < INDEXED_PATTERNS) getOrCreate(byPattern, pattern, () => probesFor(pattern, true))
      probes = byPattern.get(pattern) ?? probesFor(pattern, false)
    }
    for (const probe of probes) if (probe()) return null
    return false
  }
  return Object.assign(matcher, { bulk: groups.size === 0 && { index, test: matcher } })
}
