import type { Typed } from '../../language/tree/typed.ts'
import { ARRAY_LAYOUT, type Layout, layoutOf, NUMBER_LAYOUTS, wordsLayout } from '../../runtime/batch/layout.ts'
import { type Storage, storageOf } from '../../runtime/batch/stretches.ts'
import { type DataType, isInt32 } from '../../types/data-type.ts'

/** How a batch would most likely hold the columns that a tree reads, for an `explain()` that is given none. */
export function usualStorages(root: Typed, names: readonly string[]): Storage[] {
  const layouts = new Map<string, Layout>()
  const visit = (node: Typed): void => {
    if (node.kind === 'column' && node.readers.length === 1) layouts.set(node.readers[0].name, usualLayout(node.type))
    node.args.forEach(visit)
  }
  visit(root)
  return names.map((name) => storageOf(layouts.get(name) ?? ARRAY_LAYOUT, undefined, 0))
}

function usualLayout(type: DataType): Layout {
  if (isInt32(type) || type.kind === 'date' || type.kind === 'year_month')
    return layoutOf('numbers', type, { element: Int32Array })
  if (['bigint', 'timestamp', 'timestamp_ntz', 'day_time', 'time'].includes(type.kind)) return wordsLayout(type)
  if (type.kind === 'float') return NUMBER_LAYOUTS.Float32Array
  return type.kind === 'double' || type.kind === 'number' ? NUMBER_LAYOUTS.Float64Array : ARRAY_LAYOUT
}
