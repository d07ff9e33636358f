import { againstConstant, bare, contains, predicate, type Typed, type TypedOf } from '../../language/tree/typed.ts'
import { hasPlainNulls } from '../../runtime/batch/layout.ts'
import { isComplex, STRING, sameType } from '../../types/data-type.ts'
import type { BatchColumns } from '../batch/columns.ts'
import { asInSet } from '../in-list.ts'
import { comparing, listing } from './constants.ts'
import { lanesFor } from './lanes.ts'
import { ALL, complement, intersection, type Mask, NONE, range, union } from './masks.ts'
import { MASK_SLOTS } from './memory.ts'
import { rowsAtRisk } from './risks.ts'

/** A predicate, shared out between the kernels and the loop over the rows that they leave. */
export interface Division {
  readonly mask: Mask
  readonly rest: Typed | undefined
}

/** Every kernel runs for every row, so a long predicate is better off stopping early in JavaScript. */
const MOST_NODES = 200

export function divide(root: Typed, columns: BatchColumns): Division {
  const terms = root.kind === 'and' ? root.args : [root]
  if (root.raises) return { mask: rowsToRun(terms, columns), rest: root }
  const masks: Mask[] = []
  const rest: Typed[] = []
  let nodes = 0
  for (const term of terms) {
    const mask = nodes + term.size <= MOST_NODES ? rowsWhere(term, true, columns, 2) : undefined
    if (mask) nodes += term.size
    else rest.push(term)
    masks.push(mask ?? (masks.length < MOST_NODES ? rowsNotNull(term, columns) : ALL))
  }
  return { mask: intersection(masks), rest: rest.length > 1 ? predicate('and', rest) : rest[0] }
}

/**
 * A term that raises runs unless one before it is FALSE. So the kernels rule out only rows for which a term is FALSE,
 * and no term before it can raise.
 */
function rowsToRun(terms: readonly Typed[], columns: BatchColumns): Mask {
  // Reading a column that needs converting can fail too.
  const isConverted = (node: Typed): boolean => node.kind === 'column' && !columns.asStored(node)
  const mayPass = !columns.isFallback && !terms.some((term) => contains(term, isConverted))
  const [before, risks, after]: Mask[][] = [[], [], []]
  let nodes = 0
  for (const term of terms) {
    const fits = nodes + term.size <= MOST_NODES
    if (term.raises) {
      const risk = fits && mayPass ? rowsAtRisk(term, columns) : undefined
      if (!risk) break
      risks.push(risk)
      nodes += term.size
      continue
    }
    const [masks, depth] = risks.length > 0 ? [after, 4] : [before, 2]
    const ruledOut = fits ? rowsWhere(term, false, columns, depth) : undefined
    if (!ruledOut) continue
    masks.push(complement(ruledOut))
    nodes += term.size
  }
  return intersection([...before, union([intersection(after), ...risks])])
}

/** The column, if any, whose NULL makes the node NULL before anything else runs. */
function decidingColumn(given: Typed): TypedOf<'column'> | undefined {
  const node = bare(given)
  if (node.kind === 'column') return node
  const isStrict =
    node.kind === 'call'
      ? !node.operation.acceptsNull
      : node.kind === 'compare'
        ? node.operator !== '<=>'
        : node.kind === 'in' || node.kind === 'not'
  return isStrict && node.args.length > 0 ? decidingColumn(node.args[0]) : undefined
}

/** Leaving out the rows whose NULL decides a term spares the loop a jump that it cannot predict. */
function rowsNotNull(term: Typed, columns: BatchColumns): Mask {
  const column = decidingColumn(term)
  return column && columns.asStored(column) ? validRows(column, columns) : ALL
}

/** Like `rowsWhere`, for a test of one column with a small dictionary: each entry is tested, and rows look theirs up. */
function entriesWhere(node: Typed, wanted: boolean, columns: BatchColumns): Mask | undefined {
  const column = decidingColumn(node)
  const layout = column && columns.storageOf(column).hasFewEntries && columns.asStored(column)
  if (!layout || lanesFor(layout.children[0], []) !== 'Int32') return undefined
  const [, entries] = layout.children
  // An entry that no row has must raise nothing, and a time in another unit may be out of range.
  if (isComplex(entries.type) || entries.times !== entries.over) return undefined
  if (contains(node, (part) => part.kind === 'column' && part.readers !== column.readers)) return undefined
  return { kind: 'entries', column, test: wanted ? node : predicate('not', [node]) }
}

function validRows(column: TypedOf<'column'>, columns: BatchColumns): Mask {
  return columns.storageOf(column).hasNulls ? { kind: 'bits', column: column.readers[0].name, of: 'validity' } : ALL
}

/** The rows for which a predicate is `wanted`, and so not NULL. Undefined if the kernels cannot tell. */
function rowsWhere(given: Typed, wanted: boolean, columns: BatchColumns, depth: number): Mask | undefined {
  const node = bare(given)
  if (node.kind === 'constant') return node.value === wanted ? ALL : NONE
  if (node.kind === 'not') return rowsWhere(node.args[0], !wanted, columns, depth)
  if (node.kind === 'and' || node.kind === 'or') {
    if (depth + 4 >= MASK_SLOTS) return undefined
    const parts = node.args.map((term) => rowsWhere(term, wanted, columns, depth + 1))
    if (!parts.every((part) => part !== undefined)) return undefined
    return (node.kind === 'and') === wanted ? intersection(parts) : union(parts)
  }

  const byEntries = entriesWhere(node, wanted, columns)
  if (byEntries) return byEntries

  const compared = againstConstant(node)
  const column = compared?.subject ?? (node.kind === 'in' || node.kind === 'isNull' ? bare(node.args[0]) : node)
  const layout = column.kind === 'column' && columns.asStored(column)
  if (!layout) return undefined
  const [{ name }] = column.readers
  const stored = { column: name, layout, isFallback: columns.isFallback }
  const valid = validRows(column, columns)
  if (node.kind === 'isNull') {
    if (!hasPlainNulls(layout)) return undefined
    return wanted ? complement(valid) : valid
  }
  const where = (matches: Mask | undefined, isWanted = wanted): Mask | undefined =>
    matches && intersection([isWanted ? matches : opposite(matches), valid])

  const comparedType = node.args[0]?.type
  if (layout.type.kind === 'string' && !(comparedType && sameType(comparedType, STRING))) return undefined
  if (node === column)
    return where(layout.encoding === 'bits' ? { kind: 'bits', column: name, of: 'values' } : undefined)
  if (compared) {
    const matches = comparing(stored, compared.operator, compared.value)
    if (compared.operator !== '<=>' || wanted || !matches) return where(matches)
    return complement(where(matches, true) as Mask)
  }
  const inSet = node.kind === 'in' ? asInSet(node) : undefined
  if (!inSet) return undefined
  return inSet.hasNull && !wanted ? NONE : where(listing(stored, inSet.members, columns.linker))
}

/** The complement of a range with an open end is a range, which others may merge with. */
function opposite(mask: Mask): Mask {
  if (mask.kind !== 'range') return complement(mask)
  const { column, lanes, low, high } = mask
  const outside = union([range(column, lanes, undefined, low - 1n), range(column, lanes, high + 1n, undefined)])
  return outside.kind === 'range' ? outside : complement(mask)
}
