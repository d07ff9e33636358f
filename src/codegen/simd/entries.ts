import type { Typed } from '../../language/tree/typed.ts'
import type { Shared } from '../../runtime/batch/decode.ts'
import type { BatchFilter } from '../../runtime/batch/filter.ts'
import { type Chunk, type Layout, rowCount } from '../../runtime/batch/layout.ts'
import { MASK_BLOCK_ROWS, MASK_BLOCK_WORDS } from '../../runtime/batch/masks.ts'
import { type Piece, pieceOf, type Storage, storageOf } from '../../runtime/batch/stretches.ts'
import { getOrCreate } from '../../runtime/evaluation/memoize.ts'

export type FilterMaker = (test: Typed, name: string, storage: Storage) => BatchFilter

/** Gives a bit for each entry of a piece's dictionary, set where it passes. The entries are filtered as a batch is. */
export function entryTester(
  test: Typed,
  name: string,
  filterOf: FilterMaker,
): (piece: Piece, shared: Shared) => Int32Array {
  const filters = new Map<boolean, BatchFilter>()
  const mask = new Int32Array(MASK_BLOCK_WORDS)

  function tableOf(dictionary: readonly Chunk[], layout: Layout, shared: Shared): Int32Array {
    const table = new Int32Array((rowCount(dictionary) >> 5) + 2)
    let firstCode = 0
    for (const chunk of dictionary) {
      const piece = pieceOf(layout, chunk, 0, 0)
      const filter = getOrCreate(filters, piece.hasNulls, () => filterOf(test, name, storageOf(layout, chunk, 0)))
      const loop = filter.bind({ length: chunk.length, pieces: [piece] }, shared)
      for (let start = 0; start < chunk.length; start += MASK_BLOCK_ROWS) {
        const rows = Math.min(chunk.length - start, MASK_BLOCK_ROWS)
        if (loop(start, start + rows, mask, 0) > 0) addBits(mask, rows, table, firstCode + start)
      }
      firstCode += chunk.length
    }
    return table
  }

  return ({ layout, chunk: { dictionary = [] } }, shared) =>
    shared(test, dictionary, () => tableOf(dictionary, layout.children[1], shared))
}

/** Copies a mask to any bit of a table, which has a word to spare. */
function addBits(mask: Int32Array, rows: number, table: Int32Array, firstBit: number): void {
  const [firstWord, shift] = [firstBit >> 5, firstBit & 31]
  for (let i = 0; 32 * i < rows; i++) {
    table[firstWord + i] |= mask[i] << shift
    if (shift > 0) table[firstWord + i + 1] |= mask[i] >>> (32 - shift)
  }
}
