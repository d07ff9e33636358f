// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Json {
  /** The part of JSON text at a path such as `$.a[0].b` or `$.a[*]`, as text. NULL if there is none, or the text is no JSON. */
  get_json_object(json: Operand, path: Operand): Column
}
