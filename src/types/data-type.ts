export type IntegralKind = 'tinyint' | 'smallint' | 'int' | 'bigint'

/**
 * `number` and `any` exist only without a schema. A `number` is a column used as a number: a DOUBLE that keeps
 * integers of any size exact. An `any` is a column whose use says nothing, so that each value decides.
 */
export type SimpleKind =
  | IntegralKind
  | 'void'
  | 'boolean'
  | 'float'
  | 'double'
  | 'binary'
  | 'date'
  | 'timestamp'
  | 'timestamp_ntz'
  | 'interval'
  | 'variant'
  | 'number'
  | 'any'

interface Named {
  /** What Spark's `typeof` prints. */
  toString(): string
}

export interface SimpleType extends Named {
  readonly kind: SimpleKind
  /** For an `any` that is compared with text: what kind of text. */
  readonly comparedWith?: 'text' | 'date' | 'time'
}

export interface DecimalType extends Named {
  readonly kind: 'decimal'
  readonly precision: number
  readonly scale: number
}

export interface TimeType extends Named {
  readonly kind: 'time'
  /** The digits of a second's fraction. */
  readonly precision: number
}

export const YEAR_MONTH_FIELDS = ['year', 'month'] as const
export const DAY_TIME_FIELDS = ['day', 'hour', 'minute', 'second'] as const
export type IntervalField = (typeof YEAR_MONTH_FIELDS)[number] | (typeof DAY_TIME_FIELDS)[number]

/** One of the two ANSI interval types, such as INTERVAL DAY TO HOUR. A calendar interval is the simple `interval`. */
export interface AnsiIntervalType extends Named {
  readonly kind: 'year_month' | 'day_time'
  readonly start: IntervalField
  readonly end: IntervalField
}

export interface StringType extends Named {
  readonly kind: 'string'
  /** The collation's normalized name. */
  readonly collation: string
}

export interface ArrayType extends Named {
  readonly kind: 'array'
  readonly element: DataType
}

export interface MapType extends Named {
  readonly kind: 'map'
  readonly key: DataType
  readonly value: DataType
}

export interface StructField {
  readonly name: string
  readonly type: DataType
  /** Declared NOT NULL. It is checked when a row is read, and plays no part in matching types. */
  readonly required?: boolean
}

export interface StructType extends Named {
  readonly kind: 'struct'
  readonly fields: readonly StructField[]
}

/** A SQL type. `String(type)` is what Spark's `typeof` prints. */
export type DataType =
  SimpleType | DecimalType | TimeType | AnsiIntervalType | StringType | ArrayType | MapType | StructType

export const MAX_PRECISION = 38
export const DEFAULT_COLLATION = 'UTF8_BINARY'
/** What two columns of different collations give. Spark prints it as `string collate null`. */
export const INDETERMINATE = 'null'

function toTypeName(this: DataType): string {
  return typeName(this)
}

const simple = (kind: SimpleKind): SimpleType => Object.freeze({ kind, toString: toTypeName })

export const VOID = simple('void')
export const BOOLEAN = simple('boolean')
export const TINYINT = simple('tinyint')
export const SMALLINT = simple('smallint')
export const INT = simple('int')
export const BIGINT = simple('bigint')
export const FLOAT = simple('float')
export const DOUBLE = simple('double')
export const BINARY = simple('binary')
export const DATE = simple('date')
export const TIMESTAMP = simple('timestamp')
export const TIMESTAMP_NTZ = simple('timestamp_ntz')
export const CALENDAR_INTERVAL = simple('interval')
export const YEAR_TO_MONTH = Object.freeze(intervalType('year', 'month'))
export const DAY_TO_SECOND = Object.freeze(intervalType('day', 'second'))
export const TIME = Object.freeze(timeType(6))
export const VARIANT = simple('variant')
export const NUMBER = simple('number')
export const ANY = simple('any')
export const STRING = Object.freeze(stringType(DEFAULT_COLLATION))

export function stringType(collation: string): StringType {
  return { kind: 'string', collation, toString: toTypeName }
}

export function decimalType(precision: number, scale: number): DecimalType {
  return { kind: 'decimal', precision, scale, toString: toTypeName }
}

export function timeType(precision: number): TimeType {
  return { kind: 'time', precision, toString: toTypeName }
}

export function intervalType(start: IntervalField, end: IntervalField = start): AnsiIntervalType {
  const kind = start === 'year' || start === 'month' ? 'year_month' : 'day_time'
  return { kind, start, end, toString: toTypeName }
}

export function arrayType(element: DataType): ArrayType {
  return { kind: 'array', element, toString: toTypeName }
}

export function mapType(key: DataType, value: DataType): MapType {
  return { kind: 'map', key, value, toString: toTypeName }
}

export function structType(fields: readonly StructField[]): StructType {
  return { kind: 'struct', fields, toString: toTypeName }
}

function typeName(type: DataType): string {
  switch (type.kind) {
    case 'decimal':
      return `decimal(${type.precision},${type.scale})`
    case 'time':
      return `time(${type.precision})`
    case 'year_month':
    case 'day_time':
      return type.start === type.end ? `interval ${type.start}` : `interval ${type.start} to ${type.end}`
    case 'string':
      return type.collation === DEFAULT_COLLATION ? 'string' : `string collate ${type.collation}`
    case 'array':
      return `array<${type.element}>`
    case 'map':
      return `map<${type.key},${type.value}>`
    case 'struct':
      return `struct<${type.fields.map((field) => `${field.name}:${field.type}`).join(',')}>`
    default:
      return type.kind
  }
}

export function quoteName(name: string): string {
  return `\`${name.replaceAll('`', '``')}\``
}

/** The type as DDL, for messages and SQL text. Equal types, and only those, give equal text. */
export function typeSql(type: DataType): string {
  let text = spellings.get(type)
  if (text === undefined) {
    text = spell(type)
    spellings.set(type, text)
  }
  return text
}

/** Types are compared by their text, again and again, and a nested one may be long. */
const spellings = new WeakMap<DataType, string>()

function spell(type: DataType): string {
  switch (type.kind) {
    case 'string':
      return type.collation === DEFAULT_COLLATION ? 'STRING' : `STRING COLLATE ${type.collation}`
    case 'array':
      return `ARRAY<${typeSql(type.element)}>`
    case 'map':
      return `MAP<${typeSql(type.key)}, ${typeSql(type.value)}>`
    case 'struct':
      return `STRUCT<${type.fields.map((field) => `${quoteName(field.name)}: ${typeSql(field.type)}`).join(', ')}>`
    default:
      return typeName(type).toUpperCase()
  }
}

export function sameType(a: DataType, b: DataType): boolean {
  return a === b || (a.kind === b.kind && typeSql(a) === typeSql(b))
}

/** TINYINT, SMALLINT or INT: always an int32 in JavaScript. */
export function isInt32(type: DataType): boolean {
  return type.kind === 'int' || type.kind === 'smallint' || type.kind === 'tinyint'
}

export function isIntegral(type: DataType): boolean {
  return isInt32(type) || type.kind === 'bigint'
}

export function isFloating(type: DataType): boolean {
  return type.kind === 'double' || type.kind === 'float'
}

export function isNumeric(type: DataType): boolean {
  return isIntegral(type) || isFloating(type) || type.kind === 'decimal' || type.kind === 'number'
}

export function isDatetime(type: DataType): boolean {
  return type.kind === 'date' || type.kind === 'timestamp' || type.kind === 'timestamp_ntz'
}

export function isAnsiInterval(type: DataType): type is AnsiIntervalType {
  return type.kind === 'year_month' || type.kind === 'day_time'
}

/** An ANSI interval or a TIME: a count of some unit inside the engines, and an object or text outside them. */
export function isIntervalOrTime(type: DataType): boolean {
  return isAnsiInterval(type) || type.kind === 'time'
}

export function isComplex(type: DataType): type is ArrayType | MapType | StructType {
  return type.kind === 'array' || type.kind === 'map' || type.kind === 'struct'
}

/** Whether the type, or any type nested in it, passes the test. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  if (test(type)) return true
  if (type.kind === 'array') return containsType(type.element, test)
  if (type.kind === 'map') return containsType(type.key, test) || containsType(type.value, test)
  return type.kind === 'struct' && type.fields.some((field) => containsType(field.type, test))
}

export function holdsVariant(type: DataType): boolean {
  return containsType(type, ({ kind }) => kind === 'variant')
}

/** The type with each non-complex type in it replaced. */
export function mapLeafTypes(type: DataType, replace: (leaf: DataType) => DataType): DataType {
  switch (type.kind) {
    case 'array':
      return arrayType(mapLeafTypes(type.element, replace))
    case 'map':
      return mapType(mapLeafTypes(type.key, replace), mapLeafTypes(type.value, replace))
    case 'struct':
      return structType(type.fields.map((field) => ({ ...field, type: mapLeafTypes(field.type, replace) })))
    default:
      return replace(type)
  }
}
