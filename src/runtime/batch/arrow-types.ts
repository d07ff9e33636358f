import {
  arrayType,
  BINARY,
  BOOLEAN,
  CALENDAR_INTERVAL,
  DATE,
  DAY_TO_SECOND,
  type DataType,
  decimalType,
  MAX_PRECISION,
  mapType,
  STRING,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  timeType,
  VOID,
  YEAR_TO_MONTH,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import { columnPlace } from './errors.ts'
import { type Layout, layoutOf, NUMBER_LAYOUTS, wordsLayout } from './layout.ts'

/** A type as apache-arrow and Flechette hold it. Where they name a thing differently, both names are here. */
export interface ArrowType {
  readonly typeId: number
  readonly bitWidth: number
  readonly isSigned?: boolean
  readonly signed?: boolean
  readonly precision: number
  readonly scale: number
  readonly unit: number
  readonly timezone?: string | null
  readonly byteWidth?: number
  readonly listSize?: number
  readonly stride?: number
  readonly children: readonly ArrowField[]
  readonly indices: ArrowType
  readonly dictionary: ArrowType
  /** The fields of an interval, which Spark's Parquet files tell and Arrow does not. */
  readonly intervalType?: DataType
}

export interface ArrowField {
  readonly name: string
  readonly type: ArrowType
}

/** The format's types in the order of their ids. Both libraries give a dictionary the id -1. */
const TYPE_NAMES = `None Null Int FloatingPoint Binary Utf8 Bool Decimal Date Time Timestamp Interval List Struct Union
  FixedSizeBinary FixedSizeList Map Duration LargeBinary LargeUtf8 LargeList RunEndEncoded BinaryView Utf8View ListView
  LargeListView`.split(/\s+/)

/** From seconds, milliseconds, microseconds and nanoseconds to microseconds. */
const TIME_UNITS = [{ times: 1_000_000 }, { times: 1000 }, {}, { over: 1000 }]
const MILLIS_PER_DAY = 86_400_000

const layouts = new WeakMap<ArrowType, Layout>()

/** How an Arrow type is stored, and its SQL type. `column` is the name for an error. */
export function arrowLayout(type: ArrowType, column: string): Layout {
  let layout = layouts.get(type)
  if (!layout) {
    layout = describe(type, column)
    layouts.set(type, layout)
  }
  return layout
}

function describe(type: ArrowType, column: string): Layout {
  const name = type.typeId === -1 ? 'Dictionary' : (TYPE_NAMES[type.typeId] ?? `number ${type.typeId}`)
  const width = name.startsWith('Large') ? 2 : 1
  const childLayouts = (): Layout[] => type.children.map((child) => arrowLayout(child.type, column))
  const listOf = (encoding: Layout['encoding'], size: number): Layout => {
    const children = childLayouts()
    return layoutOf(encoding, arrayType(children[0].type), { width: size, children })
  }

  switch (name.replace('Large', '')) {
    case 'Null':
      return layoutOf('nulls', VOID)
    case 'Bool':
      return layoutOf('bits', BOOLEAN)
    case 'Int': {
      const kind = (type.isSigned ?? type.signed) ? 'Int' : 'Uint'
      return NUMBER_LAYOUTS[`${type.bitWidth === 64 ? 'Big' : ''}${kind}${type.bitWidth}Array`]
    }
    case 'FloatingPoint':
      return NUMBER_LAYOUTS[`Float${16 << type.precision}Array`]
    case 'Decimal':
      return decimalLayout(type, column)
    case 'Date':
      if (type.unit === 0) return layoutOf('numbers', DATE, { element: Int32Array })
      return wordsLayout(DATE, { over: MILLIS_PER_DAY })
    case 'Timestamp':
      return wordsLayout(type.timezone ? TIMESTAMP : TIMESTAMP_NTZ, TIME_UNITS[type.unit])
    case 'Duration':
      return wordsLayout(type.intervalType ?? DAY_TO_SECOND, TIME_UNITS[type.unit])
    case 'Time': {
      const [time, times] = [timeType(3 * type.unit), 1000 ** (3 - type.unit)]
      return type.bitWidth === 32
        ? layoutOf('numbers', time, { element: Int32Array, times })
        : wordsLayout(time, { times })
    }
    case 'Interval':
      return intervalLayout(type)
    case 'Utf8':
      return layoutOf('bytes', STRING, { width })
    case 'Binary':
      return layoutOf('bytes', BINARY, { width })
    case 'Utf8View':
      return layoutOf('byte views', STRING)
    case 'BinaryView':
      return layoutOf('byte views', BINARY)
    case 'FixedSizeBinary':
      return layoutOf('fixed bytes', BINARY, { width: type.byteWidth ?? type.stride })
    case 'List':
      return listOf('list', width)
    case 'ListView':
      return listOf('list views', width)
    case 'FixedSizeList':
      return listOf('fixed list', (type.listSize ?? type.stride) as number)
    case 'Struct': {
      const children = childLayouts()
      const fields = type.children.map((child, i) => ({ name: child.name, type: children[i].type }))
      return layoutOf('struct', structType(fields), { children })
    }
    case 'Map': {
      const children = childLayouts()
      const [key, value] = children[0].children
      return layoutOf('map', mapType(key.type, value.type), { children })
    }
    case 'Dictionary': {
      const children = [arrowLayout(type.indices, column), arrowLayout(type.dictionary, column)]
      return layoutOf('dictionary', children[1].type, { ...children[0], children })
    }
    case 'RunEndEncoded': {
      const children = childLayouts()
      return layoutOf('runs', children[1].type, { children })
    }
    default:
      throw unsupported(column, name)
  }
}

function intervalLayout({ unit, intervalType = YEAR_TO_MONTH }: ArrowType): Layout {
  const element = Int32Array
  if (unit === 0) return layoutOf('numbers', intervalType, { element })
  if (unit === 1) return layoutOf('interval parts', DAY_TO_SECOND, { element, width: 2, times: 1000 })
  return layoutOf('interval parts', CALENDAR_INTERVAL, { element, width: 4, over: 1000 })
}

function decimalLayout({ precision, scale, bitWidth }: ArrowType, column: string): Layout {
  if (precision > MAX_PRECISION || scale < 0 || scale > precision) {
    throw unsupported(column, `Decimal(${precision}, ${scale})`)
  }
  const type = decimalType(precision, scale)
  if (bitWidth === 32) return layoutOf('numbers', type, { element: Int32Array })
  return wordsLayout(type, { width: bitWidth / 32 })
}

function unsupported(column: string, name: string): ExpressionError {
  return new ExpressionError(
    'UNSUPPORTED_ARROWTYPE',
    `${columnPlace(column)} has the Arrow type ${name}, which is not supported.`,
  )
}
