// Probes for strings of any length, by a hash of their ends or of all their bytes.
import { MASK_BLOCK_ROWS } from '../../runtime/batch/masks.ts'
import type { EncodedTexts } from '../../runtime/bytes/encoded-texts.ts'
import { GOLDEN_RATIO, SEED, shiftFor } from '../../runtime/sets/hashing.ts'
import type { Machine } from './machine.ts'
import { END_BYTES, HASHES, TEXT_BYTES } from './memory.ts'
import { type Confirm, type Probe, sieveProbe } from './probes.ts'
import { LARGEST_TABLE_BYTES } from './table-space.ts'

/** Both halves are odd. */
const MULTIPLIER = (BigInt(GOLDEN_RATIO) << 32n) | BigInt((SEED | 1) >>> 0)

/** Members with one hash are compared in turn, so only this many may repeat the hash of another's ends. */
export const MOST_REPEATS = 8

type HashKernel = Machine['kernels']['hashTexts']

const shiftOf = ({ ends }: EncodedTexts): number => shiftFor(2 * ends.length)
const slotBytes = (members: EncodedTexts): number => 8 * 2 ** (32 - shiftOf(members))

export function fitsTable(members: EncodedTexts): boolean {
  return slotBytes(members) + members.bytes.length <= LARGEST_TABLE_BYTES
}

/** The members must fit a table, and none may be longer than TEXT_BYTES. */
export function textProbe(machine: Machine, members: EncodedTexts): Probe {
  const { hash, hashes } = quickestHash(machine, members)
  const probe = sieveProbe(machine, hashes, HASHES, inTable(machine, members, hashes))
  return (slot, rows, needed) => {
    hash(rows, MULTIPLIER)
    return probe(slot, rows, needed)
  }
}

/** Hashing only the ends takes a fraction of the time, and serves if they tell the members apart. */
export function quickestHash(machine: Machine, members: EncodedTexts): { hash: HashKernel; hashes: Int32Array } {
  const { hashEnds, hashTexts } = machine.kernels
  const { ends } = members
  if (ends.every((end, i) => i === 0 || end - ends[i - 1] >= END_BYTES)) {
    const hashes = hashesOf(machine, members, hashEnds)
    if (hashes.length - new Set(hashes).size <= MOST_REPEATS) return { hash: hashEnds, hashes }
  }
  return { hash: hashTexts, hashes: hashesOf(machine, members, hashTexts) }
}

/** The members go through the kernel as if they were rows. */
function hashesOf(machine: Machine, { bytes, ends }: EncodedTexts, hash: HashKernel): Int32Array {
  const offsets = new Int32Array(ends.buffer)
  const hashes = new Int32Array(offsets.length - 1)
  for (let start = 0, end = 0; start < hashes.length; start = end) {
    end = Math.min(hashes.length, start + MASK_BLOCK_ROWS)
    while (offsets[end] - offsets[start] > TEXT_BYTES) end = (start + end) >> 1
    machine.loadTexts.Text(offsets, bytes, start, end)
    hash(end - start, MULTIPLIER)
    hashes.set(machine.hashes.subarray(0, end - start), start)
  }
  return hashes
}

function inTable({ kernels, addressOf }: Machine, members: EncodedTexts, hashes: Int32Array): Confirm {
  const [table, shift] = [tableOf(members, hashes), shiftOf(members)]
  return (slot, rows) => {
    const address = addressOf(table, rows)
    if (address !== undefined) kernels.keepTexts(slot, rows, address, shift)
    return address !== undefined
  }
}

/** Slots and then the members' bytes. A slot has where its member starts in the table, or else 0, and its length. */
function tableOf(members: EncodedTexts, hashes: Int32Array): Int32Array {
  const { bytes, ends } = members
  const [shift, firstByte] = [shiftOf(members), slotBytes(members)]
  const table = new Int32Array(Math.ceil((firstByte + bytes.length) / 4))
  new Uint8Array(table.buffer).set(bytes, firstByte)
  for (let member = 0; member < hashes.length; member++) {
    let slot = hashes[member] >>> shift
    while (table[2 * slot] !== 0) slot = (slot + 1) & (-1 >>> shift)
    table[2 * slot] = firstByte + ends[member]
    table[2 * slot + 1] = ends[member + 1] - ends[member]
  }
  return table
}
