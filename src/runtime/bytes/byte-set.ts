import { bloomFilter } from '../sets/bloom-filter.ts'
import { GOLDEN_RATIO, SEED, tableShift } from '../sets/hashing.ts'
import { type EncodedTexts, encodeTexts } from './encoded-texts.ts'
import { type ByteTest, bytesView, lastWord } from './view.ts'

type Hash = (view: DataView, start: number, end: number) => number

/** A list in which more members than this share one hash is hashed in full. */
const MOST_ALIKE = 4

/** Finds UTF-8 text among strings without decoding it. */
export function byteSet(texts: readonly string[]): ByteTest {
  const members = encodeTexts(texts)
  const byEnds = members.shortest >= 8 ? table(members, hashOfEnds(SEED, GOLDEN_RATIO), MOST_ALIKE) : undefined
  return byEnds ?? (table(members, hashOfAll(SEED, GOLDEN_RATIO), Infinity) as ByteTest)
}

/** The first four bytes and the last eight tell most ids apart. */
function hashOfEnds(seed: number, golden: number): Hash {
  return (view, start, end) => {
    const head = Math.imul(view.getInt32(start, true) ^ seed ^ (end - start), golden)
    const tail = Math.imul(view.getInt32(end - 8, true) ^ seed, 0x2545f491)
    const both = Math.imul(head ^ (head >>> 15) ^ view.getInt32(end - 4, true), golden) ^ tail
    return Math.imul(both ^ (both >>> 15), golden)
  }
}

function hashOfAll(seed: number, golden: number): Hash {
  return (view, start, end) => {
    let hash = seed ^ (end - start)
    let at = start
    for (; at + 4 < end; at += 4) {
      hash = Math.imul(hash ^ view.getInt32(at, true), golden)
      hash ^= hash >>> 15
    }
    return Math.imul(at < end ? hash ^ lastWord(view, at, end) : hash, golden)
  }
}

function table(
  { bytes, ends, shortest, longest }: EncodedTexts,
  hashOf: Hash,
  mostAlike: number,
): ByteTest | undefined {
  const members = bytesView(bytes)
  const shift = tableShift(ends.length)
  const mask = -1 >>> shift
  // Each slot is a hash and a member's number.
  const slots = new Int32Array(2 * (mask + 1))
  const { add: note, mayHave } = bloomFilter(ends.length)

  const isMember = (member: number, view: DataView, start: number, end: number): boolean => {
    const shifted = (ends[member - 1] - start) | 0
    if (ends[member] !== end + shifted) return false
    let at = start
    for (; at + 4 <= end; at += 4) if (view.getInt32(at, true) !== members.getInt32(at + shifted, true)) return false
    return at === end || lastWord(view, at, end) === lastWord(members, at + shifted, end + shifted)
  }
  for (let member = 1; member < ends.length; member++) {
    const hash = hashOf(members, ends[member - 1], ends[member])
    let at = hash >>> shift
    for (let alike = 0; slots[2 * at + 1] !== 0; at = (at + 1) & mask) {
      if (slots[2 * at] !== hash) continue
      if (isMember(slots[2 * at + 1], members, ends[member - 1], ends[member])) break
      if (++alike >= mostAlike) return undefined
    }
    slots[2 * at] = hash
    slots[2 * at + 1] = member
    note(hash)
  }
  return (view, start, end) => {
    if (end - start < shortest || end - start > longest) return false
    const hash = hashOf(view, start, end)
    if (!mayHave(hash)) return false
    for (let at = hash >>> shift; slots[2 * at + 1] !== 0; at = (at + 1) & mask) {
      if (slots[2 * at] === hash && isMember(slots[2 * at + 1], view, start, end)) return true
    }
    return false
  }
}
