import { inspect } from 'node:util'
import { type ColumnStats, compile, type Evaluator, interpret, type Stats } from '../../src/index.ts'
import { parseSchema } from '../../src/language/sql/parse-type.ts'
import { ordering } from '../../src/runtime/values/ordering.ts'
import { isComplex, isFloating, STRING, type StructField } from '../../src/types/data-type.ts'
import { DEFAULT_LIMITS } from '../../src/types/limits.ts'
import type { Dice } from '../generators/dice.ts'
import { diceFrom, engineValues } from './batches.ts'
import { type FuzzCase, NOW, outcome } from './engines.ts'
import { checkRangePruning } from './pruning-ranges.ts'

/** True statistics, with parts missing, and with NaN either the greatest value or left out as Parquet does. */
export function statsOf(rows: FuzzCase['rows'], field: StructField, zone: string, dice: Dice): ColumnStats {
  const { type, name } = field
  const values = engineValues(rows, field, zone)
  const present = [...rows.keys()].filter((i) => values[i] !== null)
  const numbers = present.filter((i) => !Number.isNaN(values[i]))
  const { compare } = ordering(type.kind === 'string' ? STRING : type, zone)
  const sorted = isComplex(type)
    ? []
    : (dice.chance(0.5) ? numbers : present).toSorted((a, b) => compare(values[a], values[b]))
  const stats = {
    min: rows[sorted[0]]?.[name],
    max: rows[sorted[sorted.length - 1]]?.[name],
    nullCount: rows.length - present.length,
    rowCount: BigInt(rows.length),
    nanCount: present.length - numbers.length,
  }
  return Object.fromEntries(Object.entries(stats).filter(() => dice.chance(0.85)))
}

/** Statistics that leave one row possible, as a partition's do. Undefined where docs/pruning.md says that they cannot. */
function exactStats(row: FuzzCase['rows'][number], fields: readonly StructField[], zone: string): Stats | undefined {
  const stats: Record<string, ColumnStats> = {}
  for (const field of fields) {
    const { name, type } = field
    const [value] = engineValues([row], field, zone)
    const isRounded = type.kind === 'decimal' ? typeof row[name] === 'number' : row[name] instanceof Date
    const isUnsure = isFloating(type) ? value === 0 || Number.isNaN(value) : isRounded && type.kind !== 'date'
    if (isComplex(type) || isUnsure) return undefined
    stats[name] = { min: row[name], max: row[name], nullCount: Number(value === null), rowCount: 1, nanCount: 0 }
  }
  return stats
}

/** Lambdas, subqueries and what is not deterministic are left out of the promise about partitions. */
const NOT_PROMISED = /->|\b(SELECT|VALUES|TABLE|rand\w*|uuid|shuffle)\b/i

/**
 * Throws if a block that holds a match is ruled out, or if one is kept that the docs promise to rule out. Returns how many
 * of the random blocks were ruled out.
 */
export function checkPruning({ sql, schema, rows, options: given }: FuzzCase, seed: number, pruner = compile): number {
  checkRangePruning(seed, pruner)
  const options = { clock: () => NOW, ...given, schema }
  const built = outcome(() => interpret(sql, { ...options, optimize: false }))
  const reference = (built as { value?: Evaluator }).value
  if (String(reference?.dataType) !== 'boolean') return 0
  const fields = parseSchema(schema as string, DEFAULT_LIMITS)
  const { mightMatch } = pruner(sql, options)
  const hidesErrors = /try_/i.test(sql) && reference?.explain().includes('orNull')
  for (const row of NOT_PROMISED.test(sql) || hidesErrors ? [] : rows.slice(0, 4)) {
    const { value: stats } = outcome(() => exactStats(row, fields, options.timeZone ?? 'UTC')) as { value?: Stats }
    const isRejected = (outcome(() => reference?.test(row)) as { value?: boolean }).value === false
    if (stats && isRejected && mightMatch(stats)) throw new Error(`mightMatch keeps the partition ${inspect(stats)}`)
  }
  const dice = diceFrom(seed)
  let skipped = 0
  for (let turn = 0; turn < 12; turn++) {
    const block = dice.several(1, 3, () => dice.pick(rows))
    const made = outcome(() =>
      fields.map((field) => [field.name, statsOf(block, field, options.timeZone ?? 'UTC', dice)]),
    )
    if ('error' in made) continue
    const stats = Object.fromEntries(made.value as [])
    if (mightMatch(stats)) continue
    skipped++
    const match = block.find((row) => (outcome(() => reference?.test(row)) as { value?: boolean }).value)
    if (match) throw new Error(`${inspect(match)} matches, but mightMatch is false for ${inspect(stats)}`)
  }
  return skipped
}
