// The values that --select asks for.
import { analyze } from '../../../compiler/analyze/analyze.ts'
import { Context } from '../../../compiler/analyze/context.ts'
import { finish, withData } from '../../../compiler/pipeline.ts'
import type { Setup } from '../../../compiler/seam.ts'
import type { Arguments } from '../../../language/parameters/arguments.ts'
import { parseQuery } from '../../../language/sql/parse-query.ts'
import type { Expr } from '../../../language/tree/expr.ts'
import { normalize } from '../../../language/tree/normalize.ts'
import type { Typed } from '../../../language/tree/typed.ts'
import { timeZone } from '../../../runtime/datetime/zone.ts'
import { exactResultConverter } from '../../../runtime/values/results.ts'
import { quoteName, type StructType } from '../../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../../types/errors.ts'
import { DEFAULT_LIMITS } from '../../../types/limits.ts'
import { UsageError } from '../errors.ts'
import { jsonWriter } from '../json/json-text.ts'

export interface SelectList {
  /** The list starts with `*`, the row's own columns. */
  readonly hasStar: boolean
  /** A struct of the other items. */
  readonly values: Expr | undefined
}

export interface Projection {
  readonly columns: readonly string[]
  readonly root: Typed
  /** A JSON object. */
  jsonOf(row: object): string
  /** The values unrounded, as a row may hold them. */
  recordOf(row: object): object
}

export function parseSelectList(text: string, doubleQuotedIdentifiers: boolean | undefined): SelectList {
  const query = parseQuery(`SELECT ${text}`, DEFAULT_LIMITS, doubleQuotedIdentifiers)
  const [source, condition, ...items] = query.args
  // What the parser puts in for a missing FROM or WHERE has no place in the text.
  if (query.kind !== 'select' || query.isDistinct || source.span || condition.span) {
    throw new UsageError('--select takes only a list of expressions, without DISTINCT, FROM, WHERE or LIMIT.')
  }
  const hasStar = items[0].kind === 'star' && items[0].table === undefined
  const args = items.slice(Number(hasStar)).map(named)
  const repeated = args.find(({ name }, i) => args.findIndex((other) => other.name === name) < i)
  if (repeated) {
    const reason = `An object cannot hold two columns named ${quoteName(abbreviate(repeated.name))}. Rename one with AS.`
    throw new ExpressionError('COLUMN_ALREADY_EXISTS', reason, repeated.span)
  }
  return { hasStar, values: args.length > 0 ? { kind: 'call', name: 'struct', args } : undefined }
}

/** As in a query, an item goes by its alias, by its column's name, or else by its text. */
function named(item: Expr): Expr & { readonly name: string } {
  if (item.kind === 'star') throw new UsageError('In --select, * must come first, and stand alone.')
  if (item.kind === 'alias') return item
  const { span } = item
  const own = item.kind === 'column' ? item.path.at(-1) : item.kind === 'field' ? item.name : undefined
  return { kind: 'alias', name: own ?? span?.text.slice(span.start, span.end) ?? '', args: [item], span }
}

/** An evaluator's results would round timestamps to a `Date`, so this writes the engine's own values. */
export function projectionOf(values: Expr, args: Arguments, setup: Setup): Projection {
  const { linker } = setup.environment
  const written = normalize(values, args, linker.settings.limits)
  const context = new Context(setup.environment, args.values)
  const root = finish(withData(analyze(written, context), context, setup), context, setup)
  const evaluate = linker.isolated(setup.engine.build('evaluate', root))
  const write = jsonWriter(root.type as StructType, timeZone(linker.settings.timeZone))
  const toRecord = exactResultConverter(root.type)
  return {
    columns: [...context.columns],
    root,
    jsonOf: (row) => write(evaluate(row, args.values)),
    recordOf: (row) => toRecord(evaluate(row, args.values)) as object,
  }
}
