// Work on a pattern, a format or the like is done once if it is constant, and remembered if it comes from a column.

import type { Budget } from '../runtime/evaluation/budget.ts'
import { memoize } from '../runtime/evaluation/memoize.ts'
import { compileWork } from '../runtime/regex/work.ts'
import { unlessRaises } from '../types/errors.ts'
import type { Value } from '../types/value.ts'

export const PATTERNS_KEPT = 64

/** Undefined if the text varies, or if it is bad and so must fail only when the call runs. */
export function prepareConstant<T>(text: Value | undefined, prepare: (text: string) => T): T | undefined {
  return typeof text === 'string' ? unlessRaises(() => prepare(text)) : undefined
}

/**
 * Gives the prepared form of an argument, whose value is `constant` if that is defined. With a `budget`, the argument is
 * a regular expression. One that varies is charged each time, so that the charge does not depend on earlier rows.
 */
export function preparer<T extends object>(
  constant: Value | undefined,
  prepare: (text: string) => T,
  budget?: Budget,
): (text: string) => T {
  const prepared = prepareConstant(constant, prepare)
  if (prepared) return () => prepared
  const remembered = memoize(PATTERNS_KEPT, prepare)
  if (!budget?.isLimited) return remembered
  return (text) => {
    budget.charge(compileWork(text))
    return remembered(text)
  }
}
