import { NO_ARGS } from '../language/tree/expr.ts'
import { contains, type Typed } from '../language/tree/typed.ts'
import { columnReader } from '../link/column-reader.ts'
import type { Engine, RowFunctions } from '../link/engine.ts'
import { isCharged, type Linker } from '../link/linker.ts'
import type { BatchFilter } from '../runtime/batch/filter.ts'
import { expandBits, MASK_BLOCK_ROWS, packFlags } from '../runtime/batch/masks.ts'
import { positionFinder } from '../runtime/batch/stretches.ts'
import type { FilterLoop } from '../runtime/evaluation/blocks.ts'
import { requireRow } from '../runtime/values/rows.ts'
import { atRow } from '../types/errors.ts'
import type { SlotValues, Value } from '../types/value.ts'
import { evaluator } from './evaluate.ts'
import { type Closure, specialized } from './specialize.ts'

type Interpreter = typeof specialized

export function interpreterEngine(linker: Linker, description = 'interpreter'): Engine {
  return engineOf(specialized, linker, description)
}

/** The reference interpreter. Every other engine must give its results. */
export function referenceEngine(linker: Linker): Engine {
  return engineOf((root, _, source) => evaluator(root, linker, source), linker, 'interpreter')
}

function engineOf(interpreter: Interpreter, linker: Linker, description: string): Engine {
  return {
    name: 'interpreter',
    description,
    mustBuildAtOnce: false,
    build(method, root) {
      const run = interpreter(root, linker, undefined, method === 'evaluate' || method === 'project' ? undefined : true)
      // The rows of a subquery are charged to whatever runs the subquery.
      return rowFunctions(root, method === 'project' ? run : withOwnWork(run, root, linker))[method]
    },
    source: () => '',
    picker: () => () => undefined,
    batches: { filter: (root, names) => batchFilter(interpreter, root, names, linker), expander: () => expandBits },
  }
}

function withOwnWork(run: Closure, root: Typed, { budget }: Linker): Closure {
  if (!budget.isLimited || !isCharged(root)) return run
  return (row, slots) => {
    budget.work = 0
    return run(row, slots)
  }
}

function batchFilter(interpreter: Interpreter, root: Typed, names: readonly string[], linker: Linker): BatchFilter {
  const positionOf = positionFinder(names)
  return {
    steps: ['interpreter: each row'],
    usesSimd: false,
    bind({ length, pieces }, shared) {
      const test = interpreter(root, linker, (column) => {
        const piece = pieces[positionOf(column.readers[0].name)]
        return columnReader(column, piece, shared, linker.settings.timeZone) as (row: unknown) => Value
      })
      const run = withOwnWork(test, root, linker)
      const flags = new Uint8Array(Math.min(length, MASK_BLOCK_ROWS))
      return (start, end, mask, at) => {
        let i = start
        try {
          for (; i < end; i++) flags[i - start] = Number(run(i, NO_ARGS) === true)
        } catch (error) {
          throw atRow(error, i)
        }
        return packFlags(flags, end - start, mask, at)
      }
    },
  }
}

function rowFunctions(root: Typed, run: Closure): RowFunctions {
  const needsRow = contains(root, ({ kind }) => kind === 'column')
  const evaluate = (row: unknown, slots: SlotValues = NO_ARGS): Value => {
    if (needsRow) requireRow(row)
    return run(row, slots)
  }
  const test: RowFunctions['test'] = (row, slots) => evaluate(row, slots) === true
  const loop = (
    rows: readonly unknown[],
    start: number,
    end: number,
    slots: SlotValues,
    positions?: Uint32Array,
  ): number => {
    let count = 0
    let i = start
    try {
      for (; i < end; i++) {
        const row = rows[i]
        if (needsRow) requireRow(row)
        if (run(row, slots) !== true) continue
        if (positions) positions[count] = i
        count++
      }
    } catch (error) {
      throw atRow(error, i)
    }
    return count
  }
  const filter: FilterLoop = (rows, start, end, positions, slots) => loop(rows, start, end, slots, positions)
  const project: RowFunctions['project'] = (rows, start, end, results, limit, slots = NO_ARGS) => {
    for (let i = start; i < end && results.length < limit; i++) {
      const result = evaluate(rows[i], slots)
      if (result !== null) results.push(result)
    }
  }
  return { evaluate, test, filter, count: loop, project }
}
