// JSON.parse rounds every number to a double. The few rows where that loses something are parsed a second time.
import { randomUUID } from 'node:crypto'
import { Decimal, parseDecimal } from '../runtime/numbers/decimal.ts'
import { describeValue } from '../runtime/values/js-values.ts'
import { containsType, isFloating, type StructField } from '../types/data-type.ts'
import { LONGEST_NUMERAL } from './numerals.ts'

type Row = Record<string, unknown>

const TOKEN = /\\.|"|-?\d[\d.eE+-]*/gs
const LONG_NUMERAL = /[\d.]{16}/
/** Marks a numeral on its way through JSON.parse. No input can guess it. */
const MARK = randomUUID()

/** Parses JSON, with `read` in charge of each numeral that is `isWanted`. */
export function parseWithNumerals(
  text: string,
  read: (numeral: string) => unknown,
  isWanted: (numeral: string) => boolean = () => true,
): unknown {
  // Marking could make bad JSON good, as with 007.
  JSON.parse(text)
  let isInString = false
  const marked = text.replace(TOKEN, (token) => {
    if (token === '"') isInString = !isInString
    return !isInString && token !== '"' && isWanted(token) ? `"${MARK}${token}"` : token
  })
  return JSON.parse(marked, (_, value: unknown) =>
    typeof value === 'string' && value.startsWith(MARK) ? read(value.slice(MARK.length)) : value,
  )
}

/** An integer past 2^53 becomes a bigint, and with `keepsFractions` a long fraction becomes a Decimal. */
function parseExactly(text: string, keepsFractions: boolean): unknown {
  if (!LONG_NUMERAL.test(text)) return JSON.parse(text)
  return parseWithNumerals(text, exactNumber, (numeral) => {
    if (numeral.length < 16 || numeral.length > LONGEST_NUMERAL) return false
    return /^-?\d+$/.test(numeral) ? !Number.isSafeInteger(Number(numeral)) : keepsFractions
  })
}

function exactNumber(numeral: string): unknown {
  const exact = parseDecimal(numeral)
  if (!exact || exact.scale < 0 || exact.scale > LONGEST_NUMERAL) return Number(numeral)
  return exact.scale === 0 ? exact.unscaled : new Decimal(exact.unscaled, exact.scale)
}

function mayBeRounded(value: unknown, text: string): boolean {
  if (typeof value === 'number') return Math.abs(value) > Number.MAX_SAFE_INTEGER
  return typeof value === 'object' && value !== null && LONG_NUMERAL.test(text)
}

/** Parses rows whose `columns` (by default, all) are exact. Throws a SyntaxError for text that is no JSON object. */
export function rowParser(
  columns: readonly string[] | undefined,
  fields: readonly StructField[] = [],
): (text: string) => Row {
  const isRead = ({ name }: StructField): boolean => !columns || columns.includes(name)
  const decimals = fields.filter((field) => isRead(field) && containsType(field.type, ({ kind }) => kind === 'decimal'))
  const doubles = new Set(fields.filter(({ type }) => isFloating(type)).map(({ name }) => name))
  const others = columns?.filter((name) => !doubles.has(name))
  return (text) => {
    const row: Row = JSON.parse(text)
    if (typeof row !== 'object' || row === null || Array.isArray(row))
      throw new SyntaxError(`A row must be an object, not ${describeValue(row)}`)
    for (const name of others ?? Object.keys(row)) {
      if (mayBeRounded(row[name], text) && Object.hasOwn(row, name) && !doubles.has(name))
        row[name] = (parseExactly(text, false) as Row)[name]
    }
    if (decimals.length > 0 && LONG_NUMERAL.test(text)) {
      const exact = parseExactly(text, true) as Row
      for (const { name } of decimals) if (Object.hasOwn(row, name)) row[name] = exact[name]
    }
    return row
  }
}
