// A number has lost its spelling, so `code = '250.10'` also finds 250.1, and LIKE sees other digits than the file has.
import type { Expr } from '../../../language/tree/expr.ts'
import type { Typed } from '../../../language/tree/typed.ts'
import { NUMBER } from '../../../types/data-type.ts'
import type { Job } from '../reader.ts'

/** The names, in lower case, of columns that are turned from a number into text, or tested for being equal to text. */
export function usedAsText(job: Job): Set<string> {
  const names = new Set<string>()
  const isCast = (node: Typed): boolean => node.kind === 'call' && node.operation.name === 'cast'

  function visitTyped(node: Typed): void {
    const isEquality = node.kind === 'in' || (node.kind === 'compare' && !/^[<>]=?$/.test(node.operator))
    const meetsText = isEquality && node.args.some((arg) => isCast(arg) && arg.args[0].type.kind === 'string')
    for (const arg of node.args) {
      const isText = meetsText || (isCast(node) && node.type.kind === 'string')
      if (isText && arg.kind === 'column' && arg.type === NUMBER) names.add(arg.readers[0].name.toLowerCase())
      visitTyped(arg)
    }
  }

  // The analyzer casts a list at once, so only the written tree shows that it was text.
  function visitWritten(node: Expr): void {
    const [subject, ...items] = node.kind === 'in' ? node.args : []
    const hasText = items.some((item) => 'type' in item && typeof item.type === 'object' && item.type.kind === 'string')
    if (hasText && subject.kind === 'column') names.add(subject.path[0].toLowerCase())
    for (const arg of node.args) visitWritten(arg)
  }

  for (const { written, root } of job.analyzed()) {
    visitWritten(written)
    visitTyped(root)
  }
  return names
}
