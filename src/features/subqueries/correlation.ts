// A subquery that reads an outer row, the time or a live set. All that depends on none of them is done now.

import { coerce } from '../../compiler/analyze/casts.ts'
import type { Context } from '../../compiler/analyze/context.ts'
import { liveSupport } from '../../compiler/live-support.ts'
import type { Runner } from '../../compiler/seam.ts'
import { constantRows, ROWS, readsOuterRow } from '../../language/tree/relations.ts'
import {
  constant,
  contains,
  hasLiveSets,
  lastReader,
  predicate,
  type Reader,
  type Typed,
  type TypedOf,
  typed,
  variable,
  withArgs,
} from '../../language/tree/typed.ts'
import type { KeyedRows } from '../../runtime/relations/buckets.ts'
import { type Finish, finished } from '../../runtime/relations/finish.ts'
import type { Row, Rows } from '../../runtime/relations/tuples.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { BOOLEAN } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { allRows, finishOf, needsOnlyOwnRow, type PlannedRows, packed, type Query, rowOf, scan } from './scan.ts'
import { typedByValues } from './value-types.ts'

/** The terms of WHERE, by when they are settled. */
interface Terms {
  /** Now: they read only FROM's columns. */
  readonly early: readonly Typed[]
  /** By an index: `inner = outer`. */
  readonly keys: readonly { readonly inner: Typed; readonly outer: Typed }[]
  /** For each candidate row. */
  readonly late: readonly Typed[]
}

export function correlatedRows(query: Query, row: Typed, runner: Runner): PlannedRows {
  const { context } = runner
  const asWritten: Terms = { early: [], keys: [], late: [query.condition] }
  // Work that is moved forward may fail on a row that would never have reached it.
  const fromKnownRows = (): PlannedRows =>
    unlessRaises(() => fromSnapshot(query, row, sortTerms(query, runner), runner)) ??
    fromSnapshot(query, row, asWritten, runner)
  const planned =
    query.source.kind === 'constant'
      ? fromKnownRows()
      : filtered(query, row, query.source, asWritten, new Map(), context)
  if (readsOuterRow(planned.node, [query.origin])) return planned
  if (hasLiveSets(planned.node)) {
    const node = liveSupport.oncePerChange?.(planned.node, context)
    return node ? { node, isStable: true } : planned
  }
  if (!planned.node.volatile) return { node: planned.node, isStable: true }
  const compute = typed({ kind: 'lambda', ids: [] }, ROWS, [planned.node])
  return { node: context.operator('oncePerInstant', [compute], ROWS, undefined, context.newId()), isStable: true }
}

function conjuncts(node: Typed): readonly Typed[] {
  return node.kind === 'and' ? node.args.flatMap(conjuncts) : [node]
}

function allOf(terms: readonly Typed[]): Typed {
  return terms.length > 1 ? predicate('and', terms) : (terms[0] ?? constant(BOOLEAN, true))
}

function isOwn(node: Typed, { origin }: Query): node is TypedOf<'column'> {
  return node.kind === 'column' && node.readers[0].origin === origin
}

function sortTerms(query: Query, runner: Runner): Terms {
  const { context } = runner
  const terms = { early: [] as Typed[], keys: [] as Terms['keys'][number][], late: [] as Typed[] }
  const isInner = (node: Typed): boolean => needsOnlyOwnRow(node, query, context) && !node.volatile
  const isOuter = (node: Typed): boolean => !node.volatile && !contains(node, (part) => isOwn(part, query))
  for (const term of conjuncts(query.condition)) {
    const sides = term.kind === 'compare' && term.operator === '=' ? term.args : []
    const at = sides.findIndex((side, i) => isInner(side) && isOuter(sides[1 - i]))
    const inner = at >= 0 && !isInner(term) && typedByValues(sides[at], query, runner, sides[1 - at])
    if (inner && !isUntyped(inner.type)) {
      const outer = sides[1 - at]
      terms.keys.push({ inner, outer: inner === sides[at] ? outer : coerce(outer, inner.type, context) })
    } else terms[isInner(term) ? 'early' : 'late'].push(term)
  }
  return terms
}

/** Reads all that will be needed of FROM, so that later changes to a table change nothing. */
function fromSnapshot(query: Query, row: Typed, terms: Terms, runner: Runner): PlannedRows {
  const { context } = runner
  const isReady = terms.late.length === 0 && needsOnlyOwnRow(row, query, context) && !row.volatile
  const columns = new Map<Reader, Typed>()
  const note = (node: Typed): void => {
    if (isOwn(node, query)) columns.set(lastReader(node), node)
    node.args.forEach(note)
  }
  for (const node of [...terms.late, row]) note(node)

  const kept = isReady ? row : rowOf([...columns.values()], context)
  const candidates = lookUp(query, kept, terms, isReady ? finishOf(query) : undefined, runner)
  if (isReady) return { node: candidates, isStable: true }
  const positions = new Map(Array.from(columns.keys(), (reader, i) => [reader, i]))
  return filtered(query, row, candidates, terms, positions, context)
}

/** The node for the rows that pass the early terms and have the outer row's keys. */
function lookUp(query: Query, row: Typed, { early, keys }: Terms, finish: Finish | undefined, runner: Runner): Typed {
  const { context } = runner
  const scanned = (result: Typed): Iterable<Value[]> => scan(query, allOf(early), result, Infinity, runner)
  if (keys.length === 0) {
    const all = allRows(scanned(row))
    return constantRows(finish ? finished(all, finish) : all)
  }
  const [inner, outer] = [keys.map((key) => key.inner), keys.map((key) => key.outer)]
  const needsRows = finish?.limit !== 1 || finish.aggregates || row.args.length > 0
  const rows: Row[] = []
  function* keepingRows(): Generator<Value[]> {
    for (const block of scanned(rowOf([...inner, row], context))) {
      for (const entry of block as Rows) rows.push(entry[inner.length] as Row)
      yield block
    }
  }
  const keyTypes = inner.map(({ type }) => type)
  const blocks = needsRows ? keepingRows() : scanned(rowOf(inner, context))
  const entries: KeyedRows = { ...packed(keyTypes, blocks, query), rows }
  const args = [constantRows(entries), outer.length === 1 ? outer[0] : rowOf(outer, context)]
  return context.operator('lookUp', args, ROWS, undefined, { keyTypes, finish })
}

/** Tests and projects each candidate when the outer row is known. `positions` has the columns that are read already. */
function filtered(
  query: Query,
  row: Typed,
  candidates: Typed,
  terms: Terms,
  positions: ReadonlyMap<Reader, number>,
  context: Context,
): PlannedRows {
  const ofCandidate = (body: Typed): Typed => {
    const id = context.bind()
    const rebind = (node: Typed): Typed => {
      if (!isOwn(node, query)) return withArgs(node, node.args.map(rebind))
      const column = { readers: node.readers, position: positions.get(lastReader(node)) }
      return context.operator('candidateColumn', [variable(id, ROWS, false)], node.type, node.span, column)
    }
    return typed({ kind: 'lambda', ids: [id] }, body.type, [rebind(body)], body.span)
  }
  const args = [candidates, ofCandidate(allOf(terms.late)), ofCandidate(row)]
  const detail = { finish: finishOf(query), isAfterIndex: terms.keys.length > 0 }
  return { node: context.operator('scanRows', args, ROWS, undefined, detail), isStable: false }
}
