// Filters the batches of a Parquet or Arrow file. It asks for a column only when that is needed.
import { internalsOf } from '../../../compiler/seam.ts'
import { hasCallState } from '../../../language/parameters/call-state.ts'
import type { ArrowColumns, ArrowVector } from '../../../runtime/batch/arrow.ts'
import type { ArrowField } from '../../../runtime/batch/arrow-types.ts'
import type { ArrowTable } from '../../../runtime/batch/open.ts'
import { fieldsOfBatch } from '../../../runtime/batch/rows.ts'
import { exactResultConverter } from '../../../runtime/values/results.ts'
import { ANY, type StructField } from '../../../types/data-type.ts'
import { ExpressionError } from '../../../types/errors.ts'
import { parseExactly } from '../../json-lines/parse.ts'
import type { Stats } from '../../pruning/stats.ts'
import { InputError } from '../errors.ts'
import type { Input } from '../input.ts'
import { objectWriter } from '../json/json-text.ts'
import { partsOfRows, rowMaker } from '../parts.ts'
import type { Item, Job, Part, Reading } from '../reader.ts'
import { columnJson, valuesOf } from './column-json.ts'

/** Gives a batch's column, by its place in the file's schema. */
type ColumnLoader = (index: number) => Promise<ArrowVector>

export function storedFields(fields: readonly ArrowField[]): readonly StructField[] {
  return fieldsOfBatch({ schema: { fields } } as ArrowColumns)
}

export class BatchMatcher {
  private readonly job: Job
  private readonly reading: Reading
  /** The types that the file gives, which --schema may overrule in the job. */
  private readonly stored: readonly StructField[]
  /** Whether a batch may be tested as a whole, and again row by row if that raises. */
  private readonly canRetest: boolean

  constructor(fields: readonly ArrowField[], reading: Reading) {
    this.stored = storedFields(fields)
    this.job = reading.jobFor(this.stored)
    this.reading = reading
    const predicate = this.job.filter && internalsOf(this.job.filter).predicate()
    // A second test would draw other random numbers, and so pick another sample.
    this.canRetest = predicate !== undefined && !hasCallState(predicate)
  }

  mightMatch(stats: Stats): boolean {
    return this.job.filter?.mightMatch(stats) ?? true
  }

  async *parts(length: number, rowsBefore: number, load: ColumnLoader): AsyncGenerator<Part> {
    const { filter, output } = this.job
    const loaded = new Map<number, Promise<ArrowVector>>()
    const columnAt: ColumnLoader = (index) => {
      if (!loaded.has(index)) loaded.set(index, load(index))
      return loaded.get(index) as Promise<ArrowVector>
    }
    const table = await this.tableOf(filter?.columns ?? [], length, columnAt)

    const whole = this.canRetest ? filter : undefined
    const count = whole && this.reading.countsOnly ? unlessRowRaises(() => whole.count(table)) : undefined
    if (count !== undefined) return yield { items: [], matches: count, rows: length }
    // If some row raises, each is tested alone, so that the matches before it and after it are found too.
    const matches = whole && !this.reading.countsOnly ? unlessRowRaises(() => whole.select(table)) : undefined
    if (matches?.length === 0) return yield { items: [], matches: 0, rows: length }

    const testedAt = await this.rowsOf(matches ? [] : (filter?.columns ?? []), columnAt)
    const rowAt = await this.rowsOf(output?.columns ?? [], columnAt)
    const form = this.reading.countsOnly ? undefined : output ? output.whole : 'json'
    const names = this.stored.map(({ name }) => name)
    const wholeAt =
      form === 'json' ? await this.jsonOf(columnAt) : form ? await this.rowsOf(names, columnAt) : (): string => ''
    const itemFor = (i: number): Item | undefined => {
      const position = matches ? matches[i] : i
      if (filter && !matches && !filter.test(testedAt(position))) return undefined
      return output ? output.itemFor(rowAt(position), () => wholeAt(position)) : wholeAt(position)
    }
    const placeOf = (i: number): string => `row ${rowsBefore + (matches ? matches[i] : i) + 1}`
    yield* partsOfRows(matches?.length ?? length, itemFor, placeOf)
    if (matches) yield { items: [], matches: 0, rows: length - matches.length }
  }

  private indexOf(name: string): number {
    return this.stored.findIndex((field) => field.name === name)
  }

  private async tableOf(names: readonly string[], numRows: number, columnAt: ColumnLoader): Promise<ArrowTable> {
    const vectors = await Promise.all(names.map((name) => columnAt(this.indexOf(name))))
    const fields = names.map((name, i) => ({ name, type: vectors[i].type }))
    return { numRows, schema: { fields }, getChildAt: (i) => vectors[i] }
  }

  private async rowsOf(names: readonly string[], columnAt: ColumnLoader): Promise<(position: number) => object> {
    const readers = names.map(async (name) => {
      const { type } = this.stored[this.indexOf(name)]
      const vector = await columnAt(this.indexOf(name))
      if (type === ANY) {
        // What SQL has no type for can still be selected, as it is printed.
        const jsonAt = columnJson(name, vector, this.reading.zone)
        return (position: number): unknown => parseExactly(jsonAt(position), 'all')
      }
      const [valueAt, toRowValue] = [valuesOf(name, vector), exactResultConverter(type)]
      return (position: number): unknown => toRowValue(valueAt(position))
    })
    return rowMaker(names, await Promise.all(readers))
  }

  private async jsonOf(columnAt: ColumnLoader): Promise<(position: number) => string> {
    const members = this.stored.map(
      async ({ name }, i) => [name, columnJson(name, await columnAt(i), this.reading.zone)] as const,
    )
    return objectWriter(await Promise.all(members))
  }
}

function unlessRowRaises<Result>(compute: () => Result): Result | undefined {
  try {
    return compute()
  } catch (error) {
    if (error instanceof ExpressionError && error.rowIndex !== undefined) return undefined
    throw error
  }
}

/** The libraries throw plain errors of any kind for bytes that make no sense. */
export async function* unlessDamaged<Each>(
  input: Input,
  format: string,
  parts: AsyncIterable<Each>,
): AsyncGenerator<Each> {
  try {
    yield* parts
  } catch (error) {
    if (error instanceof InputError || error instanceof ExpressionError) throw error
    throw new InputError(input.name, undefined, `This cannot be read as ${format}: ${(error as Error).message}.`)
  }
}
