// One pass over a dataset: which files are read, in what company, and what becomes of bad rows.

import { addIfNew } from '../../../runtime/evaluation/memoize.ts'
import type { StructField } from '../../../types/data-type.ts'
import { InputError, placeIn } from '../errors.ts'
import { readerOf } from '../formats.ts'
import type { Format } from '../options.ts'
import type { Part } from '../reader.ts'
import type { DataFile } from '../sources/list.ts'
import { openFile } from '../sources/open.ts'
import { Sharing } from '../threads/sharing.ts'
import { type FileColumns, mergeColumns } from './columns.ts'
import { FileScanner } from './file-scanner.ts'
import { isCsv, MissingColumn } from './jobs.ts'
import { partitionTest } from './pruning.ts'
import { Query } from './query.ts'
import type { Hooks, Request, Tools } from './request.ts'
import { partitionColumnsFor, SAMPLED_FILES, sampleOf, surveyed } from './survey.ts'

/** How many skipped rows are reported one by one. */
const SHOWN_FAULTS = 5
/** So many parts of CSV settle the types of a table. */
const SAMPLED_PARTS = 8
/** How long other work in the process may have to wait. */
const PAUSE_EVERY_MS = 20

export class Scan {
  /** The files that are read, and those whose partition the query rules out. */
  readonly files: readonly DataFile[]
  readonly pruned: readonly DataFile[]
  readonly scanner: FileScanner
  /** Of the files as they are stored. */
  bytesRead = 0
  private readonly hooks: Hooks
  private readonly sharing: Sharing
  private readonly warned = new Set<string>()
  /** First the files that are read, and the others only for a column that none of those has. */
  private readonly unsurveyed: (readonly DataFile[])[]
  private readonly found: FileColumns[] = []
  private hasSampled = false
  private faults = 0
  private pauseAt = performance.now() + PAUSE_EVERY_MS

  /** `known` has the columns of some files that have been looked at before. */
  static async start(
    files: readonly DataFile[],
    request: Request,
    tools: Tools,
    hooks: Hooks,
    known: readonly FileColumns[] = [],
  ): Promise<Scan> {
    const query = new Query(request, tools, hooks)
    const scan = new Scan(files, query, await partitionColumnsFor(query, files), hooks)
    if (files.length > 1) scan.learn(known)
    return scan
  }

  private constructor(all: readonly DataFile[], query: Query, partitionColumns: readonly StructField[], hooks: Hooks) {
    this.hooks = hooks
    this.scanner = new FileScanner(query, partitionColumns, this.warn)
    const mayMatch = partitionTest(query, partitionColumns)
    const isKept = all.map((file) => mayMatch?.(this.scanner.partitionOf(file)) ?? true)
    this.files = all.filter((_, i) => isKept[i])
    this.pruned = all.filter((_, i) => !isKept[i])
    this.unsurveyed = all.length > 1 || this.files.length === 0 ? [this.files, this.pruned] : []
    this.sharing = new Sharing(this.scanner, this.files, this.warn)
  }

  readonly warn = (text: string): void => {
    if (addIfNew(this.warned, text)) this.hooks.warn(text)
  }

  /** In the order of the files and their rows. Leaving the loop stops all reading. */
  async *parts(): AsyncGenerator<Part> {
    try {
      for (let next = 0; next < this.files.length; ) {
        const { columns } = this.scanner
        // The first file compiles the query, and so finds its faults before any thread does.
        const small = this.scanner.firstJob ? this.sharing.smallFilesFrom(next) : []
        if (small.length === 0) yield* this.read(this.files[next++])
        for await (const whole of this.sharing.readWhole(small)) {
          const file = this.files[next++]
          if (!whole) yield* this.read(file)
          else {
            for (const text of whole.warnings) this.warn(text)
            this.bytesRead += file.size ?? 0
            yield* this.checked(file, whole.parts)
          }
          // The threads must hear of the new columns.
          if (this.scanner.columns !== columns) break
        }
      }
      this.scanner.missingKeys.finish()
    } finally {
      await this.sharing.stop()
      const { faults } = this
      if (faults > 0)
        this.hooks.onSkipped?.(`skipped ${faults.toLocaleString('en-US')} bad row${faults > 1 ? 's' : ''}.`)
    }
  }

  /** The columns of the records. JSON's may have others too. If no file was read, one that was ruled out tells them. */
  async recordFields(): Promise<readonly StructField[]> {
    for (const file of this.pruned) {
      if (this.scanner.firstJob) break
      const columns = await this.scanner.columnsOf(file)
      if (!columns) continue
      await this.withColumns(async () => {
        const reading = this.scanner.readingFor(file, columns.format, this.warn)
        return columns.format === 'json' ? reading.jobForJson() : reading.jobFor(columns.fields)
      })
    }
    return this.scanner.firstJob?.recordFields ?? []
  }

  /** Runs something that compiles for a file, and again if a column that it lacks may be in another. */
  async withColumns<Result>(attempt: () => Promise<Result>): Promise<Result> {
    for (;;) {
      try {
        return await attempt()
      } catch (error) {
        if (!(error instanceof MissingColumn && (await this.survey()))) throw error
      }
    }
  }

  private async *read(file: DataFile): AsyncGenerator<Part> {
    const before = this.bytesRead
    for (let hasRows = false; ; ) {
      const { input, close } = await openFile(file, this.scanner.query.tools.host)
      try {
        const format = await this.scanner.formatOf(file, input)
        if (!format) return
        if (input.file && !file.blob && format !== 'parquet' && format !== 'arrow') this.sharing.expectWork()
        if (this.unsurveyed[0] === this.files) await this.surveyFor(file, format)
        const reading = this.scanner.readingFor(
          file,
          format,
          this.warn,
          this.sharing.piecesOf(file, format, input, before),
        )
        for await (const part of this.checked(file, (await readerOf(format)).read(input, reading))) {
          hasRows = true
          this.bytesRead = before + input.bytesRead
          yield part
        }
        this.bytesRead = before + (file.size ?? input.bytesRead)
        return
      } catch (error) {
        const canRetry = error instanceof MissingColumn && !hasRows && file.size !== undefined
        if (!(canRetry && (await this.survey()))) throw error
      } finally {
        close()
      }
    }
  }

  /**
   * Records need the columns of all files. For printed rows, and for the types of CSV, a sample will do. Otherwise the
   * other files are looked at only once one is found to lack something.
   */
  private async surveyFor({ isNamed }: DataFile, format: Format): Promise<void> {
    const { query, partitionColumns, makesRecords } = this.scanner
    if (format === 'json') return
    const isPrinted = query.request.form === 'printed' || query.request.form === 'json'
    const printsCells =
      query.request.form === 'printed' && isCsv(format) && !isNamed && partitionColumns.length > 0 && !query.select
    if (makesRecords || printsCells) await this.survey()
    else if (!isNamed && !this.hasSampled && (isCsv(format) || (isPrinted && (query.select?.hasStar ?? true)))) {
      this.hasSampled = true
      const sample = sampleOf(this.files, isCsv(format) ? SAMPLED_PARTS : SAMPLED_FILES)
      this.learn(await surveyed(sample, this.scanner, this.warn))
    }
  }

  /** False if there were no files left to look at. */
  private async survey(): Promise<boolean> {
    const files = this.unsurveyed.shift()
    if (!files) return false
    this.learn(await surveyed(files, this.scanner, this.warn))
    return true
  }

  private learn(files: readonly FileColumns[]): void {
    for (const columns of files) this.found.push(columns)
    this.scanner.columns = mergeColumns(this.found)
  }

  private async *checked(file: DataFile, parts: Iterable<Part> | AsyncIterable<Part>): AsyncGenerator<Part> {
    const { onSkipped } = this.hooks
    for await (const part of parts) {
      yield part
      if (part.fault) {
        const { place, reason } = part.fault
        if (!onSkipped) throw new InputError(file.name, place, reason)
        if (++this.faults <= SHOWN_FAULTS) onSkipped(`skipped ${placeIn(file.name, place)}: ${reason}`)
      }
      if (performance.now() < this.pauseAt) continue
      await this.scanner.query.tools.host.pause()
      this.pauseAt = performance.now() + PAUSE_EVERY_MS
    }
  }
}
