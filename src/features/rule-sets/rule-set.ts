import type { Setup } from '../../compiler/seam.ts'
import type { Params } from '../../language/parameters/arguments.ts'
import type { Expression } from '../../language/stored/form.ts'
import { isPlainObject } from '../../language/tree/js-literal.ts'
import { describeValue, isIterable } from '../../runtime/values/js-values.ts'
import { ExpressionError } from '../../types/errors.ts'
import { explainRules } from './explain.ts'
import { Matcher, type OnError } from './matcher.ts'
import { rulesToSql } from './to-sql.ts'

/** Filters by id, matched against a row in one pass. Its methods work unbound. */
export interface RuleSet<Id = string, Row extends object = object> {
  /** The ids of the rules that are TRUE for the row, in a new array, in the order of a `Map`'s keys. */
  readonly match: <Given extends Row>(row: Given) => Id[]
  /** The first of those ids, or `undefined`. No later rule can make it fail. */
  readonly first: <Given extends Row>(row: Given) => Id | undefined
  /** Adds a rule, or replaces one in its place. A rule that does not compile is refused, and nothing changes. */
  readonly set: (id: Id, expression: Expression) => RuleSet<Id, Row>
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

export function ruleSetOf<Id>(
  given: unknown,
  params: Params | undefined,
  onError: OnError<Id> | undefined,
  setup: Setup,
): RuleSet<Id> {
  const matcher = new Matcher(params, onError, setup)
  const { rules } = matcher
  for (const pair of pairsOf(given)) {
    if (!Array.isArray(pair) || pair.length !== 2) throw notRules(`an iterable that holds ${describeValue(pair)}`)
    matcher.set(pair[0], pair[1])
  }
  const ruleSet: RuleSet<Id> = {
    match: (row) => matcher.all(row),
    first: (row) => matcher.first(row),
    set(id, expression) {
      matcher.set(id, expression)
      return ruleSet
    },
    delete: (id) => matcher.delete(id),
    has: (id) => rules.has(id),
    get size() {
      return rules.size
    },
    explain: () => explainRules([...rules.values()], matcher.compiler.codeCount, setup),
    toSql: () => rulesToSql([...rules.values()], setup.environment.linker.settings),
  }
  return ruleSet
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
