// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Formats {
  /** The number with commas and so many decimal places, or by a pattern of `java.text.DecimalFormat` such as `'#,##0.00'`. A half goes to the even digit. */
  format_number(expr: Operand, placesOrPattern: Operand): Column
  /** The format filled as by `java.util.Formatter`, with `%s`, `%d`, `%x`, `%o`, `%c`, `%b`, `%f`, `%e` and `%g`. As in Spark, a DECIMAL fits only `%s`. */
  format_string(format: Operand, ...args: Operand[]): Column
  /** The format filled as by `java.util.Formatter`, with `%s`, `%d`, `%x`, `%o`, `%c`, `%b`, `%f`, `%e` and `%g`. As in Spark, a DECIMAL fits only `%s`. */
  printf(format: Operand, ...args: Operand[]): Column
  /** A number as text in a format of `to_number`, all `#` if it does not fit. A date or time is written as by `date_format`, and bytes in `'base64'`, `'hex'` or `'utf-8'`. */
  to_char(expr: Operand, format: Operand): Column
  /** A number as text in a format of `to_number`, all `#` if it does not fit. A date or time is written as by `date_format`, and bytes in `'base64'`, `'hex'` or `'utf-8'`. */
  to_varchar(expr: Operand, format: Operand): Column
  /** The DECIMAL that the string spells in a constant format such as `'S$999,999.99'`. The format has digits `0` or `9`, a point `.` or `D`, separators `,` or `G`, `$`, and a sign `S`, `MI` or `PR`. */
  to_number(str: Operand, fmt: Operand): Column
  /** Like `to_number`, with NULL for text that does not match the format. */
  try_to_number(str: Operand, fmt: Operand): Column
}
