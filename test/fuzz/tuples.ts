// Tuples among rows, as a subquery and as a parameter. Each answer is worked out from `=` on single values.
import { inspect } from 'node:util'
import * as arrow from 'apache-arrow'
import { compile, type Evaluator, interpret, type Options, prepare } from '../../src/index.ts'
import { parseSchema } from '../../src/language/sql/parse-type.ts'
import { THRESHOLDS } from '../../src/runtime/sets/thresholds.ts'
import { DEFAULT_LIMITS } from '../../src/types/limits.ts'
import { encode, encodeDictionary } from './arrow-data.ts'
import { diceFrom, engineValues } from './batches.ts'
import { expectSame, outcome } from './engines.ts'

type Row = Record<string, unknown>

/** On both sides of the least int32 that is its own code, and of the integers that have two forms. */
const POOLS: [type: string, values: unknown[]][] = [
  ['INT', [0, 1, -1, 7, -(2 ** 30), -(2 ** 30) - 1, -(2 ** 31), 1 - 2 ** 31, 2 - 2 ** 31, 2 ** 31 - 1]],
  ['INT', Array.from({ length: 40 }, (_, i) => i << 20)],
  ['BIGINT', [0, 1, 1n, -(2 ** 31), 2 ** 31, 2 ** 32 + 1, 2n ** 53n, 2n ** 53n + 1n, -(2n ** 63n)]],
  ['DOUBLE', [0, -0, 1, 0.5, Number.NaN, Infinity, -(2 ** 31), 2 ** 53]],
  ['BOOLEAN', [true, false]],
  ['STRING', ['', 'b', 'B', 'b ', 'null', '__proto__', '😀']],
  ['STRING COLLATE UTF8_LCASE', ['b', 'B', 'c', '']],
  ['STRING COLLATE UNICODE_CI', ['b', 'B', 'c', '']],
  ['TIMESTAMP', [new Date(0), new Date(1), new Date(1e12), new Date(1e12), new Date(2e14)]],
  ['BINARY', [new Uint8Array(), Uint8Array.of(1), Uint8Array.of(1), Uint8Array.of(1, 0)]],
  ['ARRAY<INT>', [[], [1], [1], [1, null], [2]]],
]
/** Without a schema, a large integer equals itself in the other form. */
const UNTYPED_NUMBERS = [1, 1n, 2 ** 53, 2n ** 53n, 2n ** 62n + 1n, 2 ** 60, 2n ** 60n, 0.5]

const ENGINES: Record<string, (sql: string, options: Options) => Pick<Evaluator, 'evaluate'>> = {
  codegen: compile,
  interpreter: interpret,
  reference: (sql, options) => interpret(sql, { ...options, optimize: false }),
  bound: (sql, { params, ...options }) => prepare(sql, options).bind(params),
  reprinted: (sql, { params, ...options }) => compile(compile(sql, { ...options, params }).toSql(), options),
}

export function checkTuples(seed: number): void {
  const dice = diceFrom(seed)
  const hasSchema = dice.chance(0.8)
  const pools = dice.several(2, dice.pick([2, 2, 4, 8]), () => dice.pick(POOLS))
  if (!hasSchema) pools.splice(0, pools.length, ['', UNTYPED_NUMBERS], dice.pick([POOLS[0], POOLS[4], POOLS[5]]))
  const names = pools.map((_, i) => `c${i}`)
  const schema = hasSchema ? names.map((name, i) => `${name} ${pools[i][0]}`).join() : undefined
  const draw = (count: number, nulls: number): Row[] =>
    dice.several(count, count, () =>
      Object.fromEntries(names.map((name, i) => [name, dice.chance(nulls) ? null : dice.pick(pools[i][1])])),
    )
  const members = draw(dice.pick([0, 1, 8, 9, 30, 100]), dice.pick([0, 0.03, 0.3]))
  // Eight columns have more patterns of NULLs than get an index.
  const rows = [...draw(pools.length > 6 ? 150 : 20, dice.pick([0.1, 0.4])), ...members.slice(0, 9)]

  const equalities = pools.map(([type]) => {
    const options = { optimize: false, schema: hasSchema ? `x ${type}, y ${type}` : undefined }
    return interpret('x = y', options).evaluate
  })
  const compared = rows.map((row) =>
    members.map((member) => names.map((name, i) => equalities[i]({ x: row[name], y: member[name] }))),
  )
  const exists = compared.map((all) => all.some((fields) => fields.every((field) => field === true)))
  const inQuery = compared.map((all, i) => exists[i] || (all.some((fields) => !fields.includes(false)) && null))
  const inList = compared.map((all, i) =>
    all.some((fields, m) => names.every((name, k) => fields[k] || (rows[i][name] ?? members[m][name]) === null)),
  )
  const counts = compared.map((all) => BigInt(all.filter((fields) => fields.every((field) => field === true)).length))

  const where = `FROM t WHERE ${names.map((name) => `t.${name} = r.${name}`).join(' AND ')}`
  const questions: [string, unknown[]][] = [
    [`(${names}) IN (SELECT ${names} FROM t)`, inQuery],
    [`EXISTS (SELECT 1 ${where})`, exists],
    [`(SELECT count(*) ${where})`, counts],
    [`(${names}) IN (:keys)`, inList],
  ]
  const options = {
    schema,
    alias: 'r',
    lenient: dice.chance(0.2),
    limits: dice.chance(0.2) ? { work: 1e9 } : undefined,
    params: { keys: members.map((member) => names.map((name) => member[name])) },
    tables: { t: { schema, rows: schema && members.length > 0 && dice.chance(0.4) ? arrowTable(members) : members } },
  }
  for (const [sql, wanted] of questions) {
    // An empty list has no SQL text.
    const name = dice.pick(Object.keys(ENGINES).slice(0, members.length === 0 ? -1 : undefined))
    const got = outcome(() => rows.map(ENGINES[name](sql, options as Options).evaluate))
    const what = `${sql} with ${schema} on ${inspect({ rows, members })}`
    expectSame(`${name}: ${what}`, got, { value: wanted })
    if (wanted === counts) continue

    const [before, isNegated] = [dice.pick(['', 'c0 IS NOT NULL AND ']), dice.chance(0.5)]
    const matches = [...rows.keys()].filter((i) => wanted[i] === !isNegated && !(before && rows[i].c0 === null))
    withBulkProbes(() => {
      const { filter, count, select } = compile(`${before}${isNegated ? 'NOT ' : ''}${sql}`, options as Options)
      const found = [filter(rows).map((row) => rows.indexOf(row as Row)), count(rows)]
      expectSame(`in bulk: ${what}`, { value: found }, { value: [matches, matches.length] })
      if (schema) expectSame(`on a batch: ${what}`, { value: [...select(arrowTable(rows))] }, { value: matches })
    })
  }

  function arrowTable(all: Row[]): arrow.Table {
    const encoder = { dice, isRetyped: false }
    const cut = dice.between(0, all.length)
    const vectors = parseSchema(schema as string, DEFAULT_LIMITS).map((field) => {
      const values = engineValues(all, field)
      const data =
        values.length < 100 && dice.chance(0.3)
          ? encodeDictionary(values, [...values.keys()], field.type, encoder, true)
          : encode(values, field.type, encoder)
      return [field.name, new arrow.Vector([data.slice(0, cut), data.slice(cut, values.length - cut)])]
    })
    return new arrow.Table(Object.fromEntries(vectors))
  }
}

/** As if every table were large. */
function withBulkProbes(run: () => void): void {
  const usual = THRESHOLDS.bulkProbes
  THRESHOLDS.bulkProbes = 0
  try {
    run()
  } finally {
    THRESHOLDS.bulkProbes = usual
  }
}
