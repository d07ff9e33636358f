// `npm run generate` writes this file from src/functions.
import type { Column, Operand } from '../column.ts'

export interface Random {
  /** A random DOUBLE from 0 up to 1. A constant `seed` gives Spark's sequence, which goes on from row to row. */
  rand(seed?: Operand): Column
  /** A random DOUBLE from 0 up to 1. A constant `seed` gives Spark's sequence, which goes on from row to row. */
  random(seed?: Operand): Column
  /** A random DOUBLE from the standard normal distribution. */
  randn(seed?: Operand): Column
  /** Random digits and ASCII letters, of a constant length. */
  randstr(length: Operand, seed?: Operand): Column
  /** The array in a random order. */
  shuffle(array: Operand, seed?: Operand): Column
  /** A random number from the constant `min` up to `max`, in their type. */
  uniform(min: Operand, max: Operand, seed?: Operand): Column
  /** A random UUID of version 4, as text. It is not fit to be a secret. */
  uuid(seed?: Operand): Column
}
