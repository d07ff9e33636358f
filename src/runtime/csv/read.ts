// FROM_CSV and SCHEMA_OF_CSV.

import {
  BIGINT,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  isComplex,
  STRING,
  type StructType,
  structType,
  TIME,
  TIMESTAMP,
  typeSql,
} from '../../types/data-type.ts'
import { ExpressionError } from '../../types/errors.ts'
import type { Value } from '../../types/value.ts'
import { isTimeOfDay } from '../datetime/text.ts'
import { parseDouble, parseFloat32, parseInteger } from '../numbers/number-text.ts'
import { fitsBits, INTEGRAL_BITS } from '../numbers/whole-math.ts'
import { parseGroupedDecimal, patternOf, temporalParser } from '../records/fields.ts'
import { MALFORMED, type Parsed } from '../records/malformed.ts'
import type { RecordOptions } from '../records/options.ts'
import { decimalOf } from '../records/schema.ts'
import { encodeUtf8 } from '../strings/utf8.ts'
import { csvSplitter } from './syntax.ts'

/** Gives null for text that is no such value. */
type Parse = (text: string) => Value

export function csvParser({ fields }: StructType, options: RecordOptions): (text: string) => Parsed {
  const split = csvSplitter(options)
  const parsers = fields.map(({ type }) => fieldParser(type, options))
  const nullText = options.text('nullValue') ?? ''
  return (text) => {
    const texts = split(text)
    let isMalformed = texts.length !== parsers.length
    const values = parsers.map((parse, i) => {
      const field = texts[i] ?? nullText
      if (field === nullText) return null
      const value = parse(field)
      isMalformed ||= value === null
      return value
    })
    return { value: values, fault: isMalformed ? MALFORMED : undefined }
  }
}

function fieldParser(type: DataType, options: RecordOptions): Parse {
  if (isComplex(type) || type.kind === 'variant' || type.kind === 'void') {
    throw new ExpressionError('UNSUPPORTED_DATATYPE', `A field of CSV cannot be read as ${typeSql(type)}.`)
  }
  switch (type.kind) {
    case 'string':
      return (text) => text
    case 'binary':
      return encodeUtf8
    case 'boolean':
      return (text) => (/^(true|false)$/i.test(text) ? text.length === 4 : null)
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const bits = INTEGRAL_BITS[type.kind]
      return (text) => {
        const whole = /^[+-]?\d+$/.test(text) ? parseInteger(text, false) : null
        return whole !== null && fitsBits(whole, bits) ? whole : null
      }
    }
    case 'float':
    case 'double':
      return floatingParser(type.kind === 'float' ? parseFloat32 : parseDouble, options)
    case 'decimal':
      return (text) => parseGroupedDecimal(text, type)
    default:
      return temporalParser(type, options)
  }
}

function floatingParser(parse: Parse, options: RecordOptions): Parse {
  const words = new Map([
    [options.text('positiveInf') ?? 'Inf', Infinity],
    [options.text('negativeInf') ?? '-Inf', -Infinity],
    [options.text('nanValue') ?? 'NaN', Number.NaN],
  ])
  // CAST knows more spellings of these words than Java does.
  const isOtherWord = (text: string): boolean => /inf|nan/i.test(text) && !/Infinity|NaN/.test(text)
  return (text) => words.get(text) ?? (isOtherWord(text) ? null : parse(text))
}

export function csvInferrer(options: RecordOptions): (text: string) => DataType {
  const split = csvSplitter(options)
  const parses = (type: DataType, text: string): boolean => fieldParser(type, options)(text) !== null
  const prefersDate = options.flag('preferDate', true)

  function typeOf(text: string | null): DataType {
    if (!text || text === options.text('nullValue')) return STRING
    const decimal = decimalOf(text)
    const whole = [INT, BIGINT].find((type) => parses(type, text)) ?? (decimal?.scale === 0 ? decimal : undefined)
    if (whole || parses(DOUBLE, text)) return whole ?? DOUBLE
    const isDateLike = patternOf(DATE, options) !== undefined || /^\d{4}-\d\d-\d\d$/.test(text)
    if (prefersDate && isDateLike && parses(DATE, text)) return DATE
    if (prefersDate && parses(TIME, text)) return TIME
    if (parses(TIMESTAMP, text) || isTimeOfDay(text)) return TIMESTAMP
    return parses(BOOLEAN, text) ? BOOLEAN : STRING
  }

  return (text) => structType(split(text).map((field, i) => ({ name: `_c${i}`, type: typeOf(field) })))
}
