// Rows that come in no array are tested one at a time, as they are yielded.

import { atRow } from '../../types/errors.ts'
import type { SlotValues } from '../../types/value.ts'

type Test = (row: unknown, slots: SlotValues) => boolean

export function* matchingRows(rows: Iterable<unknown>, test: Test, slots: SlotValues): Generator<unknown> {
  let index = 0
  for (const row of rows) if (testAt(test, row, index++, slots)) yield row
}

export function testAt(test: Test, row: unknown, index: number, slots: SlotValues): boolean {
  try {
    return test(row, slots)
  } catch (error) {
    throw atRow(error, index)
  }
}

export function countOf(items: Iterable<unknown>): number {
  let count = 0
  for (const _ of items) count++
  return count
}
