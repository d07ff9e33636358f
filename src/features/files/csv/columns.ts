// Gives a column of text its type, from a sample of its cells.

import { isOtherDateSpelling } from '../../../runtime/datetime/text.ts'
import { UTC, type Zone } from '../../../runtime/datetime/zone.ts'
import {
  ANY,
  BOOLEAN,
  DATE,
  type DataType,
  isDatetime,
  isNumeric,
  NUMBER,
  quoteName,
  STRING,
  TIMESTAMP,
} from '../../../types/data-type.ts'
import { abbreviate } from '../../../types/errors.ts'
import { UsageError } from '../errors.ts'
import { bestForms, type DateForm, hasShortYear, hasTime, ISO, patternFor, usualForms } from './dates.ts'
import {
  type DecimalMark,
  doubtfulNumber,
  exactNumberIn,
  isCode,
  isDecoratedNumber,
  numberIn,
  numeralOf,
  smallInteger,
} from './numbers.ts'

export interface ColumnOptions {
  readonly decimalMark: DecimalMark | undefined
  /** Whether something in the file suggests decimal commas. */
  readonly expectsCommas: () => boolean
  readonly dateForms: readonly DateForm[]
  readonly keepBlanks: boolean
  readonly zone: Zone
}

/** Something to say about a cell of the sample, if the column is read at all. */
interface Remark {
  readonly cell: string
  readonly text: string
}

export interface Column {
  readonly type: DataType
  /** What a row holds for a cell that is not NULL. Undefined if it does not fit the type. */
  read(cell: string): unknown
  /** For dates that are not in ISO 8601. */
  readonly pattern?: string | undefined
  /** The sample holds no value that tells its type. */
  readonly isEmpty?: boolean
  /** The column cannot be read until a flag settles this. */
  readonly doubt?: Remark
  readonly warning?: Remark
}

/** What people and programs write for a missing value. It says nothing about the type of the others. */
const PLACEHOLDER = /^(?:n\/?a|n\.a\.|null|none|nil|\\N|[-–—?.]+|#[A-Z/0]+[!?]?)$/i
const TEXT: Column = { type: STRING, read: (cell) => cell }

export const isPlaceholder = (cell: string): boolean => PLACEHOLDER.test(cell)

/** `sample` has no NULLs. `declared` is the type in --schema. */
export function columnOf(
  name: string,
  sample: readonly string[],
  declared: DataType | undefined,
  options: ColumnOptions,
): Column {
  if (!options.keepBlanks) return typedColumn(name, sample, declared, options)
  // Blanks are kept only in text.
  const column = typedColumn(name, sample.map((cell) => cell.trim()).filter(Boolean), declared, options)
  if (column.type.kind === 'string') return column
  const read = (cell: string): unknown => {
    const value = cell.trim() === '' ? null : column.read(cell.trim())
    return column.type === ANY && (value === null || typeof value === 'string') ? cell : value
  }
  return { ...column, read }
}

function typedColumn(
  name: string,
  sample: readonly string[],
  declared: DataType | undefined,
  options: ColumnOptions,
): Column {
  const cells = sample.filter((cell) => !PLACEHOLDER.test(cell))
  if (declared) return declaredColumn(name, cells, declared, options)
  if (cells.length === 0) return { ...mixedColumn(options.decimalMark ?? '.'), isEmpty: sample.length === 0 }
  if (cells.every((cell) => booleanIn(cell) !== undefined)) return { type: BOOLEAN, read: booleanIn }
  return (
    dateColumn(name, cells, undefined, options.dateForms, options) ??
    numberColumn(name, cells, options) ??
    usualDateColumn(name, cells, undefined, options) ??
    textColumn(name, cells)
  )
}

/** Why a cell does not fit, and what to do about it. */
export function unfitCell(name: string, { type }: Column, cell: string): string {
  const expected = isNumeric(type) ? 'numbers' : isDatetime(type) ? `${type.kind.split('_')[0]}s` : 'true and false'
  return `The column ${quoteName(name)} holds ${expected}, but here ${quoted(cell)}. ${remedyFor(name, type, cell)}`
}

function remedyFor(name: string, type: DataType, cell: string): string {
  if (PLACEHOLDER.test(cell)) return `If that stands for NULL, give --null '${cell}'.`
  const other = isNumeric(type) && !isCode(cell) && (['.', ','] as const).find((mark) => numeralOf(cell, mark))
  if (other) return `For that, give --decimal-mark '${other}'.`
  if (isDatetime(type) && isOtherDateSpelling(cell)) return 'Give its pattern with --date-format.'
  return `To read it as text, give ${asText(name)}.`
}

const quoted = (cell: string): string => JSON.stringify(abbreviate(cell))
export const asText = (name: string): string =>
  `--schema '${/^[a-z_]\w*$/i.test(name) ? name : quoteName(name)} STRING'`
const isMost = (some: readonly string[], all: readonly string[]): boolean => 2 * some.length > all.length

function booleanIn(cell: string): boolean | undefined {
  const word = cell.toLowerCase()
  return word === 'true' ? true : word === 'false' ? false : undefined
}

/** Each cell decides, as in JSON without a schema. */
function mixedColumn(mark: DecimalMark): Column {
  return { type: ANY, read: (cell) => numberIn(cell, mark) ?? cell }
}

function declaredColumn(name: string, cells: readonly string[], type: DataType, options: ColumnOptions): Column {
  if (isNumeric(type)) {
    const mark = options.decimalMark ?? '.'
    return { type, read: (cell) => exactNumberIn(cell, mark), ...numberDoubt(name, cells, options) }
  }
  if (type.kind === 'any') return mixedColumn(options.decimalMark ?? '.')
  if (type.kind === 'variant') {
    throw new UsageError(`A cell is text. Declare ${quoteName(name)} as STRING, and read it with parse_json.`)
  }
  if (!isDatetime(type)) return { ...TEXT, type }
  return (
    dateColumn(name, cells, type, options.dateForms, options) ??
    usualDateColumn(name, cells, type, options) ?? { type, read: dateReader(options.dateForms, type, options.zone) }
  )
}

function numberColumn(name: string, cells: readonly string[], options: ColumnOptions): Column | undefined {
  const mark = options.decimalMark ?? '.'
  const numbers: Column = { type: NUMBER, read: (cell) => numberIn(cell, mark) }
  if (cells.every((cell) => smallInteger(cell) !== undefined)) return numbers
  const numerals = cells.filter((cell) => (numeralOf(cell, '.') ?? numeralOf(cell, ',')) !== undefined)
  if (!isMost(numerals, cells)) return undefined
  if (numerals.some(isCode)) return TEXT
  const doubt = numberDoubt(name, numerals, options)
  if (numerals.length === cells.length) return { ...numbers, ...doubt }
  const cell = cells.find((each, i) => each !== numerals[i]) as string
  const text = `the column ${quoteName(name)} holds numbers, and also text such as ${quoted(cell)}. Give its type with --schema.`
  return { ...mixedColumn(mark), ...doubt, warning: { cell, text } }
}

function numberDoubt(name: string, cells: readonly string[], options: ColumnOptions): Pick<Column, 'doubt'> {
  const cell = options.decimalMark ? undefined : doubtfulNumber(cells, options.expectsCommas)
  if (cell === undefined) return {}
  const marks = numeralOf(cell, '.') ? `--decimal-mark ',' or --decimal-mark '.'` : `--decimal-mark ','`
  const text = `The column ${quoteName(name)} holds ${quoted(cell)}, so the file may use a decimal comma. Give ${marks}, or for text ${asText(name)}.`
  return { doubt: { cell, text } }
}

function usualDateColumn(
  name: string,
  cells: readonly string[],
  declared: DataType | undefined,
  options: ColumnOptions,
): Column | undefined {
  const mayBeDates = cells.slice(0, 20).some(isOtherDateSpelling)
  return dateColumn(name, cells, declared, mayBeDates ? [ISO, ...usualForms()] : [ISO], options)
}

function dateColumn(
  name: string,
  cells: readonly string[],
  declared: DataType | undefined,
  forms: readonly DateForm[],
  options: ColumnOptions,
): Column | undefined {
  const best = bestForms(cells, forms)
  if (best.length === 0) return undefined
  const [form] = best
  const dates = cells.filter((each) => form.read(each, UTC) !== undefined)
  const type = declared ?? (hasTime(form, dates) ? TIMESTAMP : DATE)
  const isGiven = options.dateForms.includes(form)
  const read = dateReader([form, ...options.dateForms], type, options.zone)
  if (isGiven || (best.length === 1 && !hasShortYear(form))) return { type, read, pattern: form.pattern }

  const [cell] = dates
  const cause = best.length > 1 ? 'the day or the month may come first' : 'the year has no century'
  const flags = best.map((each) => `--date-format '${patternFor(each, cell)}'`).join(' or ')
  const century = hasShortYear(form) ? ' (yy is a year from 2000 to 2099)' : ''
  const text = `The column ${quoteName(name)} holds ${quoted(cell)}, where ${cause}. Give ${flags}${century}, or for text ${asText(name)}.`
  return { type, read, doubt: { cell, text } }
}

function dateReader(forms: readonly DateForm[], type: DataType, zone: Zone): Column['read'] {
  const readIn = type.kind === 'timestamp' ? zone : UTC
  return (cell) => {
    for (const form of forms) {
      const value = form.read(cell, readIn)
      if (value !== undefined) return value
    }
    return ISO.read(cell, readIn)
  }
}

/** Text compares by its characters, which would surprise whoever takes it for numbers or dates. */
function textColumn(name: string, cells: readonly string[]): Column {
  const warned = (cell: string, advice: string): Column => {
    const text = `the column ${quoteName(name)} is read as text, since it holds ${quoted(cell)}.${advice}`
    return { ...TEXT, warning: { cell, text } }
  }
  const few = cells.slice(0, 200)
  const dates = few.filter(isOtherDateSpelling)
  if (isMost(dates, few)) return warned(dates[0], ' For dates, give their pattern with --date-format.')
  const numbers = few.filter(isDecoratedNumber)
  const decorated = numbers.find((cell) => numeralOf(cell, '.') === undefined)
  return decorated && isMost(numbers, few) ? warned(decorated, '') : TEXT
}
