// Prints whole rows as JSON Lines, straight into bytes. Joining strings and encoding them takes several times as long.
import { type ArrowVector, arrowColumn } from '../../../runtime/batch/arrow.ts'
import { arrowLayout } from '../../../runtime/batch/arrow-types.ts'
import { type Decode, decoder, sharing } from '../../../runtime/batch/decode.ts'
import { columnPlace } from '../../../runtime/batch/errors.ts'
import { SECONDS_PER_DAY } from '../../../runtime/datetime/calendar.ts'
import { MICROS_PER_SECOND, secondsOf } from '../../../runtime/datetime/convert.ts'
import { formatDate } from '../../../runtime/datetime/text.ts'
import type { Zone } from '../../../runtime/datetime/zone.ts'
import { encodeUtf8 } from '../../../runtime/strings/utf8.ts'
import { isInt32 } from '../../../types/data-type.ts'
import { unlessRaises } from '../../../types/errors.ts'
import type { Value } from '../../../types/value.ts'
import type { Writer } from '../json/json-text.ts'
import { printableOf } from './column-json.ts'

const [QUOTE, BACKSLASH, MINUS, ZERO, COLON, POINT, LETTER_T, LETTER_Z] = encodeUtf8('"\\-0:.TZ')
/** No number or timestamp that is written here is longer. */
const SHORT_VALUE_BYTES = 48
const encoder = new TextEncoder()

/** Text that is written many times, as words of four bytes. */
class Phrase {
  readonly length: number
  readonly words: Int32Array

  constructor(text: string) {
    const bytes = encodeUtf8(text)
    this.length = bytes.length
    this.words = new Int32Array(Math.ceil(bytes.length / 4))
    new Uint8Array(this.words.buffer).set(bytes)
  }
}

/** A column's values, which are asked for in order. */
class Cursor {
  readonly key: Phrase
  /** That of its type, or `integer`, or `other` if its values are not read as that type. */
  readonly kind: string
  readonly write: Writer
  /** The last day that was written, and its text. */
  day = Number.NaN
  dayText = ''
  private readonly chunks: (readonly [decode: Decode, length: number])[]
  private decode: Decode = () => null
  private row = 0
  private length = 0

  constructor(key: string, name: string, vector: ArrowVector, zone: Zone) {
    const [type, write] = printableOf(vector.type, zone)
    const { layout, chunks } = arrowColumn({ ...vector, type }, name)
    const own = unlessRaises(() => arrowLayout(vector.type, name))
    const shared = sharing()
    this.key = new Phrase(key)
    const isInteger = isInt32(layout.type) || layout.type.kind === 'bigint'
    this.kind = own?.key !== layout.key ? 'other' : isInteger ? 'integer' : layout.type.kind
    this.write = write
    this.chunks = chunks
      .map((chunk) => [decoder(layout, chunk, columnPlace(name), shared), chunk.length] as const)
      .reverse()
  }

  next(): Value {
    if (this.row === this.length) {
      ;[this.decode, this.length] = this.chunks.pop() as [Decode, number]
      this.row = 0
    }
    return this.decode(this.row++)
  }
}

class LineBuffer {
  bytes: Uint8Array
  at = 0
  private view: DataView
  private readonly zone: Zone

  constructor(size: number, zone: Zone) {
    this.bytes = new Uint8Array(size)
    this.view = new DataView(this.bytes.buffer)
    this.zone = zone
  }

  cell(column: Cursor): void {
    const { key, kind } = column
    const value = column.next()
    this.phrase(key)
    if (typeof value !== 'number') {
      if (!(typeof value === 'string' && kind === 'string' && this.plainString(value))) this.text(column.write(value))
    } else if (kind === 'integer' && Math.abs(value) < 2 ** 31) this.integer(value)
    else if (kind === 'timestamp_ntz') this.timestamp(value, column, false)
    else if (kind === 'timestamp' && this.zone.offsetAt(secondsOf(value)) === 0) this.timestamp(value, column, true)
    else this.text(column.write(value))
  }

  /** It leaves room for a short value. */
  phrase({ length, words }: Phrase): void {
    this.reserve(length + SHORT_VALUE_BYTES)
    const { view, at } = this
    for (let i = 0; i < words.length; i++) view.setInt32(at + 4 * i, words[i], true)
    this.at += length
  }

  private text(text: string): void {
    this.reserve(3 * text.length)
    const { bytes, at } = this
    let i = 0
    // A call of the encoder costs as much as copying so many characters.
    for (; text.length < 64 && i < text.length && text.charCodeAt(i) < 128; i++) bytes[at + i] = text.charCodeAt(i)
    this.at += i === text.length ? i : encoder.encodeInto(text, bytes.subarray(at)).written
  }

  private reserve(size: number): void {
    if (this.at + size <= this.bytes.length) return
    const larger = new Uint8Array(2 * (this.at + size))
    larger.set(this.bytes)
    this.bytes = larger
    this.view = new DataView(larger.buffer)
  }

  /** False, with nothing written, unless it is ASCII that needs no escape. */
  private plainString(text: string): boolean {
    this.reserve(text.length + 2)
    const { bytes, at } = this
    for (let i = 0; i < text.length; i++) {
      const code = text.charCodeAt(i)
      if (code < 32 || code > 126 || code === QUOTE || code === BACKSLASH) return false
      bytes[at + 1 + i] = code
    }
    bytes[at] = bytes[at + 1 + text.length] = QUOTE
    this.at += text.length + 2
    return true
  }

  private integer(value: number): void {
    if (value < 0) this.bytes[this.at++] = MINUS
    const size = Math.abs(value)
    let count = 1
    for (let limit = 10; size >= limit; limit *= 10) count++
    this.digits(size, count)
  }

  private digits(value: number, count: number): void {
    const { bytes, at } = this
    for (let i = count - 1, left = value | 0; i >= 0; i--) {
      const rest = (left / 10) | 0
      bytes[at + i] = ZERO + left - 10 * rest
      left = rest
    }
    this.at += count
  }

  /** As `isoTimestamp` writes it. */
  private timestamp(micros: number, column: Cursor, isUtc: boolean): void {
    const seconds = secondsOf(micros)
    const day = Math.floor(seconds / SECONDS_PER_DAY)
    const time = (seconds - day * SECONDS_PER_DAY) | 0
    if (day !== column.day) [column.day, column.dayText] = [day, formatDate(day)]
    this.bytes[this.at++] = QUOTE
    this.text(column.dayText)
    this.afterMark(LETTER_T, (time / 3600) | 0, 2)
    this.afterMark(COLON, ((time % 3600) / 60) | 0, 2)
    this.afterMark(COLON, time % 60, 2)
    if (micros !== seconds * MICROS_PER_SECOND) {
      this.afterMark(POINT, micros - seconds * MICROS_PER_SECOND, 6)
      while (this.bytes[this.at - 1] === ZERO) this.at--
    }
    if (isUtc) this.bytes[this.at++] = LETTER_Z
    this.bytes[this.at++] = QUOTE
  }

  private afterMark(mark: number, value: number, count: number): void {
    this.bytes[this.at++] = mark
    this.digits(value, count)
  }
}

/**
 * The bytes of `objectWriter` over `columnJson`, with a line feed after each row. There must be a column. `members` is
 * JSON that follows the columns in each row.
 */
export function jsonLinesOf(
  names: readonly string[],
  vectors: readonly ArrowVector[],
  zone: Zone,
  members?: string,
): Uint8Array {
  const rowEnd = new Phrase(members ? `,${members}}\n` : '}\n')
  const columns = names.map(
    (name, i) => new Cursor(`${i === 0 ? '{' : ','}${JSON.stringify(name)}:`, name, vectors[i], zone),
  )
  const [{ length }] = vectors
  const buffer = new LineBuffer(length * columns.reduce((sum, { key }) => sum + key.length + 10, rowEnd.length), zone)
  for (let row = 0; row < length; row++) {
    for (let i = 0; i < columns.length; i++) buffer.cell(columns[i])
    buffer.phrase(rowEnd)
  }
  return buffer.bytes.subarray(0, buffer.at)
}
