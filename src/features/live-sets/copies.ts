// The kernels take only constant lists. So a live set that stays as it is for many rows is copied into one.

import { isOperator } from '../../functions/operators/calls.ts'
import { NO_ARGS } from '../../language/tree/expr.ts'
import { constant, predicate, type Typed, type TypedOf, typed, withArgs } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import type { LiveList } from '../../runtime/live/members.ts'
import { THRESHOLDS } from '../../runtime/sets/thresholds.ts'
import { isUntyped } from '../../runtime/values/untyped.ts'
import { BOOLEAN } from '../../types/data-type.ts'

export function copier<Made>(
  root: Typed,
  linker: Linker,
  make: (copy: Typed) => Made,
): (rows: number) => Made | undefined {
  const listsIn = (node: Typed): LiveList[] => [listOf(node, linker) ?? [], ...node.args.map(listsIn)].flat()
  // A copy would be charged other work for the same row.
  const lists = linker.budget.isLimited ? [] : listsIn(root)
  let [version, rowsToWait] = [-1, 0]
  let made: Made | undefined
  return (rows) => {
    if (lists.length === 0) return undefined
    const present = lists.reduce((sum, list) => sum + list.version, 0)
    if (present !== version) {
      version = present
      made = undefined
      rowsToWait = lists.reduce((sum, { size }) => sum + THRESHOLDS.rowsPerCopiedMember * size, THRESHOLDS.rowsPerCopy)
    }
    rowsToWait -= rows
    if (rowsToWait <= 0) made ??= make(withCopies(root, linker))
    return made
  }
}

/** A copy could neither raise the error of a member's cast nor follow a change within the call. */
function listOf(node: Typed, linker: Linker): LiveList | undefined {
  const isProbe = (isOperator(node, 'inLive') || isOperator(node, 'hasMembers')) && !node.operation.raises
  const set = node.args.at(-1) as TypedOf<'live'>
  return isProbe && !node.operation.volatile && !isUntyped(set.type) ? linker.liveListOf(set) : undefined
}

function withCopies(node: Typed, linker: Linker): Typed {
  const list = listOf(node, linker)
  const args = node.args.map((arg) => withCopies(arg, linker))
  if (list && args.length === 1) return constant(BOOLEAN, list.size > 0)
  const values = [...(list?.members() ?? [])].filter((member) => member !== null)
  if (values.length === 0) return withArgs(node, args)
  const { type } = args[1]
  const nulls = list?.missMayBeUnknown ? [constant(type, null)] : []
  return predicate('in', [args[0], typed({ kind: 'values', values, isSet: true }, type, NO_ARGS), ...nulls], node.span)
}
