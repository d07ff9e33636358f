import type { Linker } from '../link/linker.ts'
import { STRING, sameType } from '../types/data-type.ts'
import type { Typed } from './typed.ts'

/** What a call's entry says that its first argument must be made of, if the others are constant and compare as bytes. */
export function textPattern(node: Typed, linker: Linker): string[] | undefined {
  if (node.kind !== 'call' || node.operation.raises || node.args.length < 2) return undefined
  const others = node.args.slice(1).map((arg) => arg.kind === 'constant' && arg.value)
  if (!sameType(node.args[0].type, STRING) || !others.every((value) => typeof value === 'string')) return undefined
  return linker.behaviourOf(node.operation).textPattern?.(others)
}
