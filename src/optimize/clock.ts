import { call, type Typed } from '../expr/typed.ts'
import { MOST_REMEMBERED_ARGUMENTS } from '../runtime/evaluation/memoize.ts'
import type { Rule } from './rule.ts'

const dependsOnlyOnClock = (node: Typed): boolean =>
  node.kind === 'call' && (node.operation.remembersLast || (node.operation.readsClock && node.args.length === 0))

/** `now()` is read once per call of a method, so `now() - INTERVAL 1 DAY` need not be computed again for each row. */
export const rememberForInstant: Rule = (node) => {
  if (node.kind !== 'call' || node.operation.volatile || node.args.length > MOST_REMEMBERED_ARGUMENTS) return node
  const isFixed = (arg: Typed): boolean => arg.kind === 'constant' || arg.kind === 'slot' || dependsOnlyOnClock(arg)
  if (node.operation.preparedIn !== undefined) return node
  if (!node.args.some(dependsOnlyOnClock) || !node.args.every(isFixed)) return node
  return call({ ...node.operation, remembersLast: true }, node.type, node.args, node.span)
}
