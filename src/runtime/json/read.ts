// FROM_JSON: from text to a value of a given type.
import type { DataType, IntegralKind, StructType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { MICROS_PER_SECOND } from '../datetime/convert.ts'
import type { Budget } from '../evaluation/budget.ts'
import { parseFloat32, parseInteger } from '../numbers/number-text.ts'
import { fitsBits, INTEGRAL_BITS, multiply, wrapToBits } from '../numbers/whole-math.ts'
import { fallsBack, parseGroupedDecimal, temporalParser } from '../records/fields.ts'
import { MALFORMED, type Parsed } from '../records/malformed.ts'
import type { RecordOptions } from '../records/options.ts'
import { fromBase64 } from '../strings/encodings.ts'
import { type Dialect, isInteger, isNull, isObject, isWord, type Json, numberOf, parseJson } from './parse.ts'
import { printJson } from './print.ts'
import { variantOfJson } from './variant-text.ts'

/** What is known so far of one record. */
interface Progress {
  /** Some field was left NULL because it did not fit. */
  isMalformed: boolean
  /** Spark's parser has lost its place, as in text that is no JSON. */
  isLost: boolean
  size: number
}

/** Gives undefined for a node that does not fit. That spoils an array or a map, but only one field of a struct. */
type Read = (node: Json, progress: Progress) => Value | undefined

const NOT_FINITE = /^(?:NaN|[+-]?Infinity|[+-]INF)$/
const BASE64_GROUP = /^[A-Za-z\d+/]{2}(?:[A-Za-z\d+/][A-Za-z\d+/=]|==)$/
/** If a text ends like this, Spark's decoder takes the closing quote for the group's next character. */
const CUT_BASE64_GROUP = /^[A-Za-z\d+/](?:[A-Za-z\d+/]=)?$/

export function dialectOf(options: RecordOptions): Dialect {
  return {
    singleQuotes: options.flag('allowSingleQuotes', true),
    controlCharacters: options.flag('allowUnquotedControlChars'),
    nonNumericNumbers: options.flag('allowNonNumericNumbers', true),
    leadingZeros: options.flag('allowNumericLeadingZeros'),
    comments: options.flag('allowComments'),
    unquotedNames: options.flag('allowUnquotedFieldNames'),
    anyEscape: options.flag('allowBackslashEscapingAnyCharacter'),
  }
}

export const isBlank = (text: string): boolean => /^[ \t\r\n]*$/.test(text)

export function jsonParser(type: DataType, options: RecordOptions, budget: Budget): (text: string) => Parsed {
  const dialect = dialectOf(options)
  const read = reader(type, options, budget)
  const takesOneStruct = type.kind === 'array' && type.element.kind === 'struct'
  return (text) => {
    const root = parseJson(text, dialect)
    if (root === undefined) return { value: null, fault: isBlank(text) ? undefined : MALFORMED }
    if (type.kind === 'struct' && Array.isArray(root))
      return { value: null, fault: 'CANNOT_PARSE_JSON_ARRAYS_AS_STRUCTS' }
    const progress: Progress = { isMalformed: false, isLost: false, size: 0 }
    const value = read(takesOneStruct && isObject(root) ? [root] : root, progress) ?? null
    budget.reserve(progress.size)
    if (progress.isLost) return { value: null, fault: MALFORMED }
    return { value, fault: value === null || progress.isMalformed ? MALFORMED : undefined }
  }
}

function reader(type: DataType, options: RecordOptions, budget: Budget): Read {
  if (type.kind === 'variant') return (node) => variantOfJson(node, budget) as Value | undefined
  const read = presentReader(type, options, budget)
  return (node, progress) => (isNull(node) ? null : read(node, progress))
}

function presentReader(type: DataType, options: RecordOptions, budget: Budget): Read {
  const readAll = (nodes: readonly Json[], read: Read, progress: Progress): Value[] | undefined => {
    progress.size += nodes.length
    const values: Value[] = []
    for (const node of nodes) {
      const value = read(node, progress)
      if (value === undefined) return undefined
      values.push(value)
    }
    return values
  }
  switch (type.kind) {
    case 'array': {
      const element = reader(type.element, options, budget)
      return (node, progress) => (Array.isArray(node) ? readAll(node, element, progress) : undefined)
    }
    case 'map': {
      const entry = reader(type.value, options, budget)
      return (node, progress) => {
        if (!isObject(node)) return undefined
        const values = readAll(
          node.fields.map(([, value]) => value),
          entry,
          progress,
        )
        return values && { keys: node.fields.map(([name]) => name), values }
      }
    }
    case 'struct':
      return structReader(type, options, budget)
    case 'string':
      return (node) => (typeof node === 'string' ? node : printJson(node, true))
    case 'binary':
      return (node, progress) => (typeof node === 'string' ? decodeBase64(node, progress) : undefined)
    default: {
      const [fromText, fromWord] = [textReader(type, options), wordReader(type)]
      return (node) =>
        (typeof node === 'string' ? fromText(node) : isWord(node) ? fromWord(node.word) : null) ?? undefined
    }
  }
}

function structReader({ fields }: StructType, options: RecordOptions, budget: Budget): Read {
  const places = new Map(fields.map(({ name }, i) => [name, i]))
  const readers = fields.map(({ type }) => reader(type, options, budget))
  return (node, progress) => {
    if (!isObject(node)) return undefined
    // Many empty objects and a wide struct make a value far larger than its text.
    progress.size += fields.length
    budget.charge(4 * fields.length)
    if (progress.size > budget.limits.valueSize) budget.reserve(progress.size)
    const values: Value[] = fields.map(() => null)
    for (const [name, part] of node.fields) {
      const place = places.get(name)
      if (place === undefined) continue
      const value = readers[place](part, progress)
      if (value === undefined) progress.isMalformed = true
      else values[place] = value
    }
    return values
  }
}

/** Reads a JSON string, or gives null. */
function textReader(type: DataType, options: RecordOptions): (text: string) => Value {
  switch (type.kind) {
    case 'float':
    case 'double':
      return (text) => (NOT_FINITE.test(text) ? (numberOf(text) as number) : null)
    case 'decimal':
      return (text) => parseGroupedDecimal(text, type)
    case 'date': {
      const parse = temporalParser(type, options)
      if (!fallsBack(type, options)) return parse
      // Spark 1.5 wrote the days since 1970.
      return (text) => parse(text) ?? (/^[+-]?\d+$/.test(text) && fitsBits(Number(text), 32) ? Number(text) | 0 : null)
    }
    case 'timestamp':
    case 'timestamp_ntz':
    case 'time':
    case 'year_month':
    case 'day_time':
    case 'interval':
      return temporalParser(type, options)
    default:
      return () => null
  }
}

/** Each group of four is decoded alone: it may be padded, and white space may separate two groups. */
function decodeBase64(text: string, progress: Progress): Uint8Array | undefined {
  const groups = text.match(/[^\0- ].{0,3}/gs) ?? []
  const faulty = groups.find((group) => !BASE64_GROUP.test(group))
  if (faulty !== undefined) {
    if (CUT_BASE64_GROUP.test(faulty)) progress.isLost = true
    return undefined
  }
  return Uint8Array.from(
    groups
      .join('')
      .split(/(?<==)(?!=)/)
      .flatMap((run) => [...fromBase64(run)]),
  )
}

/** Reads a number, `true` or `false`, or gives null. */
function wordReader(type: DataType): (word: string) => Value {
  const longOf = (word: string) => (isInteger(word) ? parseInteger(word, false) : null)
  switch (type.kind) {
    case 'boolean':
      return (word) => (word === 'true' ? true : word === 'false' ? false : null)
    case 'tinyint':
    case 'smallint':
    case 'int':
    case 'bigint': {
      const bits = INTEGRAL_BITS[type.kind as IntegralKind]
      return (word) => {
        const whole = longOf(word)
        // Spark's parser takes a byte with or without a sign.
        const isUnsignedByte = bits === 8 && whole !== null && whole >= 0 && whole < 256
        return whole !== null && (isUnsignedByte || fitsBits(whole, bits)) ? wrapToBits(whole, bits) : null
      }
    }
    case 'float':
      return (word) => parseFloat32(word.replace('INF', 'Infinity'))
    case 'double':
      return (word) => numberOf(word) ?? null
    case 'decimal':
      return (word) => parseGroupedDecimal(word, type)
    case 'timestamp':
      return (word) => {
        const seconds = longOf(word)
        return seconds === null ? null : wrapToBits(multiply(seconds, MICROS_PER_SECOND), 64)
      }
    default:
      return () => null
  }
}
