import { type Chunk, type Layout, rowCount } from './layout.ts'
import type { OpenBatch } from './open.ts'

/** The facts about a column's storage that generated code relies on. Other facts need other code. */
export interface Storage {
  readonly layout: Layout
  readonly hasNulls: boolean
  /** It has a dictionary that is small, and no larger than the batch, so that testing every entry costs little. */
  readonly hasFewEntries: boolean
}

export const FEW_ENTRIES = 1 << 15

export function storageOf(layout: Layout, chunk: Chunk | undefined, rows: number): Storage {
  const entries = chunk?.dictionary ? rowCount(chunk.dictionary) : Infinity
  return { layout, hasNulls: chunk?.validity !== undefined, hasFewEntries: entries <= Math.min(rows, FEW_ENTRIES) }
}

/** A column's part of a stretch. */
export interface Piece extends Storage {
  readonly chunk: Chunk
  /** The row of the chunk at which the stretch starts. */
  readonly start: number
}

/** `rows` is the length of the whole batch. Spreading the storage would take longer than filtering a thousand rows. */
export function pieceOf(layout: Layout, chunk: Chunk, start: number, rows: number): Piece {
  const { hasNulls, hasFewEntries } = storageOf(layout, chunk, rows)
  return { layout, hasNulls, hasFewEntries, chunk, start }
}

/** A range of rows that is within one chunk of each column. */
export interface Stretch {
  readonly length: number
  readonly pieces: readonly Piece[]
}

/** Cuts a batch wherever a chunk of any column ends. */
export function stretchesOf({ length, columns }: OpenBatch): Stretch[] {
  const stretches: Stretch[] = []
  const places = columns.map(() => ({ index: 0, start: 0 }))
  for (let left = length; left > 0; ) {
    const pieces = columns.map(({ layout, chunks }, i) =>
      pieceOf(layout, chunks[places[i].index], places[i].start, length),
    )
    const rows = pieces.reduce((most, { chunk, start }) => Math.min(most, chunk.length - start), left)
    pieces.forEach(({ chunk, start }, i) => {
      const { index } = places[i]
      places[i] = start + rows === chunk.length ? { index: index + 1, start: 0 } : { index, start: start + rows }
    })
    stretches.push({ length: rows, pieces })
    left -= rows
  }
  return stretches
}

/** Where a column's piece is in a stretch that was cut from these columns. */
export function positionFinder(names: readonly string[]): (name: string) => number {
  const positions = new Map(names.map((name, i) => [name, i]))
  return (name) => positions.get(name) as number
}
