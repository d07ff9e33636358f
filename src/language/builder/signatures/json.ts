// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Json {
  /** The struct, array, map or VARIANT in JSON text, by a constant schema such as `'a INT, b ARRAY<STRING>'`. What does not fit is NULL, unless the option `mode` is `FAILFAST`. */
  from_json(json: Operand, schema: Operand, options?: Operand): Column
  /** The part of JSON text at a path such as `$.a[0].b` or `$.a[*]`, as text. NULL if there is none, or the text is no JSON. */
  get_json_object(json: Operand, path: Operand): Column
  /** The number of elements of the array in JSON text. NULL for any other text. */
  json_array_length(json: Operand): Column
  /** The keys of the object in JSON text, as they are written. NULL for any other text. */
  json_object_keys(json: Operand): Column
  /** The schema that constant JSON text suggests, for `from_json`. */
  schema_of_json(json: Operand, options?: Operand): Column
  /** A struct, an array, a map or a VARIANT as JSON text. The NULL fields of a struct are left out. */
  to_json(expr: Operand, options?: Operand): Column
}
