// Holds `toWhere` to `test`: a database must keep the rows for which `test` is true, and must never fail.

import { inspect } from 'node:util'
import fc from 'fast-check'
import { internalsOf } from '../../../src/compiler/seam.ts'
import { compile, type Evaluator, ExpressionError, prepare } from '../../../src/index.ts'
import { evaluator as reference } from '../../../src/interp/evaluate.ts'
import { unlessRaises } from '../../../src/types/errors.ts'
import { toWhere, type Where, type WhereOptions } from '../../../src/where.ts'
import { Dice } from '../../generators/dice.ts'
import { type Database, idsWhere, store } from './databases.ts'
import { everyForm, randomFilter, TABLES } from './filters.ts'
import { DECLARED, type Row, randomRows, SCHEMA } from './table.ts'

const ZONES = [
  'UTC',
  'UTC',
  '+05:30',
  '-08:00',
  'America/New_York',
  'America/New_York',
  'America/Sao_Paulo',
  'America/St_Johns',
]
const NOW = new Date('2024-03-10T12:00:00Z')

export interface Trial {
  readonly description: string
  readonly evaluator: Evaluator
  readonly options: WhereOptions
  readonly where: Where
  /** The rows for which `test` is true. */
  readonly wanted: readonly number[]
  /** Those that the database may drop all the same: `test` happens not to read a value that does not fit its type. */
  readonly optional: readonly number[]
}

export function diceFor(seed: number): Dice {
  return fc.sample(
    new (class extends fc.Arbitrary<Dice> {
      generate = (random: fc.Random) => new fc.Value(new Dice(random), undefined)
      canShrinkWithoutContext = (_value: unknown): _value is Dice => false
      shrink = () => fc.Stream.nil<fc.Value<Dice>>()
    })(),
    { seed, numRuns: 1 },
  )[0]
}

/** What is wrong with the rows that a database kept, if anything. */
export function faultIn(
  ids: readonly number[],
  { where, wanted, optional }: Trial,
): { id: number; verb: string } | undefined {
  const lost = wanted.find((id) => !ids.includes(id) && !optional.includes(id))
  if (lost !== undefined) return { id: lost, verb: 'dropped' }
  const extra = where.exact ? ids.find((id) => !wanted.includes(id)) : undefined
  return extra === undefined ? undefined : { id: extra, verb: 'kept' }
}

function trialsOf(
  dice: Dice,
  { dialect }: Database,
  rows: readonly Row[],
  form?: string,
  ansi = dice.chance(0.7),
): Trial[] {
  const { sql, params } = randomFilter(dice, dialect, form)
  const settings = {
    ansi,
    timeZone: dice.pick(dialect === 'sqlite' ? ZONES.slice(0, 5) : ZONES),
    legacyNullInEmptyBehavior: dice.chance(0.1),
    lenient: dice.chance(0.15),
    untrusted: dice.chance(0.15),
  }
  const given = { ...settings, schema: SCHEMA, tables: TABLES, clock: () => NOW }
  const { needed, helpful } = DECLARED[dialect]
  const columns = { ...needed, ...(dice.chance(0.6) && helpful) }
  const exactly: WhereOptions = { dialect, columns, table: dice.pick(['things', undefined]) }
  // Several bindings of one rule share their clauses.
  const prepared = sql.includes(':p') && dice.chance(0.7) ? unlessRaises(() => prepare(sql, given)) : undefined
  return Array.from({ length: prepared ? 3 : 1 }, params).flatMap((values) => {
    const evaluator = unlessRaises(() => prepared?.bind(values) ?? compile(sql, { ...given, params: values }))
    if (!evaluator) return []
    const isExact = unlessRaises(() => toWhere(evaluator, exactly))
    const options = isExact ? exactly : { ...exactly, partial: true }
    const description = `${sql}\n${inspect({ ...settings, ...values, columns }, { depth: 3, breakLength: Infinity })}`
    const wanted = rows.filter((row) => unlessRaises(() => evaluator.test(row))).map(({ id }) => id)
    const optional = /meta|attrs/.test(sql) ? wanted.filter((id) => readsMisfit(evaluator, rows[id])) : []
    return { description, evaluator, options, where: toWhere(evaluator, options), wanted, optional }
  })
}

/** The reference runs the terms strictly in turn, where an engine may try a cheap one first. */
function readsMisfit(evaluator: Evaluator, row: Row): boolean {
  const { predicate, setup, slots } = internalsOf(evaluator)
  const { linker } = setup.environment
  try {
    linker.isolated(reference(predicate(), linker))(row, slots)
    return false
  } catch (error) {
    return error instanceof ExpressionError && error.code === 'INVALID_ROW_VALUE'
  }
}

/** Fills the table, and runs so many random filters on it. Each sweep adds one for every form. */
export async function fuzz(
  database: Database,
  seed: number,
  count: number,
  sweeps = 0,
): Promise<{ trials: Trial[]; failures: string[] }> {
  const dice = diceFor(seed)
  const rows = randomRows(dice, 150)
  await store(database, rows, dice)
  const trials = Array.from({ length: count }, () => trialsOf(dice, database, rows)).flat()
  for (let sweep = 0; sweep < sweeps; sweep++) {
    for (const form of everyForm(database.dialect))
      trials.push(...trialsOf(dice, database, rows, form, sweep % 2 === 0))
  }
  const failures: string[] = []
  for (const trial of trials) {
    const report = (what: string) =>
      failures.push(`${trial.description}\n${what}\n${trial.where.text}\n${inspect(trial.where.values)}`)
    try {
      const fault = faultIn(await idsWhere(database, trial.where), trial)
      const cells = fault && trial.evaluator.columns.map((name) => [name, rows[fault.id][name]])
      if (cells)
        report(`The database ${fault.verb} ${inspect(Object.fromEntries(cells), { depth: 4, breakLength: Infinity })}`)
    } catch (error) {
      report(`The database failed: ${(error as Error).message}`)
    }
  }
  return { trials, failures: failures.sort((a, b) => a.length - b.length) }
}
