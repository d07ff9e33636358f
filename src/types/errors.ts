import type { Known } from './error-codes.ts'

/** A part of the SQL text, as UTF-16 offsets. */
export interface Span {
  readonly text: string
  readonly start: number
  readonly end: number
}

interface Circumstances extends ErrorOptions {
  readonly rowIndex?: number
  /** The row is a line of text. */
  readonly isLine?: boolean
  readonly rule?: { readonly id: unknown; readonly name: string }
}

const BRAND = Symbol.for('scheelite.ExpressionError')

/** Every failure that an expression, an option or a row can cause. */
export class ExpressionError extends Error {
  override readonly name = 'ExpressionError'
  /**
   * Spark's error class where Spark has one, such as `DIVIDE_BY_ZERO` or `UNRESOLVED_COLUMN.WITH_SUGGESTION`. Later
   * versions add codes, so any string fits.
   */
  declare readonly code: Known['code'] | (string & {})
  /** The message without the code and the excerpt. */
  declare readonly reason: string
  /** Where in the SQL text the fault is, as UTF-16 offsets. Absent for built expressions. */
  declare readonly position: { readonly start: number; readonly end: number } | undefined
  /** For an error in `filter`, `count`, `select` or `filterJsonLines`: which row or line raised it, counted from 0. */
  declare readonly rowIndex: number | undefined
  /** For an error in a rule set: the id of the rule that has the fault, or that raised it. */
  declare readonly ruleId?: unknown

  /** Also true for an error from another copy of the library, such as the one in a built module. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    // A subclass inherits this method, and must not claim every error.
    // biome-ignore lint/complexity/noThisInStatic: it is the class on the right of `instanceof`.
    if (this !== ExpressionError) return Object.prototype.isPrototypeOf.call(this.prototype, value as object)
    return typeof value === 'object' && value !== null && BRAND in value
  }

  /** @internal */
  get [BRAND](): true {
    return true
  }

  constructor(code: string, reason: string, span?: Span, options?: Circumstances) {
    const index = options?.rowIndex
    const row = index === undefined ? '' : options?.isLine ? `At line ${index + 1}: ` : `At row index ${index}: `
    const rule = options?.rule ? `In rule ${options.rule.name}: ` : ''
    super(`[${code}] ${rule}${row}${reason}${span ? excerpt(span) : ''}`, options)
    this.code = code
    this.reason = reason
    this.position = positionOf(span)
    this.rowIndex = index
    if (options?.rule) this.ruleId = options.rule.id
    if (span) spans.set(this, span)
  }
}

/** Kept off the error, so that printing it does not print the whole text. */
const spans = new WeakMap<ExpressionError, Span>()
const constantReasons = new WeakMap<ExpressionError, string>()

/** Notes what to say instead if the value at fault is a constant, which can be mended where a row's value cannot. */
export function withReasonForConstant(error: ExpressionError, reason: string | undefined): ExpressionError {
  if (reason) constantReasons.set(error, reason)
  return error
}

export function reasonForConstant(error: ExpressionError): string {
  return constantReasons.get(error) ?? error.reason
}

export function positionOf(span: Span | undefined): ExpressionError['position'] {
  return span && { start: span.start, end: span.end }
}

function causeOf(error: Error): ErrorOptions {
  return 'cause' in error ? { cause: error.cause } : {}
}

/** Gives an error its place in the text, unless it has one. */
export function locate(error: unknown, span: Span | undefined): unknown {
  if (!span || !(error instanceof ExpressionError) || error.position) return error
  const located = new ExpressionError(error.code, error.reason, span, causeOf(error))
  return withReasonForConstant(located, constantReasons.get(error))
}

/** Gives an error the index of the row that raised it. A broken batch is the fault of no single row. */
export function atRow(error: unknown, rowIndex: number): unknown {
  if (!(error instanceof ExpressionError) || error.code === 'INVALID_BATCH') return error
  return new ExpressionError(error.code, error.reason, spans.get(error), { ...causeOf(error), rowIndex })
}

/** The same for a line of text, counted from 1. */
export function atLine(error: ExpressionError, line: number): ExpressionError {
  const circumstances = { ...causeOf(error), rowIndex: line - 1, isLine: true }
  return new ExpressionError(error.code, error.reason, spans.get(error), circumstances)
}

export function spanOf(error: ExpressionError): Span | undefined {
  return spans.get(error)
}

/** The result, or undefined if an `ExpressionError` came instead. */
export function unlessRaises<Result>(compute: () => Result): Result | undefined {
  try {
    return compute()
  } catch (error) {
    if (error instanceof ExpressionError) return undefined
    throw error
  }
}

/** Shortens user text for a message. */
export function abbreviate(text: string, length = 60): string {
  return text.length > length ? `${text.slice(0, length)}…` : text
}

const EXCERPT_MARGIN = 40

/** The line and column, and that line with the span marked. */
export function excerpt({ text, start, end }: Span): string {
  const lineStart = start === 0 ? 0 : text.lastIndexOf('\n', start - 1) + 1
  const lineBreak = text.indexOf('\n', start)
  const lineEnd = lineBreak < 0 ? text.length : lineBreak
  const markEnd = Math.min(end, lineEnd, start + EXCERPT_MARGIN)
  const from = Math.max(lineStart, start - EXCERPT_MARGIN)
  const to = Math.min(lineEnd, markEnd + EXCERPT_MARGIN)

  const before = (from > lineStart ? '…' : '') + text.slice(from, start)
  const shown = (before + text.slice(start, to) + (to < lineEnd ? '…' : '')).replace(/\s/g, ' ').trimEnd()
  const carets = '^'.repeat(Math.max(1, [...text.slice(start, markEnd)].length))
  const line = text.slice(0, lineStart).split('\n').length
  return ` (line ${line}, column ${start - lineStart + 1})\n  ${shown}\n  ${' '.repeat([...before].length)}${carets}`
}
