import { arrayPools, booleans, ints } from '../pools.ts'
import type { Family, Shape } from './family.ts'
import { inside } from './inside.ts'

const SEEDS = [[], ['7'], ['-3000000000'], ['NULL']]
const seeded = (...shape: Shape) => SEEDS.map((seed): Shape => [...shape, ...seed])

/**
 * The fuzzer's properties evaluate a row again and again, so here no result depends on what is drawn. Written cases
 * and test/functions/random.test.ts check the sequences.
 */
export const random: Family = {
  shapes: {},
  productions: [
    ...['rand', 'random'].map((name) => inside(name, seeded(ints), (call) => `int(${call})`)),
    inside('randn', seeded(booleans), (call) => `isnan(${call})`),
    inside('uniform', seeded(ints, '4', '8'), (call) => `int(${call} / 4)`),
    inside('randstr', seeded(ints, '5'), (call) => `length(${call})`),
    inside('uuid', seeded(ints), (call) => `length(${call})`),
    inside(
      'shuffle',
      arrayPools.flatMap((array) => seeded(ints, array)),
      (call) => `size(array_compact(${call}))`,
    ),
  ],
}
