// Any column may hold any value, and text is above every number. So a value that is not of its column's type, such as
// the '' of an imported file, counts as NULL here.

import { invalidOption } from '../../../compiler/options/checks.ts'
import type { Typed } from '../../../language/tree/typed.ts'
import { MICROS_PER_SECOND, secondsOf } from '../../../runtime/datetime/convert.ts'
import { formatDate } from '../../../runtime/datetime/text.ts'
import { isDatetime, isIntegral, quoteName, STRING, typeSql } from '../../../types/data-type.ts'
import { abbreviate } from '../../../types/errors.ts'
import type { Value, Whole } from '../../../types/value.ts'
import { MOST_DAYS, MOST_MICROS } from '../datetime.ts'
import type { Columns, Comparands, Comparison, Known, KnownList, StoredColumn } from '../dialect.ts'
import { dayOf, hasUsualYear, withinRange } from '../moment-ranges.ts'
import { all, type Getter, onlyIf, type Sql, sql } from '../sql.ts'
import type { Term } from '../term.ts'
import type { Translator } from '../translator.ts'
import { isAmong } from './values.ts'

/** The declared types of a timestamp that is stored as a count since 1970, with the microseconds of its unit. */
const UNITS: Record<string, number> = { unixepoch: MICROS_PER_SECOND, unixepoch_ms: 1000 }

/** A list of texts up to this length is sent once for the index, and once for the exact test. */
const SENT_TWICE = 1000

/** By SQLite's own rules for the name of a type. */
const hasTextAffinity = (declared: string): boolean => /char|clob|text/i.test(declared) && !/int/i.test(declared)

export const daysOf = (time: Sql): Sql => sql`(strftime('%s', ${time}) / 86400)`

/** Undefined for a date or timestamp that is stored as text. */
function unitOf({ node, declared }: StoredColumn): number | undefined {
  if (declared === undefined || !isDatetime(node.type)) return undefined
  if (node.type.kind !== 'date' && Object.hasOwn(UNITS, declared)) return UNITS[declared]
  if (hasTextAffinity(declared) || /^(date|datetime|timestamp)$/i.test(declared)) return undefined
  const name = quoteName(abbreviate(node.readers[0].name))
  const types = node.type.kind === 'date' ? "'text'" : "'text', 'unixepoch' or 'unixepoch_ms'"
  throw invalidOption(`${name} is ${typeSql(node.type)} in the schema, so its type in SQLite must be ${types}.`)
}

/** TRUE where a column of numbers or booleans holds one. */
function fits({ node: { type }, sql: name }: StoredColumn): Sql {
  if (type.kind === 'boolean') return sql`${name} IN (0, 1)`
  return type.kind === 'double'
    ? sql`(typeof(${name}) IN ('real', 'integer') OR ${name} = 'NaN')`
    : sql`typeof(${name}) = 'integer'`
}

/** SQLite's own functions keep only milliseconds, so the fraction is cut out and read apart. */
function microsOf(text: Sql): Sql {
  const seconds = (time: Sql): Sql => sql`strftime('%s', ${time}) * 1000000`
  const whole = sql`substr(${text}, 1, 19) || ltrim(substr(${text}, 21), '0123456789')`
  const fraction = sql`CAST(substr(${text}, 20, 7) * 1000000 + 0.5 AS INTEGER)`
  return sql`CASE substr(${text}, 20, 1) WHEN '.' THEN ${seconds(whole)} + ${fraction} ELSE ${seconds(text)} END`
}

function requirePlain({ node }: StoredColumn, translator: Translator): void {
  if (node.readers.length > 1) translator.refuse(node, 'it has no structs')
  const isStored =
    isIntegral(node.type) || isDatetime(node.type) || ['boolean', 'double', 'string', 'binary'].includes(node.type.kind)
  if (!isStored) translator.refuse(node, `no column of it holds a ${typeSql(node.type)}`)
}

function read(column: StoredColumn, translator: Translator): Term {
  requirePlain(column, translator)
  const { node, sql: name } = column
  const unit = unitOf(column)
  if (unit) return { sql: onlyIf(fits(column), sql`${name} * ${unit}`), bound: MOST_MICROS }
  if (node.type.kind === 'date') return { sql: daysOf(name), bound: MOST_DAYS }
  if (isDatetime(node.type)) return { sql: microsOf(name), bound: MOST_MICROS }
  if (node.type.kind === 'binary') return { sql: sql`nullif(${name}, '')` }
  if (node.type.kind === 'boolean')
    return { sql: onlyIf(fits(column), name), whenTrue: sql`(${name} = 1)`, whenFalse: sql`(${name} = 0)` }
  if (node.type.kind !== 'string') return { sql: onlyIf(fits(column), name) }
  // This has neither the column's collation nor its affinity. COLLATE would keep indexes from serving the terms of an OR.
  return { sql: sql`(${name} || '')` }
}

/** GLOB has no collation, and an index serves it only on the bare column. */
export function bareText(node: Typed, { arePatterns }: Comparands, translator: Translator): Term | undefined {
  const column = arePatterns ? translator.column(node) : undefined
  if (column) requirePlain(column, translator)
  return column && { sql: column.sql }
}

/** The bare column, ordered by code points. Beside a column of another affinity, '007' would become 7. */
function binaryText({ sql: name, declared }: StoredColumn): Sql | undefined {
  return declared === undefined || hasTextAffinity(declared) ? sql`(${name} COLLATE BINARY)` : undefined
}

function compareText(column: StoredColumn, operator: Comparison, value: Sql, exact: Sql): Sql | undefined {
  // Equal texts are equal in any collation.
  if (operator === '=') return all(sql`${column.sql} = ${value}`, exact)
  const text = operator === '<>' ? undefined : binaryText(column)
  return text && sql`(${text} ${operator} ${value})`
}

function isTextAmong(column: StoredColumn, list: KnownList, translator: Translator): Sql | undefined {
  if (translator.ask((binding) => list.get(binding).length <= SENT_TWICE)) {
    return all(isAmong(column.sql, list, translator), isAmong(read(column, translator).sql, list, translator))
  }
  const text = binaryText(column)
  return text && isAmong(text, list, translator)
}

function compareMoment(
  column: StoredColumn,
  operator: Comparison,
  { type, get }: Known,
  exact: Sql,
  translator: Translator,
): Sql | undefined {
  if (!translator.ask((binding) => hasUsualYear(get(binding), type))) return undefined
  const bare = (relation: Comparison, value: Getter<unknown>): Sql => sql`${column.sql} ${relation} ${value}`
  const unit = unitOf(column)
  if (unit) {
    const second =
      (offset: number): Getter<number> =>
      (binding) =>
        (secondsOf(get(binding) as Whole) + offset) * (MICROS_PER_SECOND / unit)
    return withinRange(operator, exact, bare('>=', second(0)), bare('<', second(1)))
  }
  // Whatever its separator, fraction and offset, ISO text begins with a date within a day of the one in UTC.
  const margin = type.kind === 'timestamp' ? 1 : 0
  const day =
    (offset: number): Getter<string> =>
    (binding) =>
      formatDate(dayOf(get(binding), type) + offset)
  return withinRange(operator, exact, bare('>=', day(-margin)), bare('<', day(1 + margin)))
}

export const columns: Columns = {
  read,

  isNull(column, translator) {
    if (column.node.readers.length > 1 || translator.settings.lenient) return undefined
    const { sql: name, node } = column
    if (node.type.kind === 'string') return sql`(${name} IS NULL)`
    return ['variant', 'struct', 'map', 'array'].includes(node.type.kind)
      ? undefined
      : sql`(${name} IS NULL OR ${name} = '')`
  },

  compare(column, operator, known, exact, translator) {
    const { type } = column.node
    if (isDatetime(type)) return compareMoment(column, operator, known, exact, translator)
    if (type.kind === 'string') return compareText(column, operator, translator.parameter(known), exact)
    if (type.kind === 'binary' || known.type.kind === 'decimal') return undefined
    // SQLite compares an integer with a double exactly, and Spark rounds the integer first.
    const mayRound = type.kind === 'bigint' && known.type.kind === 'double'
    if (mayRound && translator.ask((binding) => Math.abs(known.get(binding) as number) >= 2 ** 53)) return undefined
    const bare = sql`(${column.sql} ${operator} ${translator.parameter(known)})`
    return operator === '=' && isIntegral(type) === isIntegral(known.type) ? bare : all(bare, fits(column))
  },

  isAmong(column, { type, get }, translator) {
    if (type.kind === 'string') return isTextAmong(column, { type, get }, translator)
    if (type.kind === 'date' && translator.ask((binding) => get(binding).every((day) => hasUsualYear(day, type)))) {
      const days: Getter<Value[]> = (binding) => get(binding).map((day) => formatDate(day as number))
      return isAmong(column.sql, { type: STRING, get: days }, translator)
    }
    const isSame =
      isIntegral(type) || (type.kind === column.node.type.kind && ['double', 'boolean'].includes(type.kind))
    return isSame ? isAmong(column.sql, { type, get }, translator) : undefined
  },
}
