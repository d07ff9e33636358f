import { type DataType, isInt32, isNumeric, sameType } from '../../types/data-type.ts'
import type { Span } from '../../types/errors.ts'
import type { Value, ValueList } from '../../types/value.ts'
import { type Expr, NO_ARGS } from './expr.ts'

interface Run {
  readonly type: DataType
  readonly values: Value[]
  readonly first: Span | undefined
  last: Span | undefined
}

/**
 * Collects the items of an IN list, packing adjacent literals into runs. Numbers and NULLs are gathered by type even
 * when they alternate: no cast between them can fail, so their order decides nothing.
 */
export class ItemList {
  private readonly items: Expr[] = []
  private runs: Run[] = []
  private nullLiteral: Expr | undefined

  /** How many nodes the list has so far. */
  get nodeCount(): number {
    return this.items.length + this.runs.length + (this.nullLiteral ? 1 : 0)
  }

  add(item: Expr): void {
    if (item.kind === 'literal' && item.value !== null) this.addValue(item.type, item.value, item.span)
    else if (item.kind === 'literal' && item.type.kind === 'void') this.nullLiteral ??= item
    else {
      this.flush()
      this.items.push(item)
    }
  }

  addValue(type: DataType, value: Value, span?: Span): void {
    let run = this.runs.find((open) => sameType(open.type, type))
    if (!run) {
      if (this.runs.length > 0 && !(isNumeric(type) && isNumeric(this.runs[0].type))) this.flush()
      run = { type, values: [], first: span, last: span }
      this.runs.push(run)
    }
    run.values.push(value)
    run.last = span
  }

  finish(): Expr[] {
    this.flush()
    return this.items
  }

  private flush(): void {
    for (const { type, values, first, last } of this.runs) {
      const span = first && last && { ...first, end: last.end }
      this.items.push({ kind: 'literals', args: NO_ARGS, type, values: compact(type, values), span })
    }
    if (this.nullLiteral) this.items.push(this.nullLiteral)
    this.runs = []
    this.nullLiteral = undefined
  }
}

/** Halves the memory of an int32 list. */
function compact(type: DataType, values: Value[]): ValueList {
  return isInt32(type) ? new Int32Array(values as number[]) : values
}
