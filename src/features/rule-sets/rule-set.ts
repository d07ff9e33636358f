import type { InterpretOptions } from '../../compiler/options/options.ts'
import type { Plan } from '../../compiler/plan.ts'
import type { Template } from '../../compiler/templates.ts'
import { Arguments } from '../../language/parameters/arguments.ts'
import type { Expression } from '../../language/stored/form.ts'
import { isPlainObject } from '../../language/tree/js-literal.ts'
import type { Batch } from '../../runtime/batch/open.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import { describeValue, isIterable } from '../../runtime/values/js-values.ts'
import { ExpressionError } from '../../types/errors.ts'
import { withinStack } from '../../types/limits.ts'
import { Counter, SCANNED_RULES } from './count.ts'
import { definitionOf, type RuleOptions } from './definition.ts'
import { forRule } from './errors.ts'
import { explainRules } from './explain.ts'
import { Matcher, type OnError, type Rule } from './matcher.ts'
import { type MakeSetup, Setups } from './setups.ts'
import { rulesToSql } from './to-sql.ts'

/** A rule set, with the type of what `why` gives left to the entry. */
export interface RuleSetOf<Id, Row extends object, Reason> extends Iterable<[Id, Expression]> {
  /** The ids of the rules that are TRUE for the row, in a new array, in the order of a `Map`'s keys. */
  readonly match: <Given extends Row>(row: Given) => Id[]
  /** The first of those ids, or `undefined`. No later rule can make it fail. */
  readonly first: <Given extends Row>(row: Given) => Id | undefined
  /** For every id, in order, how many of the rows, or of a batch's rows, the rule matches. */
  readonly count: <Given extends Row, Columns>(rows: Iterable<Given> | Batch<Columns>) => Map<Id, number>
  /** How one rule's value for a row came about, as an evaluator's `why` tells it. */
  readonly why: <Given extends Row>(id: Id, row: Given) => Reason
  /** Adds a rule, or replaces one in its place. A rule that does not compile is refused, and nothing changes. */
  readonly set: (id: Id, expression: Expression, options?: RuleOptions) => RuleSetOf<Id, Row, Reason>
  /** The expression as it was given. */
  readonly get: (id: Id) => Expression | undefined
  /** Says whether there was such a rule. */
  readonly delete: (id: Id) => boolean
  readonly has: (id: Id) => boolean
  readonly size: number
  /** What is indexed, and which rules run on every row and why. The text is for people and may change. */
  readonly explain: () => string
  /** One Spark SQL expression for the array of the matching ids. */
  readonly toSql: () => string
}

/** An object of id to expression, or a `Map` or another iterable of such pairs. */
export type Rules<Id> = Iterable<readonly [Id, Expression]> | Readonly<Record<string, Expression>>

export interface RuleSetOptions<Id> {
  /** Gets the error of a rule that raises on a row. That rule is skipped, and the others go on. */
  readonly onError?: OnError<NoInfer<Id>> | undefined
}

/** What a rule set needs of an evaluator of one rule. */
export interface RuleEvaluator<Reason> {
  readonly why: (row: object) => Reason
  readonly count: (batch: Batch) => number
}

export function ruleSetOf<Id, Reason>(
  given: unknown,
  options: InterpretOptions & RuleSetOptions<Id>,
  makeSetup: MakeSetup,
  makeEvaluator: (plan: Plan) => RuleEvaluator<Reason>,
): RuleSetOf<Id, object, Reason> {
  const setups = withinStack(options.limits, () => new Setups(options, makeSetup))
  const args = new Arguments({ ...options.params }, options)
  const matcher = new Matcher<Id>(setups, args.values, options.onError)
  const { rules, compiler } = matcher

  // An evaluator takes many times the memory of a rule, so only as many are kept as `count` scans.
  const evaluators = new Map<Rule<Id>, RuleEvaluator<Reason>>()
  const evaluatorOf = (rule: Rule<Id>): RuleEvaluator<Reason> =>
    getOrCreate(evaluators, rule, () => {
      if (evaluators.size >= SCANNED_RULES) evaluators.clear()
      return makeEvaluator(compiler.planOf(rule))
    })
  const counter = new Counter(matcher, (rule, batch) => evaluatorOf(rule).count(batch as Batch))
  const invalidate = (id: Id): void => {
    if (evaluators.size > 0) evaluators.delete(rules.get(id) as Rule<Id>)
    counter.invalidate()
  }

  const ruleSet: RuleSetOf<Id, object, Reason> = {
    match: (row) => matcher.all(row),
    first: (row) => matcher.first(row),
    count: (rows) => setups.atOneTime(() => counter.count(rows)),
    why(id, row) {
      const rule = rules.get(id)
      if (!rule) throw new ExpressionError('INVALID_ARGUMENT', `There is no rule ${describeValue(id)}.`)
      const { budget } = rule.code.setup.environment.linker
      return forRule(id, () => {
        const { why } = evaluatorOf(rule)
        return setups.atOneTime(() => budget.within(() => why(row)))
      })
    },
    set(id, expression, own) {
      invalidate(id)
      forRule(id, () => setups.atOneTime(() => matcher.set(definitionOf(id, expression, own, args))))
      return ruleSet
    },
    delete(id) {
      invalidate(id)
      return matcher.delete(id)
    },
    get: (id) => rules.get(id)?.expression as Expression | undefined,
    has: (id) => rules.has(id),
    get size() {
      return rules.size
    },
    *[Symbol.iterator]() {
      for (const [id, { expression }] of rules) yield [id, expression as Expression]
    },
    explain: () => explainRules([...rules.values()], compiler.codeCount, setups.main),
    toSql: () => rulesToSql([...rules.values()], setups.main.environment.linker.settings),
  }
  rulesOf.set(ruleSet, rules)
  for (const pair of pairsOf(given)) {
    if (!Array.isArray(pair) || pair.length !== 2) throw notRules(`an iterable that holds ${describeValue(pair)}`)
    ruleSet.set(pair[0], pair[1])
  }
  return ruleSet
}

const rulesOf = new WeakMap<object, ReadonlyMap<unknown, Rule>>()

/** The distinct trees of a set's rules, from which a reader of files learns what they read. */
export function templatesOf(ruleSet: object): Template[] {
  return [...new Set(Array.from(rulesOf.get(ruleSet)?.values() ?? [], ({ code }) => code.template))]
}

function pairsOf(rules: unknown): Iterable<unknown> {
  if (rules === undefined) return []
  if (typeof rules === 'object' && isIterable(rules)) return rules
  if (typeof rules === 'object' && rules !== null && isPlainObject(rules)) return Object.entries(rules)
  throw notRules(describeValue(rules))
}

function notRules(given: string): ExpressionError {
  const reason = `Rules come as an object, a Map or an iterable of [id, expression], not ${given}.`
  return new ExpressionError('INVALID_ARGUMENT', reason)
}
