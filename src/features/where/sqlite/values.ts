// SQLite has no NaN, so here it is the text 'NaN'. Text is above every number and equal to itself, just as Spark's NaN
// is. A decimal is its digits, as an integer.

import { getOrCreate } from '../../../runtime/evaluation/memoize.ts'
import { type DataType, DOUBLE, STRING } from '../../../types/data-type.ts'
import type { Value } from '../../../types/value.ts'
import type { KnownList } from '../dialect.ts'
import { bitsOf } from '../numbers.ts'
import { type Getter, join, type Part, remembered, type Sql, sql } from '../sql.ts'
import type { Translator } from '../translator.ts'

/** So many digits always fit 64 bits. */
export const MOST_DIGITS = 18

/** A longer list is one placeholder. */
const SHORT_LIST = 8

/** A list that stands twice in a clause is encoded once. */
const jsonTexts = new WeakMap<KnownList['get'], Getter<string>>()

export function holds(type: DataType): boolean {
  if (type.kind === 'decimal') return type.precision <= MOST_DIGITS
  return bitsOf(type) !== undefined || ['void', 'boolean', 'double', 'string', 'binary'].includes(type.kind)
}

const isInteger = (type: DataType): boolean => bitsOf(type) !== undefined || type.kind === 'decimal'

/** Some drivers pass every number as a double, and one beyond 2^53 goes as text. */
export function typed(value: Part, type: DataType): Sql {
  return isInteger(type) ? sql`CAST(${value} AS INTEGER)` : sql`${value}`
}

export function encoder({ kind }: DataType): (value: Value) => unknown {
  if (kind === 'boolean') return Number
  if (kind === 'binary') return (bytes) => Uint8Array.from(bytes as Uint8Array)
  return (value) => (typeof value === 'bigint' || Number.isNaN(value) ? String(value) : value)
}

export function isAmong(subject: Sql, { type, get }: KnownList, translator: Translator): Sql {
  const length = translator.ask((binding) => Math.min(get(binding).length, SHORT_LIST + 1))
  if (length <= SHORT_LIST) {
    const items = Array.from({ length }, (_, i) => translator.parameter({ type, get: (binding) => get(binding)[i] }))
    return sql`(${subject} IN (${join(items, ', ')}))`
  }
  if (type.kind === 'double')
    return sql`(${subject} IN (${select([type], (binding) => get(binding).map((value) => [value]), translator)}))`
  const encode = encoder(type)
  const json = getOrCreate(jsonTexts, get, () =>
    remembered((binding) => JSON.stringify(type.kind === 'string' ? get(binding) : get(binding).map(encode))),
  )
  return sql`(${subject} IN (SELECT ${typed('value', type)} FROM json_each(${json})))`
}

export function select(
  types: readonly DataType[],
  rows: Getter<readonly (readonly Value[])[]>,
  translator: Translator,
): Sql {
  const encoders = types.map((type) => (type.kind === 'double' ? binaryParts : encoder(type)))
  const cellsOf = (row: readonly Value[]): unknown[] =>
    row.map((value, i) => (value === null ? null : encoders[i](value)))
  const json = translator.parameter({ type: STRING, get: (binding) => JSON.stringify(rows(binding).map(cellsOf)) })
  const at = (path: string): Sql => sql`json_extract(tuple.value, '$${path}')`
  const joins: Sql[] = []
  const cells = types.map((type, i) => {
    if (type.kind !== 'double') return typed(at(`[${i}]`), type)
    joins.push(sql` CROSS JOIN powers AS power${i} ON power${i}.exponent = coalesce(${at(`[${i}][1]`)}, 0)`)
    return sql`CASE ${at(`[${i}][0]`)} WHEN 'NaN' THEN 'NaN' ELSE ${at(`[${i}][0]`)} * power${i}.power END`
  })
  const query = sql`SELECT ${join(cells, ', ')} FROM json_each(${json}) AS tuple`
  if (joins.length === 0) return query
  const least = translator.parameter({ type: DOUBLE, get: () => Number.MIN_VALUE })
  const powers = sql`SELECT -1074, ${least} UNION ALL SELECT exponent + 1, power * 2 FROM powers WHERE exponent < 971`
  return sql`WITH RECURSIVE powers(exponent, power) AS (${powers}) ${query}${join(joins, '')}`
}

/** An integer, and the power of two to multiply it by. SQLite does not always read digits as the nearest double. */
function binaryParts(given: Value): unknown {
  const value = given as number
  if (Number.isNaN(value)) return ['NaN', 0]
  if (!Number.isFinite(value)) return [Math.sign(value) * 2 ** 53, 971]
  const view = new DataView(new ArrayBuffer(8))
  view.setFloat64(0, Math.abs(value))
  const exponent = Math.max(view.getUint16(0) >> 4, 1) - 1075
  return [value / 2 ** exponent, exponent]
}
