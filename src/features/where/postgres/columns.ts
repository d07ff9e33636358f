import { invalidOption } from '../../../compiler/options/checks.ts'
import type { Typed } from '../../../language/tree/typed.ts'
import { microOfSecond, secondsOf } from '../../../runtime/datetime/convert.ts'
import { formatDate, formatTimestampNtz } from '../../../runtime/datetime/text.ts'
import { isExact } from '../../../types/coercion.ts'
import { BIGINT, type DataType, isDatetime, quoteName, STRING, typeSql } from '../../../types/data-type.ts'
import { abbreviate } from '../../../types/errors.ts'
import type { Value, Whole } from '../../../types/value.ts'
import { MOST_DAYS, MOST_MICROS } from '../datetime.ts'
import type { Columns, Comparison, Known, KnownList, StoredColumn } from '../dialect.ts'
import { hasUsualYear, withinRange } from '../moment-ranges.ts'
import { type Getter, isNull, join, type Part, type Sql, sql } from '../sql.ts'
import type { Term } from '../term.ts'
import type { Translator } from '../translator.ts'
import { readJson } from './json-values.ts'
import { arrayLiteral, asText, quote, typed } from './values.ts'

const INTEGERS = /^(smallint|integer|int[248]?|bigint|(small|big)?serial)$/
const TIMESTAMPS = /^(timestamptz|timestamp( with(out)? time zone)?)$/
const TEXTS = /^(text|varchar|character varying|citext|name|enum)$/

/** The types that a column may be declared with, by the kind of its type in the schema. Any other name is an enum's. */
const STORED_AS: Record<string, RegExp> = {
  boolean: /^bool(ean)?$/,
  tinyint: INTEGERS,
  smallint: INTEGERS,
  int: INTEGERS,
  bigint: INTEGERS,
  float: /^(real|float4)$/,
  double: /^(double precision|float8?)$/,
  decimal: /^(numeric|decimal|smallint|integer|int[248]?|bigint)$/,
  string: /^(?!(char|character|bpchar|bool|boolean|date|time.*|numeric|real|float[48]?|double precision|inet|.*\[\])$)/,
  binary: /^bytea$/,
  date: /^date$/,
  timestamp: TIMESTAMPS,
  timestamp_ntz: TIMESTAMPS,
}

const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/

/** A uuid prints in this form, so no other text equals one. Casting other text would fail, or match. */
export const isUuid = (value: Value): boolean => UUID.test(value as string)

/** In lower case, and without a length or a precision. */
export function declaredType({ declared }: StoredColumn): string | undefined {
  return declared?.toLowerCase().replace(/\s*\([\d\s,]*\)/, '')
}

export function isJson(column: StoredColumn): boolean {
  const { kind } = column.node.readers[0].type
  return ['struct', 'map', 'variant'].includes(kind) || /^jsonb?$/.test(declaredType(column) ?? '')
}

function checkDeclared(column: StoredColumn): void {
  const declared = declaredType(column)
  const [{ name, type }] = column.node.readers
  const fits = (part: DataType, stored: string): boolean =>
    part.kind === 'array'
      ? stored.endsWith('[]') && fits(part.element, stored.slice(0, -2))
      : STORED_AS[part.kind]?.test(stored)
  if (declared === undefined || /^jsonb?$/.test(declared) || fits(type, declared)) return
  const shown = quoteName(abbreviate(name))
  throw invalidOption(
    `${shown} is ${typeSql(type)} in the schema, which a column of type ${abbreviate(declared)} does not act as.`,
  )
}

function read(column: StoredColumn, translator: Translator): Term {
  checkDeclared(column)
  if (isJson(column)) return readJson(column, translator)
  const { node, sql: name } = column
  switch (node.type.kind) {
    case 'string':
      return { sql: asText(name) }
    case 'date':
      return { sql: sql`(${name} - DATE '1970-01-01')`, bound: MOST_DAYS }
    case 'timestamp':
    case 'timestamp_ntz':
      return { sql: sql`(EXTRACT(epoch FROM ${name}) * 1000000)::bigint`, bound: MOST_MICROS }
    case 'array':
      return { sql: typed(name, node.type) }
    case 'year_month':
    case 'day_time':
      return translator.refuse(node, 'its intervals compare and add in another way')
    default:
      return { sql: name }
  }
}

/** Equality and LIKE go by bytes in any deterministic collation, and an index on the column has the column's own. */
export function bareText(node: Typed, translator: Translator): Term | undefined {
  const column = translator.column(node)
  if (!column || isJson(column)) return undefined
  checkDeclared(column)
  return { sql: declaredType(column) === 'citext' ? asText(column.sql) : typed(column.sql, STRING) }
}

/** With its Z it is the same instant in any session. A `timestamp` column ignores the Z, and so counts as UTC. */
function momentText(value: Value, type: DataType): string {
  return type.kind === 'date' ? formatDate(value as number) : `${formatTimestampNtz(value as Whole).replace(' ', 'T')}Z`
}

function isAmong(column: StoredColumn, { type, get }: KnownList, translator: Translator): Sql | undefined {
  if (isJson(column)) return undefined
  const listOf = (values: Getter<readonly Value[]>, encode = (value: Value): unknown => value): Getter<string> => {
    return (binding) => arrayLiteral(values(binding), encode)
  }
  if (isDatetime(type)) {
    if (!translator.ask((binding) => get(binding).every((value) => hasUsualYear(value, type)))) return undefined
    return sql`(${column.sql} = ANY(${listOf(get, (value) => momentText(value, type))}))`
  }
  const declared = declaredType(column)
  if (type.kind !== 'string' || declared === undefined || TEXTS.test(declared) || INTEGERS.test(declared))
    return undefined
  if (declared === 'uuid')
    return sql`(${column.sql} = ANY(${listOf((binding) => get(binding).filter(isUuid))}::uuid[]))`
  // Casting a text that is no label would fail, so the labels are looked up.
  const name = join((column.declared as string).split('.').map(quote), '.')
  const labels = sql`SELECT label FROM unnest(enum_range(NULL::${name})) AS label WHERE label::text = ANY(${listOf(get)}::text[])`
  return sql`(${column.sql} = ANY(ARRAY(${labels})))`
}

const bare = (column: StoredColumn, relation: Comparison, value: Part): Sql => sql`(${column.sql} ${relation} ${value})`

function compareMoment(
  column: StoredColumn,
  operator: Comparison,
  { type, get }: Known,
  exact: Sql,
  translator: Translator,
): Sql | undefined {
  if (!translator.ask((binding) => hasUsualYear(get(binding), type))) return undefined
  // The placeholder has no cast, so it takes the column's type. Some drivers then pass it through a `Date`.
  if (type.kind === 'date' || translator.ask((binding) => microOfSecond(get(binding) as Whole) % 1000 === 0)) {
    return bare(column, operator, (binding) => momentText(get(binding), type))
  }
  const second = (offset: number): Getter<string> => {
    return (binding) => new Date((secondsOf(get(binding) as Whole) + offset) * 1000).toISOString()
  }
  return withinRange(operator, exact, bare(column, '>=', second(0)), bare(column, '<', second(1)))
}

/** An integer or a decimal meets a double as a double, and no index holds those. */
function compareWithDouble(
  column: StoredColumn,
  operator: Comparison,
  get: Getter<number>,
  exact: Sql,
  translator: Translator,
): Sql | undefined {
  if (!translator.ask((binding) => Math.abs(get(binding)) < 2 ** 52)) return undefined
  const isDecimal = column.node.type.kind === 'decimal'
  const end = (side: 1 | -1): Sql => {
    const beyond: Getter<number> = (binding) => get(binding) + side * Math.max(Math.abs(get(binding)) * 2 ** -50, 1e-40)
    return isDecimal ? sql`${beyond}::numeric` : typed((binding) => Math.ceil(beyond(binding)), BIGINT)
  }
  return withinRange(operator, exact, bare(column, '>=', end(-1)), bare(column, '<', end(1)))
}

export const columns: Columns = {
  read,
  isAmong,
  isNull: (column) => (isJson(column) ? undefined : isNull(column.sql)),

  compare(column, operator, known, exact, translator) {
    if (isJson(column)) return undefined
    const { type, get } = known
    if (isDatetime(type)) return compareMoment(column, operator, known, exact, translator)
    if (column.node.type.kind === 'float') return bare(column, operator, translator.parameter(known))
    if (type.kind === 'double' && isExact(column.node.type)) {
      return compareWithDouble(column, operator, get as Getter<number>, exact, translator)
    }
    const isEqualText = type.kind === 'string' && operator === '='
    return isEqualText ? isAmong(column, { type, get: (binding) => [get(binding)] }, translator) : undefined
  },
}
