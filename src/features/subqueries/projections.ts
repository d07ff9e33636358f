// Runs a tree over the rows of FROM. An Arrow table is read from its columns, with no object for a row.

import type { Setup } from '../../compiler/seam.ts'
import { specialized } from '../../interp/specialize.ts'
import { NO_ARGS } from '../../language/tree/expr.ts'
import type { Typed } from '../../language/tree/typed.ts'
import { columnReader } from '../../link/column-reader.ts'
import { isArrowTable } from '../../runtime/batch/arrow.ts'
import { sharing } from '../../runtime/batch/decode.ts'
import { openBatch } from '../../runtime/batch/open.ts'
import { exactRowsOfBatch } from '../../runtime/batch/rows.ts'
import { stretchesOf } from '../../runtime/batch/stretches.ts'
import { unlessRaises } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'

/** Some of the rows, with what adds their results that are not NULL to `results`, until that holds `limit`. */
interface Projection {
  readonly length: number
  project(start: number, end: number, results: Value[], limit: number): void
}

export function projections(root: Typed, source: object, { engine, environment, optimizes }: Setup): Projection[] {
  const { linker } = environment
  const isBatch = isArrowTable(source)
  const names = [...new Set(namesIn(root))]
  // Objects serve where the table lacks a column, or has one without a SQL type.
  const opened = isBatch && optimizes && unlessRaises(() => openBatch(source, names))
  if (!opened) {
    const rows = isBatch ? exactRowsOfBatch(source) : (source as unknown[])
    const loop = engine.build('project', root)
    return [{ length: rows.length, project: (...block) => loop(rows, ...block) }]
  }
  const shared = sharing()
  return stretchesOf(opened).map(({ length, pieces }) => {
    const run = specialized(root, linker, (column) => {
      const piece = pieces[names.indexOf(column.readers[0].name)]
      return columnReader(column, piece, shared, linker.settings.timeZone) as (row: unknown) => Value
    })
    return {
      length,
      project(start, end, results, limit) {
        for (let i = start; i < end && results.length < limit; i++) {
          const result = run(i, NO_ARGS)
          if (result !== null) results.push(result)
        }
      },
    }
  })
}

function namesIn(node: Typed): string[] {
  return node.kind === 'column' ? [node.readers[0].name] : node.args.flatMap(namesIn)
}
