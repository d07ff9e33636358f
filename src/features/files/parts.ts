// What the readers share for going through rows one by one.

import { ExpressionError } from '../../types/errors.ts'
import type { Place } from './errors.ts'
import type { Item, Part } from './reader.ts'

/** Few enough that --limit wastes little, and that no output is held for long. */
const MOST_ITEMS = 2048

/** Goes through some rows. `itemFor` gives undefined for one that does not match, and throws for a bad one. */
export function* partsOfRows(
  count: number,
  itemFor: (row: number) => Item | undefined,
  placeOf: (row: number) => Place,
): Generator<Part> {
  for (let row = 0; row < count; ) {
    const first = row
    const items: Item[] = []
    let fault: Part['fault']
    try {
      while (row < count && items.length < MOST_ITEMS) {
        const item = itemFor(row++)
        if (item !== undefined) items.push(item)
      }
    } catch (error) {
      fault = { place: placeOf(row - 1), reason: reasonOf(error) }
    }
    yield { items, matches: items.length, rows: row - first, fault }
  }
}

export function reasonOf(error: unknown): string {
  if (error instanceof ExpressionError || error instanceof SyntaxError) return error.message
  if (error instanceof RangeError) return 'This row nests too deeply.'
  throw error
}

/** Makes rows whose columns are each read from one source, such as a row's number. */
export function rowMaker<Source>(
  names: readonly string[],
  readers: readonly ((source: Source) => unknown)[],
): (source: Source) => object {
  // A copy of this has every key as its own, so that even `__proto__` is then a plain assignment.
  const blank: Record<string, unknown> = Object.fromEntries(names.map((name) => [name, null]))
  return (source) => {
    const row = { ...blank }
    for (let i = 0; i < names.length; i++) row[names[i]] = readers[i](source)
    return row
  }
}
