// What one pass over a dataset is asked for, and what it is given to do that with.

import type { Options, Schema } from '../../../compiler/options/options.ts'
import type { Plan } from '../../../compiler/plan.ts'
import type { Edition, Setup } from '../../../compiler/seam.ts'
import type { Template } from '../../../compiler/templates.ts'
import type { Params } from '../../../language/parameters/arguments.ts'
import type { Expression } from '../../../language/stored/form.ts'
import type { ArrowTable } from '../../../runtime/batch/open.ts'
import type { Host } from '../host.ts'
import type { ReadOptions } from '../options.ts'
import type { Filter } from '../reader.ts'

/** What each match becomes. */
export type Form =
  /** Nothing. */
  | 'count'
  /** The ids of its rules, or for a whole batch a `Map` from id to count. */
  | 'rule-counts'
  /** Its own text, or else JSON. A row of CSV that has partitions to show becomes 'cells'. */
  | 'printed'
  | 'json'
  /** An object of unrounded values, as a row may hold them. */
  | 'record'
  /** The same, but a CSV cell is the text that was written. */
  | 'cells'
  /** A record, or a whole batch of Arrow columns. */
  | 'table'

/** It passes to worker threads, if its values can. */
export interface Request {
  /** With neither this nor `rules`, every row matches. */
  readonly filter?: Expression | undefined
  readonly rules?: readonly (readonly [id: string, rule: Expression])[] | undefined
  /** The list of --select. */
  readonly select?: string | undefined
  readonly form: Form
  /** For a table: the names, in lower case, of the only columns that are needed. */
  readonly wanted?: ReadonlySet<string> | undefined
  /** `schema` need name only the columns whose types it changes, except for JSON. */
  readonly options: Options
  readonly reading: ReadOptions
}

/** The platform, and the features that this one may not import. */
export interface Tools {
  readonly host: Host
  readonly edition: Edition
  evaluatorOf(plan: Plan): Filter
  rulesOf(rules: NonNullable<Request['rules']>, options: Options, makeSetup: (options: Options) => Setup): Rules
}

export interface Rules {
  match(row: object): string[]
  count(batch: ArrowTable): Map<string, number>
  readonly templates: readonly Template[]
}

export interface Hooks {
  warn(text: string): void
  /** If it is given, bad rows are passed over, and it is told of them. */
  readonly onSkipped?: ((text: string) => void) | undefined
  /** In place of `options.params`, for parameters whose types depend on those of the columns. */
  readonly paramsFor?: ((schema: Schema | undefined) => Params) | undefined
  /** The expressions have been compiled for some columns. */
  readonly onCompiled?: ((params: Params | undefined, setup: Setup) => void) | undefined
}
