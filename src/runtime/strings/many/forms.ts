// Many patterns on the two forms that text comes in: a string, and the UTF-8 bytes of a batch.

import { byteOrder, bytePattern } from '../../bytes/byte-tests.ts'
import { type ByteTest, bytesView } from '../../bytes/view.ts'
import { type Matcher, type Segment, segmentsMatcher } from '../like.ts'
import { bytesAsText } from '../matching.ts'
import { isAscii } from '../text.ts'
import { encoder, encodeUtf8 } from '../utf8.ts'
import { affixSearch } from './affixes.ts'
import { anyPattern, type TextForm } from './any-pattern.ts'
import { PADDING, substringSearch } from './substrings.ts'
import type { Search } from './units.ts'

/** A character for each byte. */
const spelling = (key: string): string => (isAscii(key) ? key : bytesAsText(encodeUtf8(key)))

const BYTES: TextForm<DataView> = {
  searchFor(keys, side) {
    const spelt = keys.map(spelling)
    return side === 'anywhere' ? padding(substringSearch(spelt)) : affixSearch(spelt, side === 'start' ? 1 : -1)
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
    side === 'anywhere' ? encoding(substringSearch(keys.map(spelling))) : affixSearch(keys, side === 'start' ? 1 : -1),
  testOf: segmentsMatcher,
}

export function anyPatternMatcher(patterns: readonly (readonly Segment[])[]): Matcher {
  const matches = anyPattern(patterns, STRINGS)
  return (text) => matches(text, 0, text.length)
}

/** Each pattern is a list of texts that pass `survivesUtf8`, with anything between them. */
export function anyBytePattern(patterns: readonly (readonly string[])[]): ByteTest {
  const asSegments = patterns.map((texts) => texts.map((text) => [text]))
  return anyPattern(asSegments, BYTES)
}

/** A text of up to this length is encoded into scratch space, and a longer one into bytes of its own. */
export const SCRATCH_UNITS = 4096
/** Up to this length, copying ASCII is faster than a call to the encoder. */
export const COPIED_UNITS = 24

const scratch = new Uint8Array(3 * SCRATCH_UNITS + PADDING)
const scratchView = bytesView(scratch)

/** A text that ends too near the end of its view is searched in a copy. */
function padding(search: Search<DataView>): Search<DataView> {
  return (view, start, end, accept) => {
    if (end + PADDING <= view.byteLength) return search(view, start, end, accept)
    const length = end - start
    const copy = length > SCRATCH_UNITS ? bytesView(new Uint8Array(length + PADDING)) : scratchView
    for (let i = 0; i < length; i++) copy.setUint8(i, view.getUint8(start + i))
    return search(copy, 0, length, accept)
  }
}

/** Encoding a whole string takes less time than `charCodeAt` takes to read it. */
function encoding(search: Search<DataView>): Search<string> {
  return (text, _start, length, accept) => {
    if (length > SCRATCH_UNITS) {
      const bytes = encodeUtf8(text)
      return padding(search)(bytesView(bytes), 0, bytes.length, accept)
    }
    const written = length <= COPIED_UNITS && copiesAsAscii(text) ? length : encoder().encodeInto(text, scratch).written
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
