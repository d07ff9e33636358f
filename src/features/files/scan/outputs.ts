// What is made of each match, in each form.

import type { Zone } from '../../../runtime/datetime/zone.ts'
import { ExpressionError } from '../../../types/errors.ts'
import { parseExactly } from '../../json-lines/parse.ts'
import { jsonWriter, looseJson } from '../json/json-text.ts'
import type { Filter, Output } from '../reader.ts'
import type { Constant } from '../sources/partitions.ts'
import type { Constants } from './filters.ts'
import type { Projection } from './projection.ts'
import type { Rules } from './request.ts'

type Row = Record<string, unknown>

/** What a row shows. */
export interface Content {
  /** With `hasStar`, the file's own columns come first, and then `added`. */
  readonly hasStar: boolean
  readonly added: readonly Constant[]
  readonly projection: Projection | undefined
}

/** The name under which a match holds the ids of its rules. */
export const RULES = 'rules'

export const NO_OUTPUT: Output = { columns: [], whole: undefined, itemFor: () => '' }

export function jsonOutput({ hasStar, added, projection }: Content, zone: Zone): Output {
  const withAdded = memberAdder(hasStar ? added : [], zone)
  return {
    columns: projection?.columns ?? [],
    whole: hasStar ? 'json' : undefined,
    itemFor(row, whole) {
      // The row's own text goes out, so that no number is rounded on the way.
      const own = hasStar ? withAdded((whole() as string).trim()) : '{}'
      return projection ? joined(own, projection.jsonOf(row)) : own
    },
  }
}

export function jsonMembers(constants: readonly Constant[], zone: Zone): string {
  return constants.map(({ name, type, value }) => `${JSON.stringify(name)}:${jsonWriter(type, zone)(value)}`).join()
}

function memberAdder(added: readonly Constant[], zone: Zone): (json: string) => string {
  if (added.length === 0) return (json) => json
  const keys = added.map(({ name }) => JSON.stringify(name))
  const members = `{${jsonMembers(added, zone)}}`
  return (json) => joined(keys.some((key) => json.includes(key)) ? without(json, added) : json, members)
}

/** As in Spark, a partition hides the file's own column of that name. */
function without(json: string, columns: readonly Constant[]): string {
  const row = parseExactly(json, 'all') as Row
  const hidden = columns.filter(({ name }) => Object.hasOwn(row, name))
  for (const { name } of hidden) delete row[name]
  return hidden.length > 0 ? looseJson(row) : json
}

function joined(first: string, second: string): string {
  return /^\{\s*\}$/.test(first) ? second : `${first.slice(0, -1)},${second.slice(1)}`
}

export function recordOutput({ hasStar, added, projection }: Content, wantsCells: boolean): Output {
  const constants = Object.fromEntries(added.map(({ name, inRow }) => [name, inRow]))
  const isBare = added.length === 0 && !projection
  return {
    columns: projection?.columns ?? [],
    whole: hasStar ? 'object' : undefined,
    wantsCells,
    itemFor: (row, whole) =>
      isBare ? whole() : { ...(hasStar && { ...(whole() as Row), ...constants }), ...projection?.recordOf(row) },
  }
}

/** Reads only these columns. Batches serve as they are if no column is to be added. */
export function tableOutput(columns: readonly string[], added: readonly Constant[]): Output {
  const constants = Object.fromEntries(added.map(({ name, inRow }) => [name, inRow]))
  return {
    columns,
    whole: undefined,
    itemFor: (row) => ({ ...row, ...constants }),
    itemForBatch: (batch) => (added.length === 0 ? batch : undefined),
  }
}

/** Keeps the rows that match a rule, and puts their ids before what `inner` makes of them. */
export function matchOutput(rules: Rules, inner: Output): Output {
  return {
    ...inner,
    columns: [...new Set([...columnsOf(rules), ...inner.columns])],
    itemFor(row, whole) {
      const ids = rules.match(row)
      const item = ids.length > 0 ? inner.itemFor(row, whole) : undefined
      if (item === undefined || item === '') return item
      if (typeof item === 'string') return `{"${RULES}":${JSON.stringify(ids)},"row":${item}}`
      if (!Object.hasOwn(item, RULES)) return { [RULES]: ids, ...item }
      const reason = `The ids go in the column \`${RULES}\`, which the row has too. Rename that with --select.`
      throw new ExpressionError('COLUMN_ALREADY_EXISTS', reason)
    },
  }
}

export function ruleCountsOutput(rules: Rules): Output {
  return {
    columns: columnsOf(rules),
    whole: undefined,
    itemFor(row) {
      const ids = rules.match(row)
      return ids.length > 0 ? ids : undefined
    },
    itemForBatch(batch) {
      try {
        return rules.count(batch)
      } catch (error) {
        // Row by row, the bad one gets its place and can be skipped.
        if (error instanceof ExpressionError && error.rowIndex !== undefined) return undefined
        throw error
      }
    },
  }
}

function columnsOf({ templates }: Rules): string[] {
  return [...new Set(templates.flatMap(({ columns }) => columns))]
}

/** Gives some members of each record another key. */
export function withKeys(output: Output | undefined, keys: ReadonlyMap<string, string>): Output | undefined {
  if (!output || keys.size === 0) return output
  const { itemFor, itemForBatch: _, ...rest } = output
  const renamed = (record: object): object =>
    Object.fromEntries(Object.entries(record).map(([name, value]) => [keys.get(name) ?? name, value]))
  return {
    ...rest,
    itemFor(row, whole) {
      const item = itemFor(row, whole)
      return typeof item === 'object' ? renamed(item) : item
    },
  }
}

/** For a job without a filter, whose reader then tests no batch. */
export function rowByRow(filter: Filter | undefined, { itemFor, itemForBatch: _, ...rest }: Output): Output {
  return {
    ...rest,
    columns: [...new Set([...(filter?.columns ?? []), ...rest.columns])],
    itemFor: (row, whole) => (!filter || filter.test(row) ? itemFor(row, whole) : undefined),
  }
}

/** Asks the reader only for the file's own columns, and adds the constants to each row. */
export function withConstantColumns(output: Output, constants: Constants): Output {
  const given = output.columns.flatMap((name) => (constants(name) ? [[name, constants(name)?.inRow] as const] : []))
  if (given.length === 0) return output
  const values = Object.fromEntries(given)
  const { itemFor, itemForBatch: _, ...rest } = output
  return {
    ...rest,
    columns: output.columns.filter((name) => !constants(name)),
    itemFor: (row, whole) => itemFor({ ...row, ...values }, whole),
  }
}
