// Dates and times as spreadsheets write them.
import { patternParser } from '../../../runtime/datetime/pattern-parse.ts'
import { isIsoDatetime } from '../../../runtime/datetime/text.ts'
import { UTC, type Zone } from '../../../runtime/datetime/zone.ts'
import { exactResultConverter } from '../../../runtime/values/results.ts'
import { TIMESTAMP } from '../../../types/data-type.ts'
import type { Whole } from '../../../types/value.ts'

export interface DateForm {
  /** Spark's pattern. Undefined for ISO 8601. */
  readonly pattern: string | undefined
  /** What a row holds for the cell, or undefined if it has another form. A time without a zone is read in this one. */
  read(cell: string, zone: Zone): unknown
}

export const ISO: DateForm = {
  pattern: undefined,
  read: (cell) => (isIsoDatetime(cell) ? cell : undefined),
}

const NUMERIC_DAYS = ['/', '.', '-'].flatMap((mark) =>
  ['yyyy M d', 'd M yyyy', 'M d yyyy', 'dd MM yy', 'MM dd yy'].map((order) => order.replaceAll(' ', mark)),
)
const NAMED_DAYS = ['MMM', 'MMMM'].flatMap((month) =>
  ['_ d yyyy', '_ d, yyyy', 'd _ yyyy', 'd-_-yyyy', 'd-_-yy'].map((order) => order.replace('_', month)),
)
const DAYS = [...NUMERIC_DAYS, 'd/M/yy', 'M/d/yy', ...NAMED_DAYS]
const TIMES = ['[ H:mm[:ss[.SSSSSSSSS]]]', ' h:mm[:ss] a']

export function dateForm(pattern: string): DateForm {
  const parse = patternParser(pattern)
  const toRowValue = exactResultConverter(TIMESTAMP)
  return {
    pattern,
    read(cell, zone) {
      const micros: Whole | null = parse(cell, zone)
      return micros === null ? undefined : toRowValue(micros)
    },
  }
}

export function usualForms(): DateForm[] {
  return DAYS.flatMap((day) => TIMES.map((time) => dateForm(day + time)))
}

/** The forms that read the most cells, provided that those are most of them. Forms that agree count as one. */
export function bestForms(cells: readonly string[], forms: readonly DateForm[]): DateForm[] {
  const few = cells.slice(0, 20)
  const readings = forms
    .filter((form) => few.some((cell) => form.read(cell, UTC) !== undefined))
    .map((form) => {
      const values = cells.map((cell) => form.read(cell, UTC))
      return { form, count: values.filter((value) => value !== undefined).length, key: values.join() }
    })
  const most = Math.max(...readings.map(({ count }) => count))
  const best = readings.filter(({ count }) => count === most && 2 * count > cells.length)
  if (best.some(({ form }) => form === ISO)) return [ISO]
  return best.filter(({ key }, i) => best.findIndex((other) => other.key === key) === i).map(({ form }) => form)
}

/** A year of two digits leaves its century open. */
export function hasShortYear({ pattern }: DateForm): boolean {
  return pattern !== undefined && !pattern.includes('yyyy')
}

/** The pattern to suggest for a cell, without a time that it does not have. */
export function patternFor({ pattern = '' }: DateForm, cell: string): string {
  return cell.includes(':') ? pattern.replace(TIMES[0], ' H:mm[:ss]') : pattern.replace(TIMES[0], '')
}

export function hasTime({ pattern = '' }: DateForm, cells: readonly string[]): boolean {
  return (
    /[HhKk]/.test(pattern.replace(TIMES[0], '').replace(/'[^']*'/g, '')) || cells.some((cell) => cell.includes(':'))
  )
}
