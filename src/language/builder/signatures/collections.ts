// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'
import type { LambdaOperand } from '../fn.ts'

export interface Collections {
  /** Folds the elements into a state with `(state, x) -> next`, from `start`. The result is `state -> result` of the last. */
  aggregate(array: Operand, start: Operand, merge: LambdaOperand, finish?: LambdaOperand): Column
  /** Folds the elements into a state with `(state, x) -> next`, from `start`. The result is `state -> result` of the last. */
  reduce(array: Operand, start: Operand, merge: LambdaOperand, finish?: LambdaOperand): Column
  /** An array of the arguments, widened to one type. */
  array(...element: Operand[]): Column
  /** The array with the value, which may be NULL, at its end. */
  array_append(array: Operand, value: Operand): Column
  /** The array without its NULLs. */
  array_compact(array: Operand): Column
  /** Whether the array holds the value; NULL if it does not but holds a NULL. */
  array_contains(array: Operand, value: Operand): Column
  /** The array without repeats, each element where it first stands. */
  array_distinct(array: Operand): Column
  /** The distinct elements of `a` that `b` lacks. */
  array_except(a: Operand, b: Operand): Column
  /** The array with the value at `pos`, counted from 1 or, if negative, from the end. A gap is filled with NULLs. */
  array_insert(array: Operand, pos: Operand, value: Operand): Column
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
  /** The array with the value, which may be NULL, at its start. */
  array_prepend(array: Operand, value: Operand): Column
  /** The array without the elements that equal the value. */
  array_remove(array: Operand, value: Operand): Column
  /** An array that holds the value `count` times. */
  array_repeat(value: Operand, count: Operand): Column
  /** How many elements an array has. */
  array_size(array: Operand): Column
  /** The array in ascending order with NULLs last, or by `(a, b) -> order`, an INT that is negative if `a` comes first. */
  array_sort(array: Operand, comparator?: LambdaOperand): Column
  /** The distinct elements of `a` and then of `b`. */
  array_union(a: Operand, b: Operand): Column
  /** Whether two arrays share an element; NULL if they do not, neither is empty and one holds a NULL. */
  arrays_overlap(a: Operand, b: Operand): Column
  /** A struct of the arrays' elements for each position, with NULL where one has ended. A field is named after its column. */
  arrays_zip(...array: Operand[]): Column
  /** An array's element, counted from 1 or, if negative, from the end; or a map's value. ANSI mode refuses an index outside. */
  element_at(arrayOrMap: Operand, indexOrKey: Operand): Column
  /** Whether `x -> condition` is TRUE for some element; NULL if it is for none but NULL for one. */
  exists(array: Operand, lambda: LambdaOperand): Column
  /** The elements for which `x -> condition` is TRUE. In `(x, i) -> condition`, `i` counts from 0. */
  filter(array: Operand, lambda: LambdaOperand): Column
  /** The elements of the arrays in an array, one after the other; NULL if one of those arrays is. */
  flatten(arrays: Operand): Column
  /** Whether `x -> condition` is TRUE for every element; NULL if it is FALSE for none but NULL for one. */
  forall(array: Operand, lambda: LambdaOperand): Column
  /** An array's element, counted from 0; NULL for an index outside it. */
  get(array: Operand, index: Operand): Column
  /** A map from keys and their values, in pairs. A NULL or repeated key is an error. */
  map(...keyOrValue: Operand[]): Column
  /** The entries of all the maps. A repeated key is an error. */
  map_concat(...map: Operand[]): Column
  /** Whether the map has the key. */
  map_contains_key(map: Operand, key: Operand): Column
  /** A map's entries, as an array of structs with the fields `key` and `value`. */
  map_entries(map: Operand): Column
  /** The entries for which `(key, value) -> condition` is TRUE. */
  map_filter(map: Operand, lambda: LambdaOperand): Column
  /** A map from an array of keys and one of values, which must be equally long. */
  map_from_arrays(keys: Operand, values: Operand): Column
  /** A map from an array of structs, each a key and its value; NULL if one of them is. */
  map_from_entries(entries: Operand): Column
  /** A map's keys, as an array. */
  map_keys(map: Operand): Column
  /** A map's values, as an array. */
  map_values(map: Operand): Column
  /** A map with the keys of both, each with the result of `(key, valueInA, valueInB) -> value`. A missing value is NULL. */
  map_zip_with(a: Operand, b: Operand, lambda: LambdaOperand): Column
  /** A struct from constant names and their values, in pairs. */
  named_struct(...nameOrValue: Operand[]): Column
  /** The integers, dates or timestamps from `start` to `stop`, both included. The step is 1, or a day, by default. */
  sequence(start: Operand, stop: Operand, step?: Operand): Column
  /** How many elements an array has, or entries a map. With ANSI mode off, NULL has -1. */
  size(arrayOrMap: Operand): Column
  /** How many elements an array has, or entries a map. With ANSI mode off, NULL has -1. */
  cardinality(arrayOrMap: Operand): Column
  /** At most `length` elements from `start`, which counts from 1, or from the end if it is negative. */
  slice(array: Operand, start: Operand, length: Operand): Column
  /** The array in ascending order with NULLs first or, if the constant `ascendingOrder` is FALSE, in the opposite order. */
  sort_array(base: Operand, ascendingOrder?: Operand): Column
  /** A map from text such as `a:1,b:2`. The delimiters are regular expressions, but plain text under a collation. */
  str_to_map(text: Operand, pairDelim?: Operand, keyValueDelim?: Operand): Column
  /** A struct of the arguments. A field is named after its column, or else `col1`, `col2` and so on. */
  struct(...field: Operand[]): Column
  /** The result of `x -> value` for each element. In `(x, i) -> value`, `i` counts from 0. */
  transform(array: Operand, lambda: LambdaOperand): Column
  /** The map with the result of `(key, value) -> newKey` for each key. A NULL or repeated key is an error. */
  transform_keys(map: Operand, lambda: LambdaOperand): Column
  /** The map with the result of `(key, value) -> newValue` for each value. */
  transform_values(map: Operand, lambda: LambdaOperand): Column
  /** Like `element_at`, with NULL for an index outside the array. */
  try_element_at(arrayOrMap: Operand, indexOrKey: Operand): Column
  /** The result of `(x, y) -> value` for the elements at each position. The shorter array is filled with NULLs. */
  zip_with(a: Operand, b: Operand, lambda: LambdaOperand): Column
}
