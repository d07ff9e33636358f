import type { Filter } from '../harness/filtering.ts'
import { loadScheelite } from '../scheelite.ts'
import { inSql, type Term, toSql } from './terms.ts'

/** Lists are passed as parameters. */
export async function scheelite(engine: 'compile' | 'interpret', terms: Term[], schema?: string): Promise<Filter> {
  const params = Object.fromEntries(terms.flatMap((term) => ('values' in term ? [[term.column, term.values]] : [])))
  const sql = toSql(terms, (term) => inSql(term, `:${term.column}`))
  return (await loadScheelite())[engine](sql, { schema, params }).filter
}
