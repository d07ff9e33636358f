// What is left of a subquery when a row is evaluated. src/features/subqueries puts these in the tree.

import { columnGetter, columnName } from '../../language/tree/paths.ts'
import type { Reader } from '../../language/tree/typed.ts'
import { mayRaise } from '../../runtime/relations/aggregates.ts'
import { bucketIndex, bucketScan, type KeyedRows } from '../../runtime/relations/buckets.ts'
import { type Finish, finished, rowsNeeded } from '../../runtime/relations/finish.ts'
import { cachedRowMatcher, rowMatcher, rowScanner } from '../../runtime/relations/membership.ts'
import type { Row, Rows } from '../../runtime/relations/tuples.ts'
import type { DataType } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import type { Behaviour } from '../behaviour.ts'
import { CONVERT, FIXED } from '../work.ts'

const row: Behaviour = {
  acceptsNull: true,
  buildsNothing: true,
  label: () => 'row',
  work: CONVERT,
  implement:
    () =>
    (...values: Value[]) =>
      values,
}

const hasRows: Behaviour = { label: () => 'EXISTS', work: FIXED, implement: () => (rows: Rows) => rows.length > 0 }

/** results, value: lets the loop that filters a batch project it instead. */
const collect: Behaviour = {
  volatile: true,
  work: FIXED,
  implement: () => (results: Value[], value: Value) => {
    results.push(value)
    return false
  },
}

/** The value of a scalar subquery. */
const onlyValue: Behaviour<{ readonly mayHaveMore: boolean }> = {
  nullable: true,
  buildsNothing: true,
  raises: ({ detail }) => detail.mayHaveMore,
  claim: ({ own }) => own('implicit'),
  label: () => 'Scalar subquery',
  work: FIXED,
  implement: () => (rows: Rows) => {
    if (rows.length <= 1) return rows.length === 0 ? null : rows[0][0]
    const reason = 'A subquery that stands for a value gave more than one row. Use an aggregate, LIMIT 1 or IN.'
    throw new ExpressionError('SCALAR_SUBQUERY_TOO_MANY_ROWS', reason)
  },
}

const finishRaises = ({ detail }: { detail: { finish: Finish | undefined } }): boolean =>
  detail.finish?.aggregates?.some(mayRaise) ?? false

export interface InRowsDetail {
  /** The type of each column. */
  readonly types: readonly DataType[]
  /** The same few arrays of rows come again and again, so each is worth an index. */
  readonly isIndexed: boolean
}

/** `(a, b) IN (rows)` */
const inRows: Behaviour<InRowsDetail> = {
  nullable: true,
  prepares: [1],
  label: ({ detail }) => (detail.isIndexed ? 'InSet (null-aware hash tables)' : 'IN (scan)'),
  work: ({ detail }) => (detail.isIndexed ? { call: 100, each: [4, 0] } : CONVERT),
  implement({ detail: { types, isIndexed }, constants, settings }) {
    const scan = rowScanner(types, settings.timeZone)
    if (!isIndexed) return scan
    return constants[1] ? rowMatcher(types, constants[1] as Rows) : cachedRowMatcher(types, scan)
  },
}

export interface LookUpDetail {
  readonly keyTypes: readonly DataType[]
  /** Set if the rows that are found are the query's result. */
  readonly finish: Finish | undefined
}

/** From rows with their keys, those that have a key. */
const lookUp: Behaviour<LookUpDetail> = {
  acceptsNull: true,
  buildsNothing: true,
  raises: finishRaises,
  prepares: [0],
  label: ({ detail: { keyTypes } }) =>
    `Correlated subquery (hash index on ${keyTypes.length} key${keyTypes.length > 1 ? 's' : ''})`,
  work: { ...CONVERT, prepare: 0 },
  implement({ detail: { keyTypes, finish }, constants: [entries] }) {
    const end = (rows: Rows): Rows => (finish ? finished(rows, finish) : rows)
    return entries ? bucketIndex(keyTypes, entries as unknown as KeyedRows, end) : bucketScan(keyTypes, end)
  },
}

export interface CandidateColumn {
  readonly readers: readonly Reader[]
  /** Where the value is, if it was read beforehand. Otherwise the readers take it from the row. */
  readonly position: number | undefined
}

/** Takes a column's value from one of the rows that a subquery tests. */
const candidateColumn: Behaviour<CandidateColumn> = {
  nullable: true,
  buildsNothing: true,
  label: ({ detail }) => columnName(detail.readers),
  work: FIXED,
  implement: ({ detail: { readers, position }, settings }) =>
    position === undefined ? columnGetter(readers, settings.timeZone) : (values: Row) => values[position],
}

export interface ScanDetail {
  readonly finish: Finish
  readonly isAfterIndex: boolean
}

/** rows, condition, outputs: tests and projects each row, once the outer row is known. */
const scanRows: Behaviour<ScanDetail> = {
  raises: finishRaises,
  buildsNothing: true,
  label: ({ detail }) =>
    detail.isAfterIndex ? 'Filter of the rows that the index finds' : 'Subquery (scan of all its rows)',
  work: FIXED,
  implement({ detail: { finish }, budget }) {
    const needed = rowsNeeded(finish)
    return (rows: Rows, test: (row: Value) => Value, project: (row: Value) => Value[]) => {
      const kept: Value[][] = []
      budget.enterLoop(0)
      try {
        for (let i = 0; i < rows.length && kept.length < needed; i++) {
          budget.spend(1)
          if (test(rows[i]) === true) kept.push(project(rows[i]))
        }
      } finally {
        budget.leaveLoop()
      }
      return finished(kept, finish)
    }
  },
}

export const relationOperators = { row, hasRows, collect, onlyValue, inRows, lookUp, candidateColumn, scanRows }
