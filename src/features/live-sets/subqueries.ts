import type { Context } from '../../compiler/analyze/context.ts'
import { ROWS } from '../../language/tree/relations.ts'
import { contains, type Typed, typed } from '../../language/tree/typed.ts'

export function oncePerChange(rows: Typed, context: Context): Typed | undefined {
  if (rows.volatile || contains(rows, ({ kind }) => kind === 'slot' || kind === 'slotList')) return undefined
  const listsIn = (part: Typed): Typed[] => (part.kind === 'live' ? [part] : part.args.flatMap(listsIn))
  const args = [typed({ kind: 'lambda', ids: [] }, ROWS, [rows]), ...listsIn(rows)]
  return context.operator('oncePerChange', args, ROWS, undefined, context.newId())
}
