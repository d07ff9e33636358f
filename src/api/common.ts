// What every entry exports alike.

export type {
  InterpretOptions,
  Options,
  QueryOptions,
  Schema,
  Table,
  UserFunction,
} from '../compiler/options/options.ts'
export type { Checked } from '../features/check/check.ts'
export type { Problem } from '../features/check/problem.ts'
export { type LiveSet, liveSet } from '../features/live-sets/live-set.ts'
export { parquetStats } from '../features/pruning/parquet.ts'
export type { ColumnStats, Stats } from '../features/pruning/stats.ts'
export type { Reason } from '../features/why/reason.ts'
export type { Column, Operand } from '../language/builder/column.ts'
export { fn } from '../language/builder/fn.ts'
export { type CaseColumn, col, expr, lit, not, when } from '../language/builder/start.ts'
export type { ExpressionNode, StoredExpression } from '../language/stored/form.ts'
export type { ArrowTable, Batch } from '../runtime/batch/open.ts'
export type { Decimal } from '../runtime/numbers/decimal.ts'
export { ExpressionError } from '../types/errors.ts'
export type { PublicLimits as Limits } from '../types/limits.ts'
export type { RegexEngine } from '../types/regex-engine.ts'
export type { Interval, Time } from '../types/results.ts'
export type { Evaluator } from './evaluator.ts'
export { format, parse } from './parse.ts'
export type { Prepared } from './prepared.ts'
export type { RuleSet } from './rule-set.ts'
export { schemaFrom } from './schema-from.ts'
