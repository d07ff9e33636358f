// Many patterns on the two forms that text comes in: a string, and the UTF-8 bytes of a batch.

import { byteOrder, bytePattern } from '../../bytes/byte-tests.ts'
import { type ByteTest, bytesView } from '../../bytes/view.ts'
import { type Matcher, type Segment, segmentsMatcher } from '../like.ts'
import { bytesAsText } from '../matching.ts'
import { isAscii } from '../text.ts'
import { encodeUtf8 } from '../utf8.ts'
import { affixSearch } from './affixes.ts'
import { anyPattern, type TextForm } from './any-pattern.ts'
import { substringSearch } from './substrings.ts'
import type { Search } from './units.ts'

const BYTES: TextForm<DataView> = {
  searchFor(keys, side) {
    const spelt = keys.map((key) => (isAscii(key) ? key : bytesAsText(encodeUtf8(key))))
    return side === 'anywhere' ? substringSearch(spelt) : affixSearch(spelt, side === 'start' ? 1 : -1)
  },
  testOf(pattern) {
    const texts = pattern.flat()
    if (texts.length > 1) return bytePattern(texts)
    const compare = byteOrder(texts[0])
    return (view, start, end) => compare(view, start, end) === 0
  },
}

const STRINGS: TextForm<string> = {
  searchFor: (keys, side) =>
    side === 'anywhere' ? encoding(BYTES.searchFor(keys, side)) : affixSearch(keys, side === 'start' ? 1 : -1),
  testOf: segmentsMatcher,
}

export function anyPatternMatcher(patterns: readonly (readonly Segment[])[]): Matcher {
  const matches = anyPattern(patterns, STRINGS)
  return (text) => matches(text, 0, text.length)
}

/** Each pattern is a list of texts that have sure bytes, with anything between them. */
export function anyBytePattern(patterns: readonly (readonly string[])[]): ByteTest {
  const asSegments = patterns.map((texts) => texts.map((text) => [text]))
  return anyPattern(asSegments, BYTES)
}

/** A text of up to this length is encoded into scratch space, and a longer one into bytes of its own. */
export const SCRATCH_UNITS = 4096
/** Up to this length, copying ASCII is faster than a call to the encoder. */
export const COPIED_UNITS = 24

const encoder = new TextEncoder()
const scratch = new Uint8Array(3 * SCRATCH_UNITS)
const scratchView = bytesView(scratch)

/** Encoding a whole string takes less time than `charCodeAt` takes to read it. */
function encoding(search: Search<DataView>): Search<string> {
  return (text, _start, length, accept) => {
    if (length > SCRATCH_UNITS) {
      const bytes = encodeUtf8(text)
      return search(bytesView(bytes), 0, bytes.length, accept)
    }
    const written = length <= COPIED_UNITS && copiesAsAscii(text) ? length : encoder.encodeInto(text, scratch).written
    return search(scratchView, 0, written, accept)
  }
}

function copiesAsAscii(text: string): boolean {
  let allBits = 0
  for (let i = 0; i < text.length; i++) {
    const unit = text.charCodeAt(i)
    scratch[i] = unit
    allBits |= unit
  }
  return allBits < 0x80
}
