// Gives a column of text its type, from a sample of its cells.

import { isOtherDateSpelling } from '../../../runtime/datetime/text.ts'
import { UTC } from '../../../runtime/datetime/zone.ts'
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
import { booleanIn, type CellForm } from './cell-reader.ts'
import { bestForms, type DateForm, hasShortYear, hasTime, ISO, patternFor, usualForms } from './dates.ts'
import { type DecimalMark, doubtfulNumber, isCode, isDecoratedNumber, numeralOf, smallInteger } from './numbers.ts'

export interface ColumnOptions {
  readonly decimalMark: DecimalMark | undefined
  /** Whether something in the file suggests decimal commas. */
  readonly expectsCommas: () => boolean
  readonly dateForms: readonly DateForm[]
  readonly keepBlanks: boolean
}

/** Something to say about a cell of the sample, if the column is read at all. */
interface Remark {
  readonly cell: string
  readonly text: string
}

/** What a sample shows of a column. */
export interface Column extends CellForm {
  /** The sample holds no value that tells its type. */
  readonly isEmpty?: boolean
  /** The column cannot be read until a flag settles this. */
  readonly doubt?: Remark
  readonly warning?: Remark
}

/** What people and programs write for a missing value. It says nothing about the type of the others. */
const PLACEHOLDER = /^(?:n\/?a|n\.a\.|null|none|nil|\\N|[-–—?.]+|#[A-Z/0]+[!?]?)$/i
const TEXT: Column = { type: STRING, spelling: 'text' }
/** Each cell decides, as in JSON without a schema. */
const MIXED: Column = { type: ANY, spelling: 'mixed' }

export const isPlaceholder = (cell: string): boolean => PLACEHOLDER.test(cell)

/** `sample` has no NULLs. `declared` is the type in --schema. */
export function columnOf(
  name: string,
  sample: readonly string[],
  declared: DataType | undefined,
  options: ColumnOptions,
): Column {
  const values = options.keepBlanks ? sample.map((cell) => cell.trim()).filter(Boolean) : sample
  const cells = values.filter((cell) => !PLACEHOLDER.test(cell))
  if (declared) return declaredColumn(name, cells, declared, options)
  if (cells.length === 0) return { ...MIXED, isEmpty: values.length === 0 }
  if (cells.every((cell) => booleanIn(cell) !== undefined)) return { type: BOOLEAN, spelling: 'boolean' }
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

function declaredColumn(name: string, cells: readonly string[], type: DataType, options: ColumnOptions): Column {
  if (isNumeric(type)) return { type, spelling: 'exact number', ...numberDoubt(name, cells, options) }
  if (type.kind === 'any') return MIXED
  if (type.kind === 'variant') {
    throw new UsageError(`A cell is text. Declare ${quoteName(name)} as STRING, and read it with parse_json.`)
  }
  if (!isDatetime(type)) return { ...TEXT, type }
  return (
    dateColumn(name, cells, type, options.dateForms, options) ??
    usualDateColumn(name, cells, type, options) ??
    datesIn(options.dateForms, type)
  )
}

function numberColumn(name: string, cells: readonly string[], options: ColumnOptions): Column | undefined {
  const numbers: Column = { type: NUMBER, spelling: 'number' }
  if (cells.every((cell) => smallInteger(cell) !== undefined)) return numbers
  const numerals = cells.filter((cell) => (numeralOf(cell, '.') ?? numeralOf(cell, ',')) !== undefined)
  if (!isMost(numerals, cells)) return undefined
  if (numerals.some(isCode)) return TEXT
  const doubt = numberDoubt(name, numerals, options)
  if (numerals.length === cells.length) return { ...numbers, ...doubt }
  const cell = cells.find((each, i) => each !== numerals[i]) as string
  const text = `the column ${quoteName(name)} holds numbers, and also text such as ${quoted(cell)}. Give its type with --schema.`
  return { ...MIXED, ...doubt, warning: { cell, text } }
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
  const column = datesIn([form, ...options.dateForms], type)
  if (isGiven || (best.length === 1 && !hasShortYear(form))) return column

  const [cell] = dates
  const cause = best.length > 1 ? 'the day or the month may come first' : 'the year has no century'
  const flags = best.map((each) => `--date-format '${patternFor(each, cell)}'`).join(' or ')
  const century = hasShortYear(form) ? ' (yy is a year from 2000 to 2099)' : ''
  const text = `The column ${quoteName(name)} holds ${quoted(cell)}, where ${cause}. Give ${flags}${century}, or for text ${asText(name)}.`
  return { ...column, doubt: { cell, text } }
}

function datesIn(forms: readonly DateForm[], type: DataType): Column {
  return { type, spelling: 'date', patterns: forms.map(({ pattern }) => pattern) }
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
