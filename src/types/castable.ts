import { isExact, WHOLE_DIGITS } from './coercion.ts'
import {
  type DataType,
  type DecimalType,
  isAnsiInterval,
  isDatetime,
  isFloating,
  isInt32,
  isIntegral,
  isNumeric,
  TIMESTAMP_NTZ,
} from './data-type.ts'

/** CAST with ANSI mode on, CAST with it off, or TRY_CAST. */
export type CastMode = 'ansi' | 'legacy' | 'try'

/** The error class with which Spark refuses this explicit cast, or undefined if it allows it. */
export function castRefusal(from: DataType, to: DataType, mode: CastMode): string | undefined {
  if (canCast(from, to, mode)) return undefined
  const hasFunction = (isNumeric(from) && to.kind === 'date') || (from.kind === 'date' && isNumeric(to))
  if (mode !== 'legacy' && (hasFunction || canCast(from, to, 'try')))
    return 'DATATYPE_MISMATCH.CAST_WITH_FUNC_SUGGESTION'
  if (mode === 'ansi' && canCast(from, to, 'legacy')) return 'DATATYPE_MISMATCH.CAST_WITH_CONF_SUGGESTION'
  return 'DATATYPE_MISMATCH.CAST_WITHOUT_SUGGESTION'
}

function canCast(from: DataType, to: DataType, mode: CastMode): boolean {
  if (from.kind === 'void' || from.kind === 'any' || to.kind === 'any') return true
  const legacy = mode === 'legacy'
  // Inside a complex type, TRY_CAST allows all that CAST does with ANSI mode off.
  const innerMode = mode === 'try' ? 'legacy' : mode
  const fromString = from.kind === 'string'
  switch (to.kind) {
    case 'void':
      return false
    case 'string':
      return true
    case 'binary':
      return fromString || from.kind === 'binary' || (legacy && isIntegral(from))
    case 'date':
      return fromString || isDatetime(from)
    case 'timestamp_ntz':
      return fromString || isDatetime(from) || from.kind === 'time'
    case 'timestamp':
      return canCast(from, TIMESTAMP_NTZ, mode) || isNumeric(from) || (legacy && from.kind === 'boolean')
    case 'time':
      return fromString || from.kind === 'time' || from.kind === 'timestamp' || from.kind === 'timestamp_ntz'
    case 'year_month':
    case 'day_time':
      return fromString || from.kind === to.kind || isExact(from) || from.kind === 'number'
    case 'interval':
      return fromString || from.kind === to.kind
    case 'variant':
      // compiler/analyze/variants.ts has cast any other type by now.
      return from.kind === to.kind
    case 'array':
      return from.kind === 'array' && canCast(from.element, to.element, innerMode)
    case 'map':
      return (
        from.kind === 'map' &&
        canCast(from.key, to.key, innerMode) &&
        canCast(from.value, to.value, innerMode) &&
        (mode === 'ansi' || !mayCastToNull(from.key, to.key))
      )
    case 'struct':
      return (
        from.kind === 'struct' &&
        from.fields.length === to.fields.length &&
        from.fields.every((field, index) => canCast(field.type, to.fields[index].type, innerMode))
      )
    default:
      if (isAnsiInterval(from) || from.kind === 'time') return isExact(to)
      if (from.kind === 'timestamp') return legacy || to.kind !== 'boolean'
      return fromString || isNumeric(from) || from.kind === 'boolean' || (legacy && from.kind === 'date')
  }
}

/**
 * Whether Spark expects that the cast can give NULL, which a map key may not be. Its rough guess is kept on purpose.
 */
function mayCastToNull(from: DataType, to: DataType): boolean {
  if (from.kind === 'void' || to.kind === 'string') return false
  if (to.kind === 'decimal') return !alwaysFitsDecimal(from, to)
  if (from.kind === to.kind) return false
  if (from.kind === 'string') return to.kind !== 'binary'
  if (from.kind === 'timestamp') return isInt32(to)
  if (from.kind === 'time') return to.kind === 'tinyint' || to.kind === 'smallint'
  if (from.kind === 'date') return to.kind !== 'timestamp'
  if (to.kind === 'timestamp') return isFloating(from) || from.kind === 'number'
  return to.kind === 'date' || (isIntegral(to) && isNumeric(from) && !isIntegral(from))
}

/** Whether no value of the type overflows the decimal. */
export function alwaysFitsDecimal(from: DataType, to: DecimalType): boolean {
  const room = to.precision - to.scale
  if (from.kind !== 'decimal') return room >= (WHOLE_DIGITS[from.kind] ?? Infinity)
  // Rounding away fraction digits can carry into one more whole digit.
  return room >= from.precision - from.scale + (to.scale < from.scale ? 1 : 0)
}
