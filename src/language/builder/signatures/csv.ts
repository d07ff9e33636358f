// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Csv {
  /** The struct in one record of CSV, by a constant schema such as `'a INT, b STRING'`. A field that does not fit is NULL, unless the option `mode` is `FAILFAST`. */
  from_csv(csv: Operand, schema: Operand, options?: Operand): Column
  /** The schema that a constant record of CSV suggests, for `from_csv`. */
  schema_of_csv(csv: Operand, options?: Operand): Column
  /** A struct as one record of CSV. */
  to_csv(expr: Operand, options?: Operand): Column
}
