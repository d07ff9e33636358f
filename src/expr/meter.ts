import type { Limits } from '../limits.ts'
import { identity } from '../runtime/cast/plan.ts'
import { enterLoop, leaveLoop, sizeUpTo, spend } from '../runtime/evaluation/budget.ts'
import { isComplex } from '../types/data-type.ts'
import type { Value } from '../types/value.ts'
import { call, type Operation, type Typed, type TypedOf, typed, withArgs } from './typed.ts'

/** So few values fit in memory even if each is as large as the limit allows. */
const UNMETERED_VALUES = 24

function buildsValue(node: Typed): node is TypedOf<'call'> {
  const isSized = node.type.kind === 'string' || node.type.kind === 'binary' || isComplex(node.type)
  return (
    node.kind === 'call' && isSized && node.operation.run !== identity && !node.operation.user && !node.operation.label
  )
}

/** In a tree that builds many values, makes all that one row builds draw on `limits.steps`. Others stay as they are. */
export function metered(root: Typed, limits: Limits): Typed {
  const sharedSeen = new Set<number>()
  const count = (node: Typed): number => {
    if (node.kind === 'shared' && sharedSeen.size === sharedSeen.add(node.id).size) return 0
    return node.args.reduce((sum, arg) => sum + count(arg), Number(buildsValue(node)))
  }
  if (root.size <= UNMETERED_VALUES || count(root) <= UNMETERED_VALUES) return root

  const operations = new Map<Operation, Operation>()
  const meter = (node: Typed): Typed => {
    const rebuilt = withArgs(node, node.args.map(meter))
    if (!buildsValue(rebuilt)) return rebuilt
    const { operation } = rebuilt
    const run: Operation['run'] = (...args) => {
      const value = operation.run(...args)
      spend(limits, sizeUpTo(limits.steps, value))
      return value
    }
    if (!operations.has(operation)) operations.set(operation, { ...operation, run })
    return { ...rebuilt, operation: operations.get(operation) as Operation }
  }
  const run = (compute: () => Value): Value => {
    enterLoop(limits, 0)
    try {
      return compute()
    } finally {
      leaveLoop()
    }
  }
  const operation = { name: 'metered', key: 'metered', label: 'Within limits.steps', run, nullable: root.nullable }
  return call(operation, root.type, [typed({ kind: 'lambda', ids: [] }, root.type, [meter(root)])])
}

/** The tree that `metered` was given, in effect, for code that looks at it without running it. */
export function unmetered(root: Typed): Typed {
  return root.kind === 'call' && root.operation.key === 'metered' ? root.args[0].args[0] : root
}
