// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Logic {
  /** `a AND b`. */
  and(a: Operand, b: Operand): Column
  /** NULL if the condition is TRUE. Otherwise it fails as `raise_error` does. */
  assert_true(condition: Operand, message?: Operand): Column
  /** `expr BETWEEN low AND high`. */
  between(expr: Operand, low: Operand, high: Operand): Column
  /** `CAST(expr AS BIGINT)`. */
  bigint(expr: Operand): Column
  /** `CAST(expr AS BINARY)`. */
  binary(expr: Operand): Column
  /** `CAST(expr AS BOOLEAN)`. */
  boolean(expr: Operand): Column
  /** The first argument that is not NULL. Later ones are not evaluated. */
  coalesce(expr: Operand, ...more: Operand[]): Column
  /** `CAST(expr AS DATE)`. */
  date(expr: Operand): Column
  /** `CAST(expr AS DECIMAL)`. */
  decimal(expr: Operand): Column
  /** `CAST(expr AS DOUBLE)`. */
  double(expr: Operand): Column
  /** `a <=> b`: like `=`, but NULL equals NULL and the result is never NULL. */
  equal_null(a: Operand, b: Operand): Column
  /** `CAST(expr AS FLOAT)`. */
  float(expr: Operand): Column
  /** The greatest argument that is not NULL. */
  greatest(a: Operand, b: Operand, ...more: Operand[]): Column
  /** `ifTrue` if the condition is TRUE, else `otherwise`. Only that one is evaluated. */
  if(condition: Operand, ifTrue: Operand, otherwise: Operand): Column
  /** `expr IN (item, ...)`. */
  in(expr: Operand, ...item: Operand[]): Column
  /** `CAST(expr AS INT)`. */
  int(expr: Operand): Column
  /** Whether the number is NaN. FALSE for NULL. */
  isnan(expr: Operand): Column
  /** Whether the value is not NULL. */
  isnotnull(expr: Operand): Column
  /** Whether the value is NULL. */
  isnull(expr: Operand): Column
  /** The least argument that is not NULL. */
  least(a: Operand, b: Operand, ...more: Operand[]): Column
  /** `expr`, or `fallback` if that is NaN. */
  nanvl(expr: Operand, fallback: Operand): Column
  /** `NOT expr`. */
  not(expr: Operand): Column
  /** NULL if `expr` equals `other`, else `expr`. */
  nullif(expr: Operand, other: Operand): Column
  /** NULL if the value equals 0, else the value. */
  nullifzero(expr: Operand): Column
  /** `expr`, or `fallback` if that is NULL. */
  nvl(expr: Operand, fallback: Operand): Column
  /** `expr`, or `fallback` if that is NULL. */
  ifnull(expr: Operand, fallback: Operand): Column
  /** `ifPresent` if `expr` is not NULL, else `ifNull`. */
  nvl2(expr: Operand, ifPresent: Operand, ifNull: Operand): Column
  /** `a OR b`. */
  or(a: Operand, b: Operand): Column
  /** Fails with the code `USER_RAISED_EXCEPTION`, and the message as the error's `reason`. */
  raise_error(message: Operand): Column
  /** `CAST(expr AS SMALLINT)`. */
  smallint(expr: Operand): Column
  /** `CAST(expr AS STRING)`. */
  string(expr: Operand): Column
  /** `CAST(expr AS TIMESTAMP)`. */
  timestamp(expr: Operand): Column
  /** `CAST(expr AS TINYINT)`. */
  tinyint(expr: Operand): Column
  /** The name of the argument's type. The argument is not evaluated, unless it has no schema. */
  typeof(expr: Operand): Column
  /** 0 if the value is NULL, else the value. */
  zeroifnull(expr: Operand): Column
}
