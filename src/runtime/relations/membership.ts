// `(a, b) IN (rows)`, column by column:
//
//   some row is equal in every column                      TRUE
//   every row differs in a column where neither is NULL    FALSE
//   otherwise                                              NULL
import type { DataType } from '../../types/data-type.ts'
import { getOrCreate, once } from '../evaluation/memoize.ts'
import { NULL_CODE, type PackedRows, unpackRows } from '../sets/packed-rows.ts'
import { Tuples, TupleTable } from '../sets/tuple-table.ts'
import { ordering } from '../values/ordering.ts'
import type { Row, Rows } from './tuples.ts'

type Matcher = (sought: Row) => boolean | null
type Members = readonly number[] | Int32Array
type Probe = (sought: Int32Array) => boolean
type Scanner = (sought: Row, rows: Rows | PackedRows) => boolean | null

/** Up to this many rows are not worth an index. */
const FEW_ROWS = 8
/** Each pattern of NULLs that is sought needs indexes of its own. Those past this many are scanned for. */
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
  const tuples = new Tuples(types, rows)
  const { codes } = tuples
  const [columns, width] = [[...types.keys()], types.length]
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
      return (sought) => members.some((row) => shared.every((i) => codes[row * width + i] === sought[i]))
    const picked = new Int32Array(shared.length)
    const all = new Int32Array(members.length * shared.length)
    let at = 0
    for (const row of members) for (const i of shared) all[at++] = codes[row * width + i]
    const table = new TupleTable(all, shared.length)
    return (sought) => {
      for (let i = 0; i < shared.length; i++) picked[i] = sought[shared[i]]
      return table.find(picked) >= 0
    }
  }
  const allRows = once(() => new Int32Array(rows.length).map((_, row) => row))
  const probesFor = (sought: string, isIndexed: boolean): Probe[] => {
    const known = columns.filter((i) => sought[i] === '1')
    const probes = Array.from(groups, ([pattern, members]) =>
      probeOf(
        known.filter((i) => pattern[i] === '1'),
        members,
        isIndexed,
      ),
    )
    return known.length < width ? [probeOf(known, allRows(), isIndexed), ...probes] : probes
  }
  const anyFinds = (some: readonly Probe[], sought: Int32Array): false | null => {
    for (let i = 0; i < some.length; i++) if (some[i](sought)) return null
    return false
  }

  const whole = new TupleTable(codes, width)
  const mayBePresent = probesFor('1'.repeat(width), true)
  const probes = new Map<string, Probe[]>()
  return (row) => {
    const sought = tuples.encode(row)
    if (!tuples.hasNull) return whole.find(sought) >= 0 || anyFinds(mayBePresent, sought)
    const pattern = patternOf(sought, 0)
    if (probes.size < INDEXED_PATTERNS) getOrCreate(probes, pattern, () => probesFor(pattern, true))
    return anyFinds(probes.get(pattern) ?? probesFor(pattern, false), sought)
  }
}
