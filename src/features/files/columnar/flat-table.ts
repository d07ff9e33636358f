/** A table of a FlatBuffer. A field that is absent is 0. */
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
    // These are signed only so that damage leads to the same place as in Flechette.
    const offset = entry < view.getInt16(directory, true) ? view.getInt16(directory + entry, true) : 0
    return offset && start + offset
  }

  byte(field: number): number {
    return this.placeOf(field) && this.view.getUint8(this.placeOf(field))
  }

  long(field: number): number {
    return this.placeOf(field) && Number(this.view.getBigInt64(this.placeOf(field), true))
  }

  table(field: number): FlatTable {
    return new FlatTable(this.view, this.placeOf(field))
  }

  /** The place of each item of a vector, whose items have so many bytes. */
  items(field: number, size: number): number[] {
    if (!this.placeOf(field)) return []
    const { start } = this.table(field)
    const length = this.view.getUint32(start, true)
    if (start + 4 + length * size > this.view.byteLength) throw new Error('a list is longer than its header')
    return Array.from({ length }, (_, i) => start + 4 + i * size)
  }
}
