import { isOperator, operatorCallee } from '../functions/operators/calls.ts'
import type { Operation } from '../language/tree/operation.ts'
import { call, contains, type Typed, typed, withArgs } from '../language/tree/typed.ts'
import type { Linker } from '../link/linker.ts'
import { addIfNew, getOrCreate } from '../runtime/evaluation/memoize.ts'
import { isComplex } from '../types/data-type.ts'
import { DEFAULT_LIMITS } from '../types/limits.ts'
import { charged } from './charges.ts'

/** This many values fit in memory even if each is as large as the limit allows. */
const UNMETERED_VALUES = 24
/** An array's element may take this many times the memory of a character. */
const COLLECTION_WEIGHT = 10

/** Adds the nodes that enforce `limits.work` and `limits.steps` for each row. */
export function metered(root: Typed, linker: Linker, repeats?: boolean): Typed {
  return withinSteps(charged(root, linker, repeats), linker)
}

/** If a tree builds many values, counts their sizes against `limits.steps`. Any other tree is unchanged. */
function withinSteps(root: Typed, linker: Linker): Typed {
  const buildsValue = (node: Typed): boolean => {
    const isSized = node.type.kind === 'string' || node.type.kind === 'binary' || isComplex(node.type)
    if (node.kind !== 'call' || !isSized) return false
    const { operation } = node
    return !operation.keepsValue && !operation.isPerInstant && !linker.behaviourOf(operation).buildsNothing
  }
  const multiplies = (node: Typed): boolean =>
    node.kind === 'call' && linker.behaviourOf(node.operation).multiplies === true
  // A limit below the default may have been chosen when such trees were not metered, so they stay unmetered under it.
  const mayFillHeap = linker.settings.limits.steps >= DEFAULT_LIMITS.steps && contains(root, multiplies)
  const weightOf = (node: Typed): number => (mayFillHeap && isComplex(node.type) ? COLLECTION_WEIGHT : 1)
  const sharedSeen = new Set<number>()
  const count = (node: Typed): number => {
    if (node.kind === 'shared' && !addIfNew(sharedSeen, node.id)) return 0
    return node.args.reduce((sum, arg) => sum + count(arg), buildsValue(node) ? weightOf(node) : 0)
  }
  if ((root.size <= UNMETERED_VALUES && !mayFillHeap) || count(root) <= UNMETERED_VALUES) return root

  const operations = new Map<Operation, Operation>()
  const meter = (node: Typed): Typed => {
    const rebuilt = withArgs(node, node.args.map(meter))
    if (rebuilt.kind !== 'call' || !buildsValue(rebuilt)) return rebuilt
    return {
      ...rebuilt,
      operation: getOrCreate(operations, rebuilt.operation, () => ({
        ...rebuilt.operation,
        isMetered: true,
        preparedIn: undefined,
      })),
    }
  }
  const args = [typed({ kind: 'lambda', ids: [] }, root.type, [meter(root)])]
  return call(linker.describe(operatorCallee('withinSteps', args, root.type)), root.type, args)
}

/** Strips the wrapper that `metered` adds, for code that inspects the tree without running it. */
export function unmetered(root: Typed): Typed {
  return isOperator(root, 'withinSteps') ? root.args[0].args[0] : root
}
