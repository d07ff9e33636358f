// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'
import type { LambdaOperand } from '../fn.ts'

export interface Collections {
  /** An array of the arguments, widened to one type. */
  array(...element: Operand[]): Column
  /** Whether the array holds the value; NULL if it does not but holds a NULL. */
  array_contains(array: Operand, value: Operand): Column
  /** The array without repeats, each element where it first stands. */
  array_distinct(array: Operand): Column
  /** The distinct elements of `a` that `b` lacks. */
  array_except(a: Operand, b: Operand): Column
  /** The distinct elements of `a` that `b` has too. */
  array_intersect(a: Operand, b: Operand): Column
  /** The elements with `delimiter` between them. NULLs are skipped, unless there is a replacement. */
  array_join(array: Operand, delimiter: Operand, nullReplacement?: Operand): Column
  /** The greatest element that is not NULL. */
  array_max(array: Operand): Column
  /** The least element that is not NULL. */
  array_min(array: Operand): Column
  /** The position, from 1, of the first element that equals the value, or 0. */
  array_position(array: Operand, value: Operand): Column
  /** How many elements an array has. */
  array_size(array: Operand): Column
  /** The distinct elements of `a` and then of `b`. */
  array_union(a: Operand, b: Operand): Column
  /** Whether two arrays share an element; NULL if they do not, neither is empty and one holds a NULL. */
  arrays_overlap(a: Operand, b: Operand): Column
  /** An array's element, counted from 1 or, if negative, from the end; or a map's value. ANSI mode refuses an index outside. */
  element_at(arrayOrMap: Operand, indexOrKey: Operand): Column
  /** Whether `x -> condition` is TRUE for some element; NULL if it is for none but NULL for one. */
  exists(array: Operand, lambda: LambdaOperand): Column
  /** The elements for which `x -> condition` is TRUE. In `(x, i) -> condition`, `i` counts from 0. */
  filter(array: Operand, lambda: LambdaOperand): Column
  /** Whether `x -> condition` is TRUE for every element; NULL if it is FALSE for none but NULL for one. */
  forall(array: Operand, lambda: LambdaOperand): Column
  /** An array's element, counted from 0; NULL for an index outside it. */
  get(array: Operand, index: Operand): Column
  /** A map from keys and their values, in pairs. A NULL or repeated key is an error. */
  map(...keyOrValue: Operand[]): Column
  /** Whether the map has the key. */
  map_contains_key(map: Operand, key: Operand): Column
  /** A map's keys, as an array. */
  map_keys(map: Operand): Column
  /** A map's values, as an array. */
  map_values(map: Operand): Column
  /** A struct from constant names and their values, in pairs. */
  named_struct(...nameOrValue: Operand[]): Column
  /** How many elements an array has, or entries a map. With ANSI mode off, NULL has -1. */
  size(arrayOrMap: Operand): Column
  /** How many elements an array has, or entries a map. With ANSI mode off, NULL has -1. */
  cardinality(arrayOrMap: Operand): Column
  /** At most `length` elements from `start`, which counts from 1, or from the end if it is negative. */
  slice(array: Operand, start: Operand, length: Operand): Column
  /** A struct of the arguments. A field is named after its column, or else `col1`, `col2` and so on. */
  struct(...field: Operand[]): Column
  /** The result of `x -> value` for each element. In `(x, i) -> value`, `i` counts from 0. */
  transform(array: Operand, lambda: LambdaOperand): Column
  /** Like `element_at`, with NULL for an index outside the array. */
  try_element_at(arrayOrMap: Operand, indexOrKey: Operand): Column
}
