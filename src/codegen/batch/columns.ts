import type { Expression, Statement } from 'estree'
import type { TypedOf } from '../../language/tree/typed.ts'
import { isReadAsStored } from '../../link/column-reader.ts'
import type { Linker } from '../../link/linker.ts'
import type { Shared } from '../../runtime/batch/decode.ts'
import { brokenBuffers, columnPlace } from '../../runtime/batch/errors.ts'
import { type Layout, type Numbers, rowCount, viewAs } from '../../runtime/batch/layout.ts'
import { type Piece, positionFinder, type Storage, type Stretch } from '../../runtime/batch/stretches.ts'
import { bytesView } from '../../runtime/bytes/view.ts'
import { identifier, literal } from '../nodes.ts'
import type { Frame, Scope } from '../scope.ts'
import { js, jsExpr } from '../template.ts'

type Binder = (piece: Piece, shared: Shared) => unknown

/** The array through which generated code gets everything that differs from one stretch to the next. */
export const BUFFERS = identifier('buffers')

const from = (values: Numbers, start: number): Numbers => (start === 0 ? values : values.subarray(start))

/** A column's buffers, cut so that index 0 is the stretch's first row. Bitmaps go by `firstBit`. */
const PARTS = {
  values: ({ chunk, layout, start }) => from(chunk.values as Numbers, start * layout.width),
  /** The values of a plain array, of booleans or of text, which cannot be cut at a row. */
  whole: ({ chunk }) => chunk.values,
  start: ({ start }) => start,
  validity: ({ chunk }) => chunk.validity,
  firstBit: ({ chunk, start }) => chunk.firstBit + start,
  offsets: ({ chunk, layout, start }) => from(chunk.offsets as Int32Array, start * layout.width),
  bytes: ({ chunk }) => bytesView(chunk.values as Uint8Array),
  byteCount: ({ chunk }) => chunk.values.length,
  entryCount: ({ chunk }) => rowCount(chunk.dictionary ?? []),
  views: ({ chunk, start }) => viewAs(Int32Array, chunk.values as Uint8Array).subarray(4 * start),
  viewed: ({ chunk }) => (chunk.buffers ?? []).map(bytesView),
} satisfies Record<string, Binder>

/** Emits the error for an offset or a code that points outside its buffer. */
export function refusal(name: string, { unit }: Scope): Statement[] {
  return js`throw ${unit.reference(brokenBuffers, 'brokenBuffers')}(${literal(columnPlace(name))})`
}

/** How the columns of a batch are stored, and which of their buffers one piece of generated code uses. */
export class BatchColumns {
  readonly linker: Linker
  /** If set, the code may use no kernel that can give up on a block. Such code is the fallback for those that do. */
  readonly isFallback: boolean
  /** Declarations for the top of the main function. */
  readonly hoisted: Statement[] = []
  /** The main function's frame. Helpers take a buffer from the array at each use. */
  mainFrame: Frame | undefined
  private readonly positionOf: (name: string) => number
  private readonly storages: readonly Storage[]
  private readonly binders: ((stretch: Stretch, shared: Shared) => unknown)[] = []
  private readonly slots = new Map<unknown, { index: number; local?: Expression }>()

  constructor(names: readonly string[], storages: readonly Storage[], linker: Linker, isFallback: boolean) {
    this.isFallback = isFallback
    this.linker = linker
    this.positionOf = positionFinder(names)
    this.storages = storages
  }

  storageOf({ readers }: TypedOf<'column'>): Storage {
    return this.storages[this.positionOf(readers[0].name)]
  }

  /** The column's layout, if its values need no check and no conversion. */
  asStored(column: TypedOf<'column'>): Layout | undefined {
    const storage = this.storageOf(column)
    return isReadAsStored(column, storage) ? storage.layout : undefined
  }

  buffer(name: string, part: keyof typeof PARTS, scope: Scope): Expression {
    return this.bound(`${part} ${name}`, name, part, PARTS[part], scope)
  }

  /** Gives generated code a value that `make` derives anew for each stretch. Calls with the same `key` share one. */
  bound(key: unknown, name: string, stem: string, make: Binder, { unit, frame }: Scope): Expression {
    let slot = this.slots.get(key)
    if (!slot) {
      const position = this.positionOf(name)
      slot = { index: this.binders.push(({ pieces }, shared) => make(pieces[position], shared)) - 1 }
      this.slots.set(key, slot)
    }
    const element = jsExpr`${BUFFERS}[${literal(slot.index)}]`
    if (frame !== this.mainFrame) return element
    if (!slot.local) {
      slot.local = unit.name(stem)
      this.hoisted.push(...js`const ${slot.local} = ${stem === 'firstBit' ? jsExpr`${element} | 0` : element}`)
    }
    return slot.local
  }

  buffersOf(stretch: Stretch, shared: Shared): unknown[] {
    return this.binders.map((bind) => bind(stretch, shared))
  }
}
