import type { Typed } from '../language/tree/typed.ts'
import { STRING, sameType } from '../types/data-type.ts'
import type { Linker } from './linker.ts'

/**
 * What a call's entry says that its first argument must be made of, if the others are constant and compare as bytes.
 * The call holds if any of the patterns does.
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
