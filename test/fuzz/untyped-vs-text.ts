// A column without a schema compared with text, which each row's value reads as a number, a boolean, an instant or text.
import { inspect } from 'node:util'
import * as arrow from 'apache-arrow'
import { compile, interpret } from '../../src/index.ts'
import { THRESHOLDS } from '../../src/runtime/sets/thresholds.ts'
import { Drawn } from '../generators/cases.ts'
import type { Dice } from '../generators/dice.ts'
import { quote } from '../generators/literals.ts'
import { isBadValue } from './bad-values.ts'
import { diceFrom } from './batches.ts'
import { checkEngines, expectSame, type FuzzCase, outcome } from './engines.ts'

/** Texts of one kind, the values other than text that may equal them, and the filler of a long list. */
interface Subject {
  readonly texts: readonly string[]
  readonly values: readonly (readonly unknown[])[]
  readonly filler: (i: number) => string
}

const words = (text: string) => text.split('|')
const dayAfter = (days: number) => new Date(Date.UTC(2024, 0, 1 + days)).toISOString()

const NUMBERS = [0, -0, 1, 7, 9, 10, -3, 0.1, 1.5, 1000, 2 ** 53, 1e21, Number.NaN, Infinity]
const BIGINTS = [0n, 1n, 9n, 10n, -3n, 1000n, 2n ** 53n, 2n ** 53n + 1n, 2n ** 64n]
const DAYS = words('2024-01-12|2024-01-14|2024-01-15|2024-01-16|2024-01-19|2023-12-31|0001-01-01|9999-12-31')
const TIMES = words(
  '2024-01-15 00:00|2024-01-15T00:00:00Z|2024-01-15 12:00:00|2024-01-15T12:00:00.000Z|2024-01-15T12:00:00.000001Z|' +
    '2024-01-16T02:00:00+14:00|2024-01-14T18:00:00-18:00|2024-01-15T09:00:00-03:00|2024-01-13T23:59:59-18:00|' +
    '2024-01-17T00:00:00+18:00|2024-01-19T01:00:00Z|9999-12-31T23:00:00Z',
)
const DATES = [-1, 13, 14, 14.125, 14.5, 15, 18].map((days) => new Date(Date.UTC(2024, 0, 1) + days * 86_400_000))

const SUBJECTS: Subject[] = [
  {
    texts: words(
      '0|-0|1|1.0|007|9|10| 10 |+9|-3|0.1|1.5|1e3|1000|9007199254740992|9007199254740993|18446744073709551616|' +
        '1.00000000000000000001|1e21|1e+21|NaN|Infinity',
    ),
    values: [NUMBERS, BIGINTS],
    filler: (i) => String(2 * i + 8),
  },
  { texts: words('true|false|TRUE|t|no|yes|1|0'), values: [[true, false], NUMBERS], filler: (i) => `w${i}` },
  { texts: words('|a|pending|Z|é|😀|\uff5e|Jan 2, 2024'), values: [NUMBERS, DATES], filler: (i) => `w${i}` },
  { texts: DAYS, values: [DATES, TIMES], filler: (i) => dayAfter(2 * i + 40).slice(0, 10) },
  { texts: TIMES, values: [DATES, DAYS], filler: (i) => dayAfter(2 * i + 40) },
]

const { longStringChain, stringChain, bloomFilter } = THRESHOLDS
const LIST_SIZES = [1, longStringChain, longStringChain + 1, 5, stringChain, stringChain + 1, 40]

interface BesideTextCase extends FuzzCase {
  /** Whether the constants may be of several kinds, so that the terms read the column in different ways. */
  isMixed: boolean
}

function drawCase(dice: Dice): BesideTextCase {
  const subject = dice.pick(SUBJECTS)
  const isMixed = dice.chance(0.25)
  const mostlyOwn = () => (dice.chance(0.8) ? subject : dice.pick(SUBJECTS))
  const params: Record<string, unknown> = {}
  const parameter = (value: unknown): string => {
    const name = `p${Object.keys(params).length}`
    params[name] = value
    return `:${name}`
  }
  const text = () => dice.pick((isMixed ? mostlyOwn() : subject).texts)
  const constant = () => (dice.chance(0.15) ? parameter(text()) : quote(text()))

  function list(): string {
    const size = dice.chance(0.02) ? dice.pick([bloomFilter - 1, bloomFilter]) : dice.pick(LIST_SIZES)
    const texts = new Set(dice.several(1, Math.min(size, 4), text))
    for (let i = 0; texts.size < size; i++) texts.add(subject.filler(i))
    const items =
      size > 40 || dice.chance(0.3) ? parameter([...texts]) : [...texts].map((each) => quote(each)).join(', ')
    return items + dice.pick(['', '', '', ', NULL', ', y'])
  }

  function test(): string {
    const not = dice.pick(['', 'NOT '])
    const operator = dice.pick(['=', '<>', '<', '<=', '>', '>=', '<=>'])
    return dice.weighted<() => string>([
      [5, () => `x ${operator} ${constant()}`],
      [2, () => `${constant()} ${operator} x`],
      [2, () => `x ${not}BETWEEN ${constant()} AND ${constant()}`],
      [6, () => `x ${not}IN (${list()})`],
      [1, () => dice.several(2, 4, () => `x = ${constant()}`).join(' OR ')],
      [1, () => dice.several(2, 4, () => `x <> ${constant()}`).join(' AND ')],
      [1, () => `CASE x WHEN ${constant()} THEN true WHEN ${constant()} THEN false END`],
      [1, () => `coalesce(x, y) ${operator} ${constant()}`],
    ])()
  }

  const value = () =>
    dice.weighted<() => unknown>([
      [6, () => dice.pick(mostlyOwn().texts)],
      [6, () => dice.pick(dice.pick(mostlyOwn().values))],
      [1, () => subject.filler(dice.between(0, 14))],
      [1, () => dice.pick(['', null])],
    ])()
  return {
    isMixed,
    sql: dice.several(1, dice.pick([1, 2]), () => `(${test()})`).join(dice.pick([' AND ', ' OR ', ' AND NOT '])),
    rows: dice.several(14, 14, () => ({ x: value(), y: dice.chance(0.5) ? null : value() })),
    options: { params, ansi: dice.chance(0.5), timeZone: dice.pick(['UTC', 'America/Sao_Paulo']) },
  }
}

export const besideTextCases = new Drawn(drawCase, function* (drawn) {
  for (const row of drawn.rows.length > 1 ? drawn.rows : [])
    yield { ...drawn, rows: drawn.rows.filter((other) => other !== row) }
})

type Rows = FuzzCase['rows']

/** The rows whose `x` is NULL or of one JavaScript type, as in a file's column. */
function ofOneType(rows: Rows, dice: Dice): Rows {
  const type = typeof dice.pick(rows).x
  return rows.filter(({ x }) => x === null || typeof x === type)
}

/** Plain arrays are read as rows are. An Arrow column has a type of its own, so there the engines are held to each other. */
function checkColumns({ sql, options }: FuzzCase, rows: Rows, matches: Rows): void {
  const plain = { x: rows.map(({ x }) => x), y: rows.map(({ y }) => y) }
  const texts = plain.x.map((x) => (typeof x === 'string' ? x : null))
  const typed = { x: arrow.vectorFromArray(texts, new arrow.Utf8()), y: texts.toReversed() }
  const inTyped = outcome(() => interpret(sql, { ...options, optimize: false }).select(typed))
  for (const engine of [interpret, compile]) {
    const { select } = engine(sql, options)
    const found = outcome(() => Array.from(select(plain), (i) => rows[i]))
    expectSame(`${engine.name}: select`, found, { value: matches })
    expectSame(
      `${engine.name}: select of Arrow text`,
      outcome(() => select(typed)),
      inTyped,
    )
  }
}

/** True statistics of `x`, with parts missing. Text is in the order of its bytes, and NaN is left out. */
function statsOf(block: Rows, dice: Dice): object {
  const present = block.map(({ x }) => x).filter((x) => x !== null)
  const sorted = present
    .filter((x) => !Number.isNaN(x))
    .sort((a, b) => (typeof a === 'string' ? Buffer.from(a).compare(Buffer.from(b)) : Number(a > b) - Number(a < b)))
  const stats = {
    min: sorted[0],
    max: sorted.at(-1),
    nullCount: block.length - present.length,
    rowCount: block.length,
    nanCount: present.length - sorted.length,
  }
  return Object.fromEntries(Object.entries(stats).filter(() => dice.chance(0.9)))
}

/** Throws unless rows, batches and pruning agree with the reference. Returns how many blocks were ruled out. */
export function checkBesideText(drawn: BesideTextCase, seed: number): number {
  const reference = interpret(drawn.sql, { ...drawn.options, optimize: false })
  const sound = drawn.rows.filter((row) => 'value' in outcome(() => reference.test(row)))
  // An engine may skip the one term to which a value is bad, and no other value can stand in for it in the rest.
  checkEngines(drawn.isMixed ? { ...drawn, rows: sound } : drawn)
  if (sound.length === 0) return 0
  const matches = reference.filter(sound)
  checkColumns(drawn, sound, matches)

  const dice = diceFrom(seed)
  const { mightMatch } = compile(drawn.sql, drawn.options)
  let skipped = 0
  for (let turn = 0; turn < 12; turn++) {
    const alike = ofOneType(sound, dice)
    const block = dice.several(1, 3, () => dice.pick(alike))
    const stats = { x: statsOf(block, dice) }
    // A bound may be refused though its row was not, where an earlier term settled that row.
    const answer = outcome(() => mightMatch(stats))
    if (isBadValue(answer) || ('value' in answer && answer.value)) continue
    skipped++
    const match = block.find((row) => matches.includes(row))
    if (match) throw new Error(`${inspect(match)} matches, but mightMatch is false for ${inspect(stats)}`)
  }
  return skipped
}
