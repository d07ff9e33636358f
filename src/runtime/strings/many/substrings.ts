// Looks for any of many keys anywhere in UTF-8 bytes. A sieve reads one four-byte word every few bytes, and gives
// leads: places where a key of some length may start, if the next word agrees. A bitmap tests more bytes there, and the
// trie confirms the match.

import { bytesView } from '../../bytes/view.ts'
import { GOLDEN_RATIO, shiftFor } from '../../sets/hashing.ts'
import { type KeySearch, keyTree } from './key-tree.ts'
import type { Accept, Search } from './units.ts'
import { bitmapOf, mayHold } from './windows.ts'

const WORD_BYTES = 4
/** Two words tell nearly any keys apart. */
const WIDE_ENOUGH = 2 * WORD_BYTES
/** An entry of the sieve has a bit for each lead that its word gives, and above those for each that it confirms. */
const LEADS_PER_WORD = 8
/** The leads of so many words fill 32 bits, which one jump tests. */
const WORDS_PER_STEP = 4
/** A view must have this many bytes after the text. The search reads them, but they cannot change its answer. */
export const PADDING = WORDS_PER_STEP * LEADS_PER_WORD

/** A smaller sieve gives more false leads, and a larger one leaves the cache. */
const ENTRIES_PER_WORD = 16
const MOST_ENTRIES = 1 << 17

/** Odd numbers with mixed bits, for a window's first word and for its last. */
const FIRST_FACTOR = GOLDEN_RATIO
const LAST_FACTOR = 0x5bd1e995

export interface Pass {
  readonly keys: readonly string[]
  /** The sieve reads a word in every so many bytes. Each key spans one, wherever it starts. */
  readonly stride: number
  /** The lengths of the bitmap's windows, ascending. A key is entered under the widest window that it fills. */
  readonly widths: readonly number[]
}

/** The keys are distinct and not empty, and have a character for each byte. */
export function substringSearch(keys: readonly string[]): Search<DataView> {
  const standsAt = keyTree(keys, 1)
  const [first, second] = passesFor(keys).map((pass) => scanner(pass, standsAt))
  if (!second) return first
  return (view, start, end, accept) => first(view, start, end, accept) || second(view, start, end, accept)
}

/** Keys shorter than a word have their own pass, since they would make the sieve less selective for all the others. */
export function passesFor(keys: readonly string[]): Pass[] {
  const groups = [keys.filter(({ length }) => length < WORD_BYTES), keys.filter(({ length }) => length >= WORD_BYTES)]
  return groups.filter((group) => group.length > 0).map(passFor)
}

function passFor(keys: readonly string[]): Pass {
  const lengths = [...new Set(keys.map(({ length }) => length))].sort((a, b) => a - b)
  const [shortest] = lengths
  const stride = Math.max(1, Math.min(shortest - WORD_BYTES + 1, LEADS_PER_WORD))
  const widths = new Set(lengths.map((length) => Math.min(length, Math.max(shortest, WIDE_ENOUGH))))
  return { keys, stride, widths: [...widths].slice(0, Math.floor(LEADS_PER_WORD / stride)) }
}

function scanner({ keys, stride, widths }: Pass, standsAt: KeySearch): Search<DataView> {
  const bytesRead = Math.min(widths[0], WORD_BYTES)
  const factor = factorFor(bytesRead)
  const shift = shiftFor(Math.min(ENTRIES_PER_WORD * stride * keys.length, MOST_ENTRIES))
  const sieve = new Uint16Array(2 ** (32 - shift))

  // The lead `rank * stride + offset` says that a key known by `widths[rank]` may start `offset` bytes before the word.
  const spelling = bytesView(new Uint8Array(widths[widths.length - 1] + WORD_BYTES))
  let alwaysConfirmed = 0
  const hashes = keys.map((key) => {
    const rank = widths.findLastIndex((width) => width <= key.length)
    for (let i = 0; i < widths[rank]; i++) spelling.setUint8(i, key.charCodeAt(i))
    for (let offset = 0; offset < stride; offset++) {
      const lead = 1 << (rank * stride + offset)
      sieve[hashAt(spelling, offset, bytesRead) >>> shift] |= lead
      const spansNextWord = offset + stride + bytesRead <= widths[rank]
      if (spansNextWord) sieve[hashAt(spelling, offset + stride, bytesRead) >>> shift] |= lead << LEADS_PER_WORD
      else alwaysConfirmed |= lead << LEADS_PER_WORD
    }
    return hashAt(spelling, 0, widths[rank])
  })
  for (let i = 0; i < sieve.length; i++) sieve[i] |= alwaysConfirmed
  const { words, shift: wordShift } = bitmapOf(hashes)

  const distances: number[] = []
  const leadWidths: number[] = []
  for (let word = 0; word < WORDS_PER_STEP; word++) {
    for (let lead = 0; lead < LEADS_PER_WORD; lead++) {
      distances.push((word * stride - (lead % stride)) | 0)
      leadWidths.push(widths[Math.floor(lead / stride)] ?? 0)
    }
  }

  const follow = (leads: number, view: DataView, at: number, end: number, accept?: Accept): boolean => {
    for (let left = leads; left !== 0; left &= (left - 1) | 0) {
      const lowestBit = 31 - Math.clz32(left & (-left | 0))
      const from = (at + distances[lowestBit]) | 0
      const width = leadWidths[lowestBit]
      if (from + width > end) continue
      const hash = hashAt(view, from, width)
      if (mayHold(words[hash >>> wordShift], hash) && standsAt(view, from, end - from, accept)) return true
    }
    return false
  }

  return (view, start, end, accept) => {
    // Once a process has several searches, V8 would load and check each captured value anew for every word.
    const entries = sieve
    const times = factor | 0
    const down = shift | 0
    const gap = stride | 0
    const last = (end - bytesRead) | 0
    let at = (start + gap - 1) | 0
    // `hashAt` is written out, because V8 does not always inline it five times.
    let next = entries[Math.imul(view.getInt32(at, true), times) >>> down]
    for (; at <= last; at = (at + Math.imul(WORDS_PER_STEP, gap)) | 0) {
      const first = next
      const second = entries[Math.imul(view.getInt32((at + gap) | 0, true), times) >>> down]
      const third = entries[Math.imul(view.getInt32((at + gap + gap) | 0, true), times) >>> down]
      const fourth = entries[Math.imul(view.getInt32((at + gap + gap + gap) | 0, true), times) >>> down]
      next = entries[Math.imul(view.getInt32((at + (gap << 2)) | 0, true), times) >>> down]
      const leads =
        (first & (second >> 8)) |
        ((second & (third >> 8)) << 8) |
        ((third & (fourth >> 8)) << 16) |
        ((fourth & (next >> 8)) << 24)
      if (leads !== 0 && follow(leads, view, at, end, accept)) return true
    }
    return false
  }
}

/** Multiplying a word by this drops its bytes past the width. */
function factorFor(width: number): number {
  return width < WORD_BYTES ? FIRST_FACTOR << (8 * (WORD_BYTES - width)) : FIRST_FACTOR
}

function hashAt(view: DataView, at: number, width: number): number {
  const first = Math.imul(view.getInt32(at, true), factorFor(width))
  if (width <= WORD_BYTES) return first
  return (first + Math.imul(view.getInt32((at + width - WORD_BYTES) | 0, true), LAST_FACTOR)) | 0
}
