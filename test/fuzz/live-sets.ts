// Live sets go through random changes. After each round, evaluators that were made before any change must answer as
// the reference does for a plain list of the members.
import { inspect } from 'node:util'
import { compileTuned } from '../../src/api/compiling.ts'
import { compile, type Evaluator, interpret, type LiveSet, liveSet, prepare } from '../../src/index.ts'
import * as interpreter from '../../src/interpreter.ts'
import { stringSql, valueSql } from '../../src/language/sql/print-value.ts'
import { type DataType, sameType, typeSql } from '../../src/types/data-type.ts'
import type { Dice } from '../generators/dice.ts'
import { arrayPools, type Pool, relatives, scalarPools, strings, structPools } from '../generators/pools.ts'
import { Values } from '../generators/values.ts'
import { batchOf, diceFrom, engineValues } from './batches.ts'
import { checkMethods, expectSame, NOW, outcome } from './engines.ts'
import { statsOf } from './pruning.ts'

export const livePools = [...scalarPools, ...arrayPools, ...structPools].filter(
  ({ type }) => !/MAP<|VOID/.test(typeSql(type)),
)

const SHAPES = [
  'x IN (:live)',
  'x IN (:live)',
  'x NOT IN (:live)',
  'x NOT IN (:live)',
  'x IN (:live, y)',
  'x NOT IN (y, NULL, :live)',
  'x IN (:live) OR y IN (:live) OR x IN (:live)',
  '(x IN (:live)) IS NULL',
  'coalesce(x, y) NOT IN (:live, :live)',
  'exists(array(x, y), e -> e IN (:live))',
  'EXISTS (SELECT 1 FROM t WHERE v IN (:live))',
  'y IN (SELECT v FROM t WHERE v NOT IN (:live))',
  'EXISTS (SELECT 1 FROM t WHERE v <=> y AND x IN (:live))',
]

const idle = { idle: { args: [], returns: 'INT', call: () => 0 } }

/** A prepared expression has met another set first, so that a template which kept it is caught. */
const bound =
  (preparer) =>
  (sql, { params, ...options }, other: LiveSet) => {
    const { bind } = preparer(sql, options)
    outcome(() => bind({ live: other }).test({}))
    return bind(params)
  }

const ENGINES = {
  codegen: compile,
  interpreter: interpret,
  reference: (sql, options) => interpret(sql, { ...options, optimize: false }),
  'codegen in helpers': (sql, options) => compileTuned(sql, options, { helperWeight: 6, tableRun: Infinity }),
  'codegen in tables': (sql, options) => compileTuned(sql, options, { helperWeight: 60, tableRun: 2 }),
  'codegen with functions': (sql, options) => compile(sql, { ...options, functions: idle }),
  bound: bound(prepare),
  'bound, interpreted': bound(interpreter.prepare),
  'preset in prepare': (sql, options) => prepare(sql, options).bind(),
}

export function changeAtRandom(set: LiveSet, draw: () => unknown, dice: Dice): void {
  if (dice.chance(0.15)) set.clear()
  for (let left = dice.pick([0, 1, 1, 3, 8, 40]); left > 0; left--) {
    const change = dice.chance(0.6) ? set.add : set.delete
    outcome(() => change(draw()))
  }
}

/** Text such as 'today' is a date only as a literal. */
const isSpecial = (value: unknown) => /epoch|now|today|tomorrow|yesterday/i.test(inspect(value))

/** SQL for each member, as a constant that is no literal. */
function itemsOf(set: LiveSet, type: DataType, hasSchema: boolean): string[] {
  const members = engineValues(
    Array.from(set, (member) => ({ member })),
    { name: 'member', type },
  )
  const isUntypedVsText = !hasSchema && sameType(type, strings.type)
  return members.map((member) =>
    isUntypedVsText && member !== null ? `concat(${stringSql(member as string)})` : valueSql(member, type),
  )
}

/** Gives how many rounds compared answers. */
export function checkLiveSets(seed: number): number {
  const dice = diceFrom(seed)
  const values = new Values(dice)
  const own = dice.pick(livePools)
  const beside: Pool = dice.chance(0.5) ? own : dice.pick(relatives(own))
  const hasSchema = dice.chance(0.75)
  const shape = dice.pick(SHAPES)
  const [type, columnType] = [typeSql(own.type), typeSql(beside.type)]
  const fields = ['x', 'y'].map((name) => ({ name, type: beside.type }))
  const timeZone = dice.pick(['UTC', 'America/Los_Angeles'])
  const rows = dice
    .several(8, 8, () => ({ x: values.orNull(beside), y: values.orNull(beside) }))
    .filter((row) => fields.every((field) => 'value' in outcome(() => engineValues([row], field, timeZone))))
  if (rows.length === 0) return 0
  const options = {
    clock: () => NOW,
    ansi: dice.chance(0.6),
    legacyNullInEmptyBehavior: dice.chance(0.3),
    timeZone,
    schema: hasSchema ? `x ${columnType}, y ${columnType}` : undefined,
    tables: { t: { schema: `v ${columnType}`, rows: rows.slice(0, 3).map(({ y }) => ({ v: y })) } },
  }
  const referenceFor = (items: string[]) =>
    outcome(() => {
      const sql = items.length > 0 ? shape.replaceAll(':live', () => items.join(', ')) : shape
      return interpret(sql, { ...options, params: { live: [] }, optimize: false })
    })

  const [live, other] = [liveSet(type), liveSet(type)]
  const draw = () => {
    const value = dice.chance(0.05) ? null : values.next(own)
    return isSpecial(value) ? null : value
  }
  for (const set of [live, other]) changeAtRandom(set, draw, dice)
  const [name, engine] = dice.pick(Object.entries(ENGINES))
  const built = outcome(() => engine(shape, { ...options, params: { live } }, other))

  let compared = 0
  for (let round = 0; round < 4; round++) {
    changeAtRandom(live, draw, dice)
    const items = itemsOf(live, own.type, hasSchema)
    // An empty list or array has no type, and NULL has no collation, but the set keeps both.
    const typesAlike = items.some((item) => !/^CAST\(NULL|array\(\)/.test(item)) || (hasSchema && own === beside)
    if (!typesAlike) continue
    const what = `${name}: ${shape} with ${type} (${items}) under ${inspect(options, { depth: 5 })} on ${inspect(rows)}`
    const reference = referenceFor(items)
    if ('error' in built || 'error' in reference) {
      // A subquery over a plain list runs, and so fails, when it is compiled.
      if ('error' in built || !shape.includes('SELECT')) expectSame(what, built, reference)
      continue
    }
    const [evaluator, plain] = [built.value, reference.value] as Evaluator[]
    // A member whose cast fails counts as the last of the list, which matters only where the scan gets to it.
    const sound = rows.filter((row) => 'value' in outcome(() => plain.test(row)))
    checkMethods(what, evaluator, plain, sound)
    for (const row of rows.filter((row) => !sound.includes(row) && shape === 'x IN (:live)')) {
      const isMatched = items.some((item) => outcome(() => referenceFor([item]).value.test(row)).value)
      if (!isMatched)
        expectSame(
          what,
          outcome(() => evaluator.test(row)),
          outcome(() => plain.test(row)),
        )
    }
    if (sound.length === 0) continue
    compared++
    checkMethods(`toSql of ${what}`, hasSchema ? interpret(evaluator.toSql(), options) : plain, plain, sound)
    if (!hasSchema) continue

    const picks = dice.several(1, 70, () => dice.between(0, sound.length - 1))
    const batch = batchOf({ sql: shape, rows: sound, options }, fields, picks, { dice, isRetyped: false })
    const matches = [...picks.keys()].filter((i) => plain.test(sound[picks[i]]))
    expectSame(
      `select of ${what}`,
      outcome(() => [...evaluator.select(batch)]),
      { value: matches },
    )
    // Enough blocks that the members are first scanned, and then sorted.
    for (let turn = 0; turn < 24; turn++) {
      const block = dice.several(1, 3, () => dice.pick(sound))
      const stats = Object.fromEntries(fields.map((field) => [field.name, statsOf(block, field, timeZone, dice)]))
      if (block.some(plain.test) && !evaluator.mightMatch(stats)) throw new Error(`${what} skips ${inspect(stats)}`)
    }
  }
  return compared
}
