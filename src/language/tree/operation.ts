import { typeKey } from '../../types/coercion.ts'
import type { DataType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'

export interface Signature {
  /** The type to which each argument is cast. */
  readonly parameters: readonly DataType[]
  readonly returns: DataType
}

/** Which entry a call uses, and all that the entry needs to know of the call. */
export interface Callee<Detail = unknown> extends Signature {
  /** The name by which the linker finds the entry: an operator's, such as `cast`, or one like `strings.lower`. */
  readonly entry: string
  /** The name under which it was called, for messages. */
  readonly name: string
  /** The collation of the `'collated'` arguments. */
  readonly collation: string
  /** Plain data that an operator needs beyond the types, such as a cast's mode or a field's position. */
  readonly detail: Detail
  /**
   * The value of each argument that the entry `prepares` and the optimizer found constant. The reference interpreter
   * leaves every one undefined, and so checks the prepared path against the plain one.
   */
  readonly constants: readonly (Value | undefined)[]
}

/**
 * What a call node computes, as plain data: a callee, and what its entry says of such a call. `Behaviour` in
 * functions/behaviour.ts explains each fact. The linker turns an operation into a function.
 */
export interface Operation<Detail = unknown> extends Callee<Detail> {
  /** Equal for two operations exactly when they compute the same from the same arguments. */
  readonly key: string
  readonly nullable: boolean
  readonly raises: boolean
  readonly volatile: boolean
  readonly readsClock: boolean
  readonly acceptsNull: boolean
  readonly rightFirst: boolean
  readonly keepsValue: boolean
  /** The slot that holds its implementation, prepared for the values of one binding. */
  readonly preparedIn?: number | undefined
  /** The size of each result counts towards `limits.steps`. */
  readonly isMetered?: boolean | undefined
  /** What is charged to `limits.work` before each call. */
  readonly charge?: Charge | undefined
  /** Its arguments depend on nothing but the time, so it runs once for each instant. */
  readonly isPerInstant?: boolean | undefined
}

/** An entry's `Work`, for one call: what its constants cost is in `fixed`, and their rates are 0. */
export interface Charge {
  readonly fixed: number
  /** For each argument, the work for each unit of its size. */
  readonly rates: readonly number[]
  readonly pairs: number
  /** The size that one element counts as. If 0, an array's size is its length. */
  readonly element: number
}

/** Text that is equal for two callees exactly when they compute the same from the same arguments. */
export function calleeKey({ entry, name, parameters, returns, detail }: Callee): string {
  const detailKey = detail === undefined ? '' : JSON.stringify(detail, bigintAsText)
  return `${entry} ${name} ${parameters.map(typeKey)} ${typeKey(returns)} ${detailKey}`
}

function bigintAsText(_key: string, value: unknown): unknown {
  return typeof value === 'bigint' ? String(value) : value
}
