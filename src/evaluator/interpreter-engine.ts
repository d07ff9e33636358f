import type { BatchFilter } from '../batch/filter.ts'
import { expandBits, MASK_BLOCK_ROWS, packFlags } from '../batch/masks.ts'
import { columnReader } from '../batch/read.ts'
import { positionFinder } from '../batch/stretches.ts'
import { contains, type Typed } from '../expr/typed.ts'
import { evaluator } from '../interp/evaluate.ts'
import { POSITIONS } from '../runtime/evaluation/blocks.ts'
import { requireRow } from '../runtime/values/rows.ts'
import type { Settings, Value } from '../types/value.ts'
import type { Engine, RowFunctions } from './engine.ts'

export function interpreterEngine(settings: Settings, description = 'interpreter'): Engine {
  return {
    name: 'interpreter',
    description,
    build: (method, root) => rowFunctions(root, settings)[method],
    source: () => '',
    batchFilter: (root, names) => batchFilter(root, names, settings),
    expand: expandBits,
  }
}

function batchFilter(root: Typed, names: readonly string[], settings: Settings): BatchFilter {
  const positionOf = positionFinder(names)
  return {
    steps: ['interpreter: each row'],
    usesSimd: false,
    bind({ length, pieces }, shared) {
      const run = evaluator(root, settings, (column) => {
        const piece = pieces[positionOf(column.readers[0].name)]
        return columnReader(column, piece, shared) as (row: unknown) => Value
      })
      const flags = new Uint8Array(Math.min(length, MASK_BLOCK_ROWS))
      return (start, end, mask, at) => {
        for (let i = start; i < end; i++) flags[i - start] = Number(run(i) === true)
        return packFlags(flags, end - start, mask, at)
      }
    },
  }
}

function rowFunctions(root: Typed, settings: Settings): RowFunctions {
  const run = evaluator(root, settings)
  const needsRow = contains(root, ({ kind }) => kind === 'column')
  const evaluate = (row: unknown): Value => {
    if (needsRow) requireRow(row)
    return run(row)
  }
  const test = (row: unknown): boolean => evaluate(row) === true
  const loop =
    (positions?: Uint32Array): RowFunctions['count'] =>
    (rows, start, end) => {
      let count = 0
      for (let i = start; i < end; i++) {
        if (!test(rows[i])) continue
        if (positions) positions[count] = i
        count++
      }
      return count
    }
  const project: RowFunctions['project'] = (rows, start, end, results, limit) => {
    for (let i = start; i < end && results.length < limit; i++) {
      const result = evaluate(rows[i])
      if (result !== null) results.push(result)
    }
  }
  return { evaluate, test, filter: loop(POSITIONS), count: loop(), project }
}
