import { unlessRaises } from '../errors.ts'
import { type Expr, type Literal, literal } from '../expr/tree.ts'
import { DEFAULT_LIMITS } from '../limits.ts'
import { STRING } from '../types/data-type.ts'
import { parseExpression } from './parse-expression.ts'

/** The operator whose one operand is SQL text that is still to be parsed. No text parses to it. */
const DEFERRED = 'expr'

/**
 * Parses text before the options are known. What a double quote means depends on `doubleQuotedIdentifiers`, so text
 * that has one is only checked now, and stays text until `parseDeferred`.
 */
export function parseOrDefer(text: string): Expr {
  if (!text.includes('"')) return parseExpression(text, DEFAULT_LIMITS)
  const parsesWithNames = unlessRaises(() => parseExpression(text, DEFAULT_LIMITS, true)) !== undefined
  // This throws if the text is wrong under both settings.
  if (!parsesWithNames) parseExpression(text, DEFAULT_LIMITS, false)
  return { kind: 'call', name: DEFERRED, isOperator: true, args: [literal(STRING, text)] }
}

/**
 * The tree with all of its deferred text parsed. No limit has been checked yet, and a built tree may be very deep or
 * use one branch many times, so this keeps a stack of its own and visits each node once.
 */
export function parseDeferred(root: Expr, doubleQuotedIdentifiers: boolean): Expr {
  const done = new Map<Expr, Expr>()
  const pending = [root]
  while (pending.length > 0) {
    const node = pending[pending.length - 1]
    const waiting = done.has(node) ? [] : node.args.filter((arg) => arg.args.length > 0 && !done.has(arg))
    for (const arg of waiting) pending.push(arg)
    if (waiting.length > 0) continue
    pending.pop()
    if (!done.has(node)) done.set(node, rebuilt(node))
  }
  return done.get(root) as Expr

  function rebuilt(node: Expr): Expr {
    if (node.kind === 'call' && node.isOperator && node.name === DEFERRED) {
      return parseExpression(String((node.args[0] as Literal).value), DEFAULT_LIMITS, doubleQuotedIdentifiers)
    }
    const args = node.args.map((arg) => done.get(arg) ?? arg)
    return args.every((arg, i) => arg === node.args[i]) ? node : { ...node, args }
  }
}
