import { ExpressionError, type Span } from './errors.ts'

/** Bounds on what an expression may ask for. Past one, an `ExpressionError` with code `LIMIT_EXCEEDED` names it. */
export interface Limits {
  /** The characters of SQL text, or of a schema's. */
  readonly textLength: number
  /** How deep expressions and types may nest. Chains of AND, OR and WHEN are flat, whatever their length. */
  readonly depth: number
  /** Nodes in the tree. The literals of an IN list are data and do not count. */
  readonly nodes: number
  /** The characters of one piece of generated code. */
  readonly codeSize: number
  /** The size of a value built at run time: its characters, bytes and elements, nested ones included. */
  readonly valueSize: number
  /** The work for one row that can outgrow its values: nested lambdas, subquery scans, `levenshtein`, many large values. */
  readonly steps: number
  /** All that one row, or one call of `check`, `compile` or `set`, may compute. A unit is at most about 10 ns. */
  readonly work: number
}

/** The type that the package exports as `Limits`. A program that lists all the others need not name `work`. */
export interface PublicLimits extends Omit<Limits, 'work'>, Partial<Pick<Limits, 'work'>> {}

export const DEFAULT_LIMITS: Limits = {
  textLength: 16_000_000,
  depth: 256,
  nodes: 400_000,
  codeSize: 16_000_000,
  valueSize: 4_000_000,
  steps: 50_000_000,
  work: Infinity,
}

/** What the option `untrusted` sets. */
export const UNTRUSTED_LIMITS: Limits = {
  textLength: 250_000,
  depth: 64,
  nodes: 5000,
  codeSize: 4_000_000,
  valueSize: 3_000_000,
  steps: 10_000_000,
  work: 10_000_000,
}

const EXCESS: Record<keyof Limits, string> = {
  textLength: 'The text is too long',
  codeSize: 'The generated code would be too long',
  depth: 'The expression nests too deeply',
  nodes: 'The expression has too many nodes',
  valueSize: 'A value would be too large',
  steps: 'A row would take too many steps',
  work: 'The expression would take too much work',
}

export function checkLimit(limits: Limits, name: keyof Limits, amount: number, span?: Span): void {
  if (amount <= limits[name]) return
  throw new ExpressionError('LIMIT_EXCEEDED', `${EXCESS[name]}: limits.${name} is ${limits[name]}.`, span)
}

/** A raised `limits.depth`, or a caller deep in its own stack, can leave too little room. */
export function withinStack<Result>(limits: Partial<Limits> | undefined, work: () => Result): Result {
  try {
    return work()
  } catch (error) {
    // Firefox has an error class of its own for this.
    if (!(error instanceof Error && /^(Maximum call stack|too much recursion)/.test(error.message))) throw error
    const reason = `The expression nests too deeply for the stack, although limits.depth is ${limits?.depth ?? DEFAULT_LIMITS.depth}.`
    throw new ExpressionError('LIMIT_EXCEEDED', reason)
  }
}
