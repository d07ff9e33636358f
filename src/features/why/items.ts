import { type Expr, literal } from '../../language/tree/expr.ts'
import type { Typed } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { ordering } from '../../runtime/values/ordering.ts'
import { STRING, VOID } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import type { Shown } from './reason.ts'
import { labelOf, resultOf, type Trace, tracedResult } from './shown.ts'

/** For an IN that is not FALSE: the item that matched, or the NULL. Undefined if the subject is NULL itself. */
export function decidingItem(
  written: Expr,
  node: Typed,
  subject: Typed,
  trace: Trace,
  linker: Linker,
): Shown | undefined {
  const sought = trace.get(subject) ?? null
  if (sought === null) return undefined
  const isNull = trace.get(node) === null
  const shown = (item: Expr, value: unknown): Shown => ({ ...labelOf(item, linker), value })

  if (written.kind === 'in' && node.kind === 'in' && hasSameItems(written, node)) {
    const { equal } = ordering(subject.type, linker.settings.timeZone)
    const decides = (value: Value | undefined): boolean =>
      isNull ? value === null : value !== null && value !== undefined && equal(sought, value)
    for (let i = 1; i < node.args.length; i++) {
      const [source, item] = [written.args[i], node.args[i]]
      const at = item.kind === 'values' ? item.values.findIndex(decides) : decides(trace.get(item)) ? 0 : -1
      if (at < 0) continue
      if (source.kind !== 'literals') return shown(source, isNull ? null : tracedResult(item, trace))
      // A run of literals has one span for all of them.
      const place = source.values.length === 1 ? source.span : undefined
      return shown(literal(source.type, source.values[at], place), resultOf(source.type, source.values[at]))
    }
  }
  // The member of a live set or a subquery has no text of its own.
  if (isNull) return shown(literal(VOID, null), null)
  const type = typeof sought === 'string' ? STRING : subject.type
  return shown(literal(type, sought), resultOf(type, sought))
}

/** A cast that fails for some literals splits their run. */
function hasSameItems(written: Expr, node: Typed): boolean {
  const lengthOf = (item: Expr | Typed): number =>
    item.kind === 'literals' || item.kind === 'values' ? item.values.length : 1
  return (
    written.args.length === node.args.length &&
    written.args.every((item, i) => lengthOf(item) === lengthOf(node.args[i]))
  )
}
