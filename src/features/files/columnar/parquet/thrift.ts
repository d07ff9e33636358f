// Thrift's compact protocol, in which Parquet writes its footer, page headers and indexes.

/** The fields to keep of a struct, by their ids. A struct, or a list of them, has its own fields beside its name. */
export interface Fields {
  readonly [id: number]: string | readonly [name: string, fields: Fields]
}

const [TRUE, FALSE, BYTE, I16, I32, I64, DOUBLE, BINARY, LIST, SET, MAP, STRUCT, UUID] = [
  1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13,
]
const NO_FIELDS: Fields = {}
const MOST_DEPTH = 32

/** The bytes end before the struct does. */
export class Unfinished extends Error {
  constructor() {
    super('its metadata ends too soon')
  }
}

/** Integers are read as numbers, and strings as bytes. */
export class ThriftReader {
  at = 0
  private readonly bytes: Uint8Array

  constructor(bytes: Uint8Array) {
    this.bytes = bytes
  }

  struct<Struct>(fields: Fields, depth = 0): Struct {
    const struct: Record<string, unknown> = {}
    for (let id = 0, header = this.byte(); header !== 0; header = this.byte()) {
      id = header > 15 ? id + (header >> 4) : this.integer()
      const type = header & 15
      const field = fields[id]
      const inner = typeof field === 'object' ? field[1] : NO_FIELDS
      // A field's header holds its boolean.
      const value = type === TRUE || type === FALSE ? type === TRUE : this.value(type, inner, depth + 1)
      if (field !== undefined) struct[typeof field === 'object' ? field[0] : field] = value
    }
    return struct as Struct
  }

  private value(type: number, fields: Fields, depth: number): unknown {
    if (depth > MOST_DEPTH) throw new Error('its metadata nests too deeply')
    switch (type) {
      case I16:
      case I32:
      case I64:
        return this.integer()
      case STRUCT:
        return this.struct(fields, depth)
      case BINARY:
        return this.take(this.unsigned())
      case LIST:
      case SET: {
        const header = this.byte()
        const items = []
        for (let left = header >> 4 === 15 ? this.unsigned() : header >> 4; left > 0; left--) {
          items.push(this.value(header & 15, fields, depth + 1))
        }
        return items
      }
      case TRUE:
      case FALSE:
        return this.byte() === TRUE
      case BYTE:
        return this.byte()
      case DOUBLE:
      case UUID:
        return this.take(type === DOUBLE ? 8 : 16)
      case MAP:
        return this.skipMap(depth)
      default:
        throw new Error('its metadata is damaged')
    }
  }

  private skipMap(depth: number): void {
    const size = this.unsigned()
    const types = size > 0 ? this.byte() : 0
    for (let i = 0; i < 2 * size; i++) this.value(i % 2 === 0 ? types >> 4 : types & 15, NO_FIELDS, depth + 1)
  }

  private byte(): number {
    if (this.at >= this.bytes.length) throw new Unfinished()
    return this.bytes[this.at++]
  }

  private take(length: number): Uint8Array {
    const start = this.at
    this.at += length
    if (!(this.at <= this.bytes.length)) throw new Unfinished()
    return this.bytes.subarray(start, this.at)
  }

  private unsigned(): number {
    let value = 0
    for (let scale = 1; ; scale *= 128) {
      const byte = this.byte()
      value += (byte & 127) * scale
      if (byte < 128) return value
    }
  }

  /** The lowest bit is the sign. */
  private integer(): number {
    const value = this.unsigned()
    return value % 2 === 0 ? value / 2 : -(value + 1) / 2
  }
}
