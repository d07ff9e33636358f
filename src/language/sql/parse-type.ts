import { MAX_TIME_PRECISION } from '../../runtime/intervals/time-of-day.ts'
import { normalizeCollation } from '../../types/collation-name.ts'
import {
  arrayType,
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  decimalType,
  FLOAT,
  INT,
  MAX_PRECISION,
  mapType,
  SMALLINT,
  STRING,
  type StructField,
  stringType,
  structType,
  TIMESTAMP,
  TIMESTAMP_NTZ,
  TINYINT,
  timeType,
  VARIANT,
  VOID,
} from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import type { Limits } from '../../types/limits.ts'
import { tooManyDigits } from '../tree/js-literal.ts'
import { Cursor } from './cursor.ts'
import type { Token } from './lexer.ts'
import { intervalDataType } from './parse-interval.ts'
import { typeRemedy } from './remedies.ts'

const SIMPLE_TYPES = new Map<string, DataType>(
  Object.entries({
    VOID,
    BOOLEAN,
    TINYINT,
    BYTE: TINYINT,
    SMALLINT,
    SHORT: SMALLINT,
    INT,
    INTEGER: INT,
    BIGINT,
    LONG: BIGINT,
    FLOAT,
    REAL: FLOAT,
    DOUBLE,
    BINARY,
    DATE,
    VARIANT,
  }),
)

const USUAL_DIGITS = 6

/** Parses `a INT, b STRING NOT NULL` or `STRUCT<a: INT>`. */
export function parseSchema(text: string, limits: Limits, doubleQuotedIdentifiers = false): readonly StructField[] {
  return parseWhole(new Cursor(text, limits, doubleQuotedIdentifiers), (cursor) => {
    if (cursor.token.kind === 'end') return []
    const isStruct = cursor.at('STRUCT') && cursor.peek().key.startsWith('<')
    if (isStruct) cursor.next()
    return isStruct ? structFields(cursor) : cursor.list(() => field(cursor))
  })
}

/** Parses what follows a column's name, such as `INT NOT NULL`. */
export function parseColumnType(
  name: string,
  text: string,
  limits: Limits,
  doubleQuotedIdentifiers = false,
): StructField {
  return parseWhole(new Cursor(text, limits, doubleQuotedIdentifiers), (cursor) => fieldType(cursor, name))
}

export function parseType(text: string, limits: Limits, doubleQuotedIdentifiers = false): DataType {
  return parseWhole(new Cursor(text, limits, doubleQuotedIdentifiers), dataType)
}

function parseWhole<Result>(cursor: Cursor, parse: (cursor: Cursor) => Result): Result {
  const result = parse(cursor)
  cursor.expectEnd()
  return result
}

export function dataType(cursor: Cursor): DataType {
  const first = cursor.token
  cursor.name('a type')
  const simple = SIMPLE_TYPES.get(first.key)
  if (simple) return simple

  switch (first.key) {
    case 'STRING':
      return collated(cursor)
    case 'CHAR':
    case 'CHARACTER':
    case 'VARCHAR':
      if (!cursor.accept('(')) {
        throw new ExpressionError(
          'DATATYPE_MISSING_SIZE',
          `${first.key} needs a length. Write STRING for text of any length.`,
          first,
        )
      }
      size(cursor)
      cursor.expect(')')
      return collated(cursor)
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
    case 'TIMESTAMP_NTZ':
      return timestamp(cursor, first)
    case 'TIME':
      return time(cursor, first)
    case 'INTERVAL':
      return intervalDataType(cursor)
    case 'DECIMAL':
    case 'DEC':
    case 'NUMERIC':
      return decimal(cursor, first)
    case 'ARRAY':
    case 'MAP':
    case 'STRUCT':
      return cursor.nested(() => complex(cursor, first))
    default: {
      const reason = `The type ${abbreviate(first.value)} is not supported.${typeRemedy(first.key)}`
      throw new ExpressionError('UNSUPPORTED_DATATYPE', reason, first)
    }
  }
}

export function collationName(cursor: Cursor): string {
  const first = cursor.token
  const parts = [cursor.name('a collation')]
  // A dot after a collation is never a field, since a string has none.
  while (cursor.accept('.')) {
    parts.push(cursor.name('a collation'))
    cursor.checkChain(parts.length)
  }
  const name = parts.join('.').replace(/^system\.builtin\./i, '')
  return cursor.checked(first, () => normalizeCollation(name))
}

function collated(cursor: Cursor): DataType {
  return cursor.accept('COLLATE') ? stringType(collationName(cursor)) : STRING
}

function size(cursor: Cursor): number {
  if (cursor.token.kind !== 'number' || !/^\d+$/.test(cursor.token.value)) throw cursor.unexpected('a whole number')
  return Number(cursor.next().value)
}

function time(cursor: Cursor, first: Token): DataType {
  const digits = fractionDigits(cursor)
  if (digits > MAX_TIME_PRECISION) {
    throw new ExpressionError('UNSUPPORTED_TIME_PRECISION', 'A TIME has at most 9 fraction digits.', first)
  }
  acceptZone(cursor, 'WITHOUT')
  return timeType(digits)
}

function timestamp(cursor: Cursor, first: Token): DataType {
  const digits = fractionDigits(cursor)
  if (digits !== USUAL_DIGITS) {
    // Spark has nanoseconds behind a setting that is off.
    const code =
      digits > USUAL_DIGITS && digits <= MAX_TIME_PRECISION ? 'FEATURE_NOT_ENABLED' : 'INVALID_TIMESTAMP_PRECISION'
    throw new ExpressionError(code, `Write ${first.key} alone: it holds microseconds.`, first)
  }
  if (first.key !== 'TIMESTAMP') return first.key === 'TIMESTAMP_NTZ' ? TIMESTAMP_NTZ : TIMESTAMP
  if (acceptZone(cursor, 'WITHOUT')) return TIMESTAMP_NTZ
  if (cursor.peek().key === 'LOCAL' && cursor.accept('WITH')) acceptZone(cursor, 'LOCAL')
  return TIMESTAMP
}

function fractionDigits(cursor: Cursor): number {
  if (!cursor.accept('(')) return USUAL_DIGITS
  const digits = size(cursor)
  cursor.expect(')')
  return digits
}

/** Takes a phrase such as WITHOUT TIME ZONE, if it is there. */
function acceptZone(cursor: Cursor, word: string): boolean {
  if (!cursor.accept(word)) return false
  cursor.expect('TIME')
  cursor.expect('ZONE')
  return true
}

function decimal(cursor: Cursor, first: Token): DataType {
  if (!cursor.accept('(')) return decimalType(10, 0)
  const precision = size(cursor)
  const scale = cursor.accept(',') ? size(cursor) : 0
  cursor.expect(')')
  return cursor.checked(first, () => {
    if (scale > precision) {
      throw new ExpressionError('DECIMAL_SCALE_EXCEEDS_PRECISION', "A DECIMAL's scale cannot exceed its precision.")
    }
    if (precision > MAX_PRECISION) throw tooManyDigits(precision)
    return decimalType(precision, scale)
  })
}

function complex(cursor: Cursor, keyword: Token): DataType {
  if (!cursor.token.key.startsWith('<')) {
    const reason = `${keyword.key} needs the types that it holds, between < and >.`
    throw new ExpressionError(`INCOMPLETE_TYPE_DEFINITION.${keyword.key}`, reason, keyword)
  }
  if (keyword.key === 'STRUCT') return structType(structFields(cursor))
  cursor.expect('<')
  let type = dataType(cursor)
  if (keyword.key === 'ARRAY') type = arrayType(type)
  else {
    cursor.expect(',')
    type = mapType(type, dataType(cursor))
  }
  cursor.expectClosingAngle()
  return type
}

function structFields(cursor: Cursor): StructField[] {
  if (cursor.accept('<>')) return []
  cursor.expect('<')
  const fields = cursor.token.key.startsWith('>') ? [] : cursor.list(() => field(cursor))
  cursor.expectClosingAngle()
  return fields
}

function field(cursor: Cursor): StructField {
  cursor.countNode()
  const name = cursor.name('a column name')
  cursor.accept(':')
  return fieldType(cursor, name)
}

function fieldType(cursor: Cursor, name: string): StructField {
  const type = dataType(cursor)
  const required = cursor.accept('NOT')
  if (required) cursor.expect('NULL')
  if (cursor.accept('COMMENT')) {
    if (cursor.token.kind !== 'string') throw cursor.unexpected('a string')
    cursor.next()
  }
  return { name, type, required }
}
