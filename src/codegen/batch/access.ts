import type { Expression, Statement } from 'estree'
import type { Reader, TypedOf } from '../../language/tree/typed.ts'
import { columnReader } from '../../link/column-reader.ts'
import type { Layout } from '../../runtime/batch/layout.ts'
import { type DataType, isNumeric } from '../../types/data-type.ts'
import { placeholder } from '../emit.ts'
import { FALSE, identifier, knownBoolean, literal, logical, MAX_SAFE } from '../nodes.ts'
import { readRowValue } from '../object-rows.ts'
import { type Emitted, type Exit, nullableVariable, type Present, type RowAccess, type Scope } from '../scope.ts'
import { js, jsExpr } from '../template.ts'
import { type BatchColumns, BUFFERS } from './columns.ts'

/** Emits a test that is answered straight from the buffers. In the tree, a placeholder column replaces the test. */
export type Shortcut = (access: BatchAccess, scope: Scope, onNull?: Exit) => Emitted

/** Emits the code that reads a column from a batch's buffers, at row `i`. */
export class BatchAccess implements RowAccess {
  readonly parameters = [BUFFERS, identifier('i')]
  readonly columns: BatchColumns
  private readonly shortcuts: ReadonlyMap<Reader, Shortcut>

  constructor(columns: BatchColumns, shortcuts: ReadonlyMap<Reader, Shortcut>) {
    this.columns = columns
    this.shortcuts = shortcuts
  }

  read(column: TypedOf<'column'>, scope: Scope, onNull?: Exit): Emitted {
    const shortcut = this.shortcuts.get(column.readers[0])
    if (shortcut) return shortcut(this, scope, onNull)
    const { layout } = this.columns.storageOf(column)
    const isStored = Boolean(this.columns.asStored(column))
    const { encoding } = layout
    if (isStored && (encoding === 'numbers' || encoding === 'bits' || (encoding === 'words' && layout.over <= 1000))) {
      return this.unlessNull([column], column.type, () => this.stored(column, layout, scope), scope, onNull)
    }
    if (encoding === 'array' || (encoding === 'numbers' && isNumeric(layout.type) && layout.type.kind !== 'decimal')) {
      const [{ name }] = column.readers
      const values = this.columns.buffer(name, encoding === 'array' ? 'whole' : 'values', scope)
      const index = encoding === 'array' ? jsExpr`${this.columns.buffer(name, 'start', scope)} + i` : jsExpr`i`
      return readRowValue(
        column,
        jsExpr`${this.isNull(column, scope)} ? null : ${values}[${index}]`,
        undefined,
        scope,
        onNull,
      )
    }
    const value = scope.unit.name('value')
    return nullableVariable(js`const ${value} = ${this.decoded(column, scope)}`, value, column.nullable)
  }

  /** Whether the column's validity bitmap marks row `i` as NULL. */
  isNull(column: TypedOf<'column'>, scope: Scope): Expression {
    return this.columns.storageOf(column).hasNulls ? jsExpr`${this.bit(column, 'validity', scope)} === 0` : FALSE
  }

  /** A value that is computed from the columns' buffers only for a row in which none is NULL. */
  unlessNull(
    read: readonly TypedOf<'column'>[],
    type: DataType,
    compute: () => Present,
    scope: Scope,
    onNull?: Exit,
  ): Emitted {
    const test = logical(
      '||',
      read.map((column) => this.isNull(column, scope)),
    )
    const { code, value: result } = compute()
    const value = scope.unit.name('value')
    if (onNull || knownBoolean(test) === false) {
      return { code: js`if (${test}) ${onNull ?? []}; ${code}; const ${value} = ${result}`, isNull: FALSE, value }
    }
    const isNull = scope.unit.name('isNull')
    const guarded = js`
      const ${isNull} = ${test}
      let ${value} = ${placeholder(type)}
      if (!${isNull}) { ${code}; ${value} = ${result} }`
    return { code: guarded, isNull, value }
  }

  /** Reads the value by calling the decoder that the interpreter uses. It is slower, but takes or refuses any value. */
  decoded(column: TypedOf<'column'>, scope: Scope): Expression {
    const { readers } = column
    const read = this.columns.bound(
      readers.at(-1),
      readers[0].name,
      'read',
      (piece, shared) => columnReader(column, piece, shared, scope.unit.settings.timeZone),
      scope,
    )
    return jsExpr`${read}(i)`
  }

  /** One of the 32-bit words of a wide integer. */
  word(column: TypedOf<'column'>, position: number, scope: Scope): Expression {
    const first = jsExpr`${literal(this.columns.storageOf(column).layout.width)} * i`
    const index = position === 0 ? first : jsExpr`${first} + ${literal(position)}`
    return jsExpr`${this.columns.buffer(column.readers[0].name, 'values', scope)}[${index}]`
  }

  private bit({ readers: [{ name }] }: TypedOf<'column'>, part: 'validity' | 'whole', scope: Scope): Expression {
    const position = jsExpr`${this.columns.buffer(name, 'firstBit', scope)} + i`
    return jsExpr`${this.columns.buffer(name, part, scope)}[${position} >>> 3] >> (${position} & 7) & 1`
  }

  private stored(column: TypedOf<'column'>, layout: Layout, scope: Scope): Present {
    if (layout.encoding === 'bits') return { code: [], value: jsExpr`${this.bit(column, 'whole', scope)} === 1` }
    if (layout.encoding === 'words') return this.wideInteger(column, layout, scope)
    const element = jsExpr`${this.columns.buffer(column.readers[0].name, 'values', scope)}[i]`
    return { code: [], value: layout.times === 1 ? element : jsExpr`${element} * ${literal(layout.times)}` }
  }

  /** Joins the words in a double. Only an integer that is too large for one goes to the decoder. */
  private wideInteger(column: TypedOf<'column'>, layout: Layout, scope: Scope): Present {
    const { unit } = scope
    const { width, isUnsigned, times, over } = layout
    const [high, value] = [unit.name('high'), unit.name('value')]
    const low = jsExpr`${this.word(column, 0, scope)} >>> 0`
    const upper = Array.from(
      { length: width - 2 },
      (_, i) => jsExpr`${this.word(column, i + 2, scope)} !== ${high} >> 31`,
    )
    const joined = (first: Expression): Expression => jsExpr`${first} * 4294967296 + ${low}`
    let code: Statement[] = js`let ${value} = ${times === 1 ? joined(high) : jsExpr`${joined(high)} * ${literal(times)}`}`
    if (over > 1) {
      // Nanoseconds exceed 2^53, so they are divided word by word.
      const [floor, quotient] = [unit.reference(Math.floor, 'floor'), unit.name('quotient')]
      code = js`
        const ${quotient} = ${floor}(${high} / ${literal(over)})
        let ${value} = ${quotient} * 4294967296 + ${floor}(${joined(jsExpr`${high} - ${quotient} * ${literal(over)}`)} / ${literal(over)})`
    }
    const isWide = logical('||', [
      jsExpr`${value} > ${MAX_SAFE}`,
      jsExpr`${value} < ${isUnsigned ? literal(0) : jsExpr`-${MAX_SAFE}`}`,
      ...upper,
    ])
    return {
      value,
      code: js`
        const ${high} = ${this.word(column, 1, scope)}
        ${code}
        if (${isWide}) ${value} = ${this.decoded(column, scope)}`,
    }
  }
}
