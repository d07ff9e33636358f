// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Intervals {
  /** The INTERVAL DAY TO SECOND with these fields, each 0 by default. */
  make_dt_interval(days?: Operand, hours?: Operand, mins?: Operand, secs?: Operand): Column
  /** The calendar interval with these fields, each 0 by default. It can move a date or timestamp, but has no order. */
  make_interval(years?: Operand, months?: Operand, weeks?: Operand, days?: Operand, hours?: Operand, mins?: Operand, secs?: Operand): Column
  /** The INTERVAL YEAR TO MONTH with these fields, each 0 by default. */
  make_ym_interval(years?: Operand, months?: Operand): Column
  /** Like `make_interval`, with NULL for fields that overflow. */
  try_make_interval(years: Operand, months?: Operand, weeks?: Operand, days?: Operand, hours?: Operand, mins?: Operand, secs?: Operand): Column
}
