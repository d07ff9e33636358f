// Decides what of a scan goes to worker threads, and when they are worth starting.

import type { Input } from '../input.ts'
import type { Format } from '../options.ts'
import type { Reading, Work } from '../reader.ts'
import { type FileScanner, onThisThread, type WholeFile } from '../scan/file-scanner.ts'
import type { DataFile } from '../sources/list.ts'
import type { Briefing } from './messages.ts'
import { canPack, packed, packedFields } from './packing.ts'
import { Pool } from './pool.ts'

/** This thread reads about so much in the time that a worker takes to start. */
const BYTES_FOR_A_WORKER = 1 << 25
/** Opening a file and looking at its start takes as long as reading so much. */
const BYTES_LIKE_A_FILE = 1 << 17
/** Less data gets a worker once it has turned out to be slow. */
const SLOW_MS = 100
/** The size of Parquet says little of its work. Workers pay only if this thread would need so much longer alone. */
const LONG_MS = 1000
const MOST_WORKERS = 7
/** The matches of such a file may wait in memory, so it is one task. */
const SMALL_FILE_BYTES = 1 << 22
/** Small files go together, since each message costs time. */
const TASK = { bytes: 1 << 20, files: 16 }

export class Sharing {
  private readonly scanner: FileScanner
  private readonly files: readonly DataFile[]
  private readonly warn: (text: string) => void
  private readonly pool: Pool
  private readonly cores: number
  private readonly startedAt = performance.now()
  private readonly bytes: number
  private canTravel: boolean | undefined
  private isBusy = false
  private isLong = false

  constructor(scanner: FileScanner, files: readonly DataFile[], warn: (text: string) => void) {
    const { host } = scanner.query.tools
    this.scanner = scanner
    this.files = files
    this.warn = warn
    this.pool = new Pool(host)
    this.cores = host.threads?.cores() ?? 1
    this.bytes = files.reduce((sum, { size = 0, blob }) => sum + (blob ? 0 : size + BYTES_LIKE_A_FILE), 0)
  }

  /** Lets workers start while the first file's sample is read and its code is made. */
  expectWork(): void {
    if (this.bytes >= BYTES_FOR_A_WORKER && this.isPossible()) this.start()
  }

  stop(): Promise<void> {
    return this.pool.stop()
  }

  /** The files from this index on that threads take whole. A count leaves nothing in memory, so any file serves. */
  smallFilesFrom(start: number): readonly DataFile[] {
    const { files, scanner, cores } = this
    if (files.length - start < 2 || !this.isPossible()) return []
    const isEnough = scanner.query.request.form === 'count' && files.length - start > 2 * cores
    const isSmall = ({ size, blob }: DataFile): boolean =>
      size !== undefined && !blob && (size <= SMALL_FILE_BYTES || (isEnough && size <= this.bytes / (2 * cores)))
    let end = start
    while (end < files.length && isSmall(files[end])) end++
    return end - start > 1 ? files.slice(start, end) : []
  }

  /** One result for each file. */
  async *readWhole(files: readonly DataFile[]): AsyncGenerator<WholeFile | undefined> {
    if (files.length === 0) return
    const { scanner } = this
    const work = { tasks: groupsOf(files), run: (group: readonly DataFile[]) => scanner.readAll(group) }
    // A worker cannot tell this thread which keys of JSON it has seen.
    const mayShare = (): boolean => scanner.missingKeys.paths.length === 0
    for await (const results of this.shared(work, undefined, mayShare)) yield* results
  }

  /** `before` is the size of the files that have been read. */
  piecesOf(file: DataFile, format: Format, input: Input, before: number): Reading['inOrder'] {
    if (!input.file || file.blob || this.isBusy) return onThisThread
    if (format !== 'parquet') return ({ setup, ...work }) => this.shared(work, { file, format, setup }, () => true)
    const hasLongToGo = (): boolean => {
      const [elapsed, done] = [performance.now() - this.startedAt, before + input.bytesRead]
      this.isLong ||= elapsed > 2 * SLOW_MS && elapsed * (this.bytes - done) > LONG_MS * done
      return this.isLong
    }
    return ({ setup, ...work }) => this.shared(work, { file, format, setup }, hasLongToGo)
  }

  private async *shared<Task, Result>(
    work: Omit<Work<Task, Result>, 'setup'>,
    pieces: Briefing['pieces'],
    mayShare: () => boolean,
  ): AsyncGenerator<Result> {
    this.isBusy = true
    try {
      yield* this.pool.inOrder({
        ...work,
        briefing: (isFirst) => this.briefing(isFirst, pieces),
        mayShare: () => {
          const isWorthIt = this.bytes >= BYTES_FOR_A_WORKER || performance.now() - this.startedAt > SLOW_MS
          if (!isWorthIt || !mayShare() || !this.isPossible()) return false
          this.start()
          return true
        },
        warn: this.warn,
      })
    } finally {
      this.isBusy = false
    }
  }

  private start(): void {
    const wanted = Math.max(1, Math.floor(this.bytes / BYTES_FOR_A_WORKER))
    this.pool.start(Math.min(wanted, this.cores - 1, MOST_WORKERS))
  }

  /** Records would lose their classes on the way back, and take longer to copy than to make. */
  private isPossible(): boolean {
    const { request, dependsOnOrder } = this.scanner.query
    if (this.cores < 2 || dependsOnOrder || this.scanner.makesRecords) return false
    this.canTravel ??= canPack(request)
    return this.canTravel
  }

  private briefing(isFirst: boolean, pieces: Briefing['pieces']): Briefing {
    const { query, partitionColumns, columns, firstFiles } = this.scanner
    return {
      request: isFirst ? packed(query.request) : undefined,
      paramsBySchema: query.paramsBySchema.size > 0 ? packed([...query.paramsBySchema]) : undefined,
      partitionColumns: packedFields(partitionColumns),
      allColumns: packedFields(columns.all),
      widenedColumns: packedFields(columns.widened),
      firstFiles,
      pieces,
    }
  }
}

function* groupsOf(files: readonly DataFile[]): Generator<readonly DataFile[]> {
  for (let start = 0; start < files.length; ) {
    let [end, bytes] = [start, 0]
    while (end < files.length && end - start < TASK.files && bytes < TASK.bytes) bytes += files[end++].size ?? 0
    yield files.slice(start, end)
    start = end
  }
}
