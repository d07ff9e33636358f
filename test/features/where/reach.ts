// Every piece of SQL in the source is an `sql` template, and a clause remembers those that it was made from. So the
// fuzzer can show that a database has judged each of them, and each rule.

import { readdirSync, readFileSync } from 'node:fs'
import { parseAst } from 'rolldown/parseAst'
import { internalsOf } from '../../../src/compiler/seam.ts'
import { SHARED_RULES } from '../../../src/features/where/nodes.ts'
import { postgres } from '../../../src/features/where/postgres/index.ts'
import type { Sql } from '../../../src/features/where/sql.ts'
import { translate } from '../../../src/features/where/to-where.ts'
import type { Typed } from '../../../src/language/tree/typed.ts'
import type { Trial } from './fuzz.ts'
import type { DialectName } from './table.ts'

const FOLDER = 'src/features/where'

function templatesIn(node: unknown, found: string[] = []): string[] {
  if (typeof node !== 'object' || node === null) return found
  const { type, tag, quasi } = node as {
    type: string
    tag: { name: string }
    quasi: { quasis: { value: { cooked: string } }[] }
  }
  if (type === 'TaggedTemplateExpression' && tag.name === 'sql')
    found.push(quasi.quasis.map(({ value }) => value.cooked).join('…'))
  for (const part of Object.values(node)) templatesIn(part, found)
  return found
}

/** The templates and rules of a dialect that are in none of these trials' exact clauses. */
export function unreached(dialect: DialectName, trials: readonly Trial[]): string[] {
  const files = [FOLDER, `${FOLDER}/${dialect}`].flatMap((folder) =>
    readdirSync(folder).flatMap((file) => (file.endsWith('.ts') ? `${folder}/${file}` : [])),
  )
  const left = new Set([
    ...files.flatMap((file) => templatesIn(parseAst(readFileSync(file, 'utf8'), { lang: 'ts' }))),
    ...Object.keys({ ...SHARED_RULES, ...(dialect === 'postgres' && postgres.rules) }),
  ])
  const visitSql = (piece: Sql): void => {
    left.delete(piece.strings.join('…'))
    for (const part of piece.parts) if (typeof part === 'object') visitSql(part)
  }
  const readsColumn = (node: Typed): boolean => {
    const reads = node.args.map(readsColumn).includes(true) || node.kind === 'column'
    if (reads && node.kind === 'call') left.delete(node.operation.entry)
    return reads
  }
  // A clause that keeps no row has not been put to much of a test.
  for (const { evaluator, options } of trials.filter(({ where, wanted }) => where.exact && wanted.length > 0)) {
    const internals = internalsOf(evaluator)
    visitSql(translate(internals, options, { slots: internals.slots }).condition)
    readsColumn(internals.predicate())
  }
  return [...left]
}
