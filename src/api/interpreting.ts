import { checked, FUNCTION } from '../compiler/options/checks.ts'
import {
  type ByName,
  INTERPRET_OPTION_CHECKS,
  type Inferred,
  type InterpretOptions,
  type QueryOptions,
  type Schema,
} from '../compiler/options/options.ts'
import type { Edition } from '../compiler/seam.ts'
import type { Checked } from '../features/check/check.ts'
import { filterChunks } from '../features/json-lines/filter-chunks.ts'
import type { RuleSetOptions, Rules } from '../features/rule-sets/rule-set.ts'
import { runQuery } from '../features/subqueries/query.ts'
import { runSubqueries } from '../features/subqueries/run.ts'
import { wholeLanguage } from '../functions/catalogue.ts'
import { interpreterEngine } from '../interp/engine.ts'
import type { Expression } from '../language/stored/form.ts'
import { createCheck, createEvaluator, createPrepared, createRuleSet } from './create.ts'
import type { Evaluator } from './evaluator.ts'
import type { Prepared } from './prepared.ts'
import type { RowOf } from './row-type.ts'
import type { RuleSet } from './rule-set.ts'

export const interpreting: Edition = { makeEngine: interpreterEngine, builtIns: wholeLanguage, dataPass: runSubqueries }

/** Like `compile`, without generated code. With `optimize: false` it is the plain reference for every result. */
export function interpret<
  const Columns extends Schema = Schema,
  const Args extends ByName = ByName,
  Tables extends ByName = ByName,
>(expression: Expression, options: Inferred<InterpretOptions<Columns>, Args, Tables> = {}): Evaluator<RowOf<Columns>> {
  return createEvaluator(expression, checked(options, INTERPRET_OPTION_CHECKS), interpreting)
}

/** For parameters that change, as with each request: `bind` gives an interpreting evaluator without analyzing again. */
export function prepare<
  const Columns extends Schema = Schema,
  const Args extends ByName = ByName,
  Tables extends ByName = ByName,
>(expression: Expression, options: Inferred<InterpretOptions<Columns>, Args, Tables> = {}): Prepared<RowOf<Columns>> {
  return createPrepared(expression, checked(options, INTERPRET_OPTION_CHECKS), interpreting)
}

/** Many filters, matched against a row in one pass through an index of their conditions, without generated code. */
export function ruleSet<
  Id = string,
  const Columns extends Schema = Schema,
  const Args extends ByName = ByName,
  Tables extends ByName = ByName,
>(
  rules?: Rules<Id>,
  options: Inferred<InterpretOptions<Columns>, Args, Tables> & RuleSetOptions<Id> = {},
): RuleSet<Id, RowOf<Columns>> {
  return createRuleSet(rules, checked(options, { ...INTERPRET_OPTION_CHECKS, onError: FUNCTION }), interpreting)
}

/** Runs a small SELECT over `VALUES` or the `tables` option, without generated code, and gives its rows as objects. */
export function query<const Args extends ByName = ByName, Tables extends ByName = ByName>(
  sql: string,
  options: Inferred<QueryOptions, Args, Tables> = {},
): Record<string, unknown>[] {
  return runQuery(sql, options, interpreting)
}

/**
 * Finds every fault of an expression at once, each with its place, and warns of what is valid but seldom meant. It
 * never throws for bad text, and parameters may be left unbound.
 *
 * @example
 * check('orign = NULL', { schema: 'origin STRING' }).problems
 */
export function check<const Args extends ByName = ByName, Tables extends ByName = ByName>(
  expression: Expression,
  options: Inferred<InterpretOptions, Args, Tables> = {},
): Checked {
  return createCheck(expression, checked(options, INTERPRET_OPTION_CHECKS), interpreting)
}

/**
 * Filters JSON Lines in UTF-8 without parsing them into objects. The chunks may end anywhere. Those that it gives hold
 * whole matching lines, as they came, each ending in a line feed. A bad line throws, after the matches before it.
 *
 * @example
 * await pipeline(createReadStream('all.jsonl'), (chunks) => filterJsonLines(late, chunks), createWriteStream('late.jsonl'))
 */
export function filterJsonLines(
  evaluator: Evaluator<never>,
  chunks: Iterable<Uint8Array> | AsyncIterable<Uint8Array> | ReadableStream<Uint8Array>,
): AsyncIterable<Uint8Array<ArrayBuffer>> {
  return filterChunks(evaluator, chunks, undefined)
}
