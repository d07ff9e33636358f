import { encodeUtf8 } from '../../runtime/strings/utf8.ts'
import { TABLE_BYTES, TABLE_HEADER } from './memory.ts'

/** With more slots to a key than two, a cuckoo table can nearly always be built. */
const SLOTS_PER_KEY = 2.5
const MOST_MOVES = 100

export const MOST_KEYS = Math.floor(TABLE_BYTES / 8 / SLOTS_PER_KEY)

/** Text of up to seven bytes as the `textKeys` kernel makes it an integer: its bytes on top, and its length below. */
export function textKey(text: string): bigint | undefined {
  const bytes = text.length <= 7 ? encodeUtf8(text) : undefined
  if (!bytes || bytes.length > 7) return undefined
  const key = new Uint8Array(8)
  key[0] = bytes.length
  key.set(bytes, 8 - bytes.length)
  return new DataView(key.buffer).getBigInt64(0, true)
}

/** The table of the `probe` kernels, for distinct keys. A key is in one of two slots, so a probe needs no loop. */
export function hashTable(keys: readonly bigint[]): Uint8Array {
  const bits = Math.ceil(Math.log2(SLOTS_PER_KEY * keys.length))
  const shift = BigInt(64 - bits)
  for (;;) {
    const [first, second] = [randomOdd(), randomOdd()]
    const slotsOf = (key: bigint): number[] => {
      const hash = BigInt.asUintN(64, key * first)
      return [hash, BigInt.asUintN(64, (hash ^ (hash >> 32n)) * second)].map((each) => Number(each >> shift))
    }
    const holders = placed(keys.map(slotsOf), 2 ** bits)
    if (!holders) continue
    const table = new BigInt64Array(TABLE_HEADER / 8 + holders.length)
    table.set([first, second, shift])
    // An empty slot holds the first key again, since any other filler could match a value that is not in the list.
    for (const [slot, holder] of holders.entries()) table[TABLE_HEADER / 8 + slot] = keys[Math.max(0, holder)]
    return new Uint8Array(table.buffer)
  }
}

function randomOdd(): bigint {
  const half = (): bigint => BigInt(Math.floor(Math.random() * 2 ** 32))
  return (half() << 32n) | half() | 1n
}

/** For each slot the number of its key, or -1. A key that finds its slot taken moves the holder to its other one. */
function placed(choices: readonly number[][], size: number): Int32Array | undefined {
  const holders = new Int32Array(size).fill(-1)
  for (let key = 0; key < choices.length; key++) {
    for (let homeless = key, slot = -1, moves = 0; homeless >= 0; moves++) {
      if (moves === MOST_MOVES) return undefined
      slot = choices[homeless][slot === choices[homeless][0] ? 1 : 0]
      const holder = holders[slot]
      holders[slot] = homeless
      homeless = holder
    }
  }
  return holders
}
