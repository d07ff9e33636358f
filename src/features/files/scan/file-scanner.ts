// Reads one file at a time for a query. The main thread and each worker have one.

import type { StructField } from '../../../types/data-type.ts'
import { InputError, placeIn } from '../errors.ts'
import { formatOf, readerOf } from '../formats.ts'
import type { Input } from '../input.ts'
import { MissingKeys } from '../json/missing-keys.ts'
import type { Format } from '../options.ts'
import type { Part, Reading } from '../reader.ts'
import type { DataFile } from '../sources/list.ts'
import { withInput } from '../sources/open.ts'
import { type Constant, partitionReader } from '../sources/partitions.ts'
import { columnNamed, type FileColumns, NO_COLUMNS, type TableColumns } from './columns.ts'
import { type FileJob, fieldToRead, isCsv, jobOf, type Member } from './jobs.ts'
import type { Query } from './query.ts'

/** The first file that was read of each folder or glob, by the number of its source. */
export type FirstFiles = Map<number, { readonly name: string; readonly format: Format }>

/** What came of a file that was read ahead of its turn. */
export interface WholeFile {
  readonly parts: readonly Part[]
  readonly warnings: readonly string[]
}

const NAMES: Record<Format, string> = { json: 'JSON', csv: 'CSV', tsv: 'CSV', parquet: 'Parquet', arrow: 'Arrow' }

export const onThisThread: Reading['inOrder'] = async function* ({ tasks, run }) {
  for await (const task of tasks) yield await run(task)
}

export class FileScanner {
  readonly query: Query
  readonly partitionColumns: readonly StructField[]
  readonly partitionOf: (file: DataFile) => Constant[]
  readonly missingKeys: MissingKeys
  columns: TableColumns = NO_COLUMNS
  firstFiles: FirstFiles = new Map()
  /** The first that was compiled. */
  firstJob: FileJob | undefined
  /** Printed rows are records too, once a partition of CSV has been met. */
  makesRecords: boolean

  constructor(query: Query, partitionColumns: readonly StructField[], warn: (text: string) => void) {
    this.query = query
    this.partitionColumns = partitionColumns
    this.partitionOf = partitionReader(partitionColumns, query.zone.id)
    this.makesRecords = ['record', 'cells', 'table'].includes(query.request.form)
    this.missingKeys = new MissingKeys(warn)
  }

  /** Undefined for an empty file among others. A stray file in a folder would add rows, so it is refused. */
  async formatOf(file: DataFile, input: Input): Promise<Format | undefined> {
    const { reading } = this.query.request
    if (file.isNamed) return formatOf(input, reading)
    if ((await input.peek(({ length }) => length > 0)).length === 0) return undefined
    const format = await formatOf(input, reading)
    const first = this.firstFiles.get(file.source)
    if (!first) this.firstFiles.set(file.source, { name: file.name, format })
    else if (NAMES[first.format] !== NAMES[format]) {
      const reason = `This is ${NAMES[format]}, but ${placeIn(first.name, undefined)} is ${NAMES[first.format]}.`
      throw new InputError(file.name, undefined, `${reason} Pick one kind with a glob, such as 'folder/**/*.parquet'.`)
    }
    return format
  }

  readingFor(file: DataFile, format: Format, warn: Reading['warn'], inOrder = onThisThread): Reading {
    const { query, partitionColumns, columns } = this
    const { form, reading, wanted } = query.request
    const partition = this.partitionOf(file)
    const member: Member = { file, format, partition, partitionColumns, columns }
    const jobFor = (stored: readonly StructField[] | undefined, advice?: string): FileJob => {
      const job = jobOf(query, member, stored, advice)
      this.firstJob ??= job
      this.makesRecords ||= job.output?.whole === 'object'
      return job
    }
    const needsAllTypes = (form === 'table' && !wanted) || (form === 'record' && (query.select?.hasStar ?? true))
    return {
      options: reading,
      zone: query.zone,
      declared: query.declared?.filter(({ name }) => !columnNamed(partition, name)),
      countsOnly: form === 'count',
      codecs: query.tools.host.codecs,
      missingKeys: this.missingKeys,
      declaredField: (name) => fieldToRead(query, columns, name),
      tableField: (name) => columnNamed(columns.all, name),
      mentions: (name) => needsAllTypes || (wanted?.has(name.toLowerCase()) ?? query.mentions(name)),
      spells: (name) => query.spells(name),
      jobFor,
      jobForJson: () => jobFor(undefined),
      inOrder,
      warn,
    }
  }

  /** Its warnings are left for when it is read. Undefined for an empty file among others. */
  columnsOf(file: DataFile): Promise<(FileColumns & { readonly format: Format }) | undefined> {
    return withInput(file, this.query.tools.host, async (input) => {
      const format = await this.formatOf(file, input)
      if (!format) return undefined
      const reading = this.readingFor(file, format, () => {})
      const { form } = this.query.request
      // A whole row as JSON shows the types of all its cells.
      const showsAll = (form === 'json' || form === 'printed') && (this.query.select?.hasStar ?? form === 'json')
      const fields = await (await readerOf(format)).columnsOf(
        input,
        showsAll ? { ...reading, mentions: () => true } : reading,
      )
      return { fields, format, isCsv: isCsv(format) }
    })
  }

  /** Undefined if it fails. It is then read again in its turn, so that the error comes after the rows before it. */
  async readWhole(file: DataFile): Promise<WholeFile | undefined> {
    const parts: Part[] = []
    const warnings: string[] = []
    try {
      await withInput(file, this.query.tools.host, async (input) => {
        const format = await this.formatOf(file, input)
        if (!format) return
        const reading = this.readingFor(file, format, (text) => warnings.push(text))
        for await (const part of (await readerOf(format)).read(input, reading)) parts.push(part)
      })
      return { parts, warnings }
    } catch {
      return undefined
    }
  }

  async readAll(files: readonly DataFile[]): Promise<(WholeFile | undefined)[]> {
    const results: (WholeFile | undefined)[] = []
    for (const file of files) results.push(await this.readWhole(file))
    return results
  }
}
