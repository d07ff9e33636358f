// The terms of a filter that read only one column. They can be tested on a dictionary's entries in place of its rows.
import { internalsOf } from '../../../../compiler/seam.ts'
import { bare, hasSlots, predicate, type Typed } from '../../../../language/tree/typed.ts'
import { needsIsolation } from '../../../../link/linker.ts'
import type { ArrowVector } from '../../../../runtime/batch/arrow.ts'
import { getOrCreate } from '../../../../runtime/evaluation/memoize.ts'
import { unlessRaises } from '../../../../types/errors.ts'
import { Batches } from '../../../batches/batches.ts'
import type { Filter } from '../../reader.ts'

export interface ColumnTest {
  readonly name: string
  /** The positions of the values that pass. Undefined if some value cannot be read as the filter's type. */
  select(values: ArrowVector): Uint32Array | undefined
}

export interface ColumnTests {
  /** A match passes all of them. */
  readonly tests: readonly ColumnTest[]
  /** Whether a row that passes them all is a match. */
  readonly areWholeFilter: boolean
  /** Whether some other term may raise, on a row that these would turn away too. */
  readonly mayHideErrors: boolean
}

const known = new WeakMap<Filter, ColumnTests>()

const termsOf = (node: Typed): Typed[] => (bare(node).kind === 'and' ? bare(node).args.flatMap(termsOf) : [node])

function columnsIn(node: Typed, names = new Set<string>()): Set<string> {
  if (node.kind === 'column' && !node.readers[0].origin) names.add(node.readers[0].name)
  for (const arg of node.args) columnsIn(arg, names)
  return names
}

export function columnTestsOf(filter: Filter): ColumnTests {
  return getOrCreate(known, filter, () => {
    const internals = internalsOf(filter)
    const root = internals.predicate()
    const termsByColumn = new Map<string, Typed[]>()
    let areWholeFilter = true
    for (const term of termsOf(root)) {
      const [name, other] = columnsIn(term)
      const standsAlone =
        name !== undefined && other === undefined && !term.raises && !needsIsolation(term) && !hasSlots(term)
      if (standsAlone) getOrCreate(termsByColumn, name, () => []).push(term)
      else areWholeFilter = false
    }
    const tests = Array.from(termsByColumn, ([name, terms]): ColumnTest => {
      const tree = terms.length === 1 ? terms[0] : predicate('and', terms)
      const batches = new Batches({ engine: internals.setup.engine, columns: [name], predicateFor: () => tree })
      return { name, select: (values) => unlessRaises(() => batches.select({ [name]: values })) }
    })
    return { tests, areWholeFilter, mayHideErrors: root.raises }
  })
}
