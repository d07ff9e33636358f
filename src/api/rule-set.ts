import type { RuleSetOf } from '../features/rule-sets/rule-set.ts'
import type { Reason } from '../features/why/reason.ts'

/** Filters by id, matched against a row in one pass. Its methods work unbound. */
export type RuleSet<Id = string, Row extends object = object> = RuleSetOf<Id, Row, Reason>
