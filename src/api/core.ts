// The functions of `scheelite/core`. They differ from the main entry's only in what is built in.

import { bestEngine } from '../compiler/best-engine.ts'
import { checked, FUNCTION } from '../compiler/options/checks.ts'
import {
  type ByName,
  INTERPRET_OPTION_CHECKS,
  type Inferred,
  type InterpretOptions,
  OPTION_CHECKS,
  type Options,
  type QueryOptions,
  type Schema,
} from '../compiler/options/options.ts'
import type { Edition } from '../compiler/seam.ts'
import type { Checked } from '../features/check/check.ts'
import type { RuleSetOptions, Rules } from '../features/rule-sets/rule-set.ts'
import { runQuery } from '../features/subqueries/query.ts'
import { runSubqueries } from '../features/subqueries/run.ts'
import { coreLanguage } from '../functions/core.ts'
import { interpreterEngine } from '../interp/engine.ts'
import type { Expression } from '../language/stored/form.ts'
import { createCheck, createEvaluator, createPrepared, createRuleSet } from './create.ts'
import type { Evaluator } from './evaluator.ts'
import type { Prepared } from './prepared.ts'
import type { RowOf } from './row-type.ts'
import type { RuleSet } from './rule-set.ts'

const interpreting: Edition = { makeEngine: interpreterEngine, builtIns: coreLanguage, dataPass: runSubqueries }

function compiling(): Edition {
  return { makeEngine: bestEngine(), builtIns: coreLanguage, dataPass: runSubqueries }
}

/**
 * Compiles SQL text, a `Column` or what `parse` gave to JavaScript. Functions come from the families that you pass.
 *
 * @example
 * compile("lower(origin) IN ('sfo', 'lax')", { functions: { ...strings } }).filter(flights)
 */
export function compile<
  const Columns extends Schema = Schema,
  const Args extends ByName = ByName,
  Tables extends ByName = ByName,
>(expression: Expression, options: Inferred<Options<Columns>, Args, Tables> = {}): Evaluator<RowOf<Columns>> {
  return createEvaluator(expression, checked(options, OPTION_CHECKS), compiling())
}

/** Like `compile`, without generated code. A bundle that uses only this holds no code generator. */
export function interpret<
  const Columns extends Schema = Schema,
  const Args extends ByName = ByName,
  Tables extends ByName = ByName,
>(expression: Expression, options: Inferred<InterpretOptions<Columns>, Args, Tables> = {}): Evaluator<RowOf<Columns>> {
  return createEvaluator(expression, checked(options, INTERPRET_OPTION_CHECKS), interpreting)
}

/** For parameters that change, as with each request: `bind` only puts values in. */
export function prepare<
  const Columns extends Schema = Schema,
  const Args extends ByName = ByName,
  Tables extends ByName = ByName,
>(expression: Expression, options: Inferred<Options<Columns>, Args, Tables> = {}): Prepared<RowOf<Columns>> {
  return createPrepared(expression, checked(options, OPTION_CHECKS), compiling())
}

/** Many filters, matched against a row in one pass through an index of their conditions. */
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

/** Runs a small SELECT over `VALUES` or the `tables` option, and gives its rows as objects. */
export function query<const Args extends ByName = ByName, Tables extends ByName = ByName>(
  sql: string,
  options: Inferred<QueryOptions, Args, Tables> = {},
): Record<string, unknown>[] {
  return runQuery(sql, options, compiling())
}

/** Finds every fault of an expression at once, each with its place, and warns of what is valid but seldom meant. */
export function check<const Args extends ByName = ByName, Tables extends ByName = ByName>(
  expression: Expression,
  options: Inferred<Options, Args, Tables> = {},
): Checked {
  return createCheck(expression, checked(options, OPTION_CHECKS), interpreting)
}
