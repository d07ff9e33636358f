import { type LiveSupport, liveSupport } from '../../compiler/live-support.ts'
import { textArgument } from '../../language/builder/column.ts'
import { parseType } from '../../language/sql/parse-type.ts'
import { UTC } from '../../runtime/datetime/zone.ts'
import { LiveMembers } from '../../runtime/live/members.ts'
import { register } from '../../runtime/live/registry.ts'
import { describeValue, isIterable } from '../../runtime/values/js-values.ts'
import { exactResultConverter } from '../../runtime/values/results.ts'
import { conversion } from '../../runtime/values/row-values.ts'
import { containsType, type DataType, isComplex, typeSql } from '../../types/data-type.ts'
import { ExpressionError, unlessRaises } from '../../types/errors.ts'
import { DEFAULT_LIMITS } from '../../types/limits.ts'
import type { Value } from '../../types/value.ts'
import { liveOutcomes } from '../pruning/live-lists.ts'
import { livePruning } from '../pruning/live-plug.ts'
import { copier } from './copies.ts'
import { inListWithLiveSets } from './in-list.ts'
import { oncePerChange } from './subqueries.ts'

/** A set with SQL's equality that evaluators share. Its methods work unbound, and throw for a value that does not fit. */
export interface LiveSet extends Iterable<unknown> {
  /** Takes a value in any form that a row may hold it in. `null` is SQL's NULL. */
  readonly add: (value: unknown) => LiveSet
  /** Says whether the set had the value. */
  readonly delete: (value: unknown) => boolean
  readonly has: (value: unknown) => boolean
  readonly clear: () => void
  readonly size: number
}

/**
 * A list for IN that may change while filters use it. As a list parameter or in `isin` it is shared, never copied, and
 * each call of an evaluator sees it as it stands. `type` is DDL, such as `'BIGINT'` or `'STRING COLLATE UTF8_LCASE'`.
 *
 * @example
 * const denied = liveSet('BIGINT', ids)
 * const allowed = compile('id NOT IN (:denied)', { params: { denied } })
 * denied.add(42)
 */
export function liveSet(type: string, values: Iterable<unknown> = []): LiveSet {
  Object.assign(liveSupport, { inList: inListWithLiveSets, copier, oncePerChange } satisfies LiveSupport)
  livePruning.outcomes = liveOutcomes
  const members = new LiveMembers(memberType(type))
  if (!isIterable(values)) {
    throw invalidArgument(`A live set's values come in an array or another iterable, not ${describeValue(values)}.`)
  }
  const set = new Handle(members)
  for (const value of values) set.add(value)
  return set
}

/** What the caller holds: it turns values into the engines' form and back. */
class Handle implements LiveSet {
  readonly #members: LiveMembers
  readonly #read: (value: unknown) => Value

  constructor(members: LiveMembers) {
    this.#members = members
    this.#read = memberReader(members.type)
    register(this, members)
  }

  readonly add = (value: unknown): LiveSet => {
    this.#members.add(detached(this.#read(value)))
    return this
  }

  readonly delete = (value: unknown): boolean => this.#members.delete(this.#read(value))

  readonly has = (value: unknown): boolean => this.#members.has(this.#read(value))

  readonly clear = (): void => this.#members.clear()

  get size(): number {
    return this.#members.size
  }

  readonly [Symbol.iterator] = (): Iterator<unknown> => exported(this.#members)
}

function* exported(members: LiveMembers): Generator<unknown> {
  const convert = exactResultConverter(members.type)
  for (const member of members.members()) yield convert(member)
}

function memberType(text: unknown): DataType {
  const type = parseType(textArgument(text, "A live set's type"), DEFAULT_LIMITS)
  if (!containsType(type, ({ kind }) => ['map', 'variant', 'interval', 'void'].includes(kind))) return type
  throw invalidArgument(
    `A live set cannot be of ${typeSql(type)}: IN compares no MAP, VARIANT or calendar interval, and VOID has no values.`,
  )
}

/** Unlike in a row, `undefined` and '' are not NULL here: one NULL that slips in makes NOT IN refuse every row. */
function memberReader(type: DataType): (value: unknown) => Value {
  const convert = conversion(type, UTC, 'A member')
  const convertWhole = isComplex(type) ? (value: unknown) => unlessRaises(() => convert(value)) : convert
  return (value) => {
    if (value === null) return null
    const member = value === undefined ? undefined : convertWhole(value)
    if (member !== undefined) return member
    throw invalidArgument(`A live set of ${typeSql(type)} cannot hold ${describeValue(value)}.`)
  }
}

/** The value as it is kept: with no bytes that the caller can still change, and with 0 for -0, as in a `Set`. */
function detached(value: Value): Value {
  if (typeof value !== 'object') return value === 0 ? 0 : value
  return value instanceof Uint8Array ? new Uint8Array(value) : Array.isArray(value) ? value.map(detached) : value
}

function invalidArgument(reason: string): ExpressionError {
  return new ExpressionError('INVALID_ARGUMENT', reason)
}
