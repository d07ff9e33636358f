// Stores values in each way that Arrow allows for their type, with rubbish wherever the format leaves bytes unspecified.
import * as arrow from 'apache-arrow'
import { type DataType, typeSql } from '../../src/types/data-type.ts'
import type { MapValue, Value } from '../../src/types/value.ts'
import type { Dice } from '../generators/dice.ts'

/** Notes whether some value got an Arrow type that stands for another SQL type than its own. */
export interface Encoder {
  readonly dice: Dice
  isRetyped: boolean
}

type Parts = { type: arrow.DataType } & Record<string, unknown>

const INTEGERS = [
  [arrow.Int8, 'tinyint', -(2n ** 7n), 2n ** 7n],
  [arrow.Uint8, 'smallint', 0n, 2n ** 8n],
  [arrow.Int16, 'smallint', -(2n ** 15n), 2n ** 15n],
  [arrow.Uint16, 'int', 0n, 2n ** 16n],
  [arrow.Int32, 'int', -(2n ** 31n), 2n ** 31n],
  [arrow.Uint32, 'bigint', 0n, 2n ** 32n],
  [arrow.Int64, 'bigint', -(2n ** 63n), 2n ** 63n],
  [arrow.Uint64, 'decimal', 0n, 2n ** 64n],
] as const

function bitmap(bits: boolean[]): Uint8Array {
  const bytes = new Uint8Array(Math.ceil(bits.length / 8)).fill(255)
  for (const [i, bit] of bits.entries()) if (!bit) bytes[i >> 3] ^= 1 << (i & 7)
  return bytes
}

function offsetsOf(lengths: number[], isLarge: boolean) {
  const offsets = [0]
  for (const length of lengths) offsets.push(offsets[offsets.length - 1] + length)
  return isLarge ? BigInt64Array.from(offsets, BigInt) : Int32Array.from(offsets)
}

function integers(type: arrow.DataType, values: (bigint | null)[], { dice }: Encoder): Parts {
  const isWide = type.ArrayType.BYTES_PER_ELEMENT === 8
  const filled = values.map((value) => value ?? BigInt(dice.between(-3, 99)))
  return { type, data: type.ArrayType.from(isWide ? filled : filled.map(Number)) }
}

function bytes(values: (Uint8Array | null)[], isText: boolean, { dice }: Encoder): Parts {
  const filled = values.map((value) => value ?? Uint8Array.of(97, 255).subarray(0, dice.between(0, 2)))
  const lengths = filled.map(({ length }) => length)
  const data = Uint8Array.from(Buffer.concat(filled))
  const width = values.find((value) => value)?.length ?? 0
  if (!isText && width > 0 && values.every((value) => !value || value.length === width) && dice.chance(0.7)) {
    const padded = values.map((value) => value ?? Buffer.alloc(width, 7))
    return { type: new arrow.FixedSizeBinary(width), data: Uint8Array.from(Buffer.concat(padded)) }
  }
  const form = dice.pick(['plain', 'plain', 'large', 'views'])
  if (form !== 'views') {
    const [plain, large] = isText ? [arrow.Utf8, arrow.LargeUtf8] : [arrow.Binary, arrow.LargeBinary]
    return {
      type: form === 'large' ? new large() : new plain(),
      data,
      valueOffsets: offsetsOf(lengths, form === 'large'),
    }
  }
  const views = Buffer.alloc(16 * values.length)
  const offsets = offsetsOf(lengths, false)
  for (const [i, value] of filled.entries()) {
    views.writeInt32LE(value.length, 16 * i)
    views.set(value.subarray(0, value.length > 12 ? 4 : 12), 16 * i + 4)
    if (value.length > 12) views.set(new Uint8Array(Int32Array.of(1, Number(offsets[i])).buffer), 16 * i + 8)
  }
  const type = isText ? new arrow.Utf8View() : new arrow.BinaryView()
  return { type, views: Uint8Array.from(views), variadicBuffers: [Uint8Array.of(1), data] }
}

function inSomeUnit(micros: (bigint | null)[], typeIn: (unit: number) => arrow.DataType, encoder: Encoder): Parts {
  const { dice } = encoder
  const all = (test: (value: bigint) => boolean) => micros.every((value) => value === null || test(value))
  const units: [boolean, (value: bigint) => bigint][] = [
    [all((value) => value % 1_000_000n === 0n), (value) => value / 1_000_000n],
    [all((value) => value % 1000n === 0n), (value) => value / 1000n],
    [true, (value) => value],
    [all((value) => value * value < 2n ** 106n), (value) => 1000n * value + BigInt(dice.pick([0, 1, 999]))],
  ]
  const unit = dice.pick([0, 1, 2, 3].filter((each) => units[each][0]))
  const stored = micros.map((value) => (value === null ? null : units[unit][1](value)))
  return integers(typeIn(unit), stored, encoder)
}

function lists(values: (Value[] | null)[], element: DataType, encoder: Encoder): Parts {
  const size = values.find((value) => value)?.length ?? 0
  const isFixed = size > 0 && values.every((value) => !value || value.length === size) && encoder.dice.chance(0.5)
  const filled = values.map((value) => value ?? Array(isFixed ? size : encoder.dice.between(0, 1)).fill(null))
  const child = encode(filled.flat(), element, encoder)
  const field = new arrow.Field('item', child.type, true)
  if (isFixed) return { type: new arrow.FixedSizeList(size, field), child }
  const isLarge = encoder.dice.chance(0.3)
  const valueOffsets = offsetsOf(
    filled.map(({ length }) => length),
    isLarge,
  )
  return { type: isLarge ? new arrow.LargeList(field) : new arrow.List(field), child, valueOffsets }
}

function structs(columns: [string, Value[], DataType][], encoder: Encoder): Parts {
  const children = columns.map(([, values, type]) => encode(values, type, encoder))
  return { type: new arrow.Struct(columns.map(([name], i) => new arrow.Field(name, children[i].type, true))), children }
}

function partsOf(values: Value[], type: DataType, encoder: Encoder): Parts {
  const { dice } = encoder
  const wholes = (factor = 1n) => values.map((value) => (value === null ? null : factor * BigInt(value as number)))
  switch (type.kind) {
    case 'boolean':
      return { type: new arrow.Bool(), data: bitmap(values.map((value) => Boolean(value ?? dice.chance(0.5)))) }
    case 'float':
    case 'double': {
      const isSingle = values.every((value) => value === null || Object.is(Math.fround(value as number), value))
      const kind = isSingle && dice.chance(0.2) ? dice.pick(['float', 'double']) : type.kind
      encoder.isRetyped ||= kind !== type.kind
      const halves = values.map((value) => arrow.util.float64ToUint16((value as number) ?? 1))
      const isHalf = values.every(
        (value, i) => value === null || Object.is(arrow.util.uint16ToFloat64(halves[i]), value),
      )
      if (kind === 'float' && isHalf) return { type: new arrow.Float16(), data: Uint16Array.from(halves) }
      const stored = kind === 'float' ? new arrow.Float32() : new arrow.Float64()
      return {
        type: stored,
        data: stored.ArrayType.from(values.map((value) => (value as number) ?? dice.between(0, 3))),
      }
    }
    case 'decimal': {
      const bits = dice.pick([128, 256, ...(type.precision <= 18 ? [64] : []), ...(type.precision <= 9 ? [32] : [])])
      const words = (value: bigint | null) =>
        Array.from({ length: bits / 32 }, (_, i) => Number(BigInt.asUintN(32, (value ?? 7n) >> BigInt(32 * i))))
      return {
        type: new arrow.Decimal(type.scale, type.precision, bits),
        data: Uint32Array.from(wholes().flatMap(words)),
      }
    }
    case 'date':
      if (dice.chance(0.7)) return integers(new arrow.DateDay(), wholes(), encoder)
      return integers(new arrow.DateMillisecond(), wholes(86_400_000n), encoder)
    case 'timestamp':
    case 'timestamp_ntz':
      return inSomeUnit(
        wholes(),
        (unit) => new arrow.Timestamp(unit, type.kind === 'timestamp' ? 'Asia/Tokyo' : null),
        encoder,
      )
    case 'year_month':
      encoder.isRetyped ||= type.start === type.end
      return integers(new arrow.IntervalYearMonth(), wholes(), encoder)
    case 'day_time': {
      encoder.isRetyped ||= typeSql(type) !== 'INTERVAL DAY TO SECOND'
      const millis = wholes().map((micros) => ((micros ?? 0n) % 1000n === 0n ? Number((micros ?? 0n) / 1000n) : 0.5))
      if (!millis.every(Number.isSafeInteger) || dice.chance(0.8))
        return inSomeUnit(wholes(), (unit) => new arrow.Duration(unit), encoder)
      const parts = millis.flatMap((count) => [(count - (count % 86_400_000)) / 86_400_000, count % 86_400_000])
      return { type: new arrow.IntervalDayTime(), data: Int32Array.from(parts) }
    }
    case 'interval': {
      const parts = values.map((value) => (value ?? [1, 2, 3]) as [number, number, number])
      const words = parts.flatMap(([months, days, micros]) => [
        months,
        days,
        ...new Int32Array(BigInt64Array.of(1000n * BigInt(micros)).buffer),
      ])
      return { type: new arrow.IntervalMonthDayNano(), data: Int32Array.from(words) }
    }
    case 'time': {
      const holds = (unit: number) => wholes().every((nanos) => (nanos ?? 0n) % 1000n ** BigInt(3 - unit) === 0n)
      const unit = dice.chance(0.6) ? Math.ceil(type.precision / 3) : dice.pick([0, 1, 2, 3].filter(holds))
      encoder.isRetyped ||= 3 * unit !== type.precision
      const counts = wholes().map((nanos) => nanos && nanos / 1000n ** BigInt(3 - unit))
      return integers(new arrow.Time(unit, unit < 2 ? 32 : 64), counts, encoder)
    }
    case 'string':
      encoder.isRetyped ||= typeSql(type) !== 'STRING'
      return bytes(
        values.map((value) => (value === null ? null : Buffer.from(value as string))),
        true,
        encoder,
      )
    case 'binary':
      return bytes(values as Uint8Array[], false, encoder)
    case 'array':
      return lists(values as Value[][], type.element, encoder)
    case 'struct': {
      const fieldValues = (i: number) => values.map((value) => (value as Value[] | null)?.[i] ?? null)
      return structs(
        type.fields.map((field, i) => [field.name, fieldValues(i), field.type]),
        encoder,
      )
    }
    case 'map': {
      const maps = values.map((value) => (value as MapValue | null) ?? { keys: [], values: [] })
      const [keys, items] = [maps.flatMap((map) => map.keys), maps.flatMap((map) => map.values)]
      const entries = structs(
        [
          ['key', keys, type.key],
          ['value', items, type.value],
        ],
        encoder,
      )
      return {
        type: new arrow.Map_(new arrow.Field('entries', entries.type as never)),
        child: arrow.makeData({ ...entries, length: keys.length } as never),
        valueOffsets: offsetsOf(
          maps.map((map) => map.keys.length),
          false,
        ),
      }
    }
    default: {
      const stored = wholes()
      const fitting = INTEGERS.filter(([, , min, end]) =>
        stored.every((value) => value === null || (value >= min && value < end)),
      )
      const [Stored, kind] = dice.pick(dice.chance(0.75) ? fitting.filter((each) => each[1] === type.kind) : fitting)
      encoder.isRetyped ||= kind !== type.kind
      return integers(new Stored(), stored, encoder)
    }
  }
}

function withNulls(parts: Parts, values: unknown[]): arrow.Data {
  const nullCount = values.filter((value) => value === null).length
  const nullBitmap = nullCount > 0 ? bitmap(values.map((value) => value !== null)) : undefined
  return arrow.makeData({ ...parts, length: values.length, nullCount, nullBitmap } as never)
}

export function encode(values: Value[], type: DataType, encoder: Encoder): arrow.Data {
  return withNulls(partsOf(values, type, encoder), values)
}

/** The entries that `picks` name. A NULL is a NULL entry or a NULL code, and the dictionary may come in two parts. */
export function encodeDictionary(
  entries: Value[],
  picks: number[],
  type: DataType,
  encoder: Encoder,
  maySlice: boolean,
): arrow.Data {
  const { dice } = encoder
  const all = encode(entries, type, encoder)
  const cut = maySlice && dice.chance(0.2) ? dice.between(0, entries.length) : 0
  const dictionary = new arrow.Vector(cut > 0 ? [all.slice(0, cut), all.slice(cut, entries.length - cut)] : [all])
  const codes = picks.map((pick) => (entries[pick] === null && dice.chance(0.7) ? null : BigInt(pick)))
  const { type: indices, data } = integers(new (dice.pick(INTEGERS)[0])(), codes, encoder)
  return withNulls({ type: new arrow.Dictionary(all.type, indices as never), data, dictionary }, codes)
}
