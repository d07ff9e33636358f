// What the readers of all formats are given, and what they give back.

import type { Zone } from '../runtime/datetime/zone.ts'
import { ExpressionError } from '../types/errors.ts'
import type { Place } from './errors.ts'
import type { Jobs } from './job.ts'
import type { MissingKeys } from './missing-keys.ts'

export interface Reading {
  readonly jobs: Jobs
  readonly countsOnly: boolean
  readonly zone: Zone
  /** Overrules what a text file's first bytes tell. */
  readonly encoding: string | undefined
  readonly missingKeys: MissingKeys
  warn(text: string): void
}

/** What came of some rows. */
export interface Part {
  /** A table's header, to be printed above its lines. */
  readonly header?: string
  /** One for each match: text, or bytes in which each ends in a line feed. None if the matches are only counted. */
  readonly lines: readonly string[] | Uint8Array
  readonly matches: number
  readonly rows: number
  /** A row that failed, after the matches. The next part goes on from the row after it. */
  readonly fault?: { readonly place: Place; readonly reason: string } | undefined
}

/** Few enough that --limit wastes little, and that no output is held for long. */
const MOST_LINES = 2048

/** Goes through some rows. `lineFor` gives undefined for one that does not match, and throws for a bad one. */
export function* partsOfRows(
  count: number,
  lineFor: (row: number) => string | undefined,
  placeOf: (row: number) => Place,
): Generator<Part> {
  for (let row = 0; row < count; ) {
    const first = row
    const lines: string[] = []
    let fault: Part['fault']
    try {
      while (row < count && lines.length < MOST_LINES) {
        const line = lineFor(row++)
        if (line !== undefined) lines.push(line)
      }
    } catch (error) {
      fault = { place: placeOf(row - 1), reason: reasonOf(error) }
    }
    yield { lines, matches: lines.length, rows: row - first, fault }
  }
}

function reasonOf(error: unknown): string {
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
