import { type DataType, isFloating } from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { MapValue, Value } from '../../types/value.ts'
import { ordering } from '../values/ordering.ts'

/** Builds maps under Spark's rules for keys: none is NULL, none repeats, and -0 becomes 0. */
export function mapBuilder(
  keyType: DataType,
  timeZone: string,
): (keys: readonly Value[], values: readonly Value[]) => MapValue {
  const { compare } = ordering(keyType, timeZone)
  return (keys, values) => {
    // The first fault in order is the one to report.
    const firstNull = keys.indexOf(null)
    const sorted = keys.slice(0, firstNull < 0 ? keys.length : firstNull).sort(compare)
    if (sorted.some((key, i) => i > 0 && compare(sorted[i - 1], key) === 0)) {
      throw new ExpressionError('DUPLICATED_MAP_KEY', 'A map cannot hold the same key twice.')
    }
    if (firstNull >= 0) throw new ExpressionError('NULL_MAP_KEY', "A map's key cannot be NULL.")
    return { keys: isFloating(keyType) ? keys.map((key) => (key as number) + 0) : keys, values }
  }
}
