// The parsing path, which decides what a line of JSON means. JSON.parse rounds every number to a double and refuses
// NaN, so the few texts where that matters are parsed a second time.

import { Decimal, parseDecimal } from '../../runtime/numbers/decimal.ts'
import { describeValue } from '../../runtime/values/js-values.ts'
import { type DataType, isComplex, isFloating, type StructField } from '../../types/data-type.ts'

export type Row = Record<string, unknown>

/** Which numbers are kept from being rounded: none, integers past 2^53, or long fractions too. In a type, each part decides. */
export type Exactness = 'none' | 'integers' | 'all' | DataType

/** Reading millions of digits into a bigint takes seconds. */
export const LONGEST_NUMERAL = 400

/** The words that Spark takes as numbers. Python writes the first three. */
export const NON_FINITE: ReadonlyMap<string, number> = new Map([
  ['NaN', Number.NaN],
  ['Infinity', Infinity],
  ['-Infinity', -Infinity],
  ['+Infinity', Infinity],
  ['+INF', Infinity],
  ['-INF', -Infinity],
])

const TOKEN = /\\.|"|-?\d[\d.eE+-]*|NaN|[+-]?Infinity|[+-]INF/gs
const MAY_BE_NON_FINITE = /NaN|Infinity|INF/
const LONG_NUMERAL = /[\d.]{16}/

export function exactnessOf(type: DataType | undefined): Exactness {
  if (!type) return 'integers'
  if (isFloating(type)) return 'none'
  if (isComplex(type)) return type
  return type.kind === 'decimal' || type.kind === 'variant' ? 'all' : 'integers'
}

/** That of an object's member, or of an array's element. */
export function exactnessWithin(outer: Exactness, key: string): Exactness {
  if (typeof outer === 'string') return outer
  if (outer.kind === 'struct') return exactnessOf(outer.fields.find(({ name }) => name === key)?.type)
  return exactnessOf(outer.kind === 'array' ? outer.element : outer.kind === 'map' ? outer.value : undefined)
}

/** The value of a JSON number, or of one of the words for what is not finite. */
export function numberFrom(numeral: string, exactness: Exactness): unknown {
  const rounded = NON_FINITE.get(numeral) ?? Number(numeral)
  if (exactness === 'none' || numeral.length > LONGEST_NUMERAL || !LONG_NUMERAL.test(numeral)) return rounded
  const needsDigits = /^-?\d+$/.test(numeral) ? !Number.isSafeInteger(rounded) : exactness === 'all'
  const exact = needsDigits && parseDecimal(numeral)
  if (!exact || exact.scale < 0 || exact.scale > LONGEST_NUMERAL) return rounded
  return exact.scale === 0 ? exact.unscaled : new Decimal(exact.unscaled, exact.scale)
}

/** Parses strict JSON, with `read` in charge of each numeral. */
export function parseWithNumerals(text: string, read: (numeral: string) => unknown): unknown {
  return merged(JSON.parse(text), parseQuoted(text), 'all', read)
}

export function parseExactly(text: string, exactness: Exactness): unknown {
  const rounded = parseRounded(text)
  if (exactness === 'none' || !LONG_NUMERAL.test(text)) return rounded
  return merged(rounded, parseQuoted(text), exactness)
}

/** Parses rows whose `columns` (by default, all) are exact. Throws a SyntaxError for text that is no JSON object. */
export function rowParser(
  columns: readonly string[] | undefined,
  fields: readonly StructField[] = [],
): (text: string) => Row {
  const declared = new Map(fields.map(({ name, type }) => [name, exactnessOf(type)]))
  return (text) => {
    const row = parseRounded(text) as Row
    if (typeof row !== 'object' || row === null || Array.isArray(row))
      throw new SyntaxError(`A row must be an object, not ${describeValue(row)}`)
    let quoted: Row | undefined
    for (const name of columns ?? Object.keys(row)) {
      const exactness = declared.get(name) ?? 'integers'
      if (!mayBeRounded(row[name], exactness, text) || !Object.hasOwn(row, name)) continue
      quoted ??= parseQuoted(text) as Row
      row[name] = merged(row[name], quoted[name], exactness)
    }
    return row
  }
}

function mayBeRounded(value: unknown, exactness: Exactness, text: string): boolean {
  if (exactness === 'none' || value === null) return false
  if (typeof value === 'number' && exactness === 'integers') return Math.abs(value) > Number.MAX_SAFE_INTEGER
  return (typeof value === 'number' || typeof value === 'object') && LONG_NUMERAL.test(text)
}

function parseRounded(text: string): unknown {
  try {
    return JSON.parse(text)
  } catch (error) {
    if (!MAY_BE_NON_FINITE.test(text)) throw error
    // An empty array fits wherever a number does and nowhere else. One of the same length moves no fault.
    const strict = replaceNumerals(text, (word) => (NON_FINITE.has(word) ? `[${' '.repeat(word.length - 2)}]` : word))
    return merged(JSON.parse(strict), parseQuoted(text), 'none')
  }
}

/** Only for text that has been parsed as it is: quoting could make bad JSON good, as with 007. */
function parseQuoted(text: string): unknown {
  return JSON.parse(replaceNumerals(text, (numeral) => `"${numeral}"`))
}

/** A numeral is what is a string only once numerals are quoted. */
function merged(parsed: unknown, quoted: unknown, exactness: Exactness, read = numberFrom): unknown {
  if (typeof quoted === 'string') return typeof parsed === 'string' ? parsed : read(quoted, exactness)
  if (typeof quoted !== 'object' || quoted === null) return quoted
  const holder = quoted as Row
  for (const key of Object.keys(holder))
    holder[key] = merged((parsed as Row)[key], holder[key], exactnessWithin(exactness, key), read)
  return holder
}

function replaceNumerals(text: string, replace: (numeral: string) => string): string {
  let isInString = false
  return text.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString
    return isInString || token === '"' || token[0] === '\\' ? token : replace(token)
  })
}
