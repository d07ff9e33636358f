import {
  bigints,
  binaries,
  booleans,
  dates,
  decimalPools,
  doubles,
  floats,
  ints,
  numericPools,
  type Pool,
  pools,
  relatives,
  smallints,
  strings,
  timestamps,
  tinyints,
} from '../pools.ts'
import type { Family, Shape } from './family.ts'
import { inside } from './inside.ts'

const each = (shape: (pool: Pool) => Shape, among: readonly Pool[] = pools) => among.map(shape)
const castTo = (target: Pool) => each((pool) => [target, pool], relatives(target))
const several = [...each((pool) => [pool, pool, pool]), ...each((pool) => [pool, pool, pool, pool])]

export const logic: Family = {
  shapes: {
    isnull: each((pool) => [booleans, pool]),
    isnotnull: each((pool) => [booleans, pool]),
    isnan: each((pool) => [booleans, pool], [doubles, floats, ints]),
    equal_null: each((pool) => [booleans, pool, pool]),
    between: each((pool) => [booleans, pool, pool, pool]),
    in: each((pool) => [booleans, pool, pool, pool]),
    and: [[booleans, booleans, booleans]],
    or: [[booleans, booleans, booleans]],
    not: [[booleans, booleans]],
    if: each((pool) => [pool, booleans, pool, pool]),
    coalesce: several,
    nvl: each((pool) => [pool, pool, pool]),
    nvl2: each((pool) => [pool, ints, pool, pool]),
    nullif: each((pool) => [pool, pool, pool]),
    nullifzero: each((pool) => [pool, pool], numericPools),
    zeroifnull: each((pool) => [pool, pool], numericPools),
    nanvl: each((pool) => [pool, pool, pool], [doubles, floats]),
    greatest: several,
    least: several,
    typeof: each((pool) => [strings, pool]),
    boolean: castTo(booleans),
    tinyint: castTo(tinyints),
    smallint: castTo(smallints),
    int: castTo(ints),
    bigint: castTo(bigints),
    float: castTo(floats),
    double: castTo(doubles),
    decimal: castTo(decimalPools[0]),
    string: each((pool) => [strings, pool]),
    binary: castTo(binaries),
    date: castTo(dates),
    timestamp: castTo(timestamps),
  },
  productions: [
    inside('raise_error', [[ints, strings]], (call) => `int(${call})`),
    inside(
      'assert_true',
      [
        [booleans, booleans],
        [booleans, booleans, strings],
      ],
      (call) => `isnull(${call})`,
    ),
  ],
}
