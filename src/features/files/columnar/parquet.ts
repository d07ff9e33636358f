// Reads Parquet a slice of a row group at a time, so that memory does not grow with the file or with its row groups.
import { internalsOf } from '../../../compiler/seam.ts'
import type { ArrowField } from '../../../runtime/batch/arrow-types.ts'
import type { Input } from '../input.ts'
import type { FormatReader, Part, Reading } from '../reader.ts'
import { BatchMatcher } from './batches.ts'
import { storedFields } from './column-values.ts'
import { faultOf } from './faults.ts'
import { BloomPruner } from './parquet/bloom.ts'
import { type Footer, readFooter } from './parquet/footer.ts'
import type { RowGroup } from './parquet/metadata.ts'
import { type FileScan, type Pruned, RowGroupReader } from './parquet/row-group.ts'
import { Rows } from './parquet/rows.ts'
import { type Leaf, typeOfField } from './parquet/schema.ts'
import { MOST_ROWS } from './parquet/survivors.ts'
import { fresh, withWorkspace } from './parquet/workspace.ts'

/** The rows from `start` to `end` of a row group, before which the file has `rowsBefore`. */
interface Slice {
  readonly group: number
  readonly rowsBefore: number
  readonly start: number
  readonly end: number
}

/** The first slices that are printed are short, so that the first lines and --limit do not wait for many rows. */
const FIRST_ROWS = 1 << 12
/** About how many values, and how many of their bytes, one slice may print. */
const [MOST_VALUES, MOST_BYTES] = [1 << 20, 1 << 24]

export const parquetReader: FormatReader = {
  columnsOf: (input, reading) =>
    guarded(input, async () => storedFields(arrowFields(await readFooter(await input.randomAccess(), reading)))),

  async *read(input, reading) {
    try {
      const scanner = await Scanner.open(input, reading)
      const { file, footer } = scanner.scan
      const tasks = slicesOf(footer, reading.countsOnly)
      let rows = 0
      for await (const parts of reading.inOrder({ setup: undefined, tasks, run: (slice) => scanner.partsOf(slice) })) {
        for (const part of parts) rows += part.rows
        input.bytesRead = (file.size * rows) / footer.rows
        yield* parts
      }
    } catch (error) {
      throw faultOf(input, 'Parquet', error)
    }
  },

  skipped: (input, reading) => guarded(input, async () => describeSkipped((await Scanner.open(input, reading)).scan)),

  async runnerFor(input, reading) {
    const scanner = await Scanner.open(input, reading)
    return (slice: Slice) => scanner.partsOf(slice)
  },
}

function guarded<Result>(input: Input, read: () => Promise<Result>): Promise<Result> {
  return read().catch((error) => Promise.reject(faultOf(input, 'Parquet', error)))
}

function arrowFields({ fields }: Footer): ArrowField[] {
  return fields.map((field) => ({ name: field.name, type: typeOfField(field) }))
}

function* slicesOf({ groups }: Footer, countsOnly: boolean): Generator<Slice> {
  const printable = ({ chunks, rows, size }: RowGroup): number =>
    Math.max(FIRST_ROWS / 4, Math.floor(Math.min(MOST_VALUES / chunks.length, (MOST_BYTES * rows) / size || Infinity)))
  let rowsBefore = 0
  for (const [index, group] of groups.entries()) {
    for (let start = 0, end = 0; start < group.rows; start = end) {
      const most = countsOnly ? MOST_ROWS : Math.min(MOST_ROWS, printable(group), FIRST_ROWS + rowsBefore + start)
      end = Math.min(group.rows, start + most)
      yield { group: index, rowsBefore, start, end }
    }
    rowsBefore += group.rows
  }
}

/** Runs the slices that one thread gets of a file. */
class Scanner {
  readonly scan: FileScan
  private readonly matcher: BatchMatcher
  private current: { readonly reader: RowGroupReader; readonly pruned: Pruned; last: Slice } | undefined

  static async open(input: Input, reading: Reading): Promise<Scanner> {
    const file = await input.randomAccess()
    const footer = await readFooter(file, reading)
    const matcher = new BatchMatcher(arrowFields(footer), reading)
    // Skipping rows would change which random numbers the others draw.
    const filter = matcher.canRetest ? matcher.job.filter : undefined
    const tested = new Map<string, Leaf>()
    for (const name of filter?.columns ?? []) {
      const field = footer.fields[matcher.indexOf(name)]
      if (field?.kind === 'Leaf') tested.set(name, field)
    }
    const bloom = filter && new BloomPruner(internalsOf(filter).predicate(), (name) => tested.get(name))
    return new Scanner(
      {
        file,
        footer,
        codecs: reading.codecs,
        filter,
        tested,
        bloom,
        givesBatches: matcher.givesBatches,
        buffers: new Map(),
      },
      matcher,
    )
  }

  private constructor(scan: FileScan, matcher: BatchMatcher) {
    this.scan = scan
    this.matcher = matcher
  }

  async partsOf(slice: Slice): Promise<Part[]> {
    // A reader only goes forward.
    if (this.current?.last.group !== slice.group || this.current.last.end > slice.start) {
      const reader = new RowGroupReader(this.scan, this.scan.footer.groups[slice.group])
      this.current = { reader, pruned: await reader.prune(), last: slice }
    }
    const { reader, pruned } = this.current
    this.current.last = slice
    const parts: Part[] = []
    let next = slice.start
    const skipTo = (row: number): unknown => row > next && parts.push({ items: [], matches: 0, rows: row - next })
    for (const range of pruned.ranges) {
      const [start, end] = [Math.max(range[0], slice.start), Math.min(range[1], slice.end)]
      if (start >= end) continue
      skipTo(start)
      await withWorkspace(async ({ survivors, allocate }) => {
        const rowsAt = (positions?: Uint32Array): Rows =>
          new Rows(start, end, positions, this.scan.givesBatches ? fresh : allocate)
        const found = await this.matcher.parts({
          length: end - start,
          rowsBefore: slice.rowsBefore + start,
          candidates: await reader.candidatesAmong(rowsAt(), survivors),
          column: (index, positions, paths) => reader.readColumn(index, rowsAt(positions), paths),
        })
        for (const part of found) parts.push(part)
      })
      next = end
    }
    skipTo(slice.end)
    return parts
  }
}

/** Such as "3 of 4 row groups (2 by statistics, 1 by dictionaries), and 150 rows by page indexes". */
async function describeSkipped(scan: FileScan): Promise<string | undefined> {
  const groups = scan.footer.groups.filter(({ rows }) => rows > 0)
  const reasons = new Map<string, number>()
  let [groupCount, rowCount] = [0, 0]
  for (const group of groups) {
    const { ranges, skippedBy } = await new RowGroupReader(scan, group).prune()
    if (skippedBy) {
      reasons.set(skippedBy, (reasons.get(skippedBy) ?? 0) + 1)
      groupCount++
    } else rowCount += ranges.reduce((left, [start, end]) => left - (end - start), group.rows)
  }
  const why = Array.from(reasons, ([reason, count]) => `${count} by ${reason}`).join(', ')
  const parts = [
    groupCount > 0 && `${groupCount} of ${groups.length} row groups (${why})`,
    rowCount > 0 && `${rowCount} rows by page indexes`,
  ]
  return parts.filter(Boolean).join(', and ') || undefined
}
