import type { Expr } from '../language/tree/expr.ts'
import type { Typed } from '../language/tree/typed.ts'
import type { Engine } from '../link/engine.ts'
import { fillWritten } from '../link/fill-slots.ts'
import type { Linker } from '../link/linker.ts'
import { sqlOf } from '../link/sql.ts'
import { ANY, BOOLEAN, containsType, type DataType, isDatetime, mapLeafTypes } from '../types/data-type.ts'
import { unlessRaises } from '../types/errors.ts'
import { analyze } from './analyze/analyze.ts'
import { Context, type Environment } from './analyze/context.ts'
import { asFilter } from './analyze/filters.ts'
import { finish, withData } from './pipeline.ts'
import type { Setup } from './seam.ts'
import { snapshotOf } from './tables/snapshot.ts'

/** What the stages in pipeline.ts have made of one expression. */
export interface Stages {
  readonly written: Expr
  readonly context: Context
  /** Analyzed, with its parameters and subqueries put in. */
  readonly complete: Typed
  readonly root: Typed
}

/** The trees that an evaluator's methods run. */
export class Plan {
  readonly root: Typed
  /** The top-level columns that the expression names. */
  readonly columns: readonly string[]
  readonly linker: Linker
  readonly engine: Engine
  readonly setup: Setup
  private readonly stages: Stages
  /** The tables as they were, for analyzing again. Undefined if a schema has settled the types for good. */
  private readonly tables: Environment['tables'] | undefined
  private condition: Typed | undefined

  constructor(stages: Stages, setup: Setup) {
    const { context, root, written } = stages
    const { environment } = context
    this.root = root
    this.columns = Object.freeze([...context.columns])
    this.linker = environment.linker
    this.engine = setup.engine
    this.stages = stages
    this.setup = setup
    const mayRetype = !environment.schema && this.columns.length > 0
    this.tables = mayRetype ? snapshotOf(environment.tables, written) : undefined
    this.condition = root.type === BOOLEAN ? root : undefined
  }

  /** The tree for `test`, `filter` and `count`. Throws if the expression is no predicate. */
  predicate(): Typed {
    const { complete, context } = this.stages
    this.condition ??= this.linker.budget.within(() => finish(asFilter(complete, context), context, this.setup))
    return this.condition
  }

  /** Like `predicate`, for a batch whose columns, in the order of `columns`, have these types. */
  predicateFor(types: readonly DataType[]): Typed {
    if (!this.tables || types.every((type) => type === ANY)) return this.predicate()
    if (this.linker.settings.lenient) {
      // Each use decides, as it does for rows.
      const byUse = types.map((type) => (containsType(type, isDatetime) ? mapLeafTypes(type, keepingTimes) : ANY))
      return (byUse.some((type) => type !== ANY) && unlessRaises(() => this.retyped(byUse))) || this.predicate()
    }
    if (types.some(({ kind }) => kind === 'interval')) {
      // DuckDB gives every interval as a calendar interval, which has no order. Each is then read as its use asks.
      const byUse = types.map((type) => (type.kind === 'interval' ? ANY : type))
      return unlessRaises(() => this.retyped(types)) ?? this.predicateFor(byUse)
    }
    if (this.tables.size === 0) return this.retyped(types)
    // A table's values may not fit a column's type, as when 'A17' is compared with an INT. Then the columns are read
    // untyped, as they are for rows. Only a date or time needs its type to be read correctly.
    const onlyTimes = types.map((type) => (containsType(type, isDatetime) ? type : ANY))
    return unlessRaises(() => this.retyped(types)) ?? this.retyped(onlyTimes)
  }

  /** The expression as it was written, with the values of its parameters. */
  get written(): Expr {
    return fillWritten(this.stages.written, this.stages.context.slots.values)
  }

  /** Analyzed, but not optimized. */
  get complete(): Typed {
    return this.stages.complete
  }

  toSql(): string {
    return sqlOf(this.written, this.linker)
  }

  private retyped(types: readonly DataType[]): Typed {
    const { written, context: first } = this.stages
    const columnTypes = new Map(types.map((type, i) => [this.columns[i], type]))
    const tables = this.tables as Environment['tables']
    const context = new Context({ ...first.environment, columnTypes, tables }, first.slots.values)
    return this.linker.budget.within(() =>
      finish(withData(asFilter(analyze(written, context), context), context, this.setup), context, this.setup),
    )
  }
}

function keepingTimes(type: DataType): DataType {
  return isDatetime(type) ? type : ANY
}
