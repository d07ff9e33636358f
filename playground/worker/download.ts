// Rows as a file to take away. A test holds the CSV to what the command writes.
import { counted } from '../words.ts'
import { type Column, type Row, valueAt } from './columns.ts'
import { jsonOf, textOf } from './values.ts'

export interface Download {
  readonly blob: Blob
  /** What was changed on the way, if anything. */
  readonly remark: string
}

/** A spreadsheet skips blanks before the sign, and in East Asia takes the wide forms too. */
const FORMULA = /^(\s*[=+\-@＝＋－＠]|[\t\r])/
/** These it only reads as a number, or shows as they are. */
const HARMLESS = /^([+-][\d.,]*\d([eE][+-]?\d+)?|-Infinity|[+-])$/
/** Other delimiters count too, since readers guess. So do blanks that they trim, and a first `#`. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^[\s#]|\s$|^$/

export function csvOf(columns: readonly Column[], rows: readonly Row[]): Download {
  let guarded = 0
  const cellOf = (value: unknown, type?: string): string => {
    if (value === null) return ''
    const text = textOf(value, type)
    const isFormula = FORMULA.test(text) && !HARMLESS.test(text)
    if (isFormula) guarded++
    const safe = isFormula ? `'${text}` : text
    return NEEDS_QUOTES.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe
  }
  // A lone NULL would be a blank line, which readers pass over.
  const lineOf = (cells: string[]): string => `${cells.join() || '""'}\n`
  const header = lineOf(columns.map(({ name }) => cellOf(name)))
  const lines = rows.map((row) => lineOf(columns.map(({ name, type }) => cellOf(valueAt(row, name), type))))
  const remark = `${counted(guarded, 'cell')} that a spreadsheet would run as a formula got an apostrophe in front.`
  return { blob: new Blob([header, lines.join('')], { type: 'text/csv' }), remark: guarded > 0 ? remark : '' }
}

export function jsonLinesOf(columns: readonly Column[], rows: readonly Row[]): Download {
  const lines = rows.map((row) => {
    const present = columns.filter(({ name }) => Object.hasOwn(row, name))
    return `{${present.map(({ name, type }) => `${JSON.stringify(name)}:${jsonOf(row[name], type)}`)}}\n`
  })
  return { blob: new Blob([lines.join('')], { type: 'application/jsonl' }), remark: '' }
}
