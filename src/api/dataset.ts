import type { ByName, Inferred, Options, Table } from '../compiler/options/options.ts'
import { type DatasetOptions, openDataset, type Source } from '../features/files/dataset.ts'
import type { Expression } from '../language/stored/form.ts'
import { fileTools } from './files-tools.ts'

/** Takes an expression and the options of `compile`. */
type Method<Result> = <const Args extends ByName = ByName, Tables extends ByName = ByName>(
  expression: Expression,
  options?: Inferred<Options, Args, Tables>,
) => Result

/** Files as one table. Each call reads them anew, and none is open in between. Its methods work unbound. */
export interface Dataset {
  /** The columns as DDL, with the partitions last. Of many files, and of text, it comes from a sample. */
  readonly schema: string
  /** The matching rows, in the order of the files. Leaving the loop stops all reading. */
  readonly filter: Method<AsyncIterable<Record<string, unknown>>>
  readonly count: Method<Promise<number>>
  /** Which files and row groups would be read, and which skipped. The text is for people and may change. */
  readonly explain: Method<Promise<string>>
  /** Reads all rows into memory, as a value for the `tables` option. */
  readonly table: () => Promise<Table>
}

/**
 * Opens JSON, CSV, Parquet or Arrow: a file, a folder, a glob, a `Blob`, or an array of those. Folders such as
 * `year=2024` are columns. A browser has only `Blob`s.
 *
 * @example
 * const flights = await dataset('warehouse/flights')
 * for await (const flight of flights.filter("year = 2024 AND origin = 'SFO'")) console.log(flight)
 */
export function dataset(source: Source, options: DatasetOptions = {}): Promise<Dataset> {
  return openDataset(source, options, fileTools()) as Promise<Dataset>
}
