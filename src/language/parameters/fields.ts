// What an expression takes of a parameter's value. Nothing else of it is looked at.

import { describeValue, isMapLike, isRecord, isThenable } from '../../runtime/values/js-values.ts'
import { LENIENT_HINT } from '../../runtime/values/misfits.ts'
import { isNumber } from '../../runtime/values/numerals.ts'
import { isPlainHolder, readCell } from '../../runtime/values/rows.ts'
import { isNumeral } from '../../runtime/values/untyped-vs-text.ts'
import { quoteName } from '../../types/data-type.ts'
import { abbreviate, ExpressionError, type Span } from '../../types/errors.ts'
import { suggest } from '../../types/suggest.ts'
import { isCollection } from '../tree/js-literal.ts'

/** The value at the end of the path, as in `:user.team.id`. */
export function valueAt(given: unknown, path: readonly string[], isLenient: boolean, span: Span | undefined): unknown {
  let value = given
  for (const name of path) {
    const holder = value
    value = fieldOf(holder, name)
    if (value === undefined && (!isLenient || isThenable(holder))) throw missingField(holder, name, span)
  }
  return value ?? null
}

/** Undefined if there is no such field. A list has the fields that any of its elements has. */
function fieldOf(holder: unknown, name: string): unknown {
  if (holder === null || holder === undefined) return null
  if (isPlainHolder(holder) && Object.hasOwn(holder, name)) return (holder as Record<string, unknown>)[name] ?? null
  if (isCollection(holder)) {
    const fields = Array.from(holder, (element) => (isCollection(element) ? undefined : fieldOf(element, name)))
    return fields.length === 0 || fields.some((field) => field !== undefined) ? fields : undefined
  }
  if (!isRecord(holder)) return undefined
  const held = readCell(holder, name)
  // As in any MAP, a key that is not there gives NULL, and text stands for a key that is a number.
  if (isMapLike(holder)) return held ?? holder.get(Number(name)) ?? null
  if (held !== null || (name in holder && !(name in Object.prototype))) return held
  const key = Object.keys(holder).find((each) => each.toLowerCase() === name.toLowerCase())
  return key === undefined ? undefined : readCell(holder, key)
}

function missingField(holder: unknown, name: string, span: Span | undefined): ExpressionError {
  const code = typeof holder === 'object' ? 'FIELD_NOT_FOUND' : 'INVALID_EXTRACT_BASE_FIELD_TYPE'
  const remedy = isRecord(holder) ? suggest(name, Object.keys(holder)) : ''
  const reason = `There is no field ${quoteName(abbreviate(name))} in ${describeValue(holder)}.${remedy}`
  return new ExpressionError(code, reason + (isThenable(holder) ? ' Await it first.' : LENIENT_HINT), span)
}

/**
 * Under `lenient`, a list of numbers and words becomes all text, as a written one does. So their order cannot change
 * the tree.
 */
export function ofOneKind(value: unknown): unknown {
  const items = isCollection(value) ? [...value] : []
  if (!items.some(isNumber) || !items.some((item) => typeof item === 'string' && !isNumeral(item))) return value
  return items.map((item) => (isNumber(item) ? String(item) : item))
}
