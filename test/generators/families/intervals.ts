import { argument } from '../call-argument.ts'
import type { Dice } from '../dice.ts'
import type { Production } from '../grower.ts'
import {
  bigints,
  calendarIntervals,
  dates,
  dateTexts,
  dayTimePools,
  dayTimes,
  decimalPools,
  doubles,
  intervalPools,
  ints,
  numberTexts,
  numericPools,
  type Pool,
  timePools,
  timestamps,
  wallTimes,
  yearMonthPools,
  yearMonths,
} from '../pools.ts'
import { Binds, enclosed, infix, type Tree } from '../tree.ts'
import { alike, type Family, type Shape } from './family.ts'

type Operands = readonly [result: Pool, left: Pool, right: Pool]
type Build = (result: Pool, args: Tree[], dice: Dice) => Tree

const everyInterval = [...intervalPools, calendarIntervals]
const kinds = [yearMonthPools, dayTimePools]

const pairs = (lefts: readonly Pool[], rights: readonly Pool[], result?: Pool): Operands[] =>
  lefts.flatMap((left) => rights.map((right): Operands => [result ?? left, left, right]))
const swapped = ([result, left, right]: Operands): Operands => [result, right, left]

const sums = [
  ...pairs([dates, timestamps, wallTimes, dateTexts], everyInterval),
  ...pairs(timePools, dayTimePools),
  ...[...kinds, [calendarIntervals]].flatMap((kind) => pairs(kind, kind)),
]
const differences = [
  ...pairs([dates, timestamps, wallTimes], [dates, timestamps, wallTimes, dateTexts], dayTimes),
  ...pairs(timePools, timePools, dayTimes),
]
const multiples = pairs(everyInterval, [...numericPools, numberTexts])

function production(name: string, shapes: readonly Shape[], weight: number, build: Build): Production {
  const giving = (pool: Pool) => shapes.filter(([result]) => result === pool)
  return {
    name,
    weight: (pool) => (giving(pool).length > 0 ? weight : 0),
    grow(grower, pool, depth) {
      const [, ...args] = grower.dice.pick(giving(pool))
      const children = args.map((each, index) => argument(grower, each, index === 0, depth))
      return build(pool, children, grower.dice)
    },
  }
}

const callOf = (name: string) => (pool: Pool, args: Tree[]) =>
  enclosed(pool, args, (texts) => `${name}(${texts.join(', ')})`)

/** An operator, and the function that gives NULL where it raises. */
function operator(name: string, symbol: string, attempt: string, operands: readonly Operands[]): Production {
  const binds = '+-'.includes(symbol) ? Binds.sum : Binds.product
  return production(`intervals:${name}`, operands, 36, (pool, args, dice) =>
    dice.chance(0.15) ? callOf(attempt)(pool, args) : infix(pool, symbol, binds, args),
  )
}

/** Calls of a function whose usual shapes are another family's. */
const alsoCalled = (name: string, shapes: readonly Shape[]) => production(`intervals:${name}`, shapes, 6, callOf(name))

const FIELDS = 'YEAR mons DAY h MINUTE SECOND WEEK'.split(' ')
const each = (pools: readonly Pool[]) => pools.map((pool): Shape => [pool, pool])
const lengths = (result: Pool, args: Pool[]) => args.map((_, last): Shape => [result, ...args.slice(0, last + 1)])
const calendarFields = [ints, ints, ints, ints, ints, ints, decimalPools[1]]

export const intervals: Family = {
  shapes: {
    sign: [...numericPools, ...intervalPools].map((pool) => [doubles, pool]),
    width_bucket: [...kinds, [doubles, doubles, ints, bigints]].flatMap((kind) =>
      kind.map((pool): Shape => [bigints, pool, kind[0], kind[1], bigints]),
    ),
    ...alike('make_interval try_make_interval', lengths(calendarIntervals, calendarFields)),
    make_dt_interval: lengths(dayTimes, calendarFields.slice(3)),
    make_ym_interval: lengths(yearMonths, [ints, ints]),
  },
  productions: [
    operator('plus', '+', 'try_add', [...sums, ...sums.map(swapped)]),
    operator('minus', '-', 'try_subtract', sums),
    operator('difference', '-', 'try_subtract', differences),
    operator('times', '*', 'try_multiply', [...multiples, ...multiples.map(swapped)]),
    operator('over', '/', 'try_divide', multiples),
    operator(
      'div',
      'div',
      'div',
      kinds.flatMap((kind) => pairs(kind, kind, bigints)),
    ),
    ...['-', '+', 'abs'].map((name) => alsoCalled(name, each(everyInterval))),
    alsoCalled(
      'date_part',
      [...everyInterval, ...timePools].flatMap((pool) => FIELDS.map((field): Shape => [ints, `'${field}'`, pool])),
    ),
  ],
}
