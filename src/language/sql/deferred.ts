import { STRING } from '../../types/data-type.ts'
import { unlessRaises } from '../../types/errors.ts'
import { DEFAULT_LIMITS } from '../../types/limits.ts'
import { type Expr, type Literal, literal } from '../tree/expr.ts'
import { rewrite } from '../tree/rewrite.ts'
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

/** The tree with all of its deferred text parsed. */
export function parseDeferred(root: Expr, doubleQuotedIdentifiers: boolean): Expr {
  return rewrite(root, (node) => {
    const isDeferred = node.kind === 'call' && node.isOperator && node.name === DEFERRED
    if (!isDeferred) return node
    return parseExpression(String((node.args[0] as Literal).value), DEFAULT_LIMITS, doubleQuotedIdentifiers)
  })
}
