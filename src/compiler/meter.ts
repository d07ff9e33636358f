import { isOperator, operatorCallee } from '../functions/operators/calls.ts'
import type { Operation } from '../language/tree/operation.ts'
import { call, contains, type Typed, typed, withArgs } from '../language/tree/typed.ts'
import type { Linker } from '../link/linker.ts'
import { addIfNew, getOrCreate } from '../runtime/evaluation/memoize.ts'
import { isComplex } from '../types/data-type.ts'
import { DEFAULT_LIMITS } from '../types/limits.ts'
import { charged } from './charges.ts'

/** So few values fit in memory even if each is as large as the limit allows. */
const UNMETERED_VALUES = 24
/** The elements of an array may take so many times the memory of characters. */
const COLLECTION_WEIGHT = 10

/** The tree that holds a row to `limits.work` and `limits.steps`. */
export function metered(root: Typed, linker: Linker, repeats?: boolean): Typed {
  return withinSteps(charged(root, linker, repeats), linker)
}

/** In a tree that builds many values, makes all that one row builds draw on `limits.steps`. Others stay as they are. */
function withinSteps(root: Typed, linker: Linker): Typed {
  const buildsValue = (node: Typed): boolean => {
    const isSized = node.type.kind === 'string' || node.type.kind === 'binary' || isComplex(node.type)
    if (node.kind !== 'call' || !isSized) return false
    const { operation } = node
    return !operation.keepsValue && !operation.isPerInstant && !linker.behaviourOf(operation).buildsNothing
  }
  const multiplies = (node: Typed): boolean =>
    node.kind === 'call' && linker.behaviourOf(node.operation).multiplies === true
  // Fewer steps than the default were chosen for trees that did not draw on them.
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

/** The tree that `metered` was given, in effect, for code that looks at it without running it. */
export function unmetered(root: Typed): Typed {
  return isOperator(root, 'withinSteps') ? root.args[0].args[0] : root
}
