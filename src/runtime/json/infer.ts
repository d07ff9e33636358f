// SCHEMA_OF_JSON: the type that JSON text suggests.

import {
  arrayType,
  BIGINT,
  BOOLEAN,
  type DataType,
  DOUBLE,
  STRING,
  structType,
  TIMESTAMP,
  VOID,
} from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { parseInteger } from '../numbers/number-text.ts'
import { temporalParser } from '../records/fields.ts'
import type { RecordOptions } from '../records/options.ts'
import { coveringType, decimalOf, sortedStruct } from '../records/schema.ts'
import { isInteger, isNull, isObject, isWord, type Json, numberOf, parseJson } from './parse.ts'
import { dialectOf, isBlank } from './read.ts'

export function jsonInferrer(options: RecordOptions): (text: string) => DataType {
  const dialect = dialectOf(options)
  const prefersDecimal = options.flag('prefersDecimal')
  const isAllText = options.flag('primitivesAsString')
  const dropsNulls = options.flag('dropFieldIfAllNull')
  const parseTimestamp = options.flag('inferTimestamp') ? temporalParser(TIMESTAMP, options) : () => null

  function typeOf(node: Json): DataType {
    if (node === '' || isNull(node)) return VOID
    if (typeof node === 'string') {
      const decimal = prefersDecimal ? decimalOf(node.replaceAll(',', '')) : undefined
      return decimal ?? (parseTimestamp(node) === null ? STRING : TIMESTAMP)
    }
    if (isObject(node)) return sortedStruct(node.fields.map(([name, value]) => [name, typeOf(value)]))
    if (!isWord(node)) return arrayType(coveringType(node.map(typeOf), STRING))
    const { word } = node
    if (isAllText) return STRING
    if (numberOf(word) === undefined) return BOOLEAN
    if (isInteger(word) && parseInteger(word, false) !== null) return BIGINT
    return ((isInteger(word) || prefersDecimal) && decimalOf(word)) || DOUBLE
  }

  /** Undefined for a type of which nothing is left, as of a struct without fields. */
  function settled(type: DataType): DataType | undefined {
    if (type.kind === 'void') return dropsNulls ? undefined : STRING
    if (type.kind === 'array') {
      const element = settled(type.element)
      return element && arrayType(element)
    }
    if (type.kind !== 'struct') return type
    const fields = type.fields.flatMap(({ name, type: found }) => {
      const kept = name ? settled(found) : undefined
      return kept ? { name, type: kept } : []
    })
    return fields.length > 0 ? structType(fields) : undefined
  }

  return (text) => {
    const root = isBlank(text) ? '' : parseJson(text, dialect)
    if (root === undefined) {
      throw new ExpressionError('MALFORMED_RECORD_IN_PARSING.WITHOUT_SUGGESTION', `'${abbreviate(text)}' is not JSON.`)
    }
    const type = typeOf(root)
    const isOfStructs = type.kind === 'array' && type.element.kind === 'struct'
    return settled(type) ?? (type.kind === 'struct' ? structType([]) : isOfStructs ? arrayType(structType([])) : STRING)
  }
}
