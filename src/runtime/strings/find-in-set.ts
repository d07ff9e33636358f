import { type Collation, lowerAscii } from '../collations/collation.ts'
import { endWithoutSpaces } from './text.ts'

const COMMA = 0x2c

/** FIND_IN_SET for one list, in constant time, or logarithmic under an ICU collation. */
export function listLookup(list: string, { key, compare }: Collation): (text: string) => number {
  const segments = list.split(',')
  if (key) {
    const positions = new Map<string, number>()
    for (let i = segments.length; i > 0; i--) positions.set(key(segments[i - 1]), i)
    return (text) => positions.get(key(text)) ?? 0
  }
  // The sort is stable, so the first of equal segments stays first.
  const order = [...segments.keys()].sort((a, b) => compare(segments[a], segments[b]))
  return (text) => {
    if (text.includes(',')) return 0
    let low = 0
    let high = order.length - 1
    while (low < high) {
      const middle = (low + high) >>> 1
      if (compare(segments[order[middle]], text) < 0) low = middle + 1
      else high = middle
    }
    return compare(segments[order[low]], text) === 0 ? order[low] + 1 : 0
  }
}

/** FIND_IN_SET for a list that varies. Only ICU collations, and UTF8_LCASE beyond ASCII, copy a segment. */
export function listScan(collation: Collation): (text: string, list: string) => number {
  if (collation.base === 'UTF8_BINARY' && !collation.trims) return scanBinary
  const isSegment = segmentTest(collation)
  return (text, list) => {
    if (text.includes(',')) return 0
    for (let start = 0, position = 1; start <= list.length; position++) {
      const comma = list.indexOf(',', start)
      const end = comma < 0 ? list.length : comma
      if (isSegment(text, list, start, end)) return position
      start = end + 1
    }
    return 0
  }
}

/** Lets the engine's own search find the text, and counts commas only once it is a whole segment. */
function scanBinary(text: string, list: string): number {
  let start = list.indexOf(text)
  while (start >= 0) {
    const end = start + text.length
    if (
      (start === 0 || list.charCodeAt(start - 1) === COMMA) &&
      (end === list.length || list.charCodeAt(end) === COMMA)
    ) {
      return segmentNumber(list, start, end)
    }
    start = end < list.length ? list.indexOf(text, end + 1) : -1
  }
  return 0
}

/** The number of the segment at `start`, or 0 if the text up to `end` contains a comma. */
function segmentNumber(list: string, start: number, end: number): number {
  let position = 1
  let comma = list.indexOf(',')
  for (; comma >= 0 && comma < start; position++) comma = list.indexOf(',', comma + 1)
  return comma >= 0 && comma < end ? 0 : position
}

type SegmentTest = (text: string, list: string, start: number, end: number) => boolean

function segmentTest({ base, locale, trims, equal }: Collation): SegmentTest {
  if (locale) return (text, list, start, end) => equal(text, list.slice(start, end))
  const folds = base === 'UTF8_LCASE'
  return (text, list, start, end) => {
    const textLength = trims ? endWithoutSpaces(text, 0, text.length) : text.length
    const length = (trims ? endWithoutSpaces(list, start, end) : end) - start
    for (let i = 0; i < length && i < textLength; i++) {
      const left = text.charCodeAt(i)
      const right = list.charCodeAt(start + i)
      if (left === right) continue
      if (!folds) return false
      if ((left | right) > 0x7f) return equal(text, list.slice(start, end))
      if (lowerAscii(left) !== lowerAscii(right)) return false
    }
    return length === textLength
  }
}
