// `(a, b) IN (rows)`, column by column:
//
//   some row is equal in every column                      TRUE
//   every row differs in a column where neither is NULL    FALSE
//   otherwise                                              NULL
import type { DataType } from '../../types/data-type.ts'
import { valueIndex } from '../sets/value-index.ts'
import { ordering } from '../values/ordering.ts'
import { type Row, type Rows, tupleType } from './tuples.ts'

type Matcher = (sought: Row) => boolean | null
type Scanner = (sought: Row, rows: Rows) => boolean | null

/** Up to this many rows are not worth an index. */
const FEW_ROWS = 8
/** Each pattern of NULLs that is sought needs indexes of its own. Those past this many are scanned for. */
const INDEXED_PATTERNS = 64

export function rowScanner(types: readonly DataType[], timeZone: string): Scanner {
  const orderings = types.map((type) => ordering(type, timeZone))
  return (sought, rows) => {
    let result: boolean | null = false
    for (const row of rows) {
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

/** For arrays of rows that come again and again. */
export function cachedRowMatcher(types: readonly DataType[], scan: Scanner): Scanner {
  const matchers = new WeakMap<Rows, Matcher>()
  return (sought, rows) => {
    if (rows.length <= FEW_ROWS) return scan(sought, rows)
    if (!matchers.has(rows)) matchers.set(rows, rowMatcher(types, rows))
    return (matchers.get(rows) as Matcher)(sought)
  }
}

/** Which of a row's columns are not NULL. */
function patternOf(row: Row): string {
  let pattern = ''
  for (const value of row) pattern += value === null ? '0' : '1'
  return pattern
}

/** Groups the rows by where their NULLs are, and probes each group on the columns that both sides have. */
export function rowMatcher(types: readonly DataType[], rows: Rows): Matcher {
  const complete = '1'.repeat(types.length)
  const groups = new Map<string, Row[]>([[complete, []]])
  for (const row of rows) {
    const pattern = row.includes(null) ? patternOf(row) : complete
    if (!groups.get(pattern)?.push(row)) groups.set(pattern, [row])
  }
  const scan = rowScanner(types, 'UTC')

  /** For each group, whether one of its rows may equal a sought one that has this pattern. */
  const probesFor = (sought: string): ((row: Row) => boolean)[] =>
    Array.from(groups, ([pattern, group]) => {
      if (group.length <= FEW_ROWS) return (row) => scan(row, group) !== false
      const shared = types.flatMap((_, i) => (sought[i] === '1' && pattern[i] === '1' ? [i] : []))
      const isWhole = shared.length === types.length
      const pick = (row: Row): Row => (isWhole ? row : shared.map((i) => row[i]))
      const { find } = valueIndex(tupleType(shared.map((i) => types[i])), group.map(pick))
      return (row) => find(pick(row)) >= 0
    })

  const [isPresent, ...mayBePresent] = probesFor(complete)
  const probes = new Map<string, ((row: Row) => boolean)[]>()
  return (sought) => {
    if (!sought.includes(null)) return isPresent(sought) || (mayBePresent.some((probe) => probe(sought)) && null)
    const pattern = patternOf(sought)
    if (!probes.has(pattern)) {
      if (probes.size >= INDEXED_PATTERNS) return scan(sought, rows)
      probes.set(pattern, probesFor(pattern))
    }
    return probes.get(pattern)?.some((probe) => probe(sought)) ? null : false
  }
}
