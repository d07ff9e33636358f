import { operatorCallee } from '../../functions/operators/calls.ts'
import type { DetailOf, OperatorName } from '../../functions/operators/index.ts'
import type { Computed, FunctionSpec } from '../../functions/spec.ts'
import { Slots } from '../../language/parameters/slots.ts'
import type { Expr } from '../../language/tree/expr.ts'
import { type Callee, calleeKey, type Operation } from '../../language/tree/operation.ts'
import { call, type Typed } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'
import type { DataType, StructField } from '../../types/data-type.ts'
import type { Span } from '../../types/errors.ts'
import type { Settings, SlotValues } from '../../types/value.ts'
import type { Source } from './query/sources.ts'

/** A table from the options. */
export interface TableData {
  readonly schema: readonly StructField[] | undefined
  rows(): readonly object[]
  /** Set for an Arrow table, so that a subquery need not make row objects. */
  readonly batch?: object
  /** The caller can no longer change it. */
  readonly isCopy?: boolean
}

/** What one expression is analyzed against. */
export interface Environment {
  readonly linker: Linker
  /** Undefined when columns take their types from their use. */
  readonly schema: readonly StructField[] | undefined
  /** Without a schema, the types that a batch gives some columns. */
  readonly columnTypes?: ReadonlyMap<string, DataType> | undefined
  /** The caller's own, which hide built-in ones of the same name. */
  readonly userFunctions: ReadonlyMap<string, Computed>
  readonly forbiddenFunctions: ReadonlySet<FunctionSpec>
  /** The name by which a subquery can reach the row's columns when its own table hides them. */
  readonly alias: string | undefined
  readonly tables: ReadonlyMap<string, TableData>
  /** The result is computed once and right away, so the current time counts as a constant. */
  readonly runsOnce: boolean
}

/** The parameters of a lambda, or the columns of a subquery's FROM. */
export interface NameScope {
  /** The node for the start of a path, and how many of its names that used. */
  resolve(path: readonly string[], span: Span | undefined): readonly [node: Typed, taken: number] | undefined
  /** To suggest for a name that resolves nowhere. */
  names(): readonly string[]
}

/** Is called for each analyzed node, and returns the node to use instead. */
export interface Observer {
  analyzed(node: Expr, result: Typed, context: Context): Typed
  failed(node: Expr, error: unknown, context: Context): Typed
}

/** The state of one analysis. */
export class Context {
  readonly environment: Environment
  readonly settings: Settings
  readonly linker: Linker
  readonly slots: Slots
  readonly observer: Observer | undefined
  /** The top-level columns that the expression names. */
  readonly columns = new Set<string>()
  /** Columns already resolved, so that a column named a thousand times has one reader. */
  readonly reads = new Map<string, Typed>()
  /** The expression that each variable is bound to. Undefined for a lambda's parameter. */
  readonly bindings = new Map<number, Typed | undefined>()
  /** The scopes in which a name is looked up before the row's columns, the innermost last. */
  readonly scopes: NameScope[] = []
  /** The tables that WITH has defined, the innermost last. */
  readonly definitions: Source[] = []
  private readonly operations = new Map<string, Operation>()
  private lastId = 0

  constructor(environment: Environment, parameters: SlotValues, observer?: Observer) {
    this.observer = observer
    this.environment = environment
    this.linker = environment.linker
    this.settings = environment.linker.settings
    this.slots = new Slots(parameters)
  }

  /** A number for a new variable. */
  bind(value?: Typed): number {
    const id = this.bindings.size
    this.bindings.set(id, value)
    return id
  }

  /** A number that nothing else in this tree has. */
  newId(): number {
    return ++this.lastId
  }

  within<Result>(scope: NameScope, work: () => Result): Result {
    this.scopes.push(scope)
    try {
      return work()
    } finally {
      this.scopes.pop()
    }
  }

  /** The one operation for this callee, so that equal calls share an implementation. */
  operation(callee: Callee): Operation {
    const key = calleeKey(callee)
    return getOrCreate(this.operations, key, () => this.linker.describe(callee, key))
  }

  /** A call of one of the operators in src/functions/operators. */
  operator<Name extends OperatorName>(
    name: Name,
    args: readonly Typed[],
    returns: DataType,
    span?: Span,
    detail?: DetailOf<Name>,
  ): Typed {
    return call(this.operation(operatorCallee(name, args, returns, detail)), returns, args, span)
  }
}
