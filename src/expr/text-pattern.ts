import { textsAroundWildcards } from '../runtime/strings/like.ts'
import { STRING, sameType } from '../types/data-type.ts'
import type { Typed } from './typed.ts'

/**
 * For a LIKE without `_`, or a like function, with a constant pattern and under the binary collation: the texts that
 * its first argument must be made of, with anything between them.
 */
export function textPattern(node: Typed): string[] | undefined {
  if (node.kind !== 'call' || node.args.length < 2 || !sameType(node.args[0].type, STRING)) return undefined
  const constants = node.args.slice(1).map((arg) => arg.kind === 'constant' && arg.value)
  if (node.operation.raises || !constants.every((value) => typeof value === 'string')) return undefined
  const [text, escapeChar = '\\'] = constants
  switch (node.operation.name) {
    case 'like':
      return textsAroundWildcards(text, escapeChar)
    case 'contains':
      return ['', text, '']
    case 'startswith':
      return [text, '']
    case 'endswith':
      return ['', text]
    default:
      return undefined
  }
}
