// `labels.app.env` goes to a field at each dot. Where that finds nothing, a row with the key 'app.env' gets an error.

import { quoteName } from '../../types/data-type.ts'
import { abbreviate, ExpressionError } from '../../types/errors.ts'
import { isRecord } from './js-values.ts'
import { hasColumn, isPlainHolder, readCell } from './rows.ts'

/** A name of a path, with the keys that it may have been meant as together with the names after it. */
export interface DottedStep {
  readonly name: string
  readonly dottedKeys?: readonly string[] | undefined
}

export function dottedKeyHint(key: string): string {
  return ` A dot goes to a field. For the key that has a dot in it, write ${quoteName(abbreviate(key))} with its backticks.`
}

/**
 * Throws if the path ends early and an object along it has one of the dotted keys. An explicit NULL is a valid result.
 */
export function refuseDottedKey(holder: unknown, path: readonly DottedStep[], depth = 0, found?: string): void {
  const step = path[depth]
  if (!step || holder === null) return
  if (Array.isArray(holder)) {
    for (const element of holder) if (isRecord(element)) refuseDottedKey(element, path, depth, found)
    return
  }
  const key = found ?? step.dottedKeys?.find((each) => isRecord(holder) && readCell(holder, each) !== null)
  if (isRecord(holder) && hasColumn(holder, step.name))
    refuseDottedKey(readCell(holder, step.name), path, depth + 1, key)
  else if (key) {
    const reason = `The row has no field ${abbreviate(path.map(({ name }) => quoteName(name)).join('.'), 200)}.`
    throw new ExpressionError('INVALID_ROW_VALUE', reason + dottedKeyHint(key))
  }
}

/** Adds `refuseDottedKey` to a function that follows the path. In an array, only some elements may have a value. */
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
      if ((value === undefined || typeof value === 'object') && mayHaveDottedKey(holder, path))
        refuseDottedKey(holder, path)
    }
  }
}

/** Missing fields are common, and this settles nearly all of them quickly. */
function mayHaveDottedKey(start: unknown, path: readonly DottedStep[]): boolean {
  let holder = start as Record<string, unknown> | null | undefined
  for (let depth = 0; depth < path.length - 1 && holder; depth++) {
    if (!isPlainHolder(holder)) return true
    for (const key of path[depth].dottedKeys ?? []) if (key in holder) return true
    holder = holder[path[depth].name] as typeof holder
  }
  return false
}
