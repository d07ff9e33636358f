// What the main thread and a worker tell each other.

import type { Params } from '../../../language/parameters/arguments.ts'
import type { Format } from '../options.ts'
import type { FirstFiles } from '../scan/file-scanner.ts'
import type { Request } from '../scan/request.ts'
import type { DataFile } from '../sources/list.ts'
import type { PackedField } from './packing.ts'

/** All that a worker needs to read files as the main thread does. */
export interface Briefing {
  /** Packed. A worker is sent it only once. */
  readonly request: Request | undefined
  /** Packed, if parameters depend on the columns. */
  readonly paramsBySchema: readonly (readonly [schema: string, params: Params])[] | undefined
  readonly partitionColumns: readonly PackedField[]
  readonly allColumns: readonly PackedField[]
  readonly widenedColumns: readonly PackedField[]
  readonly firstFiles: FirstFiles
  /** Set if the tasks are pieces of this file. Otherwise each is a list of whole files. */
  readonly pieces: { readonly file: DataFile; readonly format: Format; readonly setup: unknown } | undefined
}

/** A worker answers each in turn. Its answer to a briefing says that it is ready for tasks. */
export type Order = { readonly briefing: Briefing } | { readonly task: unknown }

/** Undefined if the worker failed. */
export type Answer = { readonly result: unknown; readonly warnings: readonly string[] } | undefined
