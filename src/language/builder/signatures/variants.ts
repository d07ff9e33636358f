// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Variants {
  /** TRUE for every VARIANT. Spark checks its binary form, which values here do not have. */
  is_valid_variant(v: Operand): Column
  /** Whether the VARIANT is JSON's `null`. FALSE for SQL's NULL. */
  is_variant_null(v: Operand): Column
  /** The VARIANT that JSON text stands for. Text that is no JSON, or an object with a key twice, is an error. */
  parse_json(json: Operand): Column
  /** The type of what the VARIANT holds, as text such as `OBJECT<a: ARRAY<BIGINT>>`. */
  schema_of_variant(v: Operand): Column
  /** The VARIANT of an array, a struct or a map with string keys. Structs and maps become objects. */
  to_variant_object(expr: Operand): Column
  /** Like `parse_json`, with NULL for text that is no JSON. */
  try_parse_json(json: Operand): Column
  /** Like `variant_array_append`, with NULL where the path leads to no array. */
  try_variant_array_append(v: Operand, path: Operand, val: Operand): Column
  /** Like `variant_get`, with NULL where the cast fails. */
  try_variant_get(v: Operand, path: Operand, type?: Operand): Column
  /** Like `variant_insert`, with NULL where the field exists or the path meets a part of another kind. */
  try_variant_insert(v: Operand, path: Operand, val: Operand): Column
  /** Like `variant_set`, with NULL where the path meets a part of another kind. */
  try_variant_set(v: Operand, path: Operand, val: Operand, create_if_missing?: Operand): Column
  /** The VARIANT with `val` at the end of the array at the path. It stays as it is if there is nothing at the path. */
  variant_array_append(v: Operand, path: Operand, val: Operand): Column
  /** The VARIANT without the parts at these paths, which are taken out one after the other. A NULL path is skipped. */
  variant_delete(v: Operand, path: Operand, ...more: Operand[]): Column
  /** The part of a VARIANT at a path such as `$.a[0]`, cast to the type that the constant `type` names. NULL if there is none. */
  variant_get(v: Operand, path: Operand, type?: Operand): Column
  /** The VARIANT with a new field at the path, or with a new element before the one that is there. */
  variant_insert(v: Operand, path: Operand, val: Operand): Column
  /** The VARIANT with `val` at the path. What the path lacks is made, unless the constant `create_if_missing` is FALSE. */
  variant_set(v: Operand, path: Operand, val: Operand, create_if_missing?: Operand): Column
  /** The VARIANT without its null fields at any depth, and without null elements unless the constant `include_arrays` is FALSE. */
  variant_strip_nulls(v: Operand, include_arrays?: Operand): Column
}
