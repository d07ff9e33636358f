// Lists on both sides of each threshold at which the kernels probe them in another way, and rows that nearly match.
import { FEW_KEYS, MOST_KEYS } from '../../src/codegen/simd/key-probes.ts'
import { LIST_ITEMS, TEXT_BYTES } from '../../src/codegen/simd/memory.ts'
import { LARGEST_TABLE_BYTES, SMALL_TABLE_BYTES } from '../../src/codegen/simd/table-space.ts'
import { MOST_REPEATS } from '../../src/codegen/simd/text-probes.ts'
import { Interval } from '../../src/runtime/intervals/public-values.ts'
import { toWhole } from '../../src/runtime/numbers/whole.ts'
import { DAY_TO_SECOND } from '../../src/types/data-type.ts'
import { Drawn } from '../generators/cases.ts'
import type { Dice } from '../generators/dice.ts'
import type { FuzzCase } from './engines.ts'
import { withFewerRows } from './simple-filters.ts'

interface List {
  readonly type: string
  readonly members: unknown[]
  /** Values that may or may not be members. */
  near(member: never): unknown[]
}

const around = (dice: Dice, ...limits: number[]) => dice.pick(limits) + dice.between(-1, 1)
const sizeFrom = (dice: Dice) => around(dice, 2, LIST_ITEMS, LIST_ITEMS + 2, 40, 300, FEW_KEYS - 1, FEW_KEYS + 1)
const series = <T>(length: number, item: (i: number) => T) => Array.from({ length }, (_, i) => item(i))

function ints(dice: Dice): List {
  const size = dice.chance(0.4) ? around(dice, FEW_KEYS + 1, MOST_KEYS + 1) : sizeFrom(dice)
  const span = dice.pick([
    size - 1,
    3 * size,
    2 ** 22,
    around(dice, 8 * SMALL_TABLE_BYTES, 8 * LARGEST_TABLE_BYTES),
    2 ** 32 - 1,
    2 ** 32 - 1,
    2 ** 31,
  ])
  const first = Math.min(dice.pick([0, 1, -77, -(2 ** 31), 2 ** 31]), 2 ** 31 - 1 - span)
  return {
    type: dice.pick(['INT', 'INT', 'INT', 'BIGINT', 'DOUBLE']),
    members: series(size, (i) => first + Math.round((i * span) / Math.max(1, size - 1))),
    near: (member: number) => [member - 1, member + 1, member + 32, member + 2 ** 32, 0],
  }
}

function longs(dice: Dice): List {
  const [first, step] = [dice.pick([0n, 1n, 2n ** 53n, -(2n ** 63n)]), dice.pick([3n, 2n ** 32n, 2n ** 49n + 1n])]
  return {
    type: dice.pick(['BIGINT', 'BIGINT', 'INT']),
    members: series(dice.chance(0.15) ? around(dice, MOST_KEYS + 1) : sizeFrom(dice), (i) =>
      BigInt.asIntN(64, first + BigInt(i) * step),
    ),
    near: (member: bigint) => [member + 1n, member ^ (2n ** 32n), BigInt.asIntN(32, member), 0n],
  }
}

/** A batch may store these in a coarser unit, and the kernels then probe the list in that unit. */
function durations(dice: Dice): List {
  const step = dice.pick([1, 1000, 3000, 2 ** 32 * 1000])
  const isCoarse = dice.chance(0.7)
  const fromMillis = (count: number) => new Interval(toWhole(1000n * BigInt(count)), DAY_TO_SECOND)
  const millis = series(Math.min(sizeFrom(dice), 300), (i) => (i - 5) * step)
  return {
    type: 'INTERVAL DAY TO SECOND',
    members: [...millis.map(fromMillis), new Interval(isCoarse ? 0 : 7_000_001, DAY_TO_SECOND)],
    near: () => [7000, dice.pick(millis) + 1000, dice.pick(millis) + 2 ** 32 * 1000].map(fromMillis),
  }
}

function doubles(dice: Dice): List {
  const odd = dice.several(0, 2, () => dice.pick([0, -0, Infinity, Number.NaN]))
  return {
    type: dice.pick(['DOUBLE', 'DOUBLE', 'FLOAT']),
    members: [...series(sizeFrom(dice), (i) => (i + 1) / 8), ...odd],
    near: (member: number) => [-member, member + 2 ** -30, 0, -0, Number.NaN],
  }
}

/** A string's number stands at its start, its end or in between, so that no part of it may go unread. */
function texts(dice: Dice): List {
  const size = dice.chance(0.15) ? around(dice, MOST_REPEATS + 1) : sizeFrom(dice)
  const overflowing = size < 100 ? TEXT_BYTES / 64 : LARGEST_TABLE_BYTES / size
  const bytes = dice.chance(0.15) ? Math.ceil(overflowing) : around(dice, 3, 4, 7, 8, 16, 32, 49)
  const [filler, place, varies] = [dice.pick(['x', 'x', '\0', 'é']), dice.between(0, 2), dice.chance(0.3)]
  const spell = (i: number) => {
    const digits = i.toString(36)
    const padding = Math.max(0, Math.floor((bytes - digits.length) / Buffer.byteLength(filler)) - (varies ? i % 5 : 0))
    const before = (padding * place) >> 1
    return filler.repeat(before) + digits + filler.repeat(padding - before)
  }
  const changed = (text: string, at: number) => `${text.slice(0, at)}#${text.slice(at + 1)}`
  return {
    type: 'STRING',
    members: [...series(size, spell), ...(dice.chance(0.2) ? [''] : [])],
    near: (text: string) => [
      '',
      `${text}\0`,
      text.slice(0, -1),
      changed(text, text.length - 1),
      changed(text, dice.between(0, text.length)),
      text.padEnd(dice.pick([40, 256 + text.length, TEXT_BYTES / 16]), '\0'),
    ],
  }
}

function drawCase(dice: Dice): FuzzCase {
  const { type, members, near } = dice.pick([ints, ints, longs, durations, doubles, texts, texts, texts])(dice)
  const found = [members[0], members.at(-1), dice.pick(members), dice.pick(members)]
  const values = [null, ...found, ...dice.several(10, 10, () => dice.pick(near(dice.pick(found) as never)))]
  const test = `x ${dice.pick(['', 'NOT '])}IN (:list${dice.chance(0.1) ? ', NULL' : ''})`
  const sql = dice.pick([
    test,
    `${test} AND y > ${dice.between(0, 4)}`,
    `y = 1 OR ${test}`,
    `y < 3 AND NOT (y = 0 OR ${test})`,
    `${test} AND 6 / y > 2`,
  ])
  return {
    sql,
    schema: `x ${type}, y INT`,
    rows: values.map((x) => ({ x, y: dice.pick([null, 0, 1, 2, 2, 3, 4]) })),
    options: { params: { list: dice.chance(0.2) ? [...members, ...found] : members } },
  }
}

export const longLists = new Drawn<FuzzCase>(drawCase, withFewerRows)
