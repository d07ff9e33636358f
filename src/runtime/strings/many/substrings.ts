// Looks for any of many keys anywhere in UTF-8 bytes, which can be read four at a time.

import { bytesView, lastWord } from '../../bytes/view.ts'
import { kept } from '../../evaluation/memoize.ts'
import { GOLDEN_RATIO } from '../../sets/hashing.ts'
import { keyTree } from './key-tree.ts'
import type { Search } from './units.ts'
import { bitmapOf, mayHold, widthFor } from './windows.ts'

/** Two words of four bytes. */
const WIDEST_WINDOW = 8
const LONGEST_STRIDE = 8

/** One pass over the text, which looks at `width` bytes in every `stride`. Each of its keys spans one such window. */
export interface Pass {
  readonly keys: readonly string[]
  readonly width: number
  readonly stride: number
}

/** The keys are distinct and not empty, and have a character for each byte. */
export function substringSearch(keys: readonly string[]): Search<DataView> {
  const standsAt = keyTree(keys, 1)
  const scans = passesFor(keys).map(({ keys, width, stride }): Search<DataView> => {
    const { words, shift } = bitmapOf(windowsOf(keys, width, stride))
    return (view, start, end, accept) => {
      for (let at = (start + stride - 1) | 0; at <= end - width; at = (at + stride) | 0) {
        const hash = hashAt(view, at, width)
        if (!mayHold(words[hash >>> shift], hash)) continue
        for (let from = at - stride + 1; from <= at; from++) if (standsAt(view, from, end - from, accept)) return true
      }
      return false
    }
  })
  return scans.length === 1
    ? scans[0]
    : (view, start, end, accept) => scans.some((scan) => scan(view, start, end, accept))
}

/** One pass is enough, unless the shortest keys would make its window too narrow for so many. */
export function passesFor(keys: readonly string[]): Pass[] {
  const byLength = new Map<number, string[]>()
  for (const key of keys) kept(byLength, key.length, (): string[] => []).push(key)
  const passes: Pass[] = []
  let left = keys.length
  for (const [length, ofLength] of [...byLength].sort(([a], [b]) => a - b)) {
    const widthAt = (stride: number): number => Math.min(WIDEST_WINDOW, length - stride + 1)
    const isSharp = (stride: number): boolean => widthAt(stride) >= Math.min(WIDEST_WINDOW, widthFor(left * stride))
    let stride = LONGEST_STRIDE
    while (stride > 0 && !isSharp(stride)) stride--
    if (stride > 0)
      return [...passes, { keys: keys.filter((key) => key.length >= length), width: widthAt(stride), stride }]
    passes.push({ keys: ofLength, width: length, stride: 1 })
    left -= ofLength.length
  }
  return passes
}

/** A key may start anywhere within a stride, so it has a window for each place. */
function windowsOf(keys: readonly string[], width: number, stride: number): number[] {
  const bytes = new Uint8Array(width + stride - 1)
  const view = bytesView(bytes)
  const hashes: number[] = []
  for (const key of keys) {
    for (let i = 0; i < bytes.length; i++) bytes[i] = key.charCodeAt(i)
    for (let at = 0; at < stride; at++) hashes.push(hashAt(view, at, width))
  }
  return hashes
}

/** Odd numbers with mixed bits, for a window's first four bytes and for its last four. */
const FIRST_FACTOR = GOLDEN_RATIO
const LAST_FACTOR = 0x5bd1e995

function hashAt(view: DataView, at: number, width: number): number {
  if (width < 4) return Math.imul(lastWord(view, at, at + width), FIRST_FACTOR)
  const first = Math.imul(view.getInt32(at, true), FIRST_FACTOR)
  return width === 4 ? first : (first + Math.imul(view.getInt32((at + width - 4) | 0, true), LAST_FACTOR)) | 0
}
