import { argument } from '../call-argument.ts'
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
import { Binds, enclosed, infix } from '../tree.ts'
import { alike, type Family, type Shape } from './family.ts'

type Operands = readonly [result: Pool, left: Pool, right: Pool]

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

/** An operator, and the function that gives NULL where it raises. */
function operator(name: string, symbol: string, attempt: string, operands: readonly Operands[]): Production {
  return {
    name: `intervals:${name}`,
    weight: (pool) => (operands.some(([result]) => result === pool) ? 36 : 0),
    grow(grower, pool, depth) {
      const [, ...pools] = grower.dice.pick(operands.filter(([result]) => result === pool))
      const children = pools.map((each, index) => argument(grower, each, index === 0, depth))
      if (grower.dice.chance(0.15)) return enclosed(pool, children, (texts) => `${attempt}(${texts.join(', ')})`)
      return infix(pool, symbol, '+-'.includes(symbol) ? Binds.sum : Binds.product, children)
    },
  }
}

/** Calls of a function whose usual shapes are another family's. */
function alsoCalled(name: string, shapes: readonly Shape[]): Production {
  return {
    name: `intervals:${name}`,
    weight: (pool) => (shapes.some(([result]) => result === pool) ? 6 : 0),
    grow(grower, pool, depth) {
      const [, ...args] = grower.dice.pick(shapes.filter(([result]) => result === pool))
      const children = args.map((each, index) => argument(grower, each, index === 0, depth))
      return enclosed(pool, children, (texts) => `${name}(${texts.join(', ')})`)
    },
  }
}

const FIELDS = 'YEAR mons DAY h MINUTE SECOND WEEK'.split(' ')
const each = (pools: readonly Pool[]) => pools.map((pool): Shape => [pool, pool])
const lengths = (result: Pool, args: Pool[]) => args.map((_, last): Shape => [result, ...args.slice(0, last + 1)])
const calendarFields = [ints, ints, ints, ints, ints, ints, decimalPools[1]]

export const intervals: Family = {
  shapes: {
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
      'signum',
      intervalPools.map((pool) => [doubles, pool]),
    ),
    alsoCalled(
      'width_bucket',
      kinds.flatMap((kind) => kind.map((pool): Shape => [bigints, pool, kind[0], kind[1], ints])),
    ),
    alsoCalled(
      'date_part',
      [...everyInterval, ...timePools].flatMap((pool) => FIELDS.map((field): Shape => [ints, `'${field}'`, pool])),
    ),
  ],
}
