// Filters blocks of a Parquet or Arrow file. It asks for a column only when that is needed, and only for the rows left.
import { internalsOf } from '../../../compiler/seam.ts'
import { hasCallState } from '../../../language/parameters/call-state.ts'
import type { ArrowVector } from '../../../runtime/batch/arrow.ts'
import type { ArrowField } from '../../../runtime/batch/arrow-types.ts'
import type { ArrowTable } from '../../../runtime/batch/open.ts'
import { getOrCreate } from '../../../runtime/evaluation/memoize.ts'
import { ExpressionError, unlessRaises } from '../../../types/errors.ts'
import type { Path } from '../../json-lines/wanted.ts'
import { objectWriter } from '../json/json-text.ts'
import { partsOfRows, rowMaker } from '../parts.ts'
import type { Item, Job, Part, Reading } from '../reader.ts'
import { columnJson } from './column-json.ts'
import { isReadByBatchPath, rowValuesOf, storedFields } from './column-values.ts'
import { jsonLinesOf } from './row-bytes.ts'

/** Some rows that follow each other in a file. */
export interface Block {
  readonly length: number
  readonly rowsBefore: number
  readonly candidates?: Candidates | undefined
  /**
   * By its place in the schema. With `positions`, which ascend, it has only those rows. With `paths`, which start inside
   * it, its other fields may be NULL. One call runs at a time.
   */
  column(index: number, positions?: Uint32Array, paths?: readonly Path[]): Promise<ArrowVector>
}

/** The rows that the format itself could not rule out. */
export interface Candidates {
  readonly count: number
  /** Whether they need no further test. */
  readonly areMatches: boolean
  positions(): Uint32Array
}

/** All rows of a block, or those at some positions. It reads each column once. */
class Selection {
  readonly positions: Uint32Array | undefined
  readonly length: number
  private readonly block: Block
  private readonly loaded = new Map<number, Promise<ArrowVector>>()

  constructor(block: Block, positions?: Uint32Array) {
    this.block = block
    this.positions = positions
    this.length = positions?.length ?? block.length
  }

  column(index: number, paths?: readonly Path[]): Promise<ArrowVector> {
    if (paths) return this.block.column(index, this.positions, paths)
    return getOrCreate(this.loaded, index, () => this.block.column(index, this.positions))
  }

  /** `chosen` are indexes among these rows. */
  narrowed(chosen: Uint32Array): Selection {
    const { positions } = this
    if (chosen.length === this.length) return this
    return new Selection(this.block, positions ? chosen.map((i) => positions[i]) : chosen)
  }
}

const counted = (matches: number, rows: number): Part => ({ items: [], matches, rows })

export class BatchMatcher {
  readonly job: Job
  /** Whether the output takes whole batches, which it may keep and join. */
  readonly givesBatches: boolean
  private readonly reading: Reading
  private readonly names: readonly string[]
  /** Whether a batch may be tested as a whole, and again row by row if that raises. */
  readonly canRetest: boolean
  /** For each column of which the job reads only some fields, the paths to those. */
  private readonly partsRead = new Map<string, Path[]>()

  constructor(fields: readonly ArrowField[], reading: Reading) {
    this.names = fields.map(({ name }) => name)
    this.job = reading.jobFor(storedFields(fields))
    this.reading = reading
    const { output } = this.job
    const isArrow = (name: string): boolean => isReadByBatchPath(fields[this.indexOf(name)].type)
    this.givesBatches = output?.itemForBatch !== undefined && output.columns.every(isArrow)
    for (const [name, ...rest] of this.job.paths) getOrCreate(this.partsRead, name, () => []).push(rest)
    for (const [name, ...rest] of this.job.paths) if (rest.length === 0) this.partsRead.delete(name)
    const predicate = this.job.filter && internalsOf(this.job.filter).predicate()
    // A second test would draw other random numbers, and so pick another sample.
    this.canRetest = predicate !== undefined && !hasCallState(predicate)
  }

  indexOf(name: string): number {
    return this.names.indexOf(name)
  }

  async parts(block: Block): Promise<Iterable<Part>> {
    const { filter, output } = this.job
    const { countsOnly } = this.reading
    const { length, candidates } = block
    if (length === 0 || candidates?.count === 0) return [counted(0, length)]
    if (candidates?.areMatches && countsOnly) return [counted(candidates.count, length)]
    const rows = new Selection(block, candidates?.positions())
    if (candidates?.areMatches) return this.partsOfRows(block, rows, false)

    if (output && this.givesBatches) {
      const item = output.itemForBatch?.(await this.tableOf(output.columns, rows))
      if (item !== undefined) return [{ items: [item], matches: 1, rows: length }]
    }
    if (filter && this.canRetest) {
      const table = await this.tableOf(filter.columns, rows, this.partsRead)
      // If some row raises, each is tested alone, so that the matches before it and after it are found too.
      const found = unlessRowRaises(() => (countsOnly ? filter.count(table) : filter.select(table)))
      if (typeof found === 'number') return [counted(found, length)]
      if (found) return found.length > 0 ? this.partsOfRows(block, rows.narrowed(found), false) : [counted(0, length)]
    }
    return this.partsOfRows(block, rows, true)
  }

  private async partsOfRows(block: Block, rows: Selection, needsTest: boolean): Promise<Iterable<Part>> {
    const { output, addedMembers } = this.job
    const filter = needsTest ? this.job.filter : undefined
    if (!filter && (!output || addedMembers) && !this.reading.countsOnly && this.names.length > 0) {
      const vectors = await this.columnsOf(rows)
      // Row by row, a value that cannot be read gets its place.
      const items = unlessRaises(() => jsonLinesOf(this.names, vectors, this.reading.zone, addedMembers))
      if (items) return [{ items, matches: rows.length, rows: block.length }]
    }
    const testedAt = await this.rowsOf(filter?.columns ?? [], rows)
    const rowAt = await this.rowsOf(output?.columns ?? [], rows)
    const wholeAt = await this.wholeRowsOf(rows)
    const itemFor = (i: number): Item | undefined => {
      if (filter && !filter.test(testedAt(i))) return undefined
      return output ? output.itemFor(rowAt(i), () => wholeAt(i)) : wholeAt(i)
    }
    const placeOf = (i: number): string => `row ${block.rowsBefore + (rows.positions?.[i] ?? i) + 1}`
    return withRest(partsOfRows(rows.length, itemFor, placeOf), block.length - rows.length)
  }

  private async wholeRowsOf(rows: Selection): Promise<(i: number) => string | object> {
    const { output } = this.job
    const form = this.reading.countsOnly ? undefined : output ? output.whole : 'json'
    if (form === undefined) return () => ''
    if (form === 'object') return this.rowsOf(this.names, rows)
    const vectors = await this.columnsOf(rows)
    return objectWriter(this.names.map((name, i) => [name, columnJson(name, vectors[i], this.reading.zone)]))
  }

  private async columnsOf(rows: Selection): Promise<ArrowVector[]> {
    const vectors: ArrowVector[] = []
    for (const index of this.names.keys()) vectors.push(await rows.column(index))
    return vectors
  }

  private async tableOf(
    names: readonly string[],
    rows: Selection,
    parts?: ReadonlyMap<string, Path[]>,
  ): Promise<ArrowTable> {
    const vectors: ArrowVector[] = []
    for (const name of names) vectors.push(await rows.column(this.indexOf(name), parts?.get(name)))
    const columns = vectors.map((vector, i) => {
      if (isReadByBatchPath(vector.type)) return vector
      const valueAt = rowValuesOf(names[i], vector, this.reading.zone)
      return Array.from({ length: rows.length }, (_, row) => valueAt(row))
    })
    const fields = names.map((name, i) => ({ name, type: vectors[i].type }))
    return { numRows: rows.length, schema: { fields }, getChildAt: (i) => columns[i] }
  }

  private async rowsOf(names: readonly string[], rows: Selection): Promise<(i: number) => object> {
    const readers: ((i: number) => unknown)[] = []
    for (const name of names) readers.push(rowValuesOf(name, await rows.column(this.indexOf(name)), this.reading.zone))
    return rowMaker(names, readers)
  }
}

/** Adds the rows that were ruled out. */
function* withRest(parts: Iterable<Part>, rest: number): Generator<Part> {
  yield* parts
  if (rest > 0) yield counted(0, rest)
}

function unlessRowRaises<Result>(compute: () => Result): Result | undefined {
  try {
    return compute()
  } catch (error) {
    if (error instanceof ExpressionError && error.rowIndex !== undefined) return undefined
    throw error
  }
}
