import { requireRow } from '../../runtime/values/rows.ts'
import type { StructField } from '../../types/data-type.ts'
import type { TableData } from '../analyze/context.ts'

/** A table whose rows are made as they are read, as a generator's are. Only `query()` ever leaves some unread. */
export class IteratedTable implements TableData {
  readonly schema: readonly StructField[] | undefined
  /** The rows buffered so far. */
  readonly kept: object[] = []
  private readonly rest: Generator<object, undefined>

  constructor(rows: Iterable<object>, schema: readonly StructField[] | undefined) {
    this.schema = schema
    this.rest = checkedRows(rows)
  }

  readonly rows = (): readonly object[] => {
    this.keepMore(Infinity)
    return this.kept
  }

  /** Buffers more rows. False if none were left. */
  keepMore(count: number): boolean {
    const { kept } = this
    const before = kept.length
    while (kept.length < before + count) {
      const { value } = this.rest.next()
      if (!value) break
      kept.push(value)
    }
    return kept.length > before
  }

  /** All rows, each read when it is asked for. Unless they are kept, this can be done only once. */
  *stream(keeps: boolean): Generator<object> {
    for (let i = 0; i < this.kept.length || (keeps && this.keepMore(1)); i++) yield this.kept[i]
    if (!keeps) yield* this.rest
  }

  /** Lets the source release what it holds, as leaving a loop over it would. */
  close(): void {
    this.rest.return(undefined)
  }
}

function* checkedRows(rows: Iterable<object>): Generator<object, undefined> {
  for (const row of rows) {
    requireRow(row)
    yield row
  }
}
