import { decodeUtf8Range } from '../../../../runtime/strings/utf8.ts'

/** A table of a FlatBuffer. A number that is absent is 0, unless its field has another default. */
export class FlatTable {
  readonly view: DataView
  readonly start: number

  /** `pointer` is the place of an offset to the table. */
  constructor(view: DataView, pointer: number) {
    this.view = view
    this.start = pointer + view.getUint32(pointer, true)
  }

  placeOf(field: number): number {
    const { view, start } = this
    const directory = start - view.getInt32(start, true)
    const entry = 4 + 2 * field
    const offset = entry < view.getUint16(directory, true) ? view.getUint16(directory + entry, true) : 0
    return offset && start + offset
  }

  /** Also for an enum of two bytes, whose high byte is always 0. */
  byte(field: number, absent = 0): number {
    return this.placeOf(field) ? this.view.getUint8(this.placeOf(field)) : absent
  }

  int(field: number, absent = 0): number {
    return this.placeOf(field) ? this.view.getInt32(this.placeOf(field), true) : absent
  }

  text(field: number): string {
    const [start, length] = this.vector(field, 1)
    const { buffer, byteOffset } = this.view
    return decodeUtf8Range(new Uint8Array(buffer, byteOffset + start, length), 0, length)
  }

  long(field: number): number {
    return this.placeOf(field) && Number(this.view.getBigInt64(this.placeOf(field), true))
  }

  table(field: number): FlatTable {
    return new FlatTable(this.view, this.placeOf(field))
  }

  tables(field: number): FlatTable[] {
    return this.items(field, 4).map((pointer) => new FlatTable(this.view, pointer))
  }

  /** The place of each item of a vector, whose items have so many bytes. */
  items(field: number, size: number): number[] {
    const [start, length] = this.vector(field, size)
    return Array.from({ length }, (_, i) => start + i * size)
  }

  /** The place of a vector's first item, and its length. */
  vector(field: number, size: number): [start: number, length: number] {
    if (!this.placeOf(field)) return [0, 0]
    const { start } = this.table(field)
    const length = this.view.getUint32(start, true)
    if (start + 4 + length * size > this.view.byteLength) throw new Error('a list is longer than its header')
    return [start + 4, length]
  }
}
