import { Context, type Environment } from '../../compiler/analyze/context.ts'
import { rowsOf } from '../../compiler/analyze/query/rows.ts'
import { analyzeQuery, type Select } from '../../compiler/analyze/query/select.ts'
import type { Output } from '../../compiler/analyze/query/source-scope.ts'
import { checked } from '../../compiler/options/checks.ts'
import { QUERY_OPTION_CHECKS, type QueryOptions } from '../../compiler/options/options.ts'
import { setupOf } from '../../compiler/options/setup.ts'
import { withData } from '../../compiler/pipeline.ts'
import type { Edition, Setup } from '../../compiler/seam.ts'
import { textArgument } from '../../language/builder/column.ts'
import { Arguments } from '../../language/parameters/arguments.ts'
import { parseQuery } from '../../language/sql/parse-query.ts'
import { normalize } from '../../language/tree/normalize.ts'
import type { TypedOf } from '../../language/tree/typed.ts'
import { addIfNew } from '../../runtime/evaluation/memoize.ts'
import type { Row, Rows } from '../../runtime/relations/tuples.ts'
import { resultConverter } from '../../runtime/values/results.ts'
import { quoteName } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { withinStack } from '../../types/limits.ts'
import { type Analyzed, limitedSourceOf, runLimited } from './limited.ts'

export function runQuery(sql: string, given: QueryOptions, edition: Edition): Record<string, unknown>[] {
  const options = checked(given, QUERY_OPTION_CHECKS)
  return withinStack(options.limits, () => run(sql, options, edition))
}

function run(sql: string, options: QueryOptions, edition: Edition): Record<string, unknown>[] {
  // There is no outer row, and so no column but those of FROM.
  const setup = setupOf(Object.assign(options, { schema: '' }), edition, true)
  const { limits, doubleQuotedIdentifiers } = setup.environment.linker.settings
  const args = new Arguments(options.params, setup.environment.linker.settings)

  const parsed = parseQuery(textArgument(sql, 'A query'), limits, doubleQuotedIdentifiers)
  const written = normalize(parsed, args, limits)
  const analyze = (environment: Environment): Analyzed => {
    const context = new Context(environment, args.values)
    const select = analyzeQuery(written, context)
    requireDistinctNames(select.outputs)
    return { select, context }
  }
  const source = limitedSourceOf(written, setup.environment.tables)
  const { select, rows } = source ? runLimited(source, setup, analyze) : runWhole(analyze(setup.environment), setup)
  return rows.map(objectMaker(select.outputs))
}

function runWhole({ select, context }: Analyzed, setup: Setup): { select: Select; rows: Rows } {
  // The query is its own subquery, so it has run once its data is put in.
  const { value } = withData(rowsOf(select, context), context, setup) as TypedOf<'constant'>
  return { select, rows: value as Rows }
}

function requireDistinctNames(outputs: readonly Output[]): void {
  const seen = new Set<string>()
  const repeated = outputs.find(({ name }) => !addIfNew(seen, name))
  if (repeated) {
    const reason = `An object cannot hold two columns named ${quoteName(abbreviate(repeated.name))}. Rename one with AS.`
    throw new ExpressionError('COLUMN_ALREADY_EXISTS', reason, repeated.node.span)
  }
}

function objectMaker(outputs: readonly Output[]): (row: Row) => Record<string, unknown> {
  const names = outputs.map(({ name }) => name)
  const converters = outputs.map(({ node }) => resultConverter(node.type) ?? ((value: unknown) => value))
  // A copy of this has every key as its own, so that even `__proto__` is then a plain assignment.
  const blank: Record<string, unknown> = Object.fromEntries(names.map((name) => [name, null]))
  return (row) => {
    const object = { ...blank }
    for (let i = 0; i < names.length; i++) object[names[i]] = converters[i](row[i])
    return object
  }
}
