import type { TypedOf } from '../../language/tree/typed.ts'
import type { Linker } from '../../link/linker.ts'
import { highWord, lowWord } from '../../runtime/numbers/whole.ts'
import { quotient, remainder } from '../../runtime/numbers/whole-math.ts'
import { BIGINT } from '../../types/data-type.ts'
import type { Value, ValueList, Whole } from '../../types/value.ts'
import { cuckooProbe, FEW_KEYS, type Keys, largeTableProbe, MOST_KEYS } from './key-probes.ts'
import { lanesFor, ranksAround, type Stored } from './lanes.ts'
import type { Lanes, Machine } from './machine.ts'
import { type Mask, NONE, RANKS, range } from './masks.ts'
import { LIST_ITEMS } from './memory.ts'
import { bitmapProbe, MOST_SIEVED, type Probe, type ProbeMethod } from './probes.ts'
import { LARGEST_TABLE_BYTES, SMALL_TABLE_BYTES } from './table-space.ts'

/** The rows of a column of numbers that are in a list. */
export function listingNumbers(stored: Stored, members: TypedOf<'values'>, linker: Linker): Mask | undefined {
  const { column, layout, isFallback } = stored
  const { values } = members
  const lanes = lanesFor(layout, values instanceof Int32Array ? [0] : (values as Value[]))
  if (!lanes || layout.over !== 1) return undefined
  if (layout.times !== 1) return listingNumbers(...inStoredUnit(stored, members), linker)
  if (lanes === 'Double' && !(values instanceof Int32Array) && values.some(Number.isNaN)) return undefined
  const probing = (method: ProbeMethod, probe: (machine: Machine) => Probe): Mask => ({
    kind: 'set',
    column,
    lanes,
    method,
    probe,
  })

  // The set that rows use is asked for only where it is quick to build.
  const isShort = values.length <= FEW_KEYS
  const set = isShort || (lanes !== 'Double' && fitsBitmap(values)) ? linker.setOf(members) : undefined
  if (set?.strategy === 'range' && lanes !== 'Double') return range(column, lanes, BigInt(set.min), BigInt(set.max))
  if (set && set.size <= LIST_ITEMS) return shortList(stored, lanes, values)
  // A few members far apart are found faster in a sieve that stays in the cache than in their bitmap.
  const mostBytes = isFallback || isShort ? SMALL_TABLE_BYTES : LARGEST_TABLE_BYTES
  if (set?.strategy === 'bitmap' && lanes === 'Int32' && set.words.byteLength <= mostBytes) {
    return probing('a bitmap', (machine) => bitmapProbe(machine, set))
  }

  if (values.length > MOST_SIEVED) return undefined
  const keys = keysOf(values, lanes)
  const count = keys.words.length / keys.width
  if (count === 0) return NONE
  if (isFallback && count > FEW_KEYS) return undefined
  if (count <= MOST_KEYS) return probing('a sieve and a hash table', (machine) => cuckooProbe(machine, keys))
  return probing('a sieve and a table in JavaScript', (machine) => largeTableProbe(machine, keys))
}

/** Converts the list to the column's stored unit, such as seconds. A member between two counts matches no row. */
function inStoredUnit(stored: Stored, members: TypedOf<'values'>): [Stored, TypedOf<'values'>] {
  const { times } = stored.layout
  const values = Array.from(members.values as Whole[])
    .filter((value) => remainder(value, times) === 0)
    .map((value) => quotient(value, times))
  return [
    { ...stored, layout: { ...stored.layout, times: 1 } },
    { ...members, type: BIGINT, values },
  ]
}

function fitsBitmap(values: ValueList): boolean {
  let [least, greatest] = [Infinity, -Infinity]
  for (let i = 0; i < values.length; i++) {
    const value = Number(values[i])
    if (value < least) least = value
    if (value > greatest) greatest = value
    if (greatest - least >= 8 * LARGEST_TABLE_BYTES) return false
  }
  return least >= -(2 ** 31) && greatest < 2 ** 31
}

function shortList({ column, layout }: Stored, lanes: Lanes, values: ValueList): Mask {
  const [least, greatest] = RANKS[lanes]
  const items = [...new Set<Value>(values)]
    .map((value) => ranksAround(value, lanes, layout)[0])
    .filter((rank) => rank >= least && rank <= greatest)
  return items.length > 0 ? { kind: 'list', column, lanes, items: [...new Set(items)] } : NONE
}

/** The bits that the members have as lanes of this type. Those that no lane can hold are left out. */
function keysOf(values: ValueList, lanes: Lanes): Keys {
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
