import { analyze } from '../../compiler/analyze/analyze.ts'
import type { Context, Observer } from '../../compiler/analyze/context.ts'
import { lambda } from '../../compiler/analyze/lambdas.ts'
import { type Expr, literal } from '../../language/tree/expr.ts'
import { contains, isNullConstant, type Typed, variable } from '../../language/tree/typed.ts'
import { BOOLEAN, type DataType, VOID } from '../../types/data-type.ts'
import { ExpressionError, type Span } from '../../types/errors.ts'

/** These errors concern a name alone, whatever the types around it. */
const ABOUT_A_NAME = /^(UNRESOLVED_|TABLE_OR_VIEW_NOT_FOUND|FORBIDDEN_FUNCTION|WRONG_NUM_ARGS|UNSUPPORTED_FEATURE)/
const PREDICATES = new Set('compare and or not isNull likeMany between in inQuery exists'.split(' '))

const unknowns = new WeakSet<readonly Expr[]>()

/** A placeholder for a parameter without a value. It is recognized by its `args` array, which its copies share. */
export function unknownValue(span: Span | undefined): Expr {
  const args: Expr[] = []
  unknowns.add(args)
  return { ...literal(VOID, null, span), args }
}

export function isUnknownValue(node: Expr): boolean {
  return unknowns.has(node.args)
}

/**
 * Watches an analysis, and lets it go on after an error: a part that fails becomes a variable of no particular type.
 * A predicate that holds such a part or a subquery becomes a BOOLEAN variable, of which the optimizer assumes nothing.
 */
export class AnalysisRecorder implements Observer {
  /** What each written node was analyzed as. */
  readonly typed = new Map<Expr, Typed>()
  /** The trees that variables have replaced. */
  readonly setAside: Typed[] = []
  /** For each of those variables, the predicate that it stands for, or undefined for a part that is not known. */
  readonly standIns = new Map<Typed, Typed | undefined>()
  private readonly unsure = new Set<Expr>()
  private readonly given = new Map<Expr, Typed>()
  private readonly columns = new Map<Expr, readonly string[]>()
  /** Returns false once enough has been reported. */
  private readonly report: (error: ExpressionError) => boolean
  private isFull = false

  constructor(report: (error: ExpressionError) => boolean) {
    this.report = report
  }

  /** Whether the node's type is the one that it will have when the expression is complete. */
  isSure(node: Expr): boolean {
    if (this.unsure.has(node)) return false
    // The nodes of a query's clauses are not analyzed as values.
    return this.given.has(node) || node.args.every((arg) => this.isSure(arg))
  }

  paths(): string[][] {
    return [...new Map(Array.from(this.columns.values(), (path) => [JSON.stringify(path), [...path]])).values()]
  }

  analyzed(node: Expr, result: Typed, context: Context): Typed {
    if (isUnknownValue(node)) return this.standIn(node, VOID, context)
    this.typed.set(node, result)
    this.notePath(node, result)
    // A lambda over an unknown collection has parameters of no particular type.
    const isUntyped = result.kind === 'variable' && result.type === VOID && this.unsure.size > 0
    const isGuess = isUntyped || !node.args.every((arg) => this.isSure(arg))
    if (result.type === BOOLEAN && (isGuess || contains(result, isRelation))) {
      this.setAside.push(result)
      return this.standIn(node, BOOLEAN, context, result)
    }
    // An element or field of what has no type is analyzed as a constant NULL.
    if (isGuess && isNullConstant(result)) return this.standIn(node, VOID, context)
    if (isGuess) this.unsure.add(node)
    this.given.set(node, result)
    return result
  }

  failed(node: Expr, error: unknown, context: Context): Typed {
    if (!(error instanceof ExpressionError) || error.code === 'LIMIT_EXCEEDED' || this.isFull) throw error
    const isEcho = !ABOUT_A_NAME.test(error.code) && !node.args.every((arg) => this.isSure(arg))
    if (!isEcho) this.isFull = !this.report(error)
    for (const arg of node.args) {
      const result =
        this.given.get(arg.kind === 'namedArgument' ? arg.args[0] : arg) ??
        (node.kind === 'call' ? analyzeAlone(arg, context) : undefined)
      if (result) this.setAside.push(result)
    }
    return this.standIn(node, PREDICATES.has(node.kind) ? BOOLEAN : VOID, context)
  }

  private standIn(node: Expr, type: DataType, context: Context, replaced?: Typed): Typed {
    const result = variable(context.bind(), type, true)
    this.standIns.set(result, replaced)
    if (type === VOID) this.unsure.add(node)
    this.given.set(node, result)
    return result
  }

  private notePath(node: Expr, result: Typed): void {
    const isStep = node.kind === 'field' || node.kind === 'subscript'
    let column = result
    // A field of an array's elements is taken by a call.
    while (node.kind === 'column' && column.kind === 'call' && column.args.length > 0) [column] = column.args
    if ((node.kind !== 'column' && !isStep) || column.kind !== 'column' || column.readers[0].origin) return
    if (isStep) this.columns.delete(node.args[0])
    this.columns.set(
      node,
      column.readers.map(({ name }) => name),
    )
  }
}

function isRelation({ kind }: Typed): boolean {
  return kind === 'select' || kind === 'closed'
}

/** Analyzes an argument that a failed call never reached. */
function analyzeAlone(arg: Expr, context: Context): Typed | undefined {
  if (arg.kind === 'star') return undefined
  if (arg.kind === 'namedArgument') return analyzeAlone(arg.args[0], context)
  if (arg.kind !== 'lambda') return analyze(arg, context)
  return lambda(arg, (count) => new Array(count).fill(VOID), context)
}
