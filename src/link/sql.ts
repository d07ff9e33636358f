import { forSpark, printInStyle } from '../language/sql/print.ts'
import type { Expr } from '../language/tree/expr.ts'
import type { Linker } from './linker.ts'

/** `printSql`, with the names of functions from the directory, so that a bundle with all of them needs no list too. */
export function sqlOf(root: Expr, { settings, builtIns }: Linker): string {
  return printInStyle(
    root,
    settings,
    forSpark((name) => builtIns.known.has(name)),
  )
}
