import { call, type Typed } from '../../language/tree/typed.ts'
import type { Rule } from './rule.ts'

const dependsOnlyOnClock = (node: Typed): boolean =>
  node.kind === 'call' && (node.operation.isPerInstant || (node.operation.readsClock && node.args.length === 0))

/** `now()` is read once per call of a method, so `now() - INTERVAL 1 DAY` need not be computed again for each row. */
export const rememberForInstant: Rule = (node) => {
  if (node.kind !== 'call' || node.operation.volatile) return node
  const isFixed = (arg: Typed): boolean => arg.kind === 'constant' || dependsOnlyOnClock(arg)
  if (!node.args.some(dependsOnlyOnClock) || !node.args.every(isFixed)) return node
  return call({ ...node.operation, isPerInstant: true }, node.type, node.args, node.span)
}
