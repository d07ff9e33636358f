import { metered, unmetered } from '../../compiler/meter.ts'
import { isOperator } from '../../functions/operators/calls.ts'
import { elementType } from '../../functions/operators/extraction.ts'
import { type ColumnSource, evaluator } from '../../interp/evaluate.ts'
import type { Expr } from '../../language/tree/expr.ts'
import { columnGetter } from '../../language/tree/paths.ts'
import { lastReader, type Reader, type Typed } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { ELEMENT_SIZE } from '../../runtime/evaluation/budget.ts'
import { getOrCreate, once } from '../../runtime/evaluation/memoize.ts'
import { resultConverter } from '../../runtime/values/results.ts'
import { ANY, quoteName } from '../../types/data-type.ts'
import { positionOf } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { decidingItem } from './items.ts'
import type { Reason, Shown } from './reason.ts'
import { labelOf, resultOf, type Trace, tracedResult } from './shown.ts'

export type Reads = Map<Reader, Value>

type Findings = Pick<Reason, 'value' | 'operands' | 'item'>

/** For a part that is not AND, OR or NOT. It runs once, and all that is shown comes from that run. */
export function leafExplainer(
  written: Expr,
  analyzed: Typed,
  linker: Linker,
): (row: unknown, reads: Reads) => Findings {
  const prepared = once(() => {
    const root = metered(analyzed, linker)
    const leaf = unmetered(root)
    const operands = operandsOf(written, leaf)?.map((node, i) => ({ node, label: labelOf(written.args[i], linker) }))
    return { root, leaf, operands }
  })
  return (row, reads) => {
    const { root, leaf, operands } = prepared()
    const trace = new Map<Typed, Value>()
    const { budget, settings } = linker
    const source: ColumnSource = (column) => () =>
      getOrCreate(reads, lastReader(column), () => columnGetter(column.readers, settings.timeZone)(row))
    const value = evaluator(root, linker, source, (node, result) => trace.set(node, result))(row)
    // What is shown is converted for the caller.
    for (const [{ kind, type }, read] of budget.isLimited ? trace : []) {
      if (kind === 'column' && resultConverter(type))
        budget.charge(4 * budget.weigh(read, elementType(type) === ANY ? 0 : ELEMENT_SIZE))
    }
    const shown = operands?.map(({ node, label }) => ({ ...label, value: tracedResult(node, trace) }))
    const findings = { value: resultOf(leaf.type, value), operands: shown ?? columnsRead(trace) }
    const isMembership = written.kind === 'in' || written.kind === 'inQuery'
    const item =
      isMembership && operands && value !== false && decidingItem(written, leaf, operands[0].node, trace, linker)
    return item ? { ...findings, item } : findings
  }
}

/** The typed nodes for the leading written arguments. Undefined if analysis has rewritten them. */
function operandsOf(written: Expr, node: Typed): readonly Typed[] | undefined {
  // A subject that is used twice is put into a variable first.
  const [held, body] = node.kind === 'let' ? node.args : [undefined, node]
  switch (written.kind) {
    case 'compare':
    case 'isNull':
      return node.kind === written.kind ? node.args : undefined
    case 'between': {
      const [low, high] = body.args
      return low?.kind === 'compare' && high?.kind === 'compare'
        ? [held ?? low.args[0], low.args[1], high.args[1]]
        : undefined
    }
    case 'in':
    case 'inQuery': {
      const subject = subjectOf(node)
      return subject && [subject]
    }
    case 'call': {
      const isItself = node.kind === 'call' && node.operation.name === written.name
      const hasSameArguments =
        node.args.length === written.args.length && node.args.every((arg, i) => arg.span === written.args[i].span)
      return isItself && hasSameArguments && node.args.every(({ kind }) => kind !== 'lambda') ? node.args : undefined
    }
    default:
      return undefined
  }
}

/** What IN looks for. A live set or a subquery puts a few nodes above it. */
function subjectOf(node: Typed): Typed | undefined {
  if (node.kind === 'in' || node.kind === 'let' || isOperator(node, 'inLive')) return node.args[0]
  if (isOperator(node, 'inRows')) return node.args[0].args.length === 1 ? node.args[0].args[0] : undefined
  return node.kind === 'and' || node.kind === 'or' ? subjectOf(node.args[node.args.length - 1]) : undefined
}

function columnsRead(trace: Trace): Shown[] {
  const found = new Map<string, Shown>()
  for (const node of trace.keys()) {
    if (node.kind !== 'column' || node.readers[0].origin) continue
    const sql = node.readers.map(({ name }) => (/^[A-Za-z_]\w*$/.test(name) ? name : quoteName(name))).join('.')
    if (!found.has(sql)) found.set(sql, { sql, position: positionOf(node.span), value: tracedResult(node, trace) })
  }
  return [...found.values()]
}
