import { fieldsNamed } from '../../compiler/analyze/columns.ts'
import { BOOLEAN, type Check, checked, invalidOption, isObject, OBJECT } from '../../compiler/options/checks.ts'
import { describeValue } from '../../runtime/values/js-values.ts'
import { quoteName, type StructField } from '../../types/data-type.ts'
import { abbreviate } from '../../types/errors.ts'
import { suggest } from '../../types/suggest.ts'
import type { Dialect } from './dialect.ts'
import { postgres } from './postgres/index.ts'
import { sqlite } from './sqlite/index.ts'

export interface WhereOptions {
  readonly dialect: 'postgres' | 'sqlite'
  /** By a column's name in the schema: its name in the database, or that name and its type there. */
  readonly columns?: Readonly<Record<string, string | ColumnOptions | undefined>> | undefined
  /** The name or alias of the table, to put before each column. */
  readonly table?: string | undefined
  /** Drops the terms that cannot be translated exactly. The clause then keeps more rows than `filter` does. */
  readonly partial?: boolean | undefined
}

export interface ColumnOptions {
  readonly name?: string | undefined
  readonly type?: string | undefined
}

/** The options, checked and copied. */
export interface Target {
  readonly dialect: Dialect
  readonly columns: ReadonlyMap<string, ColumnOptions>
  readonly table: string | undefined
  readonly partial: boolean
  /** What the caller gave, as `givenValues` lists it. */
  readonly given: readonly unknown[]
}

const DIALECTS = { postgres, sqlite }

const NAME: Check = ['a name', (value) => typeof value === 'string' && /^[^\0\p{Cs}]+$/u.test(value)]
const DIALECT: Check = ["'postgres' or 'sqlite'", (value) => value === 'postgres' || value === 'sqlite']
const CHECKS = { dialect: DIALECT, columns: OBJECT, table: NAME, partial: BOOLEAN }

export function targetOf(options: WhereOptions, schema: readonly StructField[]): Target {
  const { dialect, columns = {}, table, partial = false } = checked(options, CHECKS)
  if (!dialect) throw invalidOption(`\`dialect\` must be ${DIALECT[0]}.`)
  const byField = new Map<string, ColumnOptions>()
  for (const [name, column] of Object.entries(columns)) {
    if (column === undefined) continue
    const field = fieldNamed(name, schema)
    if (byField.has(field)) throw invalidOption(`\`columns\` names ${quoteName(abbreviate(field))} twice.`)
    byField.set(field, columnOptions(column, `columns.${abbreviate(name)}`))
  }
  return { dialect: DIALECTS[dialect], columns: byField, table, partial, given: givenValues(options, 3) }
}

function fieldNamed(name: string, schema: readonly StructField[]): string {
  const field = schema.find((each) => each.name === name) ?? schema[fieldsNamed(schema, name)[0]]
  if (field) return field.name
  const names = schema.map((each) => each.name)
  throw invalidOption(
    `\`columns\` names ${quoteName(abbreviate(name))}, which the schema lacks.${suggest(name, names)}`,
  )
}

function columnOptions(column: unknown, place: string): ColumnOptions {
  if (NAME[1](column)) return { name: column as string }
  if (isObject(column)) return checked(column as ColumnOptions, { name: NAME, type: NAME }, `${place}.`)
  throw invalidOption(`\`${place}\` must be a name or { name, type }, not ${describeValue(column)}.`)
}

const [OPEN, CLOSE] = [Symbol('{'), Symbol('}')]

/** The keys and values of options, in order. Options that list the same need not be checked again. */
export function givenValues(given: unknown, depth: number, list: unknown[] = []): unknown[] {
  if (depth === 0 || typeof given !== 'object' || !isObject(given)) list.push(given)
  else {
    list.push(OPEN)
    for (const key of Object.keys(given as object)) {
      list.push(key)
      givenValues((given as Record<string, unknown>)[key], depth - 1, list)
    }
    list.push(CLOSE)
  }
  return list
}
