import type { Tuning } from '../codegen/tuning.ts'
import { bestEngine } from '../compiler/best-engine.ts'
import { checked, FUNCTION } from '../compiler/options/checks.ts'
import {
  type ByName,
  type Inferred,
  OPTION_CHECKS,
  type Options,
  type QueryOptions,
  type Schema,
} from '../compiler/options/options.ts'
import type { Edition } from '../compiler/seam.ts'
import type { RuleSetOptions, Rules } from '../features/rule-sets/rule-set.ts'
import { runQuery } from '../features/subqueries/query.ts'
import { runSubqueries } from '../features/subqueries/run.ts'
import { wholeLanguage } from '../functions/catalogue.ts'
import type { Expression } from '../language/stored/form.ts'
import { createEvaluator, createPrepared, createRuleSet } from './create.ts'
import type { Evaluator } from './evaluator.ts'
import type { Prepared } from './prepared.ts'
import type { RowOf } from './row-type.ts'
import type { RuleSet } from './rule-set.ts'

export function compiling(tuning: Partial<Tuning> = {}): Edition {
  return { makeEngine: bestEngine(tuning), builtIns: wholeLanguage, dataPass: runSubqueries }
}

/**
 * Compiles SQL text, a `Column` or what `parse` gave to JavaScript. Where the platform refuses `new Function`, the
 * interpreter runs it instead, with the same results; `engine` tells which.
 *
 * @example
 * compile('origin IN (:hubs) AND delay > 15', { params: { hubs: ['SFO', 'LAX'] } }).filter(flights)
 */
export function compile<
  const Columns extends Schema = Schema,
  const Args extends ByName = ByName,
  Tables extends ByName = ByName,
>(expression: Expression, options: Inferred<Options<Columns>, Args, Tables> = {}): Evaluator<RowOf<Columns>> {
  return compileTuned(expression, options, {})
}

/** For tests and benchmarks, which move the thresholds at which code is split. */
export function compileTuned(expression: Expression, options: Options, tuning: Partial<Tuning>): Evaluator {
  return createEvaluator(expression, checked(options, OPTION_CHECKS), compiling(tuning))
}

/**
 * For parameters that change, as with each request. The code is generated once for each combination of their types,
 * and `bind` only puts values in.
 *
 * @example
 * const mayRead = prepare('owner_id = :user OR team IN (:teams)')
 * mayRead.bind({ user: 7, teams: ['red'] }).filter(documents)
 */
export function prepare<
  const Columns extends Schema = Schema,
  const Args extends ByName = ByName,
  Tables extends ByName = ByName,
>(expression: Expression, options: Inferred<Options<Columns>, Args, Tables> = {}): Prepared<RowOf<Columns>> {
  return createPrepared(expression, checked(options, OPTION_CHECKS), compiling())
}

/**
 * Many filters, matched against a row in one pass. Rules are indexed by their conditions, and those that differ only in
 * their constants share their generated code.
 *
 * @example
 * const router = ruleSet({ late: 'delay > 15', west: "origin IN ('SFO', 'LAX')" })
 * router.match({ delay: 40, origin: 'SFO' }) // ['late', 'west']
 */
export function ruleSet<
  Id = string,
  const Columns extends Schema = Schema,
  const Args extends ByName = ByName,
  Tables extends ByName = ByName,
>(
  rules?: Rules<Id>,
  options: Inferred<Options<Columns>, Args, Tables> & RuleSetOptions<Id> = {},
): RuleSet<Id, RowOf<Columns>> {
  return createRuleSet(rules, checked(options, { ...OPTION_CHECKS, onError: FUNCTION }), compiling())
}

/**
 * Runs a small SELECT over `VALUES` or the `tables` option, and gives its rows as objects. There is no JOIN, GROUP BY
 * or ORDER BY.
 *
 * @example
 * query('SELECT DISTINCT kind FROM items WHERE price > 100', { tables: { items } })
 */
export function query<const Args extends ByName = ByName, Tables extends ByName = ByName>(
  sql: string,
  options: Inferred<QueryOptions, Args, Tables> = {},
): Record<string, unknown>[] {
  return runQuery(sql, options, compiling())
}
