import { UNTYPED_VS_DATE, UNTYPED_VS_TEXT, UNTYPED_VS_TIMESTAMP } from '../../types/coercion.ts'
import type { DataType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { collation } from '../collations/collation.ts'
import { timeZone as zoneNamed } from '../datetime/zone.ts'
import { compareNumbers } from './numerals.ts'
import { compareUntyped } from './untyped.ts'
import { compareUntypedVsDate, compareUntypedVsTimestamp } from './untyped-vs-date.ts'
import { compareUntypedVsText } from './untyped-vs-text.ts'

/** SQL's order and equality for values of one type, neither of them NULL. */
export interface Ordering {
  compare(a: Value, b: Value): number
  equal(a: Value, b: Value): boolean
}

type Compare = Ordering['compare']

export { compareNumbers }

export function compareBytes(a: Uint8Array, b: Uint8Array): number {
  const shared = Math.min(a.length, b.length)
  for (let i = 0; i < shared; i++) if (a[i] !== b[i]) return a[i] - b[i]
  return a.length - b.length
}

const fromCompare = (compare: Compare): Ordering => ({ compare, equal: (a, b) => compare(a, b) === 0 })

const NUMBERS = fromCompare(compareNumbers as Compare)
const BYTES = fromCompare(compareBytes as Compare)

/**
 * The analyzer lets no MAP get here. The other arguments are for untyped values: the time zone reads a date string that
 * is compared with a `Date`, and `depth` says how far inside such a value these are.
 */
export function ordering(type: DataType, timeZone: string, depth = 0): Ordering {
  switch (type.kind) {
    case 'string':
      return collation(type.collation) as Ordering
    case 'binary':
      return BYTES
    case 'any':
      if (type === UNTYPED_VS_TEXT) return fromCompare(compareUntypedVsText)
      if (type === UNTYPED_VS_DATE) return fromCompare((a, b) => compareUntypedVsDate(a, b, zoneNamed(timeZone)))
      if (type === UNTYPED_VS_TIMESTAMP)
        return fromCompare((a, b) => compareUntypedVsTimestamp(a, b, zoneNamed(timeZone)))
      return fromCompare((a, b) => compareUntyped(a, b, timeZone, depth))
    case 'array': {
      const element = ordering(type.element, timeZone, depth)
      return sequences(() => element)
    }
    case 'interval':
      return sequences(() => NUMBERS)
    case 'struct': {
      const fields = type.fields.map((field) => ordering(field.type, timeZone, depth))
      return sequences((i) => fields[i])
    }
    default:
      return NUMBERS
  }
}

/** Inside an array or struct, NULL equals NULL and comes first. */
function sequences(orderingAt: (index: number) => Ordering): Ordering {
  return fromCompare(((a: readonly Value[], b: readonly Value[]): number => {
    const shared = Math.min(a.length, b.length)
    for (let i = 0; i < shared; i++) {
      const hasNull = a[i] === null || b[i] === null
      const order = hasNull ? Number(b[i] === null) - Number(a[i] === null) : orderingAt(i).compare(a[i], b[i])
      if (order !== 0) return order
    }
    return a.length - b.length
  }) as Compare)
}
