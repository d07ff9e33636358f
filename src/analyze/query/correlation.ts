// A subquery that reads an outer row, or the time. All that depends on neither is done now.

import { unlessRaises } from '../../errors.ts'
import { readColumn } from '../../expr/paths.ts'
import {
  call,
  constant,
  contains,
  predicate,
  type Typed,
  type TypedOf,
  typed,
  variable,
  withArgs,
} from '../../expr/typed.ts'
import { enterLoop, leaveLoop, spend } from '../../runtime/evaluation/budget.ts'
import { bucketIndex, bucketScan, type KeyedRows } from '../../runtime/relations/buckets.ts'
import type { Rows } from '../../runtime/relations/tuples.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { BOOLEAN } from '../../types/data-type.ts'
import type { Value, Whole } from '../../types/value.ts'
import { coerce } from '../casts.ts'
import { columnName } from '../columns.ts'
import type { Context } from '../context.ts'
import {
  constantRows,
  finisher,
  isClosed,
  type PlannedRows,
  ROWS,
  readsOuterRow,
  relational,
  rowOf,
  scan,
} from './rows.ts'
import type { Select } from './select.ts'
import { typedByValues } from './value-types.ts'

type Column = TypedOf<'column'>
/** Reads one of FROM's columns from a row that is a candidate. */
type ReadFrom = (column: Column) => (row: never) => Value

/** The terms of WHERE, by when they are settled. */
interface Terms {
  /** Now: they read only FROM's columns. */
  readonly early: readonly Typed[]
  /** By an index: `inner = outer`. */
  readonly keys: readonly { readonly inner: Typed; readonly outer: Typed }[]
  /** For each candidate row. */
  readonly late: readonly Typed[]
}

export function correlatedRows(select: Select, row: Typed, context: Context): PlannedRows {
  const source = select.from.source.rows()
  const asWritten: Terms = { early: [], keys: [], late: [select.condition] }
  const planned =
    source.kind === 'constant'
      ? // Work that is moved forward may fail on a row that would never have reached it.
        (unlessRaises(() => fromSnapshot(select, row, sortTerms(select, context), context)) ??
        fromSnapshot(select, row, asWritten, context))
      : filtered(select, row, source, asWritten, (column) => (each) => readColumn(each, column.readers), context)
  return readsOuterRow(planned.node, select) || !planned.node.volatile ? planned : oncePerInstant(planned.node, context)
}

function conjuncts(node: Typed): readonly Typed[] {
  return node.kind === 'and' ? node.args.flatMap(conjuncts) : [node]
}

function allOf(terms: readonly Typed[]): Typed {
  return terms.length > 1 ? predicate('and', terms) : (terms[0] ?? constant(BOOLEAN, true))
}

function isOwn(node: Typed, { from }: Select): node is Column {
  return node.kind === 'column' && node.readers[0].origin === from
}

function sortTerms(select: Select, context: Context): Terms {
  const terms = { early: [] as Typed[], keys: [] as Terms['keys'][number][], late: [] as Typed[] }
  const isInner = (node: Typed): boolean => isClosed(node, select, context) && !node.volatile
  const isOuter = (node: Typed): boolean => !node.volatile && !contains(node, (part) => isOwn(part, select))
  for (const term of conjuncts(select.condition)) {
    const sides = term.kind === 'compare' && term.operator === '=' ? term.args : []
    const at = sides.findIndex((side, i) => isInner(side) && isOuter(sides[1 - i]))
    const inner = at >= 0 && !isInner(term) && typedByValues(sides[at], select, context)
    if (inner && !isUntyped(inner.type)) {
      const outer = sides[1 - at]
      terms.keys.push({ inner, outer: inner === sides[at] ? outer : coerce(outer, inner.type, context) })
    } else terms[isInner(term) ? 'early' : 'late'].push(term)
  }
  return terms
}

/** Reads all that will be needed of FROM, so that later changes to a table change nothing. */
function fromSnapshot(select: Select, row: Typed, terms: Terms, context: Context): PlannedRows {
  const isReady = terms.late.length === 0 && isClosed(row, select, context) && !row.volatile
  const columns = new Map<unknown, Column>()
  const note = (node: Typed): void => {
    if (isOwn(node, select)) columns.set(node.readers.at(-1), node)
    node.args.forEach(note)
  }
  for (const node of [...terms.late, row]) note(node)
  const kept = isReady ? row : rowOf([...columns.values()])

  const keyed = rowOf([rowOf(terms.keys.map(({ inner }) => inner)), kept])
  const entries = scan(select, allOf(terms.early), keyed, Infinity, context) as unknown as KeyedRows
  const candidates = lookUp(entries, terms, isReady ? finisher(select) : (rows) => rows, context)
  if (isReady) return { node: candidates, isStable: true }
  const positions = new Map(Array.from(columns.keys(), (reader, i) => [reader, i]))
  const readFrom: ReadFrom = (column) => {
    const at = positions.get(column.readers.at(-1)) as number
    return (values: readonly Value[]) => values[at]
  }
  return filtered(select, row, candidates, terms, readFrom, context)
}

function lookUp(entries: KeyedRows, { keys }: Terms, finish: (rows: Rows) => Rows, context: Context): Typed {
  if (keys.length === 0) return constantRows(finish(entries.map(([, row]) => row)))
  const types = keys.map(({ inner }) => inner.type)
  const operation = relational(
    'lookup',
    {
      label: `Correlated subquery (hash index on ${keys.length} key${keys.length > 1 ? 's' : ''})`,
      run: bucketScan(types, finish),
      specialize: () => bucketIndex(types, entries, finish),
      acceptsNull: true,
    },
    context,
  )
  const outer = keys.map(({ outer }) => outer)
  return call(operation, ROWS, [constantRows(entries), outer.length === 1 ? outer[0] : rowOf(outer)])
}

/** Tests and projects each candidate when the outer row is known. */
function filtered(
  select: Select,
  row: Typed,
  candidates: Typed,
  terms: Terms,
  readFrom: ReadFrom,
  context: Context,
): PlannedRows {
  const lambda = (body: Typed): Typed => {
    const id = context.bind()
    const reads = new Map<unknown, Typed>()
    const rebind = (node: Typed): Typed => {
      if (!isOwn(node, select)) return withArgs(node, node.args.map(rebind))
      const reader = node.readers[node.readers.length - 1]
      if (!reads.has(reader)) {
        const read = relational(
          'read',
          { label: columnName(node.readers), run: readFrom(node), nullable: true },
          context,
        )
        reads.set(reader, call(read, node.type, [variable(id, ROWS, false)], node.span))
      }
      return reads.get(reader) as Typed
    }
    return typed({ kind: 'lambda', ids: [id] }, body.type, [rebind(body)], body.span)
  }
  const finish = finisher(select)
  const most = select.isDistinct ? Infinity : select.limit
  const run = (rows: Rows, test: (row: Value) => Value, project: (row: Value) => Value[]): Rows => {
    const kept: Value[][] = []
    const { limits } = context.settings
    enterLoop(limits, 0)
    try {
      for (let i = 0; i < rows.length && kept.length < most; i++) {
        spend(limits, 1)
        if (test(rows[i]) === true) kept.push(project(rows[i]))
      }
    } finally {
      leaveLoop()
    }
    return finish(kept)
  }
  const label = terms.keys.length > 0 ? 'Filter of the rows that the index finds' : 'Subquery (scan of all its rows)'
  const args = [candidates, lambda(allOf(terms.late)), lambda(row)]
  return { node: call(relational('select', { label, run }, context), ROWS, args), isStable: false }
}

/** For a subquery that depends on nothing but the time. */
function oncePerInstant(rows: Typed, context: Context): PlannedRows {
  const { now } = context.settings
  let last: { readonly instant: Whole; readonly rows: Value } | undefined
  const run = (compute: () => Value): Value => {
    if (last?.instant !== now()) last = { instant: now(), rows: compute() }
    return last.rows
  }
  const operation = relational('cached', { label: 'Run again when the time moves on', run, readsClock: true }, context)
  return { node: call(operation, ROWS, [typed({ kind: 'lambda', ids: [] }, ROWS, [rows])]), isStable: true }
}
