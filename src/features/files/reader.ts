// The contract between a dataset and the reader of a format.
//
// A reader sees one file and that file's own columns. Partition columns, and columns that only other files have, are
// constants in the job that it gets. It uses nothing of Node's, not even `Buffer`, since it runs in browsers too.
//
// Messages name the command's flags, as in "Give --delimiter". For a program, `dataset` puts in the options' names.

import type { Expr } from '../../language/tree/expr.ts'
import type { Typed } from '../../language/tree/typed.ts'
import type { ArrowTable } from '../../runtime/batch/open.ts'
import type { Zone } from '../../runtime/datetime/zone.ts'
import type { StructField } from '../../types/data-type.ts'
import type { Path } from '../json-lines/wanted.ts'
import type { Stats } from '../pruning/stats.ts'
import type { Place } from './errors.ts'
import type { Input } from './input.ts'
import type { MissingKeys } from './json/missing-keys.ts'
import type { ReadOptions } from './options.ts'

/** Each method gets an input of its own, at its start. A fault after which no row can be found is an `InputError`. */
export interface FormatReader {
  /**
   * The file's columns, with as little reading as will do. Only those that `reading.mentions` need their true type.
   * A CSV column without a value is VOID. JSON's are the keys of its first rows.
   */
  columnsOf(input: Input, reading: Reading): Promise<readonly StructField[]>
  /** What comes of all rows, in order. The caller may leave the loop at any time. */
  read(input: Input, reading: Reading): AsyncIterable<Part>
  /** What `read` would skip, without reading any row, such as "2 of 10 row groups". Undefined if it skips nothing. */
  skipped?(input: Input, reading: Reading): Promise<string | undefined>
  /** Called on a worker thread, once for a file, with the `setup` that `read` gave to `reading.inOrder`. */
  runnerFor?(input: Input, reading: Reading, setup: never): Promise<TaskRunner<never, unknown>>
}

/** What a reader is given for one file. */
export interface Reading {
  /** They have been checked. `encoding` is spelt as it was given. */
  readonly options: ReadOptions
  readonly zone: Zone
  /** The columns of --schema, without partition columns. */
  readonly declared: readonly StructField[] | undefined
  /** Then a part needs no items. A job without a filter still has an output, which decides what matches. */
  readonly countsOnly: boolean
  readonly codecs: Codecs
  readonly missingKeys: MissingKeys
  /** The type that a column must be read as: that of --schema, or one that suits all files of a folder. */
  declaredField(name: string): StructField | undefined
  /** The type that a sample of the dataset's files has shown, if there are several. A part that agrees needs no long look. */
  tableField(name: string): StructField | undefined
  /** Whether an expression may read a column. This is known before the column has a type. */
  mentions(name: string): boolean
  /** Whether an expression has this very name in it. */
  spells(name: string): boolean
  /** For a file with these columns. `advice` is added to an error about a name. */
  jobFor(stored: readonly StructField[], advice?: string): Job
  /** For JSON, which names no columns. */
  jobForJson(): Job
  /** Runs tasks here and, if that pays, on worker threads. The results come in the order of the tasks. */
  inOrder<Task, Result>(work: Work<Task, Result>): AsyncIterable<Result>
  /** The text names its file, by `placeIn`. The same text is shown only once. */
  warn(text: string): void
}

/** The platform's own decompressors, where it has them. `size` is that of the result. */
export type Codecs = { readonly [Name in 'gzip' | 'brotli' | 'zstd']?: (bytes: Uint8Array, size: number) => Uint8Array }

/** What is done with the rows of a file. Files that are alike share one `filter`, so a reader may keep code under it. */
export interface Job {
  /** If `output` does no more than add members to the JSON of each whole row: their text, without braces. */
  readonly addedMembers?: string | undefined
  /** Undefined if every row goes to the output, which then decides. */
  readonly filter: Filter | undefined
  /** Undefined if matches are only counted, or printed as they are: text unchanged, and other formats as JSON. */
  readonly output: Output | undefined
  /** The columns and fields that either reads. */
  readonly paths: readonly Path[]
  /** The filter or the first rules, and the values of --select: analyzed, with their parameters, but not optimized. */
  analyzed(): readonly { readonly written: Expr; readonly root: Typed }[]
}

/** An evaluator, so `internalsOf` gives its tree. */
export interface Filter {
  readonly columns: readonly string[]
  readonly test: (row: object) => boolean
  readonly count: (batch: ArrowTable) => number
  readonly select: (batch: ArrowTable) => Uint32Array
  readonly mightMatch: (stats: Stats) => boolean
}

/** What is made of a match: a line without its line feed, or an object that only the dataset understands. */
export type Item = string | object

export interface Output {
  /** The columns that `row` must hold, as `filter.test` would take them. */
  readonly columns: readonly string[]
  /**
   * What `whole` must give, if it is called at all. 'json' is the text of one JSON object. 'object' is a new object with
   * every column of the file, unrounded, as `filter.test` would take it. In both, a CSV cell that is in doubt or does
   * not fit its column stays text.
   */
  readonly whole: 'json' | 'object' | undefined
  /** With 'object', a CSV cell is then the text that was written, or null. */
  readonly wantsCells?: boolean
  /** Undefined if the row is no match after all. It keeps no `row`, which may be reused. It may raise, which makes the row a bad one. */
  itemFor(row: object, whole: () => string | object): Item | undefined
  /**
   * Only in a job without a filter. A reader of columns calls it, in place of `itemFor`, with a batch that holds
   * `columns`, and yields the result as one item and one match. After undefined, it goes through the rows instead.
   */
  itemForBatch?(batch: ArrowTable): Item | undefined
}

/** What came of some rows. */
export interface Part {
  /** A table's header, to be printed above its lines. Only for matches that are printed as they are. */
  readonly header?: string
  /** One for each match, or lines as UTF-8 that each end in a line feed. The reader must not use the bytes again. */
  readonly items: readonly Item[] | Uint8Array
  readonly matches: number
  readonly rows: number
  /** Where each line ends in the bytes, after its line feed. Needed only if some line holds a line feed of its own. */
  readonly ends?: ArrayLike<number> | undefined
  /** A row that failed, after the matches. The next part goes on from the row after it. */
  readonly fault?: Fault | undefined
}

export interface Fault {
  readonly place: Place
  /** For an `ExpressionError`, its whole message, which starts with its code. */
  readonly reason: string
}

/**
 * Pieces of a file, such as byte ranges or row groups. `setup`, the tasks and their results pass between threads by
 * structured clone. A result may be made ahead and never taken, and so it holds its faults: a task that throws is run
 * again on the calling thread when its turn comes. What depends on earlier pieces, such as a line's number, is for the
 * loop that takes the results. Threads serve only an input that has a `file`.
 */
export interface Work<Task, Result> {
  /** What `runnerFor` needs beside the file, such as a CSV's layout and types. */
  readonly setup: unknown
  /** Taken as they are needed. Each should be worth some milliseconds. */
  readonly tasks: Iterable<Task> | AsyncIterable<Task>
  /** Runs a task on this thread. It is never called again before it has ended. */
  readonly run: TaskRunner<Task, Result>
}

export type TaskRunner<Task, Result> = (task: Task) => Result | Promise<Result>
