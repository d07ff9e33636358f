import type { CastMode } from '../../types/castable.ts'
import { type DataType, isAnsiInterval, isDatetime, isFloating, type MapType, typeSql } from '../../types/data-type.ts'
import { abbreviate, ExpressionError, withReasonForConstant } from '../../types/errors.ts'
import type { MapValue, Value, Whole } from '../../types/value.ts'
import { timeZone, type Zone } from '../datetime/zone.ts'
import { identity } from './conversion.ts'
import { timeOnToday } from './intervals.ts'
import { conversion } from './scalar.ts'
import { formatter } from './to-string.ts'

export { identity }

export interface CastPlan {
  /** Casts a value that is not NULL. It is `identity` itself where the representation does not change. */
  readonly run: (value: never) => Value
  /** `run` may throw an `ExpressionError`. */
  readonly raises: boolean
  /** `run` may return null. */
  readonly nullable: boolean
}

const NO_OP: CastPlan = { run: identity, raises: false, nullable: false }

const systemTime = (): Whole => Date.now() * 1000

/** Prepares a cast that `castRefusal` allows. `now` gives the date on which a TIME becomes a timestamp. */
export function planCast(from: DataType, to: DataType, mode: CastMode, timeZoneId: string, now = systemTime): CastPlan {
  const plan = (source: DataType, target: DataType) => planCast(source, target, mode, timeZoneId, now)
  if (from.kind === 'void') return NO_OP
  if (from.kind === 'array' && to.kind === 'array') return planArray(plan(from.element, to.element))
  if (from.kind === 'struct' && to.kind === 'struct') {
    return planStruct(from.fields.map((field, index) => plan(field.type, to.fields[index].type)))
  }
  if (from.kind === 'map' && to.kind === 'map') return planMap(plan(from.key, to.key), plan(from.value, to.value), to)
  const zone = timeZone(timeZoneId)
  if (from.kind === 'time' && isDatetime(to)) return { ...NO_OP, run: timeOnToday(to, zone, now) }
  return planScalar(from, to, mode, zone)
}

function planScalar(from: DataType, to: DataType, mode: CastMode, zone: Zone): CastPlan {
  const { convert, fault, isAlwaysStrict, throws = false } = conversion(from, to, zone, mode !== 'legacy')
  if (throws && mode === 'try') return { run: nullOnError(convert), raises: false, nullable: true }
  const isStrict = mode === 'ansi' || (mode === 'legacy' && isAlwaysStrict)
  if (!fault || !isStrict) return { run: convert, raises: throws, nullable: fault !== undefined }

  const fail = (value: never): null => {
    const code = fault(value)
    if (code === undefined) return null
    const text = abbreviate(formatter(from, zone, true)(value))
    const subject = isAnsiInterval(from) ? text : `The ${typeSql(from)} ${from.kind === 'string' ? `'${text}'` : text}`
    const problem = code.includes('INVALID') ? 'is not a valid' : 'is out of range for'
    const reason = `${subject} ${problem} ${typeSql(to)}.`
    const forConstant = isDatetime(to) ? `${reason} Write a day like '2024-01-31'.` : reason
    throw withReasonForConstant(
      new ExpressionError(code, `${reason} Use try_cast to get NULL for such values.`),
      forConstant,
    )
  }
  // NaN and the infinities become a NULL decimal even under ANSI mode, and bad text a NULL calendar interval.
  const nullable = to.kind === 'interval' || (to.kind === 'decimal' && (isFloating(from) || from.kind === 'number'))
  return { run: (value) => convert(value) ?? fail(value), raises: true, nullable }
}

function nullOnError(convert: CastPlan['run']): CastPlan['run'] {
  return (value) => {
    try {
      return convert(value)
    } catch (error) {
      if (error instanceof ExpressionError) return null
      throw error
    }
  }
}

function planArray(element: CastPlan): CastPlan {
  return planComplex([element], (elements: readonly Value[]) => castEach(element, elements))
}

function planStruct(fields: readonly CastPlan[]): CastPlan {
  return planComplex(fields, (values: readonly Value[]) => fields.map((field, index) => castOne(field, values[index])))
}

function planMap(key: CastPlan, value: CastPlan, to: MapType): CastPlan {
  const plan = planComplex([key, value], (map: MapValue) => {
    const keys = castEach(key, map.keys)
    if (key.nullable && keys.includes(null)) {
      throw new ExpressionError(
        'NULL_MAP_KEY',
        `A key becomes NULL in the cast to ${typeSql(to)}. Use a wider key type.`,
      )
    }
    return { keys, values: castEach(value, map.values) }
  })
  return key.nullable ? { ...plan, raises: true } : plan
}

/** A part that fails becomes NULL by itself, so the whole never does. */
function planComplex(parts: readonly CastPlan[], run: CastPlan['run']): CastPlan {
  if (parts.every((part) => part.run === identity)) return NO_OP
  return { run, raises: parts.some((part) => part.raises), nullable: false }
}

function castOne({ run }: CastPlan, value: Value): Value {
  return value === null ? null : run(value as never)
}

function castEach(plan: CastPlan, values: readonly Value[]): readonly Value[] {
  return plan.run === identity ? values : values.map((value) => castOne(plan, value))
}
