import { type EncodedTexts, encodeTexts } from '../../runtime/bytes/encoded-texts.ts'
import { survivesUtf8 } from '../../runtime/strings/utf8.ts'
import type { ValueList } from '../../types/value.ts'
import { cuckooProbe, FEW_KEYS } from './key-probes.ts'
import type { Stored } from './lanes.ts'
import { type Mask, NONE } from './masks.ts'
import { LIST_ITEMS, TEXT_BYTES, TEXT_BYTES_PER_ROW } from './memory.ts'
import { KEY_BYTES, writeKeys } from './text-loader.ts'
import { fitsTable, textProbe } from './text-probes.ts'

/** A longer list does not fit in the kernels' memory, unless it has duplicates. */
const MOST_TEXTS = 1 << 17
const BYTES_FOR_SHORT_LIST = 32
const BYTES_TO_LONGEST = 4
const method = 'a sieve and a hash table'

/** The rows of a Utf8 column that are in a list. */
export function listingTexts({ column, layout, isFallback }: Stored, values: ValueList): Mask | undefined {
  if (layout.encoding !== 'bytes' || layout.width !== 1 || layout.type.kind !== 'string') return undefined
  const given = values as readonly string[]
  if (given.length > MOST_TEXTS || !given.every(survivesUtf8)) return undefined
  if (given.length === 0) return NONE
  const texts = [...new Set(given)]
  const members = encodeTexts(texts)
  if (members.longest < KEY_BYTES.Text64 && texts.length <= FEW_KEYS) return listingKeys(column, members)
  if (isFallback || members.longest > TEXT_BYTES || !fitsTable(members)) return undefined
  // The loop rejects most long strings by their length, where the list is short or its strings are.
  const bytesPerRow = texts.length <= LIST_ITEMS ? BYTES_FOR_SHORT_LIST : BYTES_TO_LONGEST * members.longest
  return {
    kind: 'set',
    column,
    lanes: 'Text',
    method,
    bytesPerRow: Math.min(bytesPerRow, TEXT_BYTES_PER_ROW),
    probe: (machine) => textProbe(machine, members),
  }
}

/** Short strings are compared as integers. */
function listingKeys(column: string, { bytes, ends, longest }: EncodedTexts): Mask {
  const count = ends.length - 1
  const lanes = longest < KEY_BYTES.Text32 ? 'Text32' : 'Text64'
  const width = lanes === 'Text32' ? 1 : 2
  const words = new Int32Array(width * count)
  writeKeys(ends, bytes, KEY_BYTES[lanes], new Uint8Array(words.buffer))
  if (count <= LIST_ITEMS) {
    const items = width === 1 ? Array.from(words, BigInt) : [...new BigInt64Array(words.buffer)]
    return { kind: 'list', column, lanes, items }
  }
  return { kind: 'set', column, lanes, method, probe: (machine) => cuckooProbe(machine, { words, width }) }
}
