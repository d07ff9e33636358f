import { encodeUtf8, encodeUtf8Into, utf8Length } from '../strings/utf8.ts'

/** Strings as Arrow holds them: their bytes end to end. String `n`, counted from 1, ends at `ends[n]`. */
export interface EncodedTexts {
  readonly bytes: Uint8Array
  readonly ends: Uint32Array
  readonly shortest: number
  readonly longest: number
}

/** Well below the length of the longest string. */
const MOST_JOINED = 1 << 26

export function encodeTexts(texts: readonly string[]): EncodedTexts {
  const asAscii = measure(texts, (text) => text.length)
  const units = asAscii.ends[texts.length]
  // One call of the encoder is many times faster than a call for each string.
  const joined = units <= MOST_JOINED ? encodeUtf8(texts.join('')) : undefined
  if (joined?.length === units) return { ...asAscii, bytes: joined }

  const sizes = measure(texts, utf8Length)
  const bytes = new Uint8Array(sizes.ends[texts.length])
  for (let i = 0; i < texts.length; i++) encodeUtf8Into(texts[i], bytes, sizes.ends[i])
  return { ...sizes, bytes }
}

function measure(texts: readonly string[], lengthOf: (text: string) => number): Omit<EncodedTexts, 'bytes'> {
  const ends = new Uint32Array(texts.length + 1)
  let [shortest, longest] = [Infinity, 0]
  for (let i = 0; i < texts.length; i++) {
    const length = lengthOf(texts[i])
    ends[i + 1] = ends[i] + length
    shortest = Math.min(shortest, length)
    longest = Math.max(longest, length)
  }
  return { ends, shortest, longest }
}
