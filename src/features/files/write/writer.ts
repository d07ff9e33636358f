import type { Row } from '../scan/value-types.ts'

/** Turns records into a file, a piece at a time. It throws a `WriteFault` for a record that does not fit. */
export interface RecordWriter {
  /** It may hold records back, to learn the columns from them or to fill a row group. */
  write(records: readonly Row[]): string | Uint8Array
  finish(): string | Uint8Array
}

export class WriteFault extends Error {}

/** Where records tell their own columns, as those of JSON do, so many are looked at before any is written. */
export const SAMPLED_RECORDS = 100_000

export function lateKey(name: string, row: number): WriteFault {
  const fact = `Match ${row} has the key ${JSON.stringify(name)}, which those that set the columns lack.`
  return new WriteFault(`${fact} Name it in --schema, or choose the columns with --select.`)
}
