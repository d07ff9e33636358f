// `labels.app.env` goes to a field at each dot. Where that finds nothing, a row with the key 'app.env' gets an error.

import { quoteName } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { isRecord } from './js-values.ts'
import { readCell } from './rows.ts'

/** A name of a path, with the keys that it may have been meant as together with the names after it. */
export interface DottedStep {
  readonly name: string
  readonly dottedKeys?: readonly string[] | undefined
}

export function dottedKeyHint(key: string): string {
  return ` A dot goes to a field. For the key that has a dot in it, write ${quoteName(abbreviate(key))} with its backticks.`
}

/** Throws if the path finds no value, and an object on its way has one of those keys. */
export function refuseDottedKey(holder: unknown, path: readonly DottedStep[], depth = 0, found?: string): void {
  const step = path[depth]
  if (step && isRecord(holder)) {
    const key = found ?? step.dottedKeys?.find((each) => readCell(holder, each) !== null)
    refuseDottedKey(readCell(holder, step.name), path, depth + 1, key)
  } else if (step && Array.isArray(holder)) {
    for (const element of holder) if (isRecord(element)) refuseDottedKey(element, path, depth, found)
  } else if (found && (step || holder === null)) {
    const reason = `The row has no field ${abbreviate(path.map(({ name }) => quoteName(name)).join('.'), 200)}.`
    throw new ExpressionError('INVALID_ROW_VALUE', reason + dottedKeyHint(found))
  }
}

/** Does so for a function that follows the path. Through an array, some elements may find a value and others none. */
export function refusingDottedKeys<Result>(
  follow: (holder: unknown) => Result,
  path: readonly DottedStep[],
): (holder: unknown) => Result {
  if (!path.some(({ dottedKeys }) => dottedKeys)) return follow
  return (holder) => {
    let value: Result | undefined
    try {
      value = follow(holder)
      return value
    } finally {
      // This error says more than one that `follow` may have thrown.
      if (value === undefined || typeof value === 'object') refuseDottedKey(holder, path)
    }
  }
}
