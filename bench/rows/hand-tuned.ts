import { type Flight, ID_LIMIT, ROW_COUNT } from '../data/flights.ts'
import type { Filter } from '../harness/filtering.ts'

// These loops trust the data and check no types. A process runs only one of them, so V8 inlines
// the predicate into `loop` as if it had been written there.

/** Notes the matching positions, then fills an array of the exact size: up to twice as fast as `push`. */
export function loop<Row = Flight>(matches: (row: Row) => boolean): Filter<Row> {
  const positions = new Int32Array(ROW_COUNT)
  return (rows) => {
    let count = 0
    for (let index = 0; index < rows.length; index++) if (matches(rows[index])) positions[count++] = index
    const kept = new Array<Row>(count)
    for (let index = 0; index < count; index++) kept[index] = rows[positions[index]]
    return kept
  }
}

export function idBitmap(ids: number[]): Filter {
  const words = new Int32Array((ID_LIMIT >>> 5) + 1)
  for (const id of ids) words[id >>> 5] |= 1 << id
  return loop(({ id }) => (words[id >>> 5] & (1 << id)) !== 0)
}

/** Exact for codes of three capital letters, which is all that the column holds. */
export function originTable(codes: string[]): Filter {
  const pack = (code: string): number =>
    ((code.charCodeAt(0) & 31) << 10) | ((code.charCodeAt(1) & 31) << 5) | (code.charCodeAt(2) & 31)
  const listed = new Uint8Array(1 << 15)
  for (const code of codes) listed[pack(code)] = 1
  return loop((row) => listed[pack(row.origin)] === 1)
}

const GOLDEN = 0x9e3779b1 | 0

/** At most an eighth full, so that most misses end at the first slot. */
const tableBits = (count: number): number => Math.max(10, Math.ceil(Math.log2(count * 8)))

/** Open addressing with linear probing. 0 marks a free slot, and no list holds it. */
function fill<Key>(slots: { [slot: number]: Key | 0; length: number }, keys: Key[], home: (key: Key) => number): void {
  for (const key of keys) {
    let slot = home(key)
    while (slots[slot]) slot = (slot + 1) % slots.length
    slots[slot] = key
  }
}

export function intKeyTable(keys: number[]): Filter {
  const bits = tableBits(keys.length)
  const slots = new Int32Array(1 << bits)
  const mask = slots.length - 1
  const home = (key: number): number => Math.imul(key, GOLDEN) >>> (32 - bits)
  fill(slots, keys, home)
  return loop(({ key }) => {
    for (let slot = home(key); slots[slot] !== 0; slot = (slot + 1) & mask) if (slots[slot] === key) return true
    return false
  })
}

export function safeKeyTable(keys: number[]): Filter {
  const bits = tableBits(keys.length)
  const slots = new Float64Array(1 << bits)
  const mask = slots.length - 1
  const home = (key: number): number => Math.imul(key | 0, GOLDEN) >>> (32 - bits)
  fill(slots, keys, home)
  return loop(({ key }) => {
    for (let slot = home(key); slots[slot] !== 0; slot = (slot + 1) & mask) if (slots[slot] === key) return true
    return false
  })
}

export function hugeKeyTable(keys: bigint[]): Filter {
  const bits = tableBits(keys.length)
  // A store into a BigInt64Array splits a bigint into halves without allocating.
  const whole = new BigInt64Array(1)
  const halves = new Int32Array(whole.buffer)
  const home = (key: bigint): number => {
    whole[0] = key
    return Math.imul(halves[0] ^ halves[1], GOLDEN) >>> (32 - bits)
  }
  const slots = new BigInt64Array(1 << bits)
  const slotHalves = new Int32Array(slots.buffer)
  const mask = slots.length - 1
  fill(slots, keys, home)
  return loop(({ bigKey }) => {
    for (let slot = home(bigKey); slotHalves[2 * slot + 1] !== 0; slot = (slot + 1) & mask) {
      if (slotHalves[2 * slot] === halves[0] && slotHalves[2 * slot + 1] === halves[1]) return true
    }
    return false
  })
}

/** A bitmap over the first five characters turns away most misses before the Set sees them. */
export function uuidPrefilter(uuids: string[]): Filter {
  const hash = (text: string): number => {
    const head = text.charCodeAt(0) | (text.charCodeAt(1) << 7) | (text.charCodeAt(2) << 14)
    return Math.imul((head | (text.charCodeAt(3) << 21)) ^ (text.charCodeAt(4) << 25), GOLDEN) >>> 13
  }
  const words = new Int32Array(1 << 14)
  for (const bit of uuids.map(hash)) words[bit >>> 5] |= 1 << bit
  const set = new Set(uuids)
  return loop(({ uuid }) => {
    const bit = hash(uuid)
    return (words[bit >>> 5] & (1 << bit)) !== 0 && set.has(uuid)
  })
}
