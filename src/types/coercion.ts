import {
  ANY,
  type AnsiIntervalType,
  arrayType,
  BIGINT,
  containsType,
  DATE,
  DAY_TIME_FIELDS,
  DAY_TO_SECOND,
  type DataType,
  type DecimalType,
  DOUBLE,
  decimalType,
  type IntervalField,
  intervalType,
  isAnsiInterval,
  isComplex,
  isDatetime,
  isFloating,
  isIntegral,
  isNumeric,
  MAX_PRECISION,
  mapLeafTypes,
  mapType,
  NUMBER,
  type StructField,
  sameType,
  structType,
  TIME,
  TIMESTAMP,
  typeSql,
  YEAR_MONTH_FIELDS,
  YEAR_TO_MONTH,
} from './data-type.ts'

type Widen = (a: DataType, b: DataType, ansi: boolean) => DataType | undefined

const NUMERIC_ORDER = ['tinyint', 'smallint', 'int', 'bigint', 'float', 'double']
const DATETIME_ORDER = ['date', 'timestamp_ntz', 'timestamp']
/** The digits of the decimal type that Spark pairs with each type. */
export const WHOLE_DIGITS: Record<string, number> = { boolean: 1, tinyint: 3, smallint: 5, int: 10, bigint: 20 }

// Three kinds of `any` that only the operands of a comparison or IN have.
/**
 * Compared with text. For a number or a boolean, the text is converted to one if it can be. All else compares as text.
 */
export const UNTYPED_VS_TEXT: DataType = { ...ANY, comparedWith: 'text' }
/** Compared with ISO dates. A Date compares as an instant. Text compares as text, and so by its day as written. */
export const UNTYPED_VS_DATE: DataType = { ...ANY, comparedWith: 'date' }
/** Compared with ISO dates with a time of day. ISO text compares as an instant too. */
export const UNTYPED_VS_TIMESTAMP: DataType = { ...ANY, comparedWith: 'time' }

/** Values of these types are checked as they are read, so unlike others without a schema they always compare. */
export function isUntypedVsText(type: DataType): boolean {
  return type === UNTYPED_VS_TEXT || isUntypedVsDate(type)
}

export function isUntypedVsDate(type: DataType): boolean {
  return type === UNTYPED_VS_DATE || type === UNTYPED_VS_TIMESTAMP
}

/** Like `typeSql`, but it tells the kinds of `any` apart. */
export function typeKey(type: DataType): string {
  return type.kind === 'any' && type.comparedWith ? `UNTYPED vs ${type.comparedWith}` : typeSql(type)
}

/** The DECIMAL that holds every value of an integral or decimal type. */
export function asDecimal(type: DataType): DecimalType {
  return type.kind === 'decimal' ? type : decimalType(WHOLE_DIGITS[type.kind], 0)
}

export function isExact(type: DataType): boolean {
  return isIntegral(type) || type.kind === 'decimal'
}

/** Whether part of the type comes from a column that has no schema. */
export function isInferred(type: DataType): boolean {
  return containsType(type, ({ kind }) => kind === 'any' || kind === 'number')
}

/**
 * The type of a column without a schema that is compared or combined with a value of this type. It is the widest of its
 * kind: `x > 5` must not refuse an x of 5.5, nor `t > DATE '...'` a t with a time of day.
 */
export function inferredFrom(type: DataType): DataType {
  return mapLeafTypes(type, (leaf) => {
    // `array()` says nothing about the other operand's elements.
    if (leaf.kind === 'void' && leaf !== type) return ANY
    if (isAnsiInterval(leaf)) return leaf.kind === 'day_time' ? DAY_TO_SECOND : YEAR_TO_MONTH
    if (leaf.kind === 'time' && leaf.precision < TIME.precision) return TIME
    return isNumeric(leaf) ? NUMBER : leaf === DATE ? TIMESTAMP : leaf
  })
}

/** The type that holds both without loss, if one of the two kinds does. */
export const tightestType: Widen = (a, b, ansi) => {
  if (sameType(a, b) || b.kind === 'void') return a
  if (a.kind === 'void') return b
  if (a.kind === 'any' || b.kind === 'any') return inferredFrom(a.kind === 'any' ? b : a)
  if (isDatetime(a) && isDatetime(b)) return later(DATETIME_ORDER, a, b)
  if (isAnsiInterval(a) && isAnsiInterval(b)) return a.kind === b.kind ? widerInterval(a, b) : undefined
  if (a.kind === 'time' && b.kind === 'time') return a.precision > b.precision ? a : b
  if (!isNumeric(a) || !isNumeric(b)) return nestedType(a, b, ansi, tightestType)
  if (a.kind === 'number' || b.kind === 'number') return NUMBER
  if (a.kind === 'decimal' || b.kind === 'decimal') {
    const [decimal, other] = a.kind === 'decimal' ? [a, b] : [asDecimal(b), a]
    return isIntegral(other) && decimal.precision - decimal.scale >= asDecimal(other).precision ? decimal : undefined
  }
  const wider = later(NUMERIC_ORDER, a, b)
  return ansi && wider.kind === 'float' ? DOUBLE : wider
}

/** Like `tightestType`, but decimals may grow, lose scale or become doubles. */
export const widerNumericType: Widen = (a, b, ansi) =>
  tightestType(a, b, ansi) ?? widerDecimal(a, b) ?? nestedType(a, b, ansi, widerNumericType)

/** Like `widerNumericType`, but a string may be combined with another type. */
const widerType: Widen = (a, b, ansi) =>
  tightestType(a, b, ansi) ?? widerDecimal(a, b) ?? withString(a, b, ansi) ?? nestedType(a, b, ansi, widerType)

/** The one type for all operands of IN, all results of CASE or all elements of an array. */
export function commonType(types: readonly DataType[], ansi: boolean): DataType | undefined {
  // Widening is not associative. Without ANSI, strings go first and absorb the other types. With it, even a repeated
  // type counts: INT, STRING and DECIMAL widen to DECIMAL, and one more STRING makes that a DOUBLE.
  const rank = (type: DataType): number => (type.kind === 'any' ? 2 : !ansi && holdsStrings(type) ? 0 : 1)
  const [first, ...rest] = types.toSorted((a, b) => rank(a) - rank(b))
  let common = first
  const absorbed = new Set<string>()
  for (const type of rest) {
    if (sameType(type, common) || absorbed.has(typeSql(type))) continue
    const wider = widerType(common, type, ansi)
    if (!wider) return undefined
    if (!sameType(wider, common)) absorbed.clear()
    absorbed.add(typeSql(type))
    common = wider
  }
  return common
}

/** The type in which `=` or `<` compares two operands. With a string, it is not always that of IN. */
export function comparisonType(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  const common = tightestType(a, b, ansi) ?? widerDecimal(a, b)
  if (common || (a.kind === 'string') === (b.kind === 'string')) return common
  const other = a.kind === 'string' ? b : a
  if (!meetsStrings(other) || isAnsiInterval(other)) return undefined
  if (ansi) return ansiStringTarget(other)
  return other.kind === 'decimal' && other.scale > 0 ? DOUBLE : other
}

/** Whether a function's argument of one type is cast to the type that it takes. */
export function castsImplicitly(from: DataType, to: DataType, ansi: boolean): boolean {
  if (sameType(from, to) || from.kind === 'void' || from.kind === 'any') return true
  if (from.kind === 'array' && to.kind === 'array') return castsImplicitly(from.element, to.element, ansi)
  if (from.kind === 'map' && to.kind === 'map') {
    return castsImplicitly(from.key, to.key, ansi) && castsImplicitly(from.value, to.value, ansi)
  }
  if (from.kind === 'struct' && to.kind === 'struct') {
    if (from.fields.length !== to.fields.length || !(ansi || isInferred(from))) return false
    return from.fields.every((field, i) => castsImplicitly(field.type, to.fields[i].type, ansi))
  }
  if (isComplex(from) || isComplex(to) || to.kind === 'void') return false
  if (from.kind === 'string') return to.kind !== 'string' && (ansi || to.kind !== 'boolean')
  if (to.kind === 'string') return ansi || from.kind !== 'interval'
  return [from, to].every(isNumeric) || [from, to].every((type) => isDatetime(type) || type.kind === 'time')
}

/** Whether two types are the same but for the names of struct fields. */
export function sameStructure(a: DataType, b: DataType): boolean {
  if (a.kind === 'array' && b.kind === 'array') return sameStructure(a.element, b.element)
  if (a.kind === 'map' && b.kind === 'map') return sameStructure(a.key, b.key) && sameStructure(a.value, b.value)
  if (a.kind !== 'struct' || b.kind !== 'struct') return sameType(a, b)
  return a.fields.length === b.fields.length && a.fields.every(({ type }, i) => sameStructure(type, b.fields[i].type))
}

function later(order: readonly string[], a: DataType, b: DataType): DataType {
  return order.indexOf(a.kind) > order.indexOf(b.kind) ? a : b
}

function widerInterval(a: AnsiIntervalType, b: AnsiIntervalType): DataType {
  const all: readonly IntervalField[] = a.kind === 'day_time' ? DAY_TIME_FIELDS : YEAR_MONTH_FIELDS
  const fields = all.filter((field) => [a.start, a.end, b.start, b.end].includes(field))
  return intervalType(fields[0], fields.at(-1))
}

function widerDecimal(a: DataType, b: DataType): DataType | undefined {
  if (!isNumeric(a) || !isNumeric(b)) return undefined
  if (isFloating(a) || isFloating(b)) return DOUBLE
  const [left, right] = [asDecimal(a), asDecimal(b)]
  const wholeDigits = Math.max(left.precision - left.scale, right.precision - right.scale)
  const scale = Math.min(Math.max(left.scale, right.scale), MAX_PRECISION - wholeDigits)
  return decimalType(wholeDigits + scale, scale)
}

function meetsStrings(type: DataType): boolean {
  return !isComplex(type) && type.kind !== 'interval'
}

function ansiStringTarget(other: DataType): DataType {
  return isIntegral(other) ? BIGINT : isNumeric(other) && other.kind !== 'number' ? DOUBLE : other
}

function withString(a: DataType, b: DataType, ansi: boolean): DataType | undefined {
  if ((a.kind === 'string') === (b.kind === 'string')) return undefined
  const [text, other] = a.kind === 'string' ? [a, b] : [b, a]
  if (!meetsStrings(other)) return undefined
  if (ansi) return isAnsiInterval(other) ? undefined : ansiStringTarget(other)
  return other.kind === 'binary' || other.kind === 'boolean' ? undefined : text
}

function holdsStrings(type: DataType): boolean {
  return type.kind === 'string' || (type.kind === 'array' && holdsStrings(type.element))
}

function nestedType(a: DataType, b: DataType, ansi: boolean, widen: Widen): DataType | undefined {
  if (a.kind === 'array' && b.kind === 'array') {
    const element = widen(a.element, b.element, ansi)
    return element && arrayType(element)
  }
  if (a.kind === 'map' && b.kind === 'map') {
    const [key, value] = [widen(a.key, b.key, ansi), widen(a.value, b.value, ansi)]
    return key && value && !mayWidenToNull(a.key, key) && !mayWidenToNull(b.key, key) ? mapType(key, value) : undefined
  }
  if (a.kind !== 'struct' || b.kind !== 'struct' || a.fields.length !== b.fields.length) return undefined

  // Without a schema, `(a, b) IN ((1, 2))` has no types yet that could match.
  const byPosition = isInferred(a) || isInferred(b)
  const fields: StructField[] = []
  for (const [i, { name, type: left }] of a.fields.entries()) {
    const type = widen(left, b.fields[i].type, ansi)
    if (!type || !(byPosition || name.toLowerCase() === b.fields[i].name.toLowerCase())) return undefined
    fields.push({ name, type })
  }
  return structType(fields)
}

/** A map's keys are widened only by a cast that cannot give NULL. */
function mayWidenToNull(from: DataType, to: DataType): boolean {
  if (from === DATE) return to.kind === 'timestamp_ntz'
  if (from.kind === 'string') return to.kind !== 'string' && to.kind !== 'binary'
  return from.kind === 'decimal' && to.kind === 'decimal' && to.scale < from.scale
}
