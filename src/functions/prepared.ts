// Work on a pattern, a format or the like is done once if it is constant, and remembered if it comes from a column.

import { memoize } from '../runtime/evaluation/memoize.ts'
import { unlessRaises } from '../types/errors.ts'
import type { Value } from '../types/value.ts'

export const PATTERNS_KEPT = 64

/** Undefined if the text varies, or if it is bad and so must fail only when the call runs. */
export function prepareConstant<T>(text: Value | undefined, prepare: (text: string) => T): T | undefined {
  return typeof text === 'string' ? unlessRaises(() => prepare(text)) : undefined
}

/** Gives the prepared form of an argument, whose value is `constant` if that is defined. */
export function preparer<T extends object>(
  constant: Value | undefined,
  prepare: (text: string) => T,
): (text: string) => T {
  const prepared = prepareConstant(constant, prepare)
  return prepared ? () => prepared : memoize(PATTERNS_KEPT, prepare)
}
