import { isImplicitCast } from '../../compiler/analyze/casts.ts'
import type { Expr } from '../../language/tree/expr.ts'
import type { Typed } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { sqlOf } from '../../link/sql.ts'
import { resultConverter } from '../../runtime/values/results.ts'
import type { DataType } from '../../types/data-type.ts'
import { positionOf, unlessRaises } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import type { Shown } from './reason.ts'

/** The value of each node that ran. */
export type Trace = ReadonlyMap<Typed, Value>

export function labelOf(written: Expr, linker: Linker): Omit<Shown, 'value'> {
  const { span } = written
  const sql = span ? span.text.slice(span.start, span.end) : (unlessRaises(() => sqlOf(written, linker)) ?? '')
  return { sql, position: positionOf(span) }
}

export function resultOf(type: DataType, value: Value): unknown {
  const convert = resultConverter(type)
  return convert ? convert(value) : value
}

/** A node's value before any cast that the user did not write. */
export function tracedResult(node: Typed, trace: Trace): unknown {
  if (isImplicitCast(node)) return tracedResult(node.args[0], trace)
  const value = node.kind === 'constant' ? node.value : trace.get(node)
  // A time that no `Date` can hold must not fail a filter that only compares it.
  return value === undefined ? undefined : unlessRaises(() => resultOf(node.type, value))
}
