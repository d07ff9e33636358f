import type { ValueList } from '../../expr/tree.ts'
import type { TypedOf } from '../../expr/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { highWord, joinWords, lowWord } from '../../runtime/numbers/whole.ts'
import type { ValueSet } from '../../runtime/sets/value-set.ts'
import type { Value, Whole } from '../../types/value.ts'
import { cuckooProbe, type Keys, keyProbe, MOST_KEYS } from './key-probes.ts'
import { lanesFor, ranksAround, type Stored } from './lanes.ts'
import type { Lanes, Machine } from './machine.ts'
import { type Mask, NONE, RANKS, range } from './masks.ts'
import { LIST_ITEMS } from './memory.ts'
import { bitmapProbe, confirmingBy, MOST_SIEVED, type Probe, type ProbeMethod } from './probes.ts'
import { LARGEST_TABLE_BYTES, SMALL_TABLE_BYTES } from './table-space.ts'

/** The rows of a column of numbers that are in a list. */
export function listingNumbers(stored: Stored, members: TypedOf<'values'>, linker: Linker): Mask | undefined {
  const { column, layout, isFrugal } = stored
  const { values } = members
  const lanes = lanesFor(layout, values instanceof Int32Array ? [0] : (values as Value[]))
  if (!lanes || layout.times !== layout.over) return undefined
  const set = linker.setOf(members) as ValueSet
  if (set.strategy === 'range' && lanes !== 'Double') return range(column, lanes, BigInt(set.min), BigInt(set.max))
  if (lanes === 'Double' && values.some(Number.isNaN)) return undefined
  if (set.size <= LIST_ITEMS) return shortList(stored, lanes, values)

  const probing = (method: ProbeMethod, probe: (machine: Machine) => Probe): Mask => ({
    kind: 'set',
    column,
    lanes,
    method,
    probe,
  })
  // A few members far apart are found faster in a sieve that stays in the cache than in their bitmap.
  const mostBytes = isFrugal || set.size <= MOST_KEYS ? SMALL_TABLE_BYTES : LARGEST_TABLE_BYTES
  if (set.strategy === 'bitmap' && lanes === 'Int32' && set.words.byteLength <= mostBytes) {
    return probing('a bitmap', (machine) => bitmapProbe(machine, set))
  }
  // Zero has two keys as a double.
  const count = set.size + (lanes === 'Double' ? 1 : 0)
  if (count > (isFrugal ? MOST_KEYS : MOST_SIEVED)) return undefined
  const keys = { ...bitsOf(values, lanes), count }
  if (keys.words.length === 0) return NONE
  if (count <= MOST_KEYS) return probing('a sieve and a hash table', (machine) => cuckooProbe(machine, keys))
  return probing('a sieve and a set in JavaScript', (machine) =>
    keyProbe(machine, keys, confirmingBy(machine, rowTest(machine, set, lanes))),
  )
}

function shortList({ column, layout }: Stored, lanes: Lanes, values: ValueList): Mask {
  const [least, greatest] = RANKS[lanes]
  const items = [...new Set<Value>(values)]
    .map((value) => ranksAround(value, lanes, layout)[0])
    .filter((rank) => rank >= least && rank <= greatest)
  return items.length > 0 ? { kind: 'list', column, lanes, items: [...new Set(items)] } : NONE
}

/** The bits that the members have as lanes of this type. Those that no lane can hold are left out. */
function bitsOf(values: ValueList, lanes: Lanes): Omit<Keys, 'count'> {
  if (lanes === 'Double') {
    const doubles = new Float64Array(values.length + 2)
    doubles.set(values as number[])
    doubles.set([0, -0], values.length)
    return {
      words: new Int32Array(doubles.buffer, 0, 2 * (values.includes(0) ? doubles.length : values.length)),
      width: 2,
    }
  }
  if (lanes === 'Int32' && values instanceof Int32Array) return { words: values, width: 1 }
  const width = lanes === 'Int32' ? 1 : 2
  const bound = 2 ** (32 * width - 1)
  const words = new Int32Array(width * values.length)
  let filled = 0
  for (let i = 0; i < values.length; i++) {
    const value = values[i] as Whole
    if (value < -bound || value >= bound) continue
    words[filled++] = lowWord(value)
    if (width === 2) words[filled++] = highWord(value)
  }
  return { words: words.subarray(0, filled), width }
}

/** Whether a loaded row is in the set. */
function rowTest({ words, doubles }: Machine, set: ValueSet, lanes: Lanes): (row: number) => boolean {
  const { has } = set
  if (lanes === 'Double') return (row) => has(doubles[row])
  if (lanes === 'Int32') {
    const hasInt32 = 'hasInt32' in set ? set.hasInt32 : has
    return (row) => hasInt32(words[row])
  }
  const hasWords = 'hasWords' in set ? set.hasWords : (high: number, low: number) => has(joinWords(high, low))
  return (row) => hasWords(words[2 * row + 1], words[2 * row])
}
