import type { Origin, Typed } from '../../../language/tree/typed.ts'
import { hasColumn, keysOfRows, readCell } from '../../../runtime/values/rows.ts'
import { typeOfValue } from '../../../runtime/values/untyped.ts'
import {
  ANY,
  BOOLEAN,
  type DataType,
  NUMBER,
  quoteName,
  type StructField,
  TIMESTAMP,
} from '../../../types/data-type.ts'
import { abbreviate, ExpressionError, type Span } from '../../../types/errors.ts'
import { isQualified, read, uniqueField, unknownColumn } from '../columns.ts'
import type { Context, NameScope } from '../context.ts'
import type { Source } from './sources.ts'

/** A column of a query's result. */
export interface Output {
  readonly name: string
  readonly node: Typed
}

/** The columns that one FROM brings into scope. */
export class SourceScope implements NameScope {
  readonly origin: Origin
  readonly name: string | undefined
  readonly source: Source
  private readonly context: Context
  private readonly found = new Map<string, boolean>()

  constructor(source: Source, context: Context) {
    this.origin = { id: context.newId(), name: source.name }
    this.name = source.name
    this.source = source
    this.context = context
  }

  resolve(path: readonly string[], span: Span | undefined): readonly [Typed, number] | undefined {
    const hasTable = isQualified(path, this.name)
    const qualified = hasTable && this.column(path[1], span)
    if (qualified) return [qualified, 2]
    const plain = this.column(path[0], span)
    if (!plain && hasTable) throw unknownColumn(path[1], this.context)
    return plain && [plain, 1]
  }

  /** Without a schema, every key that some row has. */
  names(): string[] {
    const { fields, objects = [] } = this.source
    return fields ? fields.map(({ name }) => name) : keysOfRows(objects)
  }

  /** What `*` or `table.*` stands for. */
  expand(table: string | undefined, span: Span | undefined): Output[] {
    if (table !== undefined && table.toLowerCase() !== this.name?.toLowerCase()) {
      throw new ExpressionError(
        'CANNOT_RESOLVE_STAR_EXPAND',
        `FROM has no table ${quoteName(abbreviate(table))}.`,
        span,
      )
    }
    const fields = this.source.fields ?? this.names().map((name) => ({ name, type: ANY }))
    return fields.map((field, i) => ({ name: field.name, node: this.read(field, i, span) }))
  }

  /** The type of an untyped table's column whose values are all numbers, all Dates or all booleans. Else ANY. */
  typeByValues(node: Typed): DataType {
    const isOwn = node.kind === 'column' && node.readers.length === 1 && node.readers[0].origin === this.origin
    if (!isOwn) return ANY
    let shared: DataType | undefined
    for (const row of this.source.objects ?? []) {
      const value = readCell(row, node.readers[0].name) ?? null
      if (value === null) continue
      const type = typeOfValue(value)
      shared ??= type
      if (type !== shared) return ANY
    }
    // Text stays without a type, since it may stand for numbers or times.
    return shared === NUMBER || shared === TIMESTAMP || shared === BOOLEAN ? shared : ANY
  }

  protected columnAt(position: number, span: Span | undefined): Typed {
    return this.read((this.source.fields as StructField[])[position], position, span)
  }

  private column(name: string, span: Span | undefined): Typed | undefined {
    const { fields } = this.source
    if (!fields) return this.holds(name) ? this.read({ name, type: ANY }, 0, span) : undefined
    const at = uniqueField(fields, name)
    return at < 0 ? undefined : this.columnAt(at, span)
  }

  /** An empty table has every column: with no row to read, no name can be wrong. */
  private holds(name: string): boolean {
    const { objects = [] } = this.source
    if (!this.found.has(name)) this.found.set(name, objects.length === 0 || objects.some((row) => hasColumn(row, name)))
    return this.found.get(name) as boolean
  }

  private read(field: StructField, position: number, span: Span | undefined): Typed {
    const index = this.source.objects ? undefined : position
    const column = read([], { ...field, origin: this.origin, index }, span, this.context)
    // The analyzer must not read the fields of a struct in the engines' form as those of an object.
    const isConvertedStruct = index !== undefined && field.type.kind === 'struct'
    return isConvertedStruct ? this.context.operator('unchanged', [column], field.type, span) : column
  }
}
