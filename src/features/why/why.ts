import type { Expr } from '../../language/tree/expr.ts'
import type { Typed } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { once } from '../../runtime/evaluation/memoize.ts'
import { requireRow } from '../../runtime/values/rows.ts'
import { ExpressionError } from '../../types/errors.ts'
import { leafExplainer, type Reads } from './leaf.ts'
import type { Reason } from './reason.ts'
import { labelOf } from './shown.ts'

/** One call of `why`. */
interface WhyCall {
  readonly row: unknown
  /** Each column is read once, however many terms show it. */
  readonly reads: Reads
  evaluate(): unknown
  /** What `evaluate` gave. It is called only if a term reads a bad value. */
  answer: { readonly value: unknown } | undefined
}

/** Without a `WhyCall`, the part is shown as not reached. */
type Explainer = (call: WhyCall | undefined) => Reason

/**
 * Follows the written tree and the analyzed one side by side: they have the same AND, OR and NOT. The terms run in
 * the order in which they were written, as the reference interpreter runs them.
 */
export function whyOf(
  written: Expr,
  analyzed: Typed,
  linker: Linker,
  evaluator: { readonly evaluate: (row: object) => unknown; readonly columns: readonly string[] },
): (row?: unknown) => Reason {
  const explain = explainer(written, analyzed, linker)
  const why = (row?: unknown): Reason => {
    if (evaluator.columns.length > 0) requireRow(row)
    const call: WhyCall = {
      row,
      reads: new Map(),
      evaluate: () => evaluator.evaluate(row as object),
      answer: undefined,
    }
    const reason = explain(call)
    return call.answer ? { ...reason, value: call.answer.value, reached: true } : reason
  }
  return linker.isolated((row?: unknown) => linker.budget.within(() => why(row)))
}

function explainer(written: Expr, analyzed: Typed, linker: Linker): Explainer {
  const label = once(() => labelOf(written, linker))
  const node = (value: unknown, parts: readonly Reason[] = []): Reason => ({
    ...label(),
    value,
    reached: value !== undefined,
    parts,
    operands: [],
  })
  const { kind } = written
  const isLogical = (kind === 'and' || kind === 'or' || kind === 'not') && analyzed.kind === kind
  if (!isLogical) {
    const explainLeaf = leafExplainer(written, analyzed, linker)
    return (call) => {
      const found = call && unlessPassedOver(call, explainLeaf)
      return { ...node(found?.value), ...found }
    }
  }
  const terms = written.args.map((term, i) => explainer(term, analyzed.args[i], linker))
  if (kind === 'not') {
    return (call) => {
      const inner = terms[0](call)
      const value = typeof inner.value === 'boolean' ? !inner.value : inner.value
      // `a <> b` and `a NOT IN (...)` are one test to the person who wrote them.
      return /^(NOT\b|!)/i.test(label().sql) ? node(value, [inner]) : { ...inner, ...label(), value }
    }
  }
  const decisive = kind === 'or'
  return (call) => {
    let value: boolean | null = !decisive
    const parts = terms.map((term) => {
      const part = term(value === decisive ? undefined : call)
      if (value !== decisive && part.value !== !decisive) value = part.value === decisive ? decisive : null
      return part
    })
    return node(call && value, parts)
  }
}

/** The engines may skip a bad value that the answer does not depend on. Its term is then shown as not reached. */
function unlessPassedOver<Result>(call: WhyCall, run: (row: unknown, reads: Reads) => Result): Result | undefined {
  try {
    return run(call.row, call.reads)
  } catch (error) {
    if (!(error instanceof ExpressionError) || error.code !== 'INVALID_ROW_VALUE') throw error
    call.answer ??= { value: call.evaluate() }
    return undefined
  }
}
