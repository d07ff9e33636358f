// The kernels for a column against one constant, or against a list of them.
import type { ComparisonOperator } from '../../language/tree/expr.ts'
import type { TypedOf } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import type { Value } from '../../types/value.ts'
import { lanesFor, ranksAround, type Stored } from './lanes.ts'
import { type Mask, range } from './masks.ts'
import { listingNumbers } from './number-lists.ts'
import { listingTexts } from './text-lists.ts'

export function comparing(stored: Stored, operator: ComparisonOperator, value: Value): Mask | undefined {
  const { column, layout } = stored
  const isEquality = operator === '=' || operator === '<=>'
  const lanes = lanesFor(layout, [value])
  if (!lanes) return isEquality ? listingTexts(stored, [value]) : undefined
  const [least, greatest] = ranksAround(value, lanes, layout)
  if (isEquality) return range(column, lanes, least, greatest)
  if (operator[0] === '<') return range(column, lanes, undefined, operator === '<' ? least - 1n : greatest)
  return range(column, lanes, operator === '>' ? greatest + 1n : least, undefined)
}

export function listing(stored: Stored, members: TypedOf<'values' | 'constant'>, linker: Linker): Mask | undefined {
  if (members.kind === 'constant') return comparing(stored, '=', members.value)
  if (!members.isSet) return undefined
  return stored.layout.encoding === 'bytes'
    ? listingTexts(stored, members.values)
    : listingNumbers(stored, members, linker)
}
