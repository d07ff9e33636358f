import { quoteName } from '../../types/data-type.ts'
import { abbreviate } from '../../types/errors.ts'
import type { Mask } from './masks.ts'

/** A line for each test, for `explain()`. */
export function describeMask(mask: Mask): string[] {
  if (mask.kind === 'none') return []
  if (mask.kind === 'not') return describeMask(mask.part)
  if ('parts' in mask) return [...new Set(mask.parts.flatMap(describeMask))]
  if (mask.kind === 'entries')
    return [`SIMD: ${quoteName(abbreviate(mask.column.readers[0].name))} is tested once for each dictionary entry`]
  const column = quoteName(abbreviate(mask.column))
  if (mask.kind === 'bits') return [`SIMD: the ${mask.of === 'validity' ? 'NULLs' : 'bits'} of ${column}`]
  const test = mask.kind === 'range' ? 'a range' : mask.kind === 'list' ? `a list of ${mask.items.length}` : mask.method
  return [`SIMD: ${column} against ${test}, as ${mask.lanes.startsWith('Text') ? 'bytes' : mask.lanes.toLowerCase()}`]
}
