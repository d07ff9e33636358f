import { containsType, type DataType } from '../../types/data-type.ts'
import type { Value } from '../../types/value.ts'
import { collation } from '../collations/collation.ts'
import { type Ordering, ordering } from '../values/ordering.ts'
import { extend, hashNumber, hashString, SEED, tableShift } from './hashing.ts'

/** Finds values of any ordered type. */
export interface ValueIndex {
  readonly strategy: 'hash table' | 'sorted'
  /** How many distinct values it holds. */
  readonly size: number
  /** The position of the first equal value in the list, or -1. */
  readonly find: (value: Value) => number
}

export type Hash = (value: Value) => number

/** ICU collations give no key to hash, so a type with one is searched in sorted order. */
export function valueIndex(type: DataType, values: ArrayLike<Value>): ValueIndex {
  const order = ordering(type, 'UTC')
  return lacksHash(type) ? sorted(values, order) : hashed(values, order, hasher(type))
}

export function lacksHash(type: DataType): boolean {
  return containsType(type, (part) => part.kind === 'string' && !collation(part.collation).key)
}

function hashed(values: ArrayLike<Value>, { equal }: Ordering, hashOf: Hash): ValueIndex {
  const shift = tableShift(1.5 * values.length)
  const mask = -1 >>> shift
  // Each slot is a hash and a position plus one.
  const slots = new Int32Array(2 * (mask + 1))
  const slotOf = (value: Value, hash: number): number => {
    let at = hash >>> shift
    while (slots[2 * at + 1] !== 0 && !(slots[2 * at] === hash && equal(values[slots[2 * at + 1] - 1], value))) {
      at = (at + 1) & mask
    }
    return 2 * at
  }
  let size = 0
  for (let i = 0; i < values.length; i++) {
    const hash = hashOf(values[i])
    const slot = slotOf(values[i], hash)
    if (slots[slot + 1] !== 0) continue
    slots[slot] = hash
    slots[slot + 1] = i + 1
    size++
  }
  return { strategy: 'hash table', size, find: (value) => slots[slotOf(value, hashOf(value)) + 1] - 1 }
}

function sorted(values: ArrayLike<Value>, { compare }: Ordering): ValueIndex {
  const positions = Array.from(values, (_, i) => i)
    .sort((a, b) => compare(values[a], values[b]))
    .filter((position, i, all) => i === 0 || compare(values[all[i - 1]], values[position]) !== 0)
  const find = (value: Value): number => {
    for (let low = 0, high = positions.length; low < high; ) {
      const middle = (low + high) >>> 1
      const order = compare(values[positions[middle]], value)
      if (order === 0) return positions[middle]
      if (order < 0) low = middle + 1
      else high = middle
    }
    return -1
  }
  return { strategy: 'sorted', size: positions.length, find }
}

export function hasher(type: DataType): Hash {
  switch (type.kind) {
    case 'string': {
      const key = collation(type.collation).key as (text: string) => string
      return (value) => hashString(key(value as string))
    }
    case 'boolean':
      return (value) => extend(SEED, Number(value))
    case 'binary':
      return sequenceHasher(() => (byte) => byte as number)
    case 'interval':
      return sequenceHasher(() => hashNumber as Hash)
    case 'array': {
      const element = hasher(type.element)
      return sequenceHasher(() => element)
    }
    case 'struct': {
      const fields = type.fields.map((field) => hasher(field.type))
      return sequenceHasher((i) => fields[i])
    }
    case 'number':
      // A large integer may come as a number or as a bigint.
      return (value) => hashNumber(Number(value))
    default:
      return hashNumber as Hash
  }
}

function sequenceHasher(hasherAt: (index: number) => Hash): Hash {
  return (value) => {
    const parts = value as ArrayLike<Value>
    let hash = SEED
    for (let i = 0; i < parts.length; i++) hash = extend(hash, parts[i] === null ? 1 : hasherAt(i)(parts[i]))
    return hash
  }
}
