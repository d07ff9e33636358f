import { getOrCreate } from '../../runtime/evaluation/memoize.ts'

/** A longer list is keyed by its identity, not by its contents. */
const LONGEST_LIST_IN_A_KEY = 32

/** Turns plain data into cache keys. Two values get the same key only if they are equal. */
export class CacheKeys {
  private readonly numbers = new WeakMap<object, number>()
  private count = 0

  keyOf(value: unknown): string {
    if (typeof value === 'string') return `${value.length}"${value}`
    if (typeof value === 'bigint') return `${value}n`
    const isObject = (typeof value === 'object' && value !== null) || typeof value === 'function'
    if (!isObject) return Object.is(value, -0) ? '-0' : String(value)
    const isList = Array.isArray(value) || value instanceof Int32Array || value instanceof Uint8Array
    if (isList && value.length <= LONGEST_LIST_IN_A_KEY) {
      // Lists that hold lists may hold one many times over.
      const parts = Array.from<unknown>(value)
      if (!parts.some(Array.isArray)) return `[${parts.map((part) => this.keyOf(part))}]`
    }
    return `#${getOrCreate(this.numbers, value, () => this.count++)}`
  }
}
