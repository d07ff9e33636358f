import { compile } from '../index.ts'
import type { ExpressionCommand } from './command.ts'
import { scanFiles } from './scan.ts'

export function filterFiles(command: ExpressionCommand): Promise<void> {
  const evaluator = compile(command.sql, command.options)
  // Refuses an expression that is no predicate, even if there are no rows.
  evaluator.count([])
  const { test, columns } = evaluator
  return scanFiles(command, { columns, lineFor: (row, text) => (test(row) ? text : undefined) })
}
