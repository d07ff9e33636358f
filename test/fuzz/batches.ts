import * as flechette from '@uwdata/flechette'
import * as arrow from 'apache-arrow'
import fc from 'fast-check'
import { compileTuned } from '../../src/api/compiling.ts'
import { compile, type Evaluator, interpret, type Options } from '../../src/index.ts'
import { parseSchema } from '../../src/language/sql/parse-type.ts'
import { rowConverter } from '../../src/runtime/values/row-values.ts'
import type { StructField } from '../../src/types/data-type.ts'
import { DEFAULT_LIMITS } from '../../src/types/limits.ts'
import type { Value } from '../../src/types/value.ts'
import { Drawn } from '../generators/cases.ts'
import type { Dice } from '../generators/dice.ts'
import { type Encoder, encode, encodeDictionary } from './arrow-data.ts'
import { expectSame, type FuzzCase, NOW, type Outcome, outcome } from './engines.ts'
import { encodeListViews, encodeRuns } from './flechette-data.ts'

const ENGINES: Record<string, (sql: string, options: Options) => Evaluator> = {
  interpreter: interpret,
  codegen: compile,
  'codegen without SIMD': (sql, options) => compileTuned(sql, options, { simd: false }),
  'codegen in helpers': (sql, options) => compileTuned(sql, options, { helperWeight: 6, tableRun: 4 }),
}

/** Around the ends of a kernel's step, a word and a block. */
const LENGTHS = [0, 1, 7, 15, 16, 17, 31, 32, 33, 63, 64, 65, 70, 100, 127, 128, 129, 200]
const LONG_LENGTHS = [4095, 4096, 4097, 8300]

/** A seed for the choice of layouts, which stays the same while a case shrinks. */
export const layoutSeeds = fc.noShrink(fc.integer())

export function diceFrom(seed: number): Dice {
  return fc.sample(
    new Drawn(
      (dice) => dice,
      () => [].values(),
    ),
    { seed, numRuns: 1 },
  )[0]
}

export function engineValues(rows: FuzzCase['rows'], { name, type }: StructField, zone = 'UTC'): Value[] {
  const convert = rowConverter(name, type, zone)
  return rows.map((row) => (row[name] === null || row[name] === undefined ? null : convert(row[name])))
}

function chunked(data: arrow.Data, skipped: number, dice: Dice): arrow.Vector {
  const cuts = dice.several(0, dice.pick([0, 3]), () => dice.between(skipped, data.length)).sort((a, b) => a - b)
  const ends = [skipped, ...cuts, data.length]
  return new arrow.Vector(ends.slice(1).map((end, i) => data.slice(ends[i], end - ends[i])))
}

/** The picked rows as a batch. Rows that are not picked may still stand in a dictionary, or before a slice. */
export function batchOf(drawn: FuzzCase, fields: readonly StructField[], picks: number[], encoder: Encoder): object {
  const { dice } = encoder
  // Arrow has no layout for a VARIANT, so such a batch holds plain arrays.
  if (fields.some(({ type }) => type.kind === 'variant')) {
    encoder.isRetyped = true
    return Object.fromEntries(fields.map(({ name }) => [name, picks.map((pick) => drawn.rows[pick][name])]))
  }
  const form = dice.pick(['object', 'object', 'table', 'table', 'record batch', 'flechette'])
  // apache-arrow writes some sliced columns to IPC wrongly.
  const isSliced = form !== 'flechette'
  const vectorOf = (field: StructField): arrow.Vector => {
    const values = engineValues(drawn.rows, field, drawn.options.timeZone)
    const before = dice.several(0, isSliced ? dice.pick([0, 11]) : 0, () => dice.between(0, values.length - 1))
    const all = [...before, ...picks]
    const data =
      dice.chance(0.25) && values.length < 100
        ? encodeDictionary(values, all, field.type, encoder, isSliced)
        : encode(
            all.map((pick) => values[pick]),
            field.type,
            encoder,
          )
    if (form === 'record batch') return new arrow.Vector([data.slice(before.length, picks.length)])
    return isSliced ? chunked(data, before.length, dice) : new arrow.Vector([data])
  }
  const vectors = Object.fromEntries(fields.map((field) => [field.name, vectorOf(field)]))
  if (form === 'object' || picks.length === 0) {
    const plain = ([name, vector]: [string, arrow.Vector], position: number) => {
      const { type } = fields[position]
      if (picks.length > 0 && dice.chance(type.kind === 'array' ? 0.4 : 0.1)) {
        const values = engineValues(drawn.rows, fields[position], drawn.options.timeZone)
        if (type.kind !== 'array' || dice.chance(0.3)) return [name, encodeRuns(values, picks, type, encoder)]
        return [name, encodeListViews(values as Value[][], picks, type.element, encoder)]
      }
      const isNumbers = arrow.DataType.isInt(vector.type) || /^Float(32|64)/.test(String(vector.type))
      if (isNumbers && vector.nullCount === 0 && picks.length > 0) return [name, vector.toArray()]
      if (dice.chance(0.5)) return [name, vector]
      encoder.isRetyped = true
      return [name, picks.map((pick) => drawn.rows[pick][name])]
    }
    return Object.fromEntries(Object.entries(vectors).map(plain))
  }
  const table = new arrow.Table(vectors)
  if (form !== 'flechette') return form === 'table' ? table : table.batches[0]
  // Flechette decodes a dictionary as it loads it, and fails on an entry that no number holds.
  const isExact = table.schema.dictionaries.size > 0 || dice.chance(0.5)
  const choices = { useDate: !isExact, useBigInt: isExact, useBigIntTimestamp: isExact, useDecimalInt: isExact }
  return flechette.tableFromIPC(arrow.tableToIPC(table), choices)
}

/** Throws unless every engine finds in a batch the rows, or the error, that the unoptimized row interpreter finds. */
export function checkBatches(drawn: FuzzCase, seed: number): void {
  const { sql, schema, rows } = drawn
  const options = { clock: () => NOW, ...drawn.options, schema }
  const built = outcome(() => interpret(sql, { ...options, optimize: false }))
  if ('error' in built) return
  const answers = rows.map((row) => outcome(() => (built.value as Evaluator).test(row)))
  const fields = parseSchema(schema as string, DEFAULT_LIMITS)
  const isStorable = (row: FuzzCase['rows'][number]) =>
    fields.every((field) => 'value' in outcome(() => engineValues([row], field, options.timeZone)))
  const storable = { ...drawn, rows: rows.filter(isStorable) }
  const kept = answers.filter((_, i) => isStorable(rows[i]))

  const dice = diceFrom(seed)
  const usable = [...kept.keys()].filter((i) => 'value' in kept[i] || dice.chance(0.2))
  if (usable.length === 0) return
  const picks = Array.from({ length: dice.pick(dice.chance(0.02) ? LONG_LENGTHS : LENGTHS) }, () => dice.pick(usable))
  const failed = picks.map((pick) => kept[pick]).find((answer) => 'error' in answer)
  const matches = [...picks.keys()].filter((i) => (kept[picks[i]] as { value: unknown }).value)
  const wanted = (value: unknown): Outcome => failed ?? { value }

  const encoder = { dice, isRetyped: false }
  const batch = batchOf(storable, fields, picks, encoder)
  const untyped = { ...options, schema: undefined }
  const mayDropSchema = !encoder.isRetyped && !options.tables && 'value' in outcome(() => interpret(sql, untyped).test)
  const settings = mayDropSchema && dice.chance(0.5) ? untyped : options
  for (const [name, engine] of Object.entries(ENGINES)) {
    const { select, count } = engine(sql, settings)
    expectSame(
      `${name}: select`,
      outcome(() => select(batch)),
      wanted(Uint32Array.from(matches)),
    )
    expectSame(
      `${name}: count`,
      outcome(() => count(batch)),
      wanted(matches.length),
    )
  }
}
