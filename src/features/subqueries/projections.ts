// Runs a tree over the rows of FROM. An Arrow table is read from its columns, with no object for a row.

import type { Runner } from '../../compiler/seam.ts'
import { constantRows } from '../../language/tree/relations.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { isArrowTable } from '../../runtime/batch/arrow.ts'
import { exactRowsOfBatch } from '../../runtime/batch/rows.ts'
import { BLOCK_ROWS } from '../../runtime/evaluation/blocks.ts'
import { BOOLEAN } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { Batches } from '../batches/batches.ts'

/** The first `limit` results that are not NULL, a block at a time. */
export function* projected(root: Typed, source: object, limit: number, { context, setup }: Runner): Generator<Value[]> {
  const { engine, optimizes } = setup
  const isBatch = isArrowTable(source)
  // The loop for a batch cannot stop within a block, and gives each row a budget of work of its own.
  if (isBatch && optimizes && limit === Infinity && !context.linker.budget.isLimited) {
    const results: Value[] = []
    const collecting = context.operator('collect', [constantRows(results), root], BOOLEAN)
    const batches = new Batches({ engine, columns: [...new Set(namesIn(root))], predicateFor: () => collecting })
    // Objects serve where the table lacks a column, or has one without a SQL type.
    const scans = unlessRaises(() => batches.scans(source))
    const mask = new Int32Array(BLOCK_ROWS)
    for (const { length, open } of scans ?? []) {
      const loop = open()
      for (let start = 0; start < length; start += BLOCK_ROWS) {
        loop(start, Math.min(length, start + BLOCK_ROWS), mask, 0)
        yield results.splice(0)
      }
    }
    if (scans) return
  }
  const rows = isBatch ? exactRowsOfBatch(source) : (source as unknown[])
  const loop = engine.build('project', root)
  for (let start = 0, left = limit; start < rows.length && left > 0; start += BLOCK_ROWS) {
    const results: Value[] = []
    loop(rows, start, Math.min(rows.length, start + BLOCK_ROWS), results, left)
    left -= results.length
    yield results
  }
}

function namesIn(node: Typed): string[] {
  return node.kind === 'column' ? [node.readers[0].name] : node.args.flatMap(namesIn)
}
