import { inspect } from 'node:util'
import { type ColumnStats, compile, type Evaluator, interpret } from '../../src/index.ts'
import { DEFAULT_LIMITS } from '../../src/limits.ts'
import { ordering } from '../../src/runtime/values/ordering.ts'
import { parseSchema } from '../../src/sql/parse-type.ts'
import { isComplex, STRING, type StructField } from '../../src/types/data-type.ts'
import type { Dice } from '../generators/dice.ts'
import { diceFrom, engineValues } from './batches.ts'
import { type FuzzCase, NOW, outcome } from './engines.ts'

/** True statistics, with parts missing, and with NaN either the greatest value or left out as Parquet does. */
function statsOf(rows: FuzzCase['rows'], field: StructField, zone: string, dice: Dice): ColumnStats {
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

/** Throws if a block that holds a match is ruled out. Returns how many blocks were. */
export function checkPruning({ sql, schema, rows, options: given }: FuzzCase, seed: number): number {
  const options = { clock: () => NOW, ...given, schema }
  const built = outcome(() => interpret(sql, { ...options, optimize: false }))
  const reference = (built as { value?: Evaluator }).value
  if (String(reference?.dataType) !== 'boolean') return 0
  const fields = parseSchema(schema as string, DEFAULT_LIMITS)
  const { mightMatch } = compile(sql, options)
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
