import type { Typed } from '../language/tree/typed.ts'
import { STRING, sameType } from '../types/data-type.ts'
import type { Linker } from './linker.ts'

/**
 * The LIKE-style patterns that a call tests its first argument against, if the other arguments are constant and compare
 * as bytes. The call is TRUE if any pattern matches.
 */
export function textPatterns(node: Typed, linker: Linker): string[][] | undefined {
  if (node.kind !== 'call' || node.operation.raises || node.args.length < 2) return undefined
  if (!sameType(node.args[0].type, STRING)) return undefined
  const behaviour = linker.behaviourOf(node.operation)
  if (behaviour.textPatterns) return behaviour.textPatterns(linker.siteOf(node.operation))
  const others = node.args.slice(1).map((arg) => arg.kind === 'constant' && arg.value)
  const pattern = others.every((value) => typeof value === 'string') ? behaviour.textPattern?.(others) : undefined
  return pattern && [pattern]
}
