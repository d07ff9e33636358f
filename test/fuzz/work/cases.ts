// Cases for the hunt for the most time in a unit of work: each function, operator and cast, on large values.

import type fc from 'fast-check'
import { catalogue } from '../../../src/functions/catalogue.ts'
import { Xorshift } from '../../../src/runtime/random/xorshift.ts'
import { type DataType, typeSql } from '../../../src/types/data-type.ts'
import { likePatterns } from '../../generators/arguments.ts'
import { shapesOf } from '../../generators/calls.ts'
import { Dice } from '../../generators/dice.ts'
import {
  arrayPools,
  collatedPools,
  dateTexts,
  intervalPools,
  ints,
  mapPools,
  numericPools,
  type Pool,
  pools,
  relatives,
  strings,
  structPools,
  timestamps,
} from '../../generators/pools.ts'
import { Awkward } from './awkward.ts'

export interface WorkCase {
  readonly sql: string
  readonly schema: string | undefined
  readonly row: Record<string, unknown>
  readonly ansi: boolean
  readonly lenient: boolean
  readonly timeZone: string
}

/** SQL in which `$0`, `$1` and so on stand for values from these pools. */
type Call = readonly [template: string, ...args: Pool[]]
type Subject = (dice: Dice) => Call

const LOCALES = ['vi', 'th_CI', 'cs', 'ja', 'fr_CAN', 'hu_CI_AI', 'tr_CI', 'el_CI_AI', 'lt']
const TARGETS = ['VARIANT', 'ARRAY<STRING>', 'ARRAY<TIMESTAMP>', 'ARRAY<DECIMAL(38,9)>', 'MAP<STRING, STRING>']
const SCHEMAS = [
  'a STRING',
  'a TIMESTAMP, b DATE',
  'a DECIMAL(38,9)',
  'a ARRAY<STRUCT<a: INT, b: INT, c: INT>>',
  ...TARGETS,
]

function diceFor(seed: number): Dice {
  const generator = new Xorshift(seed)
  return new Dice({
    nextInt: (min = 0, max = 0) => min + Math.floor(generator.double() * (max - min + 1)),
  } as fc.Random)
}

function callsOf(name: string): Subject {
  const spec = catalogue.get(name)
  const shapes = spec ? shapesOf(spec) : []
  return (dice) => {
    // A function without shapes, or one in ten, gets arguments of any type. Most such calls are refused at once.
    const given =
      shapes.length > 0 && dice.chance(0.9)
        ? dice.pick(shapes).slice(1)
        : (spec?.parameters ?? []).map(() => dice.pick(dice.pick([pools, [strings], [ints], arrayPools])))
    const args = given.filter((arg) => typeof arg !== 'string')
    let next = 0
    return [`${name}(${given.map((arg) => (typeof arg === 'string' ? arg : `$${next++}`)).join(', ')})`, ...args]
  }
}

const related = (templates: string[], from: readonly Pool[]): Subject[] =>
  templates.map((template) => (dice) => {
    const pool = dice.pick(from)
    return [template, pool, dice.pick(relatives(pool))]
  })

const onText = (...templates: string[]): Subject[] =>
  templates.map((template) => (dice) => [template.replace('TYPE', dice.pick(SCHEMAS)), strings, strings, ints])

const OPERATORS: readonly Subject[] = [
  ...related(['$0 = $1', '$0 < $1', '$0 IN ($1, $0)', '($0, 1) IN (($1, 1))', 'CASE $0 WHEN $1 THEN 1 END'], pools),
  ...related(['$0 IN (SELECT $1)', '(SELECT max(v) FROM VALUES ($0), ($1) t(v))', '$0 IS NULL'], pools),
  ...related(['EXISTS (SELECT DISTINCT v FROM VALUES ($0), ($1) t(v) WHERE v = $0)'], pools),
  ...related(
    ['$0 + $1', '$0 - $1', '$0 * $1', '$0 / $1', '$0 % $1', '$0 div $1', '-$0'],
    [...numericPools, ...intervalPools],
  ),
  ...related(
    ["$0 IN ('a', 'b', 'ab', 'é', '1', '2', '3', '4', '5')", '$0 || $1'],
    [strings, dateTexts, ...collatedPools],
  ),
  ...related(['$0[1]', 'exists($0, x -> array_contains($1, x))', 'array_sort($0, (a, b) -> int(a > b))'], arrayPools),
  ...related(['transform($0, x -> $1)', 'filter($0, x -> x IN ($1[0]))', 'zip_with($0, $1, (a, b) -> a)'], arrayPools),
  ...related(['aggregate($0, $1, (all, x) -> array_append(all, x))', 'arrays_zip($0, $1)', 'shuffle($0)'], arrayPools),
  ...related(
    ['map_zip_with($0, $1, (k, a, b) -> a)', 'map_filter($0, (k, v) -> $1[k] = v)', 'map_entries($0)'],
    mapPools,
  ),
  ...related(['transform_keys($0, (k, v) -> k)', 'transform_values($0, (k, v) -> k)', "$0['a']"], mapPools),
  ...related(
    ['to_json($0)', 'to_csv($0)', 'to_variant_object($0)', '$0.s'],
    [...structPools, ...arrayPools, ...mapPools],
  ),
  ...onText("from_json($0, 'TYPE')", "from_csv($0, 'TYPE')", "try_variant_get(parse_json($0), '$', 'TYPE')"),
  ...onText('parse_json($0):a', 'to_json(parse_json($0))', 'schema_of_variant(parse_json($0))', 'str_to_map($0, $1)'),
  ...onText('variant_set(parse_json($0), $1, $2)', 'variant_strip_nulls(parse_json($0))', 'sequence(1, $2)'),
  ...onText("try_add($0, '1')", Array.from({ length: 9 }, (_, i) => `$0 ILIKE '%aa${i}%'`).join(' OR ')),
  (dice) => [`$0 ${dice.pick(['LIKE', 'ILIKE'])} $1`, dice.pick([strings, collatedPools[0]]), likePatterns],
  (dice) => [`$0 ${dice.pick(['+', '-'])} $1`, timestamps, dice.pick([timestamps, ...intervalPools])],
  () => ["sequence($0, $0 + make_dt_interval($1), INTERVAL '1 day')", timestamps, ints],
]

const casts =
  (kind: string): Subject =>
  (dice) => {
    const to = dice.chance(0.8) ? typeSql(dice.pick(pools).type) : dice.pick(TARGETS)
    return [`${kind}($0 AS ${to})`, dice.pick(dice.pick([pools, [strings], arrayPools]))]
  }

const names = [...catalogue].filter(([name, spec]) => /^\w+$/.test(name) && !spec.aliases?.includes(name))

/** What the hunt goes through, by name. */
export const subjects: ReadonlyMap<string, Subject> = new Map([
  ...names.map(([name]): [string, Subject] => [name, callsOf(name)]),
  ...OPERATORS.map((subject): [string, Subject] => [subject(diceFor(1))[0].slice(0, 48), subject]),
  ...Array.from({ length: 20 }, (_, i): [string, Subject] => [`cast ${i}`, casts(i % 2 ? 'cast' : 'try_cast')]),
])

function typeText(type: DataType, locale: string | undefined): string {
  return locale ? typeSql(type).replace(/COLLATE (?!UTF8)\w+/g, `COLLATE ${locale}`) : typeSql(type)
}

/** The call runs `outers` times `inners` times. The row lacks those two columns. */
export function workCase(name: string, seed: number): WorkCase {
  const dice = diceFor(seed)
  const [template, ...args] = (subjects.get(name) as Subject)(dice)
  const values = new Awkward(dice)
  const locale = dice.chance(0.5) ? dice.pick(LOCALES) : undefined
  const size = (): number =>
    dice.pick(dice.chance(0.04) ? [100_000, 900_000 / args.length] : [1, 1, 20, 300, 3000, 20_000])
  const row = Object.fromEntries(args.map((pool, i) => [`c${i}`, values.value(pool, size())]))
  const schema = args
    .map(({ type }, i) => `c${i} ${typeText(type, locale)}`)
    .concat('outers INT', 'inners INT')
    .join(', ')
  // The round's number keeps the call from being shared between the rounds.
  const textOf = (i: number): string => {
    const value = row[`c${i}`]
    const isLiteral = i > 0 && typeof value === 'string' && args[i].type === strings.type && value.length < 100_000
    if (isLiteral && dice.chance(0.5)) return `'${value.replace(/['\\]/g, '\\$&')}'`
    return i > 0 && typeof value === 'number' && dice.chance(0.5)
      ? `(${value})`
      : i === 0
        ? 'if(j > 0, c0, NULL)'
        : `c${i}`
  }
  const call = template.replace(/\$(\d)/g, (_, i) => textOf(Number(i)))
  return {
    sql: `exists(sequence(1, outers), i -> exists(sequence(i, i + inners - 1), j -> if((${call}) IS NULL, j < 0, j < -1)))`,
    schema: dice.chance(0.8) ? schema : undefined,
    row,
    ansi: dice.chance(0.3),
    lenient: dice.chance(0.2),
    timeZone: dice.pick(['UTC', 'America/Los_Angeles']),
  }
}
